package deep

import (
	"math"
	"math/bits"
)

// Skips form a binary tree. Those of a level are shortestSkip<<level steps long, and the first starts at Z₁.
const (
	shortestSkip = 8
	levels       = 13
	longestSkip  = shortestSkip << (levels - 1)
)

// log2Epsilon bounds the term that a skip leaves out of each step, relative to the one that it keeps.
// The error acts like moving the sample by that share of its offset.
const log2Epsilon = -32

// A skip is a bilinear approximation of several steps: z → a·z + b·c.
//
// It holds while |z|·perZ and |c|·perC are both below 1. Having a bound for each, in place of one radius
// for the largest c, lets one tree serve every frame of a zoom.
type skip struct {
	perZ, perC Wide
	a, b       matrix
}

// blocked is the perZ of a skip that never holds.
var blocked = Wide{X: 1, Exp: -zeroExp}

// holds compares exponents only, which is quick and errs by a small factor.
func (k *skip) holds(z, c Wide) bool { return z.Exp+k.perZ.Exp < 0 && c.Exp+k.perC.Exp < 0 }

// apply returns a·z + b·c.
func (k *skip) apply(z, c Wide) Wide {
	const unfeltExp = 80 // a term that is smaller by so many bits changes nothing
	z = k.a.apply(z)
	if k.b.exp+c.Exp < z.Exp-unfeltExp {
		return NewWide(z.X, z.Y, z.Exp)
	}
	return z.Add(k.b.apply(c))
}

// then returns the skip that is k followed by next.
func (k *skip) then(next *skip) skip {
	if k.perZ == blocked || next.perZ == blocked {
		return skip{perZ: blocked}
	}

	zero := Wide{Exp: zeroExp}
	ax, ay := k.a.columns()
	bx, by := k.b.columns()
	return skip{
		perZ: larger(k.perZ, next.perZ.times(k.a.stretch())),
		perC: larger(k.perC, next.perZ.times(k.b.stretch()).Add(next.perC)),
		a:    fromColumns(next.apply(ax, zero), next.apply(ay, zero)),
		b:    fromColumns(next.apply(bx, Wide{X: 1}), next.apply(by, Wide{Y: 1})),
	}
}

// addSkip takes the step from Zₘ into the tree.
func (t *tracer) addSkip(m int, slope Wide) {
	step := t.linearStep(m, slope)
	if (m-1)%shortestSkip == 0 {
		t.pending = step
	} else {
		t.pending = t.pending.then(&step)
	}
	if m%shortestSkip != 0 {
		return
	}

	k := t.pending
	for level := range levels {
		t.skips[level] = append(t.skips[level], k)
		count := len(t.skips[level])
		if count%2 != 0 {
			return
		}
		k = t.skips[level][count-2].then(&k)
	}
}

// linearStep returns the skip of the one step from Zₘ, where the formula has this slope.
func (t *tracer) linearStep(m int, slope Wide) skip {
	// The offset must not reach a fold or the bailout circle, even where holds errs.
	const clearance = 1.0 / 32

	f, z := &t.exact.formula, t.at(m)
	margin, _ := t.margin(m, t.bailout)
	radius := NewWide(math.Sqrt(z.dot(z))/float64(f.Power-1), 0, z.Exp+log2Epsilon)
	radius = smaller(radius, margin.Scale(clearance/t.bailout))
	if f.Ship {
		x, y := t.parts(m)
		radius = smaller(radius, x.Scale(math.Copysign(clearance, x.X)))
		radius = smaller(radius, y.Scale(math.Copysign(clearance, y.X)))
	}
	if margin.X <= 0 || radius.X == 0 {
		return skip{perZ: blocked}
	}

	sx, sy := f.signs(t.points[m].x, t.points[m].y)
	return skip{
		perZ: NewWide(1/radius.X, 0, -radius.Exp),
		perC: Wide{Exp: zeroExp},
		a:    matrix{sx * slope.X, sx * slope.Y, -sy * slope.Y, sy * slope.X, slope.Exp},
		b:    identity,
	}
}

// longest returns the longest skip from Zₘ that holds and takes at most so many steps, or nil.
func (o *orbit) longest(m, most int, z, c Wide) (found *skip, steps int) {
	index := uint(m-1) / shortestSkip
	if uint(m-1)%shortestSkip != 0 {
		return nil, 0
	}

	for level := min(bits.TrailingZeros(index), levels-1); level >= 0; level-- {
		row, i := o.skips[level], index>>level
		if i < uint(len(row)) && row[i].holds(z, c) && shortestSkip<<level <= most {
			return &row[i], shortestSkip << level
		}
	}
	return nil, 0
}

// skip takes skips while they hold, and reports whether any did. A sample neither escapes
// nor needs rebasing where one holds.
func (it *iteration) skip(s *sample) bool {
	k, steps := s.orbit.longest(s.m, it.limit-s.n, s.z, s.c)
	if k == nil {
		return false
	}

	for k != nil {
		s.z = k.apply(s.z, s.c)
		for i := range it.columns {
			s.derivative[i] = k.apply(s.derivative[i], it.sampleSides[i])
		}
		column, _ := k.a.columns() // folds keep lengths, so a stretches all directions alike
		s.gain = Wide{X: s.gain.X * column.dot(column), Exp: s.gain.Exp + 2*column.Exp}
		s.m += steps
		s.n += steps

		if (s.m-1)%longestSkip == 0 {
			break // the orbit may not be known any further
		}
		k, steps = s.orbit.longest(s.m, it.limit-s.n, s.z, s.c)
	}
	s.gain = NewWide(s.gain.X, 0, s.gain.Exp)
	return true
}
