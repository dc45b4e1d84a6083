package minibrot

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"testing"
)

func at(x, y float64) Point { return Point{big.NewFloat(x), big.NewFloat(y)} }

func TestKnownCopies(t *testing.T) {
	for _, want := range []struct {
		nucleus     complex128
		period      int
		size, angle float64
	}{
		{-1.7548776662466927, 3, 0.019035, 0}, // the real root of c³ + 2c² + c + 1
		{-1.9407998065294848, 4, 0.00099, 0},
		{complex(-0.15652016683375508, 1.0322471089228318), 4, 0.00848, -35},
	} {
		near := at(real(want.nucleus)+want.size/50, imag(want.nucleus)+want.size/50)
		got, err := Nearest(t.Context(), Request{Power: 2, Depth: -math.Log2(want.size)}, near)
		if err != nil {
			t.Fatal(err)
		}

		miss := got.Nucleus.Log2Distance(at(real(want.nucleus), imag(want.nucleus)))
		if got.Period != want.period || miss > -45 {
			t.Errorf("near %v: period %d, 2^%.0f away", want.nucleus, got.Period, miss)
		}
		if math.Abs(got.Depth+math.Log2(want.size)) > 0.05 || math.Abs(got.Angle-want.angle) > 3 {
			t.Errorf("%v has size %g and angle %g", want.nucleus, math.Exp2(-got.Depth), got.Angle)
		}
	}
}

// survives iterates, in full precision, the point that is to a copy what c is to the whole set.
func survives(found Copy, power int, c complex128) bool {
	const periods = 12

	c *= cmplx.Rect(math.Exp2(math.Floor(found.Depth)-found.Depth), found.Angle*math.Pi/180)
	offset := at(real(c), imag(c))
	offset.X.SetMantExp(offset.X, -int(found.Depth))
	offset.Y.SetMantExp(offset.Y, -int(found.Depth))

	bits := precisionFor(found.Depth)
	point, z := bits.add(found.Nucleus, offset), at(0, 0)
	for range periods * found.Period {
		raised := z
		for range power - 1 {
			raised = bits.mul(raised, z)
		}
		z = bits.add(raised, point)
		if z.X.MantExp(nil) > 2 || z.Y.MantExp(nil) > 2 {
			return false
		}
	}
	return true
}

func TestWhatIsFoundIsACopyOfThatSizeAndAngle(t *testing.T) {
	shapes := map[int]map[complex128]bool{
		2: {-1: true, complex(-0.12, 0.75): true, 1 + 0.3i: false, complex(-1, 0.7): false},
		3: {1i: true, -1i: true, 1 + 0.1i: false, -1 + 0.1i: false},
	}
	for _, r := range []Request{{2, 10, 1}, {2, 17, 2}, {2, 33, 3}, {2, 66, 4}, {2, 150, 7}, {3, 40, 5}, {3, 17, 0}} {
		found, err := Find(t.Context(), r)
		if err != nil || math.Abs(found.Depth-r.Depth) > ownTolerance {
			t.Fatalf("%v: depth %g, %v", r, found.Depth, err)
		}
		for c, inside := range shapes[r.Power] {
			if survives(found, r.Power, c) != inside {
				t.Errorf("%v: the copy's %v should be inside: %v", r, c, inside)
			}
		}
	}
}

func TestHigherPowersHaveShallowCopies(t *testing.T) {
	for power := 3; power <= 5; power++ {
		for _, depth := range []float64{18, 28} {
			found, err := Find(t.Context(), Request{power, depth, 1})
			if err != nil || math.Abs(found.Depth-depth) > 6 || !survives(found, power, 0.3i) {
				t.Errorf("power %d, depth %g: found depth %g, %v", power, depth, found.Depth, err)
			}
		}
	}
}

func TestTheSeedAloneChooses(t *testing.T) {
	var places []Point
	for _, seed := range []uint64{1, 1, 2} {
		found, err := Find(t.Context(), Request{2, 50, seed})
		if err != nil {
			t.Fatal(err)
		}
		places = append(places, found.Nucleus)
	}
	if !math.IsInf(places[0].Log2Distance(places[1]), -1) || places[0].Log2Distance(places[2]) < -40 {
		t.Errorf("the seeds 1, 1 and 2 chose %v", places)
	}
}

func TestAnyPointHasANearestCopy(t *testing.T) {
	const depth = 60
	for c, log2Distance := range map[complex128]float64{
		1i: -25, -2: -25, complex(-0.743643887037151, 0.13182590420533): -25, // on the edge
		0: 1, -1: 1, 0.25: 0, complex(40, 40): 6,
	} {
		point := at(real(c), imag(c))
		found, err := Nearest(t.Context(), Request{Power: 2, Depth: depth}, point)
		if err != nil {
			t.Errorf("%v: %v", c, err)
			continue
		}
		distance := found.Nucleus.Log2Distance(point)
		if distance > log2Distance || math.Abs(found.Depth-depth) > ownTolerance {
			t.Errorf("%v: a copy of depth %.1f, 2^%.1f away", c, found.Depth, distance)
		}
	}
}

func TestACancelledSearchSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	r := Request{Power: 2, Depth: 15000}
	_, free := Find(ctx, r)
	_, near := Nearest(ctx, r, at(0.25, 0))
	if !errors.Is(free, context.Canceled) || !errors.Is(near, context.Canceled) {
		t.Errorf("the errors are %v and %v", free, near)
	}
}
