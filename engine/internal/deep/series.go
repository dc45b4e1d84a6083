package deep

import (
	"math"
	"sort"
)

// A series is kept to so many terms, each at most 1/termRatio of the one before. What it leaves out
// is then about 2^log2Epsilon of the offset, as in a skip, and no two samples meet.
const (
	termCount = 16
	termRatio = 4
)

// A series is the offset at Zₘ, under z² + c, as a polynomial in the sample's offset from the reference's point:
//
//	z = 2^exp · (terms[0]·t + terms[1]·t² + …), where t = offset/2^radiusExp.
//
// It holds while |t| < 1. No such sample has escaped or been rebased on the way.
type series struct {
	m              int
	exp, radiusExp int
	terms          [termCount]point
	gain           Wide // |dZₘ/dZ₁|²
}

// beginSeries follows the series along the orbit, for as long as it holds for samples of 2^-depth.
func (t *tracer) beginSeries(depth int) {
	t.series, t.leastRadiusExp = &series{gain: Wide{X: 1}}, -depth
	if t.exact.formula.Julia {
		t.series.terms[0].x = 1
	}
}

// extendSeries brings the series to the newest point, and keeps the last one that holds for each radius.
func (t *tracer) extendSeries() {
	s, m := t.series, len(t.points)-1
	before := *s
	if m > 0 {
		s.step(t.at(m-1), t.exact.formula.Julia)
	} else if !t.exact.formula.Julia {
		return // all samples start at 0
	}

	margin, _ := t.margin(m, t.bailout)
	room := smaller(t.at(m).norm().Scale(1.0/4), margin.Scale(1/(4*t.bailout)).norm())
	holds := margin.X > 0 && s.narrow(room, t.leastRadiusExp)
	if before.m > 0 && (!holds || s.radiusExp < before.radiusExp) {
		t.starts = append(t.starts, before)
	}

	// One is also kept wherever the known orbit may stop, to tell a sample that it needs more.
	if holds && (t.ended || m%longestSkip == 1) {
		t.starts = append(t.starts, *s)
	}
	if !holds {
		t.series = nil
	}
}

// step takes z to 2·ref·z + z² + c.
func (s *series) step(ref Wide, julia bool) {
	exp := s.exp + ref.Exp
	if !julia {
		exp = max(exp, s.radiusExp)
	}

	var slope point
	slope.x, slope.y = ref.in(exp - s.exp - 1)
	squareScale := pow2(2*s.exp - exp)
	for k := termCount - 1; k >= 0; k-- {
		square := s.squareTerm(k).scaled(squareScale)
		s.terms[k] = mulAdd(slope, s.terms[k], square)
	}
	if !julia {
		s.terms[0].x += pow2(s.radiusExp - exp)
	}

	if julia || s.m > 0 {
		s.gain = s.gain.times(ref.norm()).Scale(4)
	}
	s.exp = exp
	s.m++
}

// squareTerm returns term k of the polynomial's square.
func (s *series) squareTerm(k int) (sum point) {
	for i := range k / 2 {
		sum = mulAdd(s.terms[i], s.terms[k-1-i], sum)
	}
	sum = sum.add(sum)
	if k%2 == 1 {
		sum = mulAdd(s.terms[k/2], s.terms[k/2], sum)
	}
	return sum
}

// narrow halves the radius until the terms fall off and the first one's square is below room.
// It reports whether that can be done.
func (s *series) narrow(room Wide, leastRadiusExp int) bool {
	const cancelledExp = -30 // a first term below this has lost too many digits
	first := NewWide(s.terms[0].x, s.terms[0].y, 0)
	if first.Exp < cancelledExp {
		return false
	}
	s.exp += first.Exp
	for k, term := range &s.terms {
		s.terms[k] = term.scaled(pow2(-first.Exp))
	}

	for !s.fallsOff() || !(Wide{first.X, first.Y, s.exp}).norm().below(room) {
		if s.radiusExp <= leastRadiusExp {
			return false
		}
		s.radiusExp--
		s.exp--
		for k, term := range &s.terms {
			s.terms[k] = term.scaled(pow2(-k))
			if math.Abs(term.x)+math.Abs(term.y) < pow2(-plainExp) {
				s.terms[k] = point{} // subnormal numbers are slow
			}
		}
	}
	return true
}

func (s *series) fallsOff() bool {
	bound := norm(s.terms[0].x, s.terms[0].y)
	for _, term := range s.terms[1:] {
		bound /= termRatio * termRatio
		if norm(term.x, term.y) > bound {
			return false
		}
	}
	return true
}

// leap takes a new sample as far as a series holds for its offset.
func (it *iteration) leap(s *sample) {
	starts, offset := it.first.starts, s.z
	normExp := offset.norm().Exp
	holding := sort.Search(len(starts), func(i int) bool {
		return normExp >= 2*starts[i].radiusExp || starts[i].m >= it.limit
	})
	if holding == 0 {
		return
	}
	start := &starts[holding-1]

	// Horner's rule gives z/t and its slope, from which that of z follows.
	var t, value, slope point
	t.x, t.y = offset.in(start.radiusExp)
	for k := termCount - 1; k >= 0; k-- {
		slope = mulAdd(slope, t, value)
		value = mulAdd(value, t, start.terms[k])
	}
	slope = mulAdd(slope, t, value)

	exp := start.exp - start.radiusExp
	s.z = offset.Mul(Wide{value.x, value.y, exp})
	s.derivative[0] = s.derivative[0].Mul(Wide{slope.x, slope.y, exp})
	s.gain = s.gain.times(start.gain)
	s.m, s.n = start.m, start.m
}
