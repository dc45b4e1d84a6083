package deep

import "math"

// A run is a sample's numbers as float64s, for plain steps.
type run struct {
	z, c point
	gain float64

	derivative, sampleSides [2]point

	zExp, gainExp, derivativeExp int // what was taken out of them
}

// plainExp bounds the exponents with which a run starts, and so leaves them room to drift.
const plainExp = 300

// norm returns x² + y², rounded as the vector kernel does it.
func norm(x, y float64) float64 { return math.FMA(x, x, float64(y*y)) }

// mulAdd returns a·b + c, rounded as the vector kernel does it.
func mulAdd(a, b, c point) point {
	return point{math.FMA(-a.y, b.y, math.FMA(a.x, b.x, c.x)), math.FMA(a.y, b.x, math.FMA(a.x, b.y, c.y))}
}

func (a point) add(b point) point { return point{a.x + b.x, a.y + b.y} }

func (a point) scaled(factor float64) point {
	return point{float64(a.x * factor), float64(a.y * factor)}
}

func (it *iteration) startRun(s *sample, r *run) {
	r.zExp = max(s.z.Exp, s.c.Exp)
	if r.zExp > -plainExp {
		r.zExp = 0
	}
	r.z.x, r.z.y = s.z.in(r.zExp)
	r.c.x, r.c.y = s.c.in(r.zExp)

	r.gainExp = max(s.gain.Exp-plainExp, 0)
	r.gain, _ = s.gain.in(r.gainExp)

	r.derivativeExp = max(s.derivative[0].Exp, s.derivative[1].Exp, it.sampleSides[0].Exp)
	for i := range it.columns {
		r.derivative[i].x, r.derivative[i].y = s.derivative[i].in(r.derivativeExp)
		r.sampleSides[i].x, r.sampleSides[i].y = it.sampleSides[i].in(r.derivativeExp)
	}
}

func (it *iteration) endRun(s *sample, r *run) {
	s.z = NewWide(r.z.x, r.z.y, r.zExp)
	s.gain = widen(point{x: r.gain}, r.gainExp)
	for i := range it.columns {
		s.derivative[i] = widen(r.derivative[i], r.derivativeExp)
	}
}

// widen returns p·2^exp. Only a chaotic orbit makes a derivative overflow, and then any huge value will do.
func widen(p point, exp int) Wide {
	if math.Abs(p.x)+math.Abs(p.y) < pow2(exponentBias) {
		return NewWide(p.x, p.y, exp)
	}
	return Wide{X: 1, Exp: -zeroExp / 2}
}

// run takes plain steps until the sample leaves their range, at most so many. It is the portable kernel.
func (it *iteration) run(s *sample, steps int) {
	var r run
	it.startRun(s, &r)

	quadratic := it.formula.isQuadratic()
	for last := s.orbit.last(); steps > 0; steps-- {
		ref := s.orbit.points[s.m]
		z := r.z
		if r.zExp != 0 {
			if it.formula.Ship && min(math.Abs(ref.x), math.Abs(ref.y)) < pow2(-plainExp/2) {
				break // even so small an offset may cross a fold
			}
			z = point{} // it does not show beside the reference
		}

		u := ref.add(z)
		size := norm(u.x, u.y)
		if size < it.low || r.gain < it.low || size > it.high {
			break
		}
		if size < norm(z.x, z.y) || s.m == last {
			s.orbit, s.m, last = it.critical, 0, it.critical.last()
			ref, r.z = point{}, u
		}

		if quadratic {
			r.z = mulAdd(ref.add(u), r.z, r.c)
			r.gain *= 4 * size
			r.derivative[0] = mulAdd(u.add(u), r.derivative[0], r.sampleSides[0])
		} else {
			it.plainStep(&r, ref, u)
		}
		s.m++
		s.n++
	}
	it.endRun(s, &r)
}

// plainStep is step in float64, where u = ref + z.
func (it *iteration) plainStep(r *run, ref, u point) {
	f, z := &it.formula, r.z
	sx, sy := f.signs(u.x, u.y)
	switch {
	case f.Ship:
		z = point{foldedOffset(ref.x, z.x, sx), foldedOffset(ref.y, z.y, sy)}
		ref = point{math.Abs(ref.x), math.Abs(ref.y)}
	case f.Conjugate:
		ref.y, z.y = -ref.y, -z.y
	}

	u = point{u.x * sx, u.y * sy}
	power, sum := u, u.add(ref)
	for range f.Power - 2 {
		power = mulAdd(power, u, point{})
		sum = mulAdd(sum, ref, power)
	}
	r.z = mulAdd(sum, z, r.c)

	slope := point{power.x * float64(f.Power), power.y * float64(f.Power)}
	r.gain *= norm(slope.x, slope.y)
	for i, d := range r.derivative[:it.columns] {
		r.derivative[i] = mulAdd(slope, point{d.x * sx, d.y * sy}, r.sampleSides[i])
	}
}
