package orbit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// A Rule bars choices: when the last After choices were all u, each u + offset
// in Forbid is barred. The zero Rule bars nothing.
type Rule struct {
	Forbid []int
	After  int
}

// A Tint says how a choice moves the place in the palette: to Keep * place + Add.
type Tint struct{ Keep, Add float64 }

// A Game picks one of its affine maps at each step.
type Game struct {
	maps    []engine.Affine
	chances []float64
	tints   []Tint
	after   int32
	// cuts[u] holds the thresholds in force while u bars others; the last row
	// those when nothing is barred. The choice is the number of thresholds
	// that the random number exceeds.
	cuts [][]int32
}

// NewGame takes a weight and a tint for each map.
func NewGame(maps []engine.Affine, weights []float64, tints []Tint, rule Rule) (*Game, error) {
	n := len(maps)
	g := &Game{maps: maps, chances: Chances(weights), tints: tints, after: math.MaxInt32, cuts: make([][]int32, n+1)}
	if g.cuts[n] = thresholds(weights); g.cuts[n] == nil {
		return nil, errors.New("every weight is 0: make at least one positive")
	}
	if len(rule.Forbid) == 0 {
		return g, nil
	}
	g.after = int32(rule.After)
	for u := range n {
		allowed := slices.Clone(weights)
		for _, offset := range rule.Forbid {
			allowed[((u+offset)%n+n)%n] = 0
		}
		if g.cuts[u] = thresholds(allowed); g.cuts[u] != nil {
			continue
		}
		if weights[u] > 0 {
			return nil, fmt.Errorf("the rule leaves no vertex to choose after vertex %d: forbid fewer, or give more vertices a weight", u+1)
		}
		g.cuts[u] = g.cuts[n]
	}
	return g, nil
}

// Chances scales weights to a sum of 1.
func Chances(weights []float64) []float64 {
	total := 0.0
	for _, w := range weights {
		total += w
	}
	chances := make([]float64, len(weights))
	for i, w := range weights {
		chances[i] = w / total
	}
	return chances
}

// thresholds returns nil when no weight is positive.
func thresholds(weights []float64) []int32 {
	sums, total := make([]float64, len(weights)), 0.0
	for i, w := range weights {
		total += w
		sums[i] = total
	}
	if total == 0 {
		return nil
	}
	cuts := make([]int32, len(weights)-1)
	for i := range cuts {
		cuts[i] = int32(math.Round(sums[i]/total*(1<<31)) - 1)
	}
	return cuts
}

func (g *Game) ruled() bool { return g.after != math.MaxInt32 }

// choose returns the next choice, and how many times running it has then been made.
func (g *Game) choose(last, run, random int32) (int32, int32) {
	row := int32(len(g.maps))
	if run >= g.after {
		row = last
	}
	choice := exceeded(g.cuts[row], random)
	if choice != last {
		run = 0
	}
	return choice, min(run+1, g.after)
}

// exceeded counts the cuts below random; short lists without a branch, which would be unpredictable.
func exceeded(cuts []int32, random int32) int32 {
	if len(cuts) > 16 {
		n, _ := slices.BinarySearch(cuts, random)
		return int32(n)
	}
	var n int64
	for _, cut := range cuts {
		n -= (int64(cut) - int64(random)) >> 63
	}
	return int32(n)
}

func (g *Game) trace(s State, key work.Key, first int, out []State) {
	x, y, tint, last, run := s.At.X, s.At.Y, s.Tint, s.Last, s.Run
	free, ruled := g.cuts[len(g.maps)], g.ruled()
	for i := range out {
		if ruled {
			last, run = g.choose(last, run, random(key, first+i))
		} else {
			last = exceeded(free, random(key, first+i))
		}
		// The casts forbid fused multiply-adds, so that an orbit has the same bits on every processor.
		m, t, o := &g.maps[last], &g.tints[last], &out[i]
		x, y, tint = float64(m.A*x)+float64(m.B*y)+m.E, float64(m.C*x)+float64(m.D*y)+m.F, float64(t.Keep*tint)+t.Add
		o.At.X, o.At.Y, o.Tint, o.Last, o.Run = x, y, tint, last, run
	}
}

// contractsOnAverage reports whether the product of the chosen maps shrinks.
func (g *Game) contractsOnAverage(q *Sequence) bool {
	product, growth := engine.Affine{A: 1, D: 1}, 0.0
	for _, s := range q.True(4096) {
		product = g.maps[s.Last].After(product)
		stretch := product.Stretch()
		if stretch == 0 {
			return true
		}
		growth += math.Log(stretch)
		product = engine.Affine{A: product.A / stretch, B: product.B / stretch, C: product.C / stretch, D: product.D / stretch}
	}
	return growth < -1
}

// withTips adds the maps' fixed points that lie just outside bounds: the orbit
// comes near them only after a long run of one choice, which a survey may miss.
func (g *Game) withTips(bounds engine.Rect) engine.Rect {
	near := bounds.Grow(bounds.Span() / 2)
	for _, tip := range g.FixedPoints() {
		if near.Overlaps(engine.Enclose(tip)) {
			bounds = bounds.With(tip)
		}
	}
	return bounds
}

// FixedPoints lists the points that endless runs of one choice lead to.
func (g *Game) FixedPoints() []engine.Point {
	var tips []engine.Point
	for k, m := range g.maps {
		if g.chances[k] > 0 && m.Stretch() < 1 && g.mayRepeat(k) {
			rest := engine.Affine{A: 1 - m.A, B: -m.B, C: -m.C, D: 1 - m.D}
			tips = append(tips, rest.Inverse().Apply(engine.Point{X: m.E, Y: m.F}))
		}
	}
	return tips
}

func (g *Game) mayRepeat(k int) bool {
	if !g.ruled() {
		return true
	}
	edges := slices.Concat([]int32{-1}, g.cuts[k], []int32{math.MaxInt32})
	return edges[k+1] > edges[k]
}
