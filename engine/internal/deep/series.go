package deep

import (
	"math"
	"sort"
)

// A series is kept to termCount terms. Any of the leading ones may be the largest, as each pass of the orbit
// near 0 squares the offset. The others must fall off by tailRatio, so that what is left out is about
// 2^log2Epsilon of the offset, as in a skip.
const (
	termCount    = 16
	leadingTerms = termCount / 2
	tailRatio    = 16
)

// A series is the offset at Zₘ, under z² + c, as a polynomial in the sample's offset from the reference's point:
//
//	z = 2^exp · (terms[0]·t + terms[1]·t² + …), where t = offset/2^radiusExp.
//
// It holds while |t| < 1. No such sample has escaped on the way.
type series struct {
	m              int
	exp, radiusExp int
	terms          [termCount]point
}

// beginSeries follows the series along the orbit, for as long as it holds for samples of 2^-depth.
func (t *tracer) beginSeries(depth int) {
	t.series, t.leastRadiusExp = new(series), -depth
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
	room := margin.Scale(1 / (2 * t.bailout)) // no more than the distance to the bailout circle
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
	exp := s.exp + max(ref.Exp, s.exp)
	if !julia {
		exp = max(exp, s.radiusExp)
	}

	var slope point
	slope.x, slope.y = ref.in(exp - s.exp - 1)
	squareScale := pow2(2*s.exp - exp)
	for k := termCount - 1; k >= 0; k-- {
		var square point
		if squareScale > 0x1p-80 { // along much of a deep orbit, z² does not show
			square = s.squareTerm(k).scaled(squareScale)
		}
		s.terms[k] = mulAdd(slope, s.terms[k], square)
	}
	if !julia {
		s.terms[0].x += pow2(s.radiusExp - exp)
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

// narrow halves the radius until the terms fall off, and the offset stays below room.
// It reports whether that can be done.
func (s *series) narrow(room Wide, leastRadiusExp int) bool {
	// The first term is what is left at the smallest radii, so it must never underflow.
	const faintest = 0x1p-400

	for s.terms[0].length() >= faintest*faintest {
		lead := NewWide(s.lead(), 0, 0)
		s.exp += lead.Exp
		for k, term := range &s.terms {
			s.terms[k] = term.scaled(pow2(-lead.Exp))
		}

		most := NewWide(2*lead.X, 0, s.exp) // the tail is shorter than the lead
		if s.terms[0].length() >= faintest && s.fallsOff(lead.X) && most.below(room) {
			return true
		}
		if s.radiusExp <= leastRadiusExp {
			break
		}
		s.halveRadius()
	}
	return false
}

// lead returns the sum of the leading terms' lengths.
func (s *series) lead() (sum float64) {
	for _, term := range s.terms[:leadingTerms] {
		sum += term.length()
	}
	return sum
}

func (s *series) fallsOff(bound float64) bool {
	for _, term := range s.terms[leadingTerms:] {
		bound /= tailRatio
		if term.length() > bound {
			return false
		}
	}
	return true
}

func (s *series) halveRadius() {
	// Subnormal numbers are slow, so a term is dropped once it cannot show beside the first.
	// Beside the largest is not enough: at a smaller radius the first terms are the ones that count.
	unfelt := min(0x1p-500, 0x1p-100*s.terms[0].length())

	s.radiusExp--
	s.exp--
	for k := 1; k < termCount; k++ {
		s.terms[k] = s.terms[k].scaled(pow2(-k))
		if s.terms[k].length() < unfelt {
			s.terms[k] = point{}
		}
	}
}

// length is between |a| and √2·|a|.
func (a point) length() float64 { return math.Abs(a.x) + math.Abs(a.y) }

// at returns the offset at Zₘ for that at the start, and its derivative. They are not sound where the terms
// cancel, which is near a copy of the set that lies away from the reference.
func (s *series) at(offset Wide) (z, derivative Wide, sound bool) {
	const mostCancelled = 64

	var t point
	t.x, t.y = offset.in(s.radiusExp)
	reach := math.Sqrt(norm(t.x, t.y))

	// Horner's rule gives z/t and its slope, from which that of z follows.
	var value, slope point
	var uncancelled float64
	for k := termCount - 1; k >= 0; k-- {
		slope = mulAdd(slope, t, value)
		value = mulAdd(value, t, s.terms[k])
		uncancelled = math.FMA(uncancelled, reach, s.terms[k].length())
	}
	slope = mulAdd(slope, t, value)

	exp := s.exp - s.radiusExp
	z = offset.Mul(NewWide(value.x, value.y, exp))
	return z, NewWide(slope.x, slope.y, exp), slope.length()*mostCancelled > uncancelled
}

// leap takes a new sample as far as a series holds for its offset.
func (it *iteration) leap(s *sample) {
	starts, normExp := it.first.starts, s.z.norm().Exp
	holding := sort.Search(len(starts), func(i int) bool {
		return normExp >= 2*starts[i].radiusExp || starts[i].m >= it.limit
	})

	for back := 1; back <= holding; back *= 2 {
		start := &starts[holding-back]
		z, derivative, sound := start.at(s.z)
		if !sound && start.m < it.first.covered(it.limit) {
			continue
		}

		s.z, s.m, s.n = z, start.m, start.m
		s.derivative[0] = s.derivative[0].Mul(derivative)
		s.gain = s.gain.times(derivative.norm()) // the derivative by c is not much below that by z₁
		return
	}
}
