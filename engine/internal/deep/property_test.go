package deep

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/frond/frond/engine/internal/simd"
)

var formulas = map[string]Formula{
	"square":          {Power: 2},
	"cube":            {Power: 3},
	"fifth":           {Power: 5},
	"ship":            {Power: 2, Ship: true},
	"cubic ship":      {Power: 3, Ship: true},
	"conjugate":       {Power: 2, Conjugate: true},
	"cubic conjugate": {Power: 3, Conjugate: true},
}

// A view is samples around a centre, within 2^-depth of it.
type view struct {
	formula Formula
	centre  number
	depth   int
	limit   int64
	bailout float64
}

func (v view) batch(random *rand.Rand, samples int) Batch {
	b := Batch{Exponent: -v.depth, Size: 1.0 / 64, Limit: v.limit, Derivative: true}
	for range samples {
		b.DX = append(b.DX, 2*random.Float64()-1)
		b.DY = append(b.DY, 2*random.Float64()-1)
	}
	return b
}

func (v view) reference(b Batch) *Reference {
	return NewReference(v.formula, v.centre.x, v.centre.y, b.log2Scale(), v.bailout)
}

// check compares outcomes with direct iteration. It forgives, and counts, the chaotic samples:
// those within a hair's breadth of the set or of another count.
func (v view) check(t *testing.T, b Batch) (chaotic int) {
	t.Helper()
	const hair = -22 // as a power of two, of the view
	centre := v.centre.withPrecision(v.formula.Power*v.depth + 192)

	for i, got := range iterate(t, v.reference(b), b) {
		at := centre.moved(b.DX[i], b.DY[i], b.Exponent)
		want := directCount(v.formula, at, v.limit, v.bailout)
		differs := func(move point) bool {
			return directCount(v.formula, at.moved(move.x, move.y, hair-v.depth), v.limit, v.bailout) != want
		}

		switch {
		case got.Count == want && i == 0 && got.Distance > 1e-3 && got.Distance < 1e6:
			v.checkDistance(t, at, b, got)
		case got.Count == want:
		case got.Count != Never && got.Distance < 1e-9,
			slices.ContainsFunc([]point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}, differs):
			chaotic++
		default:
			t.Errorf("depth %d, bailout %g, sample %d: %+v, want count %d", v.depth, v.bailout, i, got, want)
		}
	}
	return chaotic
}

// checkDistance takes the gradient of ln|z| by finite differences.
func (v view) checkDistance(t *testing.T, at number, b Batch, got Outcome) {
	t.Helper()
	const exp, tolerance = -50, 1e-3
	size := directSize(v.formula, at, got.Count)
	slope := func(dx, dy float64) float64 {
		rise := difference(directSize(v.formula, at.moved(dx, dy, b.Exponent+exp), got.Count), size)
		relative, _ := new(big.Float).Quo(rise, size).Float64()
		return math.Ldexp(relative/2, -exp)
	}
	gx, gy := slope(b.Size, 0), slope(0, b.Size)

	rounded, _ := size.Float64()
	steepness := math.Hypot(gx, gy)
	distance := math.Log(rounded) / 2 / steepness
	turn := math.Hypot(float64(got.NormalX)-gx/steepness, float64(got.NormalY)-gy/steepness)
	if !(math.Abs(float64(got.Distance)/distance-1)+math.Abs(got.Size/rounded-1)+turn < tolerance) {
		t.Errorf("depth %d: %+v, want size %g, distance %g, gradient %g, %g", v.depth, got, rounded, distance, gx, gy)
	}
}

// checkPurity holds that outcomes depend neither on the kernel, nor on the batch, nor on earlier calls.
func (v view) checkPurity(t *testing.T, b Batch) {
	t.Helper()
	want := iterate(t, v.reference(b), b)

	r, earlier := v.reference(b), b
	earlier.Limit /= 3
	iterate(t, r, earlier)
	half := len(want) / 2
	if !slices.Equal(iterate(t, r, b.part(half, len(want))), want[half:]) {
		t.Errorf("depth %d: outcomes depend on the batch or on earlier calls", v.depth)
	}

	bare := b
	bare.Derivative = false
	for i, got := range iterate(t, r, bare) {
		if got != (Outcome{Count: want[i].Count, Interior: want[i].Interior, Size: want[i].Size}) {
			t.Errorf("depth %d: %+v without the derivative, but %+v with it", v.depth, got, want[i])
		}
	}

	defer func(was bool) { simd.AVX2 = was }(simd.AVX2)
	simd.AVX2 = false
	if !slices.Equal(iterate(t, r, b), want) {
		t.Errorf("depth %d: the portable kernel has other outcomes", v.depth)
	}
}

// viewsNear returns views of a branch point, of a copy of the set near it, and of their Julia sets.
func viewsNear(f Formula, depth int, random *rand.Rand) []view {
	precision := 3*depth + 256
	branch := branchPoint(f, random, precision)
	nucleus, period := nucleusNear(f, branch, depth, random)
	if period == 0 {
		return viewsNear(f, depth, random)
	}
	copyDepth := depth * f.Power / (f.Power - 1)

	julia := func(c number) Formula {
		j := f
		j.Julia, j.CX, j.CY = true, c.x, c.y
		return j
	}
	limit := int64(6*period + 50)
	return []view{
		{f, branch, depth, limit, 2},
		{f, nucleus, (depth + copyDepth) / 2, limit, 1e9},
		{f, nucleus, copyDepth - random.IntN(12), limit, 256},
		{f, nucleus.moved(0.3, 0.7, 12-copyDepth), copyDepth - 12, limit, 2},
		{julia(branch), branch, depth, limit, 256},
		{julia(branch), origin(precision), depth / f.Power, limit, 1e9},
		{julia(nucleus), nucleus, copyDepth - 8, limit, 2},
	}
}

func TestAgainstDirectIteration(t *testing.T) {
	// Twice these depths lie around plainExp, tinyExp and the end of float64.
	depths, samples := []int{12, 160}, 3
	if testingAll() {
		depths, samples = []int{8, 20, 60, 150, 305, 540, 1100}, 6
	}

	for name, f := range formulas {
		for _, depth := range depths {
			if (f.Power > 2 || f.Ship) && depth > 305 {
				continue // it would take minutes, and the ship's random places are then mostly chaotic
			}
			t.Run(fmt.Sprint(name, " ", depth), func(t *testing.T) {
				random := rand.New(rand.NewPCG(uint64(depth), uint64(f.Power)))
				views, chaotic := viewsNear(f, depth, random), 0
				for _, v := range views {
					chaotic += v.check(t, v.batch(random, samples))
					v.checkPurity(t, v.batch(random, 40))
				}
				if all := len(views) * samples; chaotic > all/3 {
					t.Errorf("%d of %d samples are chaotic", chaotic, all)
				}
			})
		}
	}
}

func at(x, y string) number { return number{parse(x), parse(y)} }

func TestAwkwardPlaces(t *testing.T) {
	square, ship := formulas["square"], formulas["ship"]
	julia := func(x, y string) Formula { return Formula{Power: 2, Julia: true, CX: parse(x), CY: parse(y)} }
	tip := at("-2", "0").withPrecision(2400)

	views := map[string]view{
		"the tip, on the bailout circle": {square, tip, 200, 400, 2},
		"the tip, beyond float64":        {square, tip, 1100, 900, 2},
		"just inside the tip":            {square, tip.moved(1, 0, -400), 420, 900, 2},
		"just outside the tip":           {square, tip.moved(-1, 0, -202), 200, 400, 2},
		"the ship's mast":                {ship, tip.moved(1, 0, -20), 1100, 1500, 256},
		"just off the ship's mast":       {ship, tip.moved(1, 0, -20).moved(0, 1, -1101), 1100, 1500, 256},
		"i, far beyond float64":          {square, at("0", "1"), 2200, 2500, 256},
		"the whole set around 0":         {square, at("0", "0"), -1, 200, 256},
		"deep in the nucleus 0":          {square, at("0", "0"), 1500, 200, 256},
		"deep in the nucleus -1":         {square, at("-1", "0"), 1500, 200, 256},
		"a centre that escapes early":    {square, at("0.5", "0.1"), 0, 200, 1e9},
		"a centre beyond the bailout":    {square, at("300", "0"), -9, 50, 256},
		"deep outside":                   {square, at("1", "1"), 1500, 50, 1e9},
		"a small bailout":                {square, at("-0.5", "0"), 900, 50, 0.5},
		"past the cusp":                  {square, at("0.2500001", "0"), 60, 12000, 2},
		"the highest power":              {Formula{Power: MaxPower}, at("1", "0"), 4, 20, 1e9},
		"the unit circle":                {julia("0", "0"), at("1", "0"), 1100, 1300, 256},
		"a Julia set's tip":              {julia("-2", "0"), at("2", "0"), 700, 900, 2},
		"a dendrite's middle":            {julia("0", "1"), at("0", "0"), 600, 1500, 256},
		"a Julia set's outside":          {julia("-0.8", "0.156"), at("5", "0"), -3, 300, 2},
		"a far dust":                     {julia("-100", "0"), at("10", "0"), -1, 50, 256},
	}
	for name, v := range views {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			b := v.batch(random, 6)
			b.DX[5], b.DY[5], b.DY[4] = 0, 0, 0
			if chaotic := v.check(t, b); chaotic > 2 {
				t.Errorf("%d samples are chaotic", chaotic)
			}
			v.checkPurity(t, v.batch(random, 40))
		})
	}
}
