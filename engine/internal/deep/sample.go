package deep

import (
	"context"
	"math"
	"math/bits"
)

// An iteration is the work on one batch.
type iteration struct {
	orbits
	formula Formula
	bailout float64
	batch   Batch
	limit   int
	out     []Outcome

	columns     int     // of the derivative, that are followed: 0, 1, or 2 if the formula folds
	sampleSides [2]Wide // what a step adds to them

	// Plain steps are for |z|² from low to high. A lower one shrinks the offset so much that skips may hold again.
	low, high float64
	firstGain Wide

	outran bool // a sample needs more of an orbit than is known
}

// A sample is at zₙ = Zₘ + z on its orbit.
type sample struct {
	index int // in the batch
	orbit *orbit
	n, m  int
	z, c  Wide

	derivative [2]Wide // of zₙ, by a move of one sample to the right and upwards

	// The gain is firstGain·|dzₙ/dz₁|². Its falling below low is a contraction.
	gain         Wide
	contractions int
}

func newIteration(r *Reference, b Batch, out []Outcome) *iteration {
	const (
		lowExp      = -20
		mostStepExp = 200 // by which one plain step may change a squared length
		sureExp     = 20  // how much lower than that of any escaping orbit a gain must fall
	)
	it := &iteration{formula: r.formula, bailout: r.bailout, batch: b, out: out}
	it.limit = int(min(max(b.Limit, 0), MaxIterations))

	it.low = pow2(max(lowExp, -mostStepExp/r.formula.Power))
	it.high = min(r.bailout*r.bailout*(1-grazing), pow2(mostStepExp/r.formula.Power))

	// An orbit that takes n steps to squeeze past a cusp contracts by about n² on the way, and yet escapes.
	it.firstGain = NewWide(it.low, 0, sureExp+4*bits.Len(uint(it.limit)))

	it.sampleSides = [2]Wide{{Exp: zeroExp}, {Exp: zeroExp}}
	if !r.formula.Julia {
		it.sampleSides = it.sides()
	}
	if b.Derivative {
		it.columns = 1
		if r.formula.folds() {
			it.columns = 2
		}
	}
	return it
}

func (it *iteration) sides() [2]Wide {
	side := NewWide(it.batch.Size, 0, it.batch.Exponent)
	return [2]Wide{side, {0, side.X, side.Exp}}
}

// all iterates the whole batch, unless that needs more than is known of the orbits.
func (it *iteration) all(ctx context.Context, known *orbits) (done bool, err error) {
	it.orbits, it.outran = *known, false
	if it.hasKernel() {
		it.inLanes(ctx)
	} else {
		it.oneByOne(ctx)
	}
	return !it.outran, ctx.Err()
}

func (it *iteration) oneByOne(ctx context.Context) {
	var s sample
	for i := 0; i < len(it.batch.DX) && !it.outran && ctx.Err() == nil; i++ {
		it.start(&s, i)
		for steps := it.advance(ctx, &s); steps > 0 && ctx.Err() == nil; steps = it.advance(ctx, &s) {
			it.run(&s, steps)
		}
	}
}

func (it *iteration) start(s *sample, index int) {
	offset := NewWide(it.batch.DX[index], it.batch.DY[index], it.batch.Exponent)
	*s = sample{index: index, orbit: it.first, z: offset, c: Wide{Exp: zeroExp}, gain: it.firstGain}
	s.derivative = it.sides()
	if !it.formula.Julia {
		s.c, s.n, s.m = offset, 1, 1
	}
	it.leap(s)
}

// advance moves a sample on until a long run is next, and returns how many steps that may take.
// It returns 0 once the sample is done, or cannot go on.
func (it *iteration) advance(ctx context.Context, s *sample) (steps int) {
	const patience = 1 << 12 // moves between looks at ctx
	for moves := 1; moves%patience != 0 || ctx.Err() == nil; moves++ {
		if s.m >= s.orbit.covered(it.limit) {
			it.outran = true
			return 0
		}

		ref := s.orbit.points[s.m]
		x, y := s.z.in(0)
		size := norm(ref.x+x, ref.y+y)
		if size > it.high && s.n <= it.limit && it.escaped(s) {
			it.out[s.index] = it.escape(s)
			return 0
		}
		if attracted := it.attracted(s); attracted || s.n >= it.limit {
			it.out[s.index] = Outcome{Count: Never, Interior: attracted}
			return 0
		}

		if s.m == s.orbit.last() || s.nearerZero(size, x, y) {
			s.z = s.orbit.at(s.m).Add(s.z)
			s.orbit, s.m = it.critical, 0
			continue
		}
		if it.skip(s) {
			continue
		}
		if size < it.low || size > it.high {
			it.step(s)
			continue
		}

		steps, before := it.runLength(s), s.n
		if steps > shortestSkip {
			return steps
		}
		it.run(s, steps)
		if s.n == before {
			it.step(s)
		}
	}
	return 0
}

// nearerZero reports whether zₙ is nearer to 0 than to the reference, given |zₙ|² and the offset as float64s.
func (s *sample) nearerZero(size, x, y float64) bool {
	if size > pow2(-plainExp) {
		return s.z.Exp > -plainExp && size < norm(x, y)
	}
	return s.orbit.at(s.m).Add(s.z).norm().below(s.z.norm())
}

// runLength returns how many plain steps a sample may take before advance must see it again.
func (it *iteration) runLength(s *sample) int {
	const promisingExp = log2Epsilon - 8 // an offset below this is likely to find a skip
	stride := longestSkip
	if s.z.Exp < promisingExp {
		stride = shortestSkip
	}

	steps := min(stride-(s.m-1)&(stride-1), it.limit-s.n)
	if s.orbit.ended && (stride == shortestSkip || it.formula.Julia && s.orbit == it.first) {
		// A scaled offset cannot be rebased, and the vector kernel knows only where the critical orbit ends.
		steps = min(steps, s.orbit.last()-s.m)
	}
	return steps
}

// attracted reports whether the sample's orbit has contracted so much that it must tend to a cycle.
func (it *iteration) attracted(s *sample) bool {
	// An orbit that does not start at 0 also contracts when it passes near 0 by chance. But each time
	// takes twice the digits of the last, so that no picture is deep enough for this many.
	const juliaContractions = 10

	if gain, _ := s.gain.in(0); gain >= it.low {
		return false
	}
	s.gain = it.firstGain
	s.contractions++
	return !it.formula.Julia || s.contractions == juliaContractions
}

// escaped reports whether |zₙ| > bailout.
func (it *iteration) escaped(s *sample) bool {
	ref := s.orbit.at(s.m)
	margin, grazes := s.orbit.margin(s.m, it.bailout)
	if !grazes {
		return NewWide(it.bailout, 0, 0).norm().below(ref.Add(s.z).norm())
	}

	// |Z+z|² - |Z|² = 2Z·z + |z|²
	growth := NewWide(2*ref.dot(s.z), 0, ref.Exp+s.z.Exp).Add(s.z.norm())
	return growth.Add(margin.Scale(-1)).X > 0
}

// escape returns the outcome of a sample that has escaped.
func (it *iteration) escape(s *sample) Outcome {
	u := s.orbit.at(s.m).Add(s.z)
	size := u.norm()
	out := Outcome{Count: int64(s.n), Size: real(size.Complex())}
	if it.columns == 0 {
		return out
	}

	right, up := s.derivative[0], s.derivative[1]
	if it.columns == 1 {
		up = Wide{-right.Y, right.X, right.Exp}
	}
	// The gradient of |u|²/2, by sample.
	gradient := join(NewWide(u.dot(right), 0, u.Exp+right.Exp), NewWide(u.dot(up), 0, u.Exp+up.Exp))
	length := math.Sqrt(gradient.dot(gradient))
	if length == 0 {
		out.Distance = math.MaxFloat32
		return out
	}

	distance := NewWide(size.X*max(u.Log2(), 0)*math.Ln2/length, 0, size.Exp-gradient.Exp)
	out.Distance = float32(min(real(distance.Complex()), math.MaxFloat32))
	out.NormalX, out.NormalY = float32(gradient.X/length), float32(gradient.Y/length)
	return out
}
