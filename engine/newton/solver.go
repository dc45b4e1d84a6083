package newton

import (
	"context"
	"math"
	"math/cmplx"
	"sync"

	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
)

// A solver iterates z -> z - a f(z)/f'(z) for any f and any relaxation a. It
// need not know the roots: it tells from an orbit's steps that it has reached one.
type solver struct {
	f          differentiable
	relaxation complex128
	idle       *sync.Pool // of evaluators

	tolerance  float64 // a point is near a root when the square of f/f' is this small
	gapSquared float64 // of the distance between roots; steps are measured against it
}

// A search is one point on its way to a root.
type search struct {
	z     complex128 // once it has converged, the root
	step  complex128 // the last f/f'
	count int64
	time  float32 // at which the steps became short
	fate  dynamics.Fate
}

func (s *solver) begin(z complex128) search {
	return search{z: z, step: complex(math.Sqrt(s.gapSquared), 0)}
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// stepAt is f/f'. It is 0 on a multiple root, and NaN where it would be 0 only by overflow or underflow.
func (s *solver) stepAt(z, value, slope complex128) complex128 {
	const tiny = 1e-300 // below it, a float64 begins to lose digits

	if step, ok := usualStep(value, slope); ok {
		return step
	}
	if math.Abs(real(slope))+math.Abs(imag(slope)) < tiny {
		return s.stepWhereFlat(z, value)
	}
	step := value / slope
	if step == 0 && value != 0 {
		return cmplx.NaN()
	}
	return step
}

// stepWhereFlat tells a multiple root from a place where f is 0 all around.
func (s *solver) stepWhereFlat(z, value complex128) complex128 {
	aside := complex(math.Sqrt(s.tolerance), 0)
	left, _ := s.f.at(z - aside)
	right, _ := s.f.at(z + aside)
	if value != 0 || left == 0 || right == 0 {
		return cmplx.NaN()
	}
	return 0
}

// advance takes a step, given f and f' at the search's point.
func (s *solver) advance(p *search, value, slope complex128) {
	step := s.stepAt(p.z, value, slope)
	now, before := squared(step), squared(p.step)
	p.count++

	if !(now < math.MaxFloat64) { // or NaN
		p.fate = dynamics.Undefined
		return
	}
	if now <= s.tolerance {
		if before > s.tolerance {
			p.time = max(float32(p.count-confirmingSteps)+s.shareNeeded(before, now), 0)
		}
		if m, ok := s.multiplicity(p.step, step); ok {
			p.z -= m * step
			p.fate = dynamics.Converged
			return
		}
	}

	p.z -= s.relaxation * step
	p.step = step
}

// multiplicity judges a short step by the one before. Near a root of multiplicity
// m, f/f' is the distance over m, so each step is 1 - a/m times the last. Steps are
// short near a pole too, where m is negative, and where f dies away, where m is huge.
func (s *solver) multiplicity(before, now complex128) (m complex128, isRoot bool) {
	const (
		collapse = 1e-18 // of the squares: the step before has hit the root, and this one is rounding
		highest  = 100
	)

	switch {
	case squared(now) <= collapse*min(squared(before), s.gapSquared):
		return 1, real(s.relaxation) > 0 // a negative one hits poles
	case squared(before) > s.tolerance || squared(now) >= squared(before):
		return 0, false
	}
	m = s.relaxation * before / (before - now)
	return m, real(m) > 0 && squared(m) < highest*highest
}

// shareNeeded tells how much of a step it took to come down to the tolerance, from the squares of two steps.
func (s *solver) shareNeeded(before, now float64) float32 {
	const mostDigits = 1e38 // a float32 holds no more

	// The right digits double with each step, so their logarithm grows evenly.
	logDigits := func(square float64) float32 {
		return field.Log2(field.Log2(float32(min(2+s.gapSquared/square, mostDigits))))
	}
	from, to := logDigits(before), logDigits(now)
	if to <= from {
		return 1
	}
	return (logDigits(s.tolerance) - from) / (to - from)
}

// move takes every point so many steps on.
func (s *solver) move(ctx context.Context, points field.Points, steps int64) {
	e := s.idle.Get().(*evaluator)
	defer s.idle.Put(e)

	for at := 0; at < len(points.X); at += batchLanes {
		lanes := copy(e.x[:], points.X[at:])
		copy(e.y[:], points.Y[at:])

		for done := int64(0); done < steps && ctx.Err() == nil; done++ {
			e.run(lanes)
			for i := range lanes {
				e.setZ(i, e.z(i)-s.relaxation*s.stepAt(e.z(i), e.value(i), e.slope(i)))
			}
		}
		copy(points.X[at:], e.x[:lanes])
		copy(points.Y[at:], e.y[:lanes])
	}
}

// orbit goes on after a search would end, for as long as the digits come quickly.
func (s *solver) orbit(start complex128) dynamics.Stepper {
	const (
		enough = 1e-18 // the square of a step, in those of the gap
		slow   = 0.6   // the ratio of the squares of two steps
	)

	p := s.begin(start)
	z, before := start, math.Inf(1)
	return func() (complex128, dynamics.Fate) {
		value, slope := s.f.at(z)
		if p.fate == dynamics.Undecided {
			s.advance(&p, value, slope)
		}

		step := s.stepAt(z, value, slope)
		z -= s.relaxation * step
		isLast := squared(step) <= enough*s.gapSquared || squared(step) > slow*before
		before = squared(step)

		if p.fate == dynamics.Converged && !isLast {
			return z, dynamics.Undecided
		}
		return z, p.fate
	}
}

// rate is the share of its distance from a simple root that a near point keeps at each step.
func (s *solver) rate() float64 { return cmplx.Abs(1 - s.relaxation) }

// slowness is about how many times as long a point takes as it would without relaxation.
func (s *solver) slowness() float64 {
	const highestRate = 0.95 // towards 1 the time has no bound

	return 1 / (1 - min(s.rate(), highestRate))
}

// A shading gives the colour of a point from the root that it reaches, and its place in a ramp.
type shading func(root complex128, shade int) field.Color

func (s *solver) tracer(steps int64, colorOf shading) field.Tracer {
	// Relaxation delays all points, and spreads out their times. The shades undo most of that, so
	// that a sweep keeps its brightness. The figures are chosen by eye.
	const delaySteps, undoneSpread = 4, 0.75
	delay := float32(delaySteps * (s.slowness() - 1))
	perStep := float32(shadesPerStep / math.Pow(s.slowness(), undoneSpread))

	return func(ctx context.Context, points field.Points, out []field.Sample) {
		for i := range out {
			out[i] = field.Sample{Time: field.Never}
		}
		s.solve(ctx, points, len(out), steps, func(i int, p *search) {
			shade := min(int(max(p.time-delay, 0)*perStep), len(ramp{})-1)
			out[i] = field.Sample{Time: p.time, Color: colorOf(p.z, shade)}
		})
	}
}
