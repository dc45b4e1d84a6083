package deep

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/frond/frond/engine"
)

// endless is a view on the real axis whose centre's orbit neither escapes nor comes near 0 for a long time.
func endless(limit int64) view {
	return view{formulas["square"], at("-1.9", "0"), 16_600, limit, 256}
}

func TestTracingTellsProgressAndStops(t *testing.T) {
	v := endless(MaxIterations)
	b := v.batch(rand.New(rand.NewPCG(1, 2)), 1)
	r := v.reference(b)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var shares []float64
	ctx = engine.WithProgress(ctx, func(share float64) {
		shares = append(shares, share)
		if len(shares) == 5 {
			cancel()
		}
	})

	if err := r.Iterate(ctx, b, make([]Outcome, 1)); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want it cancelled", err)
	}
	if len(shares) != 5 || shares[0] <= 0 || !slices.IsSorted(shares) {
		t.Errorf("the shares told are %v, want five that rise", shares)
	}
}

func TestMemoryCoversTheOrbit(t *testing.T) {
	v := endless(3000)
	b := v.batch(rand.New(rand.NewPCG(1, 2)), 1)
	r := v.reference(b)
	iterate(t, r, b)

	o := &r.first.orbit
	used := cap(o.points)*int(unsafe.Sizeof(point{})) + cap(o.details)*int(unsafe.Sizeof(detail{})) +
		cap(o.starts)*int(unsafe.Sizeof(series{}))
	for _, row := range o.skips {
		used += cap(row) * int(unsafe.Sizeof(skip{}))
	}
	if most := Memory(v.formula, v.limit); len(o.points) < int(v.limit) || int64(used) > most {
		t.Errorf("%d points take %d bytes, but Memory says %d", len(o.points), used, most)
	}
}

// Near i, the offsets grow by 4+4i in two steps. So a view that is 2⁻⁵ as large, and turned by a right angle,
// is the same picture four steps later. This holds across every change of number type, down to 1e-5000.
func TestNoSeamAtAnyDepth(t *testing.T) {
	const first, last = 60, 16_660
	for _, f := range []Formula{{Power: 2}, {Power: 2, Julia: true, CX: parse("0"), CY: parse("1")}} {
		v := view{f, at("0", "1"), first, 20_000, 256}
		b := v.batch(rand.New(rand.NewPCG(3, 4)), 8)
		r := NewReference(f, v.centre.x, v.centre.y, last+6, v.bailout)
		v.check(t, b)
		want := iterate(t, r, b)

		for b.Exponent > -last {
			b.Exponent -= 5
			for i := range want {
				b.DX[i], b.DY[i] = b.DY[i], -b.DX[i]
				want[i].Count += 4
			}
			for i, got := range iterate(t, r, b) {
				ratio := got.Distance / want[i].Distance
				if got.Count != want[i].Count || !(ratio > 0.999 && ratio < 1.001) {
					t.Fatalf("Julia %t, 2^%d, sample %d: %+v, want %+v", f.Julia, b.Exponent, i, got, want[i])
				}
			}
		}
	}
}

// Each centre lands on a fixed point of steep slope, which makes direct iteration affordable.
func TestAgainstDirectIterationAt1e5000(t *testing.T) {
	const depth = 16_610
	julia := func(power int, ship bool, c string) Formula {
		return Formula{Power: power, Ship: ship, Julia: true, CX: parse(c), CY: parse("0")}
	}
	cube := formulas["cube"]
	views := map[string]view{
		"square":     {formulas["square"], at("-2", "0"), depth, 9000, 256},
		"ship":       {formulas["ship"], at("-2", "0"), depth, 9000, 256},
		"cube":       {cube, branchPoint(cube, rand.New(rand.NewPCG(1, 1)), 2*depth), depth, 40_000, 256},
		"cube Julia": {julia(3, false, "-990"), at("10", "0"), depth, 2200, 1e4},
		"ship Julia": {julia(2, true, "-9900"), at("100", "0"), depth, 2400, 1e5},
	}
	for name, v := range views {
		t.Run(name, func(t *testing.T) {
			if !v.formula.Julia && !testingAll() {
				t.Skip("this takes some seconds; set FROND_TEST_ALL=1")
			}
			b := v.batch(rand.New(rand.NewPCG(5, 6)), 1)
			sample := v.centre.withPrecision(depth+192).moved(b.DX[0], b.DY[0], b.Exponent)
			want := directCount(v.formula, sample, v.limit, v.bailout)
			if got := iterate(t, v.reference(b), b)[0].Count; got != want || want == Never {
				t.Errorf("count %d, want %d", got, want)
			}
		})
	}
}
