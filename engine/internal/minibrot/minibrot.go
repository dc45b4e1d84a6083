// Package minibrot finds small copies of the Mandelbrot set, of any whole power, and good ways down to them.
//
// A zoom towards a copy shows the way that led there once more, twice as fast and with twofold symmetry; then
// again with fourfold, and so on. So a way is made of legs: each heads for a copy, and turns aside to a smaller
// one before it gets there. Copies lie at the centres of symmetry, never down a spiral or at the end of a spoke.
package minibrot

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
)

// A Request says which copy is wanted.
type Request struct {
	Power int
	Depth float64 // -log₂ of its size, where the whole set has the size 1
	Seed  uint64
}

// A Copy is the whole set, scaled and turned about its nucleus.
type Copy struct {
	Nucleus Point // the copy's own 0
	Period  int
	Depth   float64 // -log₂ of the scale
	Angle   float64 // in degrees anticlockwise; the smallest of those that the set's symmetry allows
}

const (
	// tolerance is how far the depth of a copy may be from the one asked for, unless no such copy is found.
	tolerance = 1.5
	// shortestLeg is the least depth that a turn adds.
	shortestLeg = 8
	// mostRounds of surveys are made for one leg.
	mostRounds = 60
)

var errNoCopy = errors.New("found no copy of the set at that depth: go deeper, or try another seed or center")

type search struct {
	Request
	ctx    context.Context //nolint:containedctx // a search is one call
	random *rand.Rand
}

func newSearch(ctx context.Context, r Request) *search {
	return &search{Request: r, ctx: ctx, random: rand.New(rand.NewPCG(r.Seed, 0))}
}

// Find returns a copy with rich detail all the way down to it. The seed chooses among them.
func Find(ctx context.Context, r Request) (Copy, error) {
	s := newSearch(ctx, r)
	whole := view{newReference(pointOf(zero), r.Power), zero, -1}
	first, err := s.firstCopy(whole)
	if err != nil {
		return Copy{}, err
	}
	return s.descend(whole.reference, first)
}

// firstCopy chooses in the whole set. That settles the look of all below, so it has the widest choice.
func (s *search) firstCopy(whole view) (nucleus, error) {
	const (
		choices     = 72
		deepest     = 20 // a larger copy is passed sooner
		usualRounds = 8
	)
	var found []nucleus
	for round := 0; round < mostRounds && len(found) < choices; round++ {
		mayTurn := s.Depth > deepest || len(found) == 0 && round > mostRounds/4
		finer := max(round-usualRounds, 0) / 4 // at higher powers, large discs hold only the set's own buds
		for _, n := range s.surveyFinely(whole, float64(finer)) {
			isStart := mayTurn && s.leadsOn(n) && n.depth < deepest && !onNeedle(n)
			if isStart || s.arrives(n, toleranceIn(round, len(found))) {
				found = append(found, n)
			}
		}
	}
	if len(found) == 0 {
		return nucleus{}, s.failure()
	}
	return s.best(whole.reference, found), nil
}

// onNeedle takes a copy that was found from 0. Along the real axis the way down is one bare line, and it recurs.
func onNeedle(n nucleus) bool {
	const width = 0.01
	return math.Abs(imag(n.offset.Complex())) < width
}

// toleranceIn grows with each round of surveys, until a copy is found.
func toleranceIn(round, found int) float64 {
	const easing = 0.1
	if found > 0 {
		return tolerance
	}
	return max(tolerance, float64(easing*float64(round)))
}

func (s *search) failure() error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	return errNoCopy
}

func (s *search) arrives(n nucleus, within float64) bool { return math.Abs(n.depth-s.Depth) <= within }

func (s *search) leadsOn(n nucleus) bool { return n.depth <= s.Depth-shortestLeg }

// descend goes on from a copy, leg by leg, to one of the right size.
func (s *search) descend(r *reference, n nucleus) (Copy, error) {
	const spareBits = 24 // the views of a leg may go this much deeper than was planned

	for s.leadsOn(n) {
		turn, last := s.planTurn(n)
		own, err := r.refine(s.ctx, n, turn+spareBits)
		if err != nil {
			return Copy{}, err
		}
		r = own

		n, err = s.nextCopy(view{r, zero, turn}, n, last)
		if err != nil {
			return Copy{}, err
		}
	}
	return s.finish(r, n)
}

// turnFor is how much deeper a turn must be for the copy after it to be so much deeper.
func (s *search) turnFor(deeper float64) float64 {
	return deeper * float64(s.Power-1) / float64(s.Power)
}

// planTurn returns the depth at which to turn aside from the way to a copy, and whether that turn is the last.
func (s *search) planTurn(n nucleus) (depth float64, last bool) {
	const (
		// An embedded Julia set lies half-way from a copy's entry to the copy. Nearer ones multiply the period.
		earliest, latest = 0.15, 0.7
		// A leg replays the start of the way, and its iterations. Deep down it is kept to a small share of it.
		longestLeg, legShare = 16, 0.08
		// usualDescent is how far below a view its copies have their entries.
		usualDescent = 4
	)
	span := n.depth - n.entry()
	longest := min(float64(latest*span), longestLeg+float64(legShare*n.entry()))
	leg := s.between(float64(longest*earliest/latest), longest)

	needed := s.turnFor(s.Depth-n.depth) - usualDescent
	if needed < leg+shortestLeg && needed < span {
		return n.entry() + needed, true
	}
	return n.entry() + leg, false
}

// nextCopy chooses in a view round the copy that is passed. For the last, it moves the view until the sizes are right.
func (s *search) nextCopy(v view, passed nucleus, last bool) (nucleus, error) {
	const choices = 6

	var found []nucleus
	for round := 0; round < mostRounds && len(found) < max(choices-round, 1); round++ {
		var depths []float64
		for _, n := range s.survey(v) {
			depths = append(depths, n.depth)
			arrives := s.arrives(n, toleranceIn(round, len(found)))
			if n.period > passed.period && (arrives || !last && s.leadsOn(n)) {
				found = append(found, n)
			}
		}

		switch {
		case len(depths) == 0:
			v.depth--
		case last || len(found) == 0:
			slices.Sort(depths)
			v.depth = min(v.depth+s.turnFor(s.Depth-depths[len(depths)/2]), passed.depth)
		}
	}

	if len(found) == 0 {
		return nucleus{}, s.failure()
	}
	return s.best(v.reference, found), nil
}

// finish places the nucleus well within a pixel of any picture of its copy.
func (s *search) finish(r *reference, n nucleus) (Copy, error) {
	const pixelBits = 40
	own, err := r.refine(s.ctx, n, n.depth+pixelBits)
	if err != nil {
		return Copy{}, err
	}
	if err := s.ctx.Err(); err != nil { // it may have cut a choice short
		return Copy{}, err
	}

	end := own.last()
	symmetry := float64(s.Power - 1)
	angle := -math.Atan2(end.slope.Y, end.slope.X) - math.Atan2(end.gain.Y, end.gain.X)/symmetry
	return Copy{
		Nucleus: own.c,
		Period:  n.period,
		Depth:   end.slope.Log2() + end.gain.Log2()/symmetry,
		Angle:   math.Remainder(angle*180/math.Pi, 360/symmetry),
	}, nil
}
