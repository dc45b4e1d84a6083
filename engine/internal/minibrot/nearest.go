package minibrot

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/deep"
)

// maxPeriod bounds the look along the orbit of a point that neither escapes nor settles.
const maxPeriod = 1 << 21

// Nearest returns a copy near a point: the nearest that it finds, and the point's own if that is about the right size.
// Where the set has no such copy close by, it goes to the nearest larger one, and the seed chooses from there.
func Nearest(ctx context.Context, r Request, to Point) (Copy, error) {
	s := newSearch(ctx, r)
	start := newReference(to, r.Power)
	if start.last().z.Exp > 0 { // it is far outside, and its own orbit is too short to be of use
		edge := start.last().z
		start = newReference(pointOf(edge.Mul(lengthAt(-depthOf(edge)-1))), r.Power)
	}

	hint, reach, err := s.scan(start)
	if err != nil {
		return Copy{}, err
	}
	if own, ok := s.ownCopy(start, hint); ok {
		return s.finish(start, own)
	}

	n, err := s.closeIn(view{start, zero, reach})
	if err != nil {
		return Copy{}, err
	}
	return s.descend(start, n)
}

// scan computes a reference's orbit for as long as it tells of copies that are not too small. It returns the
// period of the nearest of them, and the depth of a view that holds it.
func (s *search) scan(r *reference) (period int, reach float64, err error) {
	reach = math.Inf(-1)
	more := func() bool {
		end := r.last()
		if end.slope == zero {
			return true
		}
		depth := copyDepth(end.slope, end.gain, s.Power)
		near := min(depthOf(end.z.Div(end.slope)), depth)
		if near > reach && depth <= s.Depth+ownTolerance {
			period = len(r.steps) - 1
			reach = near
		}
		return end.gain.Exp >= interiorGain && -depthOf(end.slope) < s.Depth+shortestLeg && len(r.steps) < maxPeriod
	}
	_, err = r.iterate(s.ctx, precisionFor(s.Depth+guardBits), more)
	return period, max(reach, -1), err
}

// ownTolerance lets the copy that a point was meant to show be ten times larger or smaller than was asked.
const ownTolerance = 3.4

func (s *search) ownCopy(r *reference, period int) (nucleus, bool) {
	if period == 0 {
		return nucleus{}, false
	}
	end := r.steps[period]
	n, ok := r.findCopy(zero, period, min(depthOf(end.z.Div(end.slope)), -depthOf(end.slope))-1)
	return n, ok && s.arrives(n, ownTolerance)
}

// closeIn returns the nearest copy to the reference that is of the right size, or larger by a leg.
// It widens the view until there is one, and then looks ever closer round the nearest so far.
func (s *search) closeIn(v view) (nucleus, error) {
	const closerLooks = 6

	var found []nucleus
	look := func() {
		for _, n := range s.survey(v) {
			if s.arrives(n, tolerance) || s.leadsOn(n) {
				found = append(found, n)
			}
		}
	}

	for round := 0; round < mostRounds && len(found) == 0; round++ {
		look()
		v.depth = max(v.depth-1-float64(round/closerLooks), -2)
	}
	if len(found) == 0 {
		return nucleus{}, s.failure()
	}

	nearest := func() nucleus {
		return slices.MaxFunc(found, func(a, b nucleus) int { return cmp.Compare(a.nearness(), b.nearness()) })
	}
	for i := range closerLooks {
		n := nearest()
		v.middle = n.offset.Mul(deep.NewWide(1-math.Ldexp(1, -i), 0, 0))
		v.depth = n.nearness() + float64(i)
		look()
	}
	return nearest(), nil
}

// nearness is the depth of a view about the reference that holds the copy, and wherever a dive on from it may end.
func (n nucleus) nearness() float64 { return min(depthOf(n.offset), n.entry()) }
