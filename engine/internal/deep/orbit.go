package deep

import (
	"math"
	"math/cmplx"
)

// An orbit is Z₀, Z₁, … as far as they are known, rounded, with the skips along them.
type orbit struct {
	points  []point
	details []detail
	ended   bool // no points will be added: a sample that reaches the last one is rebased
	skips   [levels][]skip
	starts  []series // ever further along, for ever smaller offsets
}

// A point's parts are never below 2^tinyExp, unless they are 0. Its detail has the rest of their exponents.
type point struct{ x, y float64 }

// A detail is what a point's two float64s leave out.
type detail struct {
	xExp, yExp int32

	// The margin, bailout² - |Z|², is kept if the point grazes the bailout circle.
	margin    float32
	marginExp int32
}

const (
	// tinyExp is so low that plain steps do not feel a number of this size.
	tinyExp = -600
	// grazing is the relative distance from the bailout circle within which rounding may hide an escape.
	grazing = 0x1p-30
	// guardBits are computed beyond those that tell samples apart.
	guardBits = 64
	// log2Nearby is a distance in samples, whose rounding in a float64 is still far less than one sample.
	log2Nearby = 28
)

// last returns the index at which the orbit ends, or -1 if that is not known.
func (o *orbit) last() int {
	if o.ended {
		return len(o.points) - 1
	}
	return -1
}

// covered returns the least index from which a sample cannot go on. It counts only whole longest skips,
// so that no sample's path depends on how much of the orbit happens to be known.
func (o *orbit) covered(limit int) int {
	steps := len(o.points) - 1
	switch {
	case o.ended || steps >= limit:
		return math.MaxInt
	case steps <= longestSkip:
		return 0
	default:
		return (steps-1)/longestSkip*longestSkip + 1
	}
}

// parts returns the real and the imaginary part of Zₘ, each with its own exponent.
func (o *orbit) parts(m int) (x, y Wide) {
	p, d := o.points[m], o.details[m]
	return NewWide(p.x, 0, int(d.xExp)), NewWide(p.y, 0, int(d.yExp))
}

// at returns Zₘ.
func (o *orbit) at(m int) Wide {
	if d := &o.details[m]; d.xExp|d.yExp != 0 {
		return join(o.parts(m))
	}
	return NewWide(o.points[m].x, o.points[m].y, 0)
}

// margin returns bailout² - |Zₘ|², and whether Zₘ grazes the circle.
func (o *orbit) margin(m int, bailout float64) (margin Wide, grazes bool) {
	p, d := o.points[m], o.details[m]
	rough := float64(bailout*bailout) - norm(p.x, p.y)
	if math.Abs(rough) > grazing*bailout*bailout {
		return NewWide(rough, 0, 0), false
	}
	return NewWide(float64(d.margin), 0, int(d.marginExp)), true
}

// A tracer extends an orbit.
type tracer struct {
	orbit
	exact   *Exact
	bailout float64
	beyond  float64 // an |Z|² from which the orbit only grows

	// How far Z moves when the reference's point moves by nearby. Both are 0 if that is not followed.
	spread, nearby Wide

	pending skip // the steps since the last shortest skip

	series         *series // at the newest point; nil once it holds for no sample
	leastRadiusExp int
}

func newTracer(e *Exact, bailout float64) *tracer {
	c := join(rounded(&e.c.x, e.point), rounded(&e.c.y, e.point))
	radius := 2 * max(2, cmplx.Abs(c.Complex()))
	return &tracer{exact: e, bailout: bailout, beyond: radius * radius, spread: Wide{Exp: zeroExp}}
}

// endWithin ends the orbit as soon as that of a point nearby, in samples of 2^-depth, passes through 0.
// Rebasing there loses no more digits than having that point as the reference would. So an orbit near
// a copy of the set takes one period, whatever the limit.
func (t *tracer) endWithin(depth int) {
	t.nearby = NewWide(1, 0, log2Nearby-depth)
	if t.exact.formula.Julia {
		t.spread = t.nearby
	}
}

func (t *tracer) lacks(steps int) bool { return !t.ended && len(t.points) <= steps+1 }

// trace adds a few of the points that are lacking.
func (t *tracer) trace(steps int) {
	const few = 32 // some milliseconds at a depth of 1e5000
	for i := 0; i < few && t.lacks(steps); i++ {
		if len(t.points) > 0 {
			t.step()
		}
		t.record()
	}
}

func (t *tracer) step() {
	f, m := &t.exact.formula, len(t.points)-1
	slope := f.slope(t.at(m))
	if m > 0 {
		t.addSkip(m, slope)
	}

	if t.nearby.X != 0 {
		t.spread = t.spread.Mul(slope)
		if !f.Julia {
			t.spread = t.spread.Add(t.nearby)
		}
		// An error need only be small beside the distance between samples, which grows as they are iterated.
		t.exact.setPrecision(max(log2Nearby-t.spread.Exp, 0) + guardBits)
	}
	t.exact.Step()
}

func (t *tracer) record() {
	var p point
	var d detail
	x, y := t.exact.parts()
	p.x, d.xExp = split(x)
	p.y, d.yExp = split(y)

	m := len(t.points)
	t.points = append(t.points, p)
	t.details = append(t.details, d)
	if _, grazes := t.margin(m, t.bailout); grazes {
		margin := t.exact.margin(t.bailout)
		t.details[m].margin, t.details[m].marginExp = float32(margin.X), int32(margin.Exp)
	}

	t.ended = norm(p.x, p.y) > t.beyond || t.at(m).norm().below(t.spread.norm())
	if t.series != nil {
		t.extendSeries()
	}
}

// split returns a real number as part·2^exp, where exp is 0 unless the number is tiny.
func split(x Wide) (part float64, exp int32) {
	if x.X == 0 || x.Exp >= tinyExp {
		return real(x.Complex()), 0
	}
	return x.X * pow2(tinyExp), int32(x.Exp - tinyExp)
}
