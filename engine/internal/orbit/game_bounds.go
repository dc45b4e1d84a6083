package orbit

import (
	"math"

	"github.com/frond/frond/engine"
)

// contractsOnAverage reports whether the product of the chosen maps shrinks,
// which it can although some of them stretch.
func (g *Game) contractsOnAverage(q *Sequence) bool {
	const (
		steps     = 4096 // enough for the trend to outweigh the luck of the choices
		shrinking = -1   // below 0, so that rounding cannot pass a product that keeps its size
	)

	// The product would underflow or overflow, so its size is kept apart, as a logarithm.
	product := identity
	logStretch := 0.0
	for _, s := range q.FirstOrbit(steps) {
		m := g.maps[s.Last].After(product)
		stretch := m.Stretch()
		if stretch == 0 {
			return true
		}
		logStretch += math.Log(stretch)
		product = engine.Affine{A: m.A / stretch, B: m.B / stretch, C: m.C / stretch, D: m.D / stretch}
	}
	return logStretch < shrinking
}

// withFixedPoints adds the maps' fixed points that lie just outside bounds: the
// orbit comes near them only after a long run of one choice, which a survey may miss.
func (g *Game) withFixedPoints(bounds engine.Rect) engine.Rect {
	// One that lies further off is reached too seldom to deserve room in the picture.
	near := bounds.Grow(bounds.Span() / 2)
	for _, p := range g.FixedPoints() {
		if near.Overlaps(engine.Enclose(p)) {
			bounds = bounds.With(p)
		}
	}
	return bounds
}

// FixedPoints lists the points that endless runs of one choice lead to.
func (g *Game) FixedPoints() []engine.Point {
	var points []engine.Point
	for k, m := range g.maps {
		mayRepeat := !g.hasRule() || g.barred[k].chance(k) > 0
		if g.chances[k] > 0 && m.Stretch() < 1 && mayRepeat {
			points = append(points, fixedPoint(m))
		}
	}
	return points
}

// fixedPoint solves p = M p + shift, that is (I - M) p = shift.
func fixedPoint(m engine.Affine) engine.Point {
	identityLessM := engine.Affine{A: 1 - m.A, B: -m.B, C: -m.C, D: 1 - m.D}
	return identityLessM.Inverse().Apply(engine.Point{X: m.E, Y: m.F})
}
