package orbit

import (
	"image"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/engine/internal/work"
)

var (
	fern = []engine.Affine{
		{D: 0.16},
		{A: 0.85, B: 0.04, C: -0.04, D: 0.85, F: 1.6},
		{A: 0.2, B: -0.26, C: 0.23, D: 0.22, F: 1.6},
		{A: -0.15, B: 0.28, C: 0.26, D: 0.24, F: 0.44},
	}
	fernWeights = []float64{0.01, 0.85, 0.07, 0.07}

	// quarters go halfway to the corners of the unit square, so a point's binary digits are its choices.
	quarters = halfway(engine.Point{}, engine.Point{X: 1}, engine.Point{Y: 1}, engine.Point{X: 1, Y: 1})
)

func halfway(vertices ...engine.Point) (maps []engine.Affine) {
	for _, v := range vertices {
		maps = append(maps, engine.Affine{A: 0.5, D: 0.5, E: v.X / 2, F: v.Y / 2})
	}
	return maps
}

// newSequence gives each choice its own colour, which is its number.
func newSequence(t *testing.T, maps []engine.Affine, weights []float64, rule Rule) *Sequence {
	t.Helper()
	tints := make([]Tint, len(maps))
	for k := range tints {
		tints[k].Add = (float64(k) + 0.5) / Colors
	}
	game, err := NewGame(maps, weights, tints, rule)
	if err != nil {
		t.Fatal(err)
	}
	q, err := New(game, engine.Point{}, work.Seed(1))
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// eachHit visits the steps from..to of a code.
func eachHit(t *testing.T, code *Code, from, to int64, visit func(cell, color uint32)) {
	t.Helper()
	if code == nil {
		t.Fatal("the game has no code")
	}

	copier := code.Copier()
	defer copier.Release()
	for from < to {
		end := min((from/code.RoundSize()+1)*code.RoundSize(), to)
		for cells, colors := range copier.Hits(from, end) {
			for i, cell := range cells {
				visit(cell, colors[i])
			}
		}
		from = end
	}
}

// chanceOfCell is the chance that the game of quarters is in a cell of a grid that is 2^depth wide.
func chanceOfCell(x, y, depth int, weights []float64, rule Rule) float64 {
	type state struct{ last, run int }
	step := func(before map[state]float64, only int) map[state]float64 {
		after := map[state]float64{}
		for s, chance := range before {
			allowed := weights
			if rule.Forbid != nil && s.run >= rule.After {
				allowed = rule.weightsAfter(s.last, weights)
			}
			for k, p := range Chances(allowed) {
				next := state{k, 1}
				if k == s.last {
					next.run = min(s.run+1, rule.After)
				}
				if only < 0 || k == only {
					after[next] += chance * p
				}
			}
		}
		return after
	}

	chances := map[state]float64{{0, 1}: 1}
	for range 30 {
		chances = step(chances, -1)
	}
	for digit := range depth {
		chances = step(chances, x>>digit&1+2*(y>>digit&1))
	}

	total := 0.0
	for _, chance := range chances {
		total += chance
	}
	return total
}

func TestCopiesHaveTheMeasureOfTheGame(t *testing.T) {
	const depth, side = 5, 1 << 5
	cases := map[string]struct {
		weights []float64
		rule    Rule
		steps   int64
		zoom    int // by so many halvings, into the corner at 0
	}{
		"even":            {[]float64{1, 1, 1, 1}, Rule{}, 3e6, 0},
		"uneven":          {[]float64{5, 1, 0, 2}, Rule{}, 3e6, 0},
		"part of a round": {[]float64{5, 1, 1, 2}, Rule{}, 1e5, 0},
		"no repeat":       {[]float64{1, 1, 1, 1}, Rule{Forbid: []int{0}, After: 1}, 3e6, 0},
		"a longer memory": {[]float64{3, 1, 2, 2}, Rule{Forbid: []int{1, -1}, After: 2}, 3e6, 0},
		"focused":         {[]float64{2, 1, 1, 2}, Rule{}, 3e6, 20},
	}
	for name, c := range cases {
		q := newSequence(t, quarters, c.weights, c.rule)
		scale := float64(int(side) << c.zoom)
		projection := engine.Affine{A: scale, D: scale}
		focus := q.Focus(projection, engine.Rect{Max: engine.Point{X: side, Y: side}})

		counts := make([]float64, side*side+1)
		var total int64
		eachHit(t, q.Code(focus, projection, image.Pt(side, side), 3e6), 0, c.steps, func(cell, _ uint32) {
			counts[cell]++
			total++
		})
		if total != c.steps {
			t.Errorf("%s: %d steps make %d points", name, c.steps, total)
		}

		// The corner is a copy of the whole, so a zoom into it has the same chances.
		seen, squares, cells := float64(total)-counts[side*side], 0.0, 0.0
		for cell, count := range counts[:side*side] {
			want := seen * chanceOfCell(cell%side, cell/side, depth, c.weights, c.rule)
			if want == 0 && count > seen/1e5 { // after a long run, rounding may put a point over an edge
				t.Errorf("%s: cell %d has %v points, and the game never gets there", name, cell, count)
			}
			if want >= 5 {
				squares += (count - want) * (count - want) / want
				cells++
			}
		}
		if cells < 200 || squares/cells > 1.5 { // independent points would give 1
			t.Errorf("%s: chi-square is %.0f over %v cells", name, squares, cells)
		}
	}
}

// The mean of the attractor is the point that the maps, on average, leave in place.
func TestFernHasItsMeanAndItsChoices(t *testing.T) {
	const side, steps = 1000, 5_000_000
	projection := engine.Affine{A: 90, D: 90, E: 500, F: 50}
	code := newSequence(t, fern, fernWeights, Rule{}).Code(Unfocused(), projection, image.Pt(side, side), steps)

	var mean engine.Point
	var chosen [4]float64
	eachHit(t, code, 0, steps, func(cell, color uint32) {
		mean = mean.Add(engine.Point{X: float64(cell%side) + 0.5, Y: float64(cell/side) + 0.5}.Mul(1.0 / steps))
		chosen[color] += 1.0 / steps
	})

	var average engine.Affine
	for k, m := range fern {
		p := fernWeights[k]
		average = engine.Affine{
			A: average.A + p*m.A, B: average.B + p*m.B, E: average.E + p*m.E,
			C: average.C + p*m.C, D: average.D + p*m.D, F: average.F + p*m.F,
		}
		if math.Abs(chosen[k]-p) > 1e-4 {
			t.Errorf("map %d is the latest for %v of the points, want %v", k, chosen[k], p)
		}
	}
	want := projection.Apply(fixedPoint(average))
	if mean.Sub(want).Len() > 0.2 {
		t.Errorf("the mean is at pixel %v, want %v", mean, want)
	}
}

// With the middles of its sides as vertices too, many of a square's words come to the same map.
func TestNoPointIsPlottedTwice(t *testing.T) {
	const side = 60_000 // so fine that points seldom share a cell by chance
	var vertices []engine.Point
	for i := range 9 {
		vertices = append(vertices, engine.Point{X: float64(i%3) / 2, Y: float64(i/3) / 2})
	}
	q := newSequence(t, halfway(vertices...), slices.Repeat([]float64{1}, 9), Rule{})
	code := q.Code(Unfocused(), engine.Affine{A: side, D: side}, image.Pt(side, side), 1e6)

	var cells []uint32
	eachHit(t, code, 0, 1e6, func(cell, _ uint32) { cells = append(cells, cell) })
	slices.Sort(cells)
	repeated := 1e6 - len(slices.Compact(cells))
	if repeated > 500 { // chance gives about 250
		t.Errorf("%d points fall on an earlier one", repeated)
	}
}

func TestStepsAreTheSameInAnyPiecesAndOnAnyKernel(t *testing.T) {
	const side = 50
	q := newSequence(t, quarters, []float64{3, 1, 2, 2}, Rule{Forbid: []int{1}, After: 2})
	overflowing := engine.Affine{A: 60, B: 9, D: 60, E: -9, F: -3}
	code := q.Code(Unfocused(), overflowing, image.Pt(side, side), 2e5)
	count := func(stops ...int64) []int {
		counts := make([]int, 4*(side*side+1))
		for i, to := range stops[1:] {
			eachHit(t, code, stops[i], to, func(cell, color uint32) { counts[4*cell+color]++ })
		}
		return counts
	}

	want := count(0, 600_001)
	if !slices.Equal(count(0, 1, 2, 777, 262_144, 300_003, 600_001), want) {
		t.Error("the points differ when they are made in pieces")
	}

	defer func(avx2, avx512 bool) { simd.AVX2, simd.AVX512 = avx2, avx512 }(simd.AVX2, simd.AVX512)
	simd.AVX512 = false
	if !slices.Equal(count(0, 600_001), want) {
		t.Error("the points differ without AVX-512")
	}
	simd.AVX2 = false
	if !slices.Equal(count(0, 600_001), want) {
		t.Error("the points differ with the portable kernels")
	}
}

func TestAGameThatNeedsTooManyWordsHasNoCode(t *testing.T) {
	for _, weights := range [][]float64{{1, 0, 0, 0}, {1e6, 1, 1, 1}} {
		if newSequence(t, quarters, weights, Rule{}).Code(Unfocused(), identity, image.Pt(1, 1), 1e9) != nil {
			t.Errorf("the weights %v have a code", weights)
		}
	}
}

func TestAGameThatHardlyShrinksHasNoCode(t *testing.T) {
	maps := []engine.Affine{{A: 0.97, D: 0.97}, {A: 0.97, D: 0.97, E: 1}, {A: 0.97, D: 0.97, F: 1}}
	if newSequence(t, maps, []float64{1, 1, 1}, Rule{}).Code(Unfocused(), identity, image.Pt(1, 1), 2e6) != nil {
		t.Error("copies that are nearly the whole have a code")
	}
}

func TestStepsTakeThePlacesOfTheirReversedDigits(t *testing.T) {
	const size = 64
	for end := range size + 1 {
		want := 0
		for steps := range size + 1 {
			if got := placedBelow(end, steps, size); got != want {
				t.Fatalf("%d of %d steps are placed below %d, want %d", got, steps, end, want)
			}
			if int(bits.Reverse8(uint8(steps))>>2) < end {
				want++
			}
		}
	}
}
