package minibrot

import (
	"context"
	"errors"

	"github.com/frond/frond/engine/internal/deep"
)

// A nucleus is a c for which 0 is periodic, as far as perturbation can place it.
type nucleus struct {
	offset deep.Wide // from the reference
	period int
	slope  deep.Wide // dz/dc after one period
	depth  float64   // of the copy's size
}

// entry is the depth at which the picture round the nucleus first has its symmetry.
func (n nucleus) entry() float64 { return -depthOf(n.slope) }

// copyDepth is the depth of a copy's size, which is 1/(slope · gain^(1/(power-1))).
func copyDepth(slope, gain deep.Wide, power int) float64 {
	return -depthOf(slope) - depthOf(gain)/float64(power-1)
}

// lowestPeriod returns the first period that has a nucleus within that depth of the offset, or 0.
func (r *reference) lowestPeriod(offset deep.Wide, depth float64, limit int) int {
	o := r.neighbour(offset, depth)
	for o.count < limit && o.z.Exp < 1 && !o.interior() {
		o.advance(limit)
		if o.z.Exp < 1 && depthOf(o.z)-depthOf(o.slope) > depth {
			return o.count
		}
	}
	return 0
}

// findCopy goes from the offset to a nucleus of the period by Newton's method. It fails at that of a disc.
func (r *reference) findCopy(offset deep.Wide, period int, reach float64) (nucleus, bool) {
	const (
		mostSteps   = 12
		settledBits = 20 // the step after one so much smaller than the view is within the rounding errors
	)
	for range mostSteps {
		o := r.neighbour(offset, reach)
		for o.count < period && !o.escaped() {
			o.advance(period)
		}
		if o.escaped() || o.slope == zero {
			break
		}

		step := o.z.Div(o.slope)
		offset = difference(offset, step)
		n := nucleus{offset, period, o.slope, copyDepth(o.slope, o.gain, r.power)}
		if depthOf(step) > max(reach, n.entry())+settledBits {
			return n, o.isCardioid(n.depth)
		}
		if depthOf(step) < reach {
			break
		}
	}
	return nucleus{}, false
}

// isCardioid tells a copy of the set from a disc, at the end of a period. Across a true copy z is nearly linear in c.
// A nucleus whose period divides this one has no gain, so it seems huge, and fails too.
func (o *orbit) isCardioid(depth float64) bool {
	// Over its size, the slope of the disc at -1 changes by all of itself, and that of the copy at -1.75 by 1/17.
	const straightBits = 3.5
	return o.count > 1 && !o.interior() && depthOf(o.bend.Div(o.slope))+depth > straightBits
}

var errUnsettled = errors.New("the search did not settle on the middle of a copy: try another seed")

// refine places a nucleus to the given depth, and returns its orbit. It uses the secant method,
// whose steps need no exact derivative, and takes only as many bits as each step can get right.
func (r *reference) refine(ctx context.Context, n nucleus, depth float64) (*reference, error) {
	const (
		mostSteps = 40
		foresight = 4 // a step's z serves the next two, which have up to this many times its bits right
	)
	full := precisionFor(depth)
	c := full.add(r.c, pointOf(n.offset))
	slope := pointOf(n.slope)
	rightBits := float64(linearBits)

	var step, zBefore Point
	for i := range mostSteps {
		bits := min(precisionFor(n.entry()+float64(foresight*rightBits)), full)
		own := newReference(c, r.power)
		z, err := own.iterate(ctx, bits, func() bool { return len(own.steps) <= n.period })
		switch {
		case err != nil:
			return nil, err
		case len(own.steps) <= n.period:
			return nil, errUnsettled
		case bits == full && depthOf(z.wide().Div(n.slope)) > depth:
			return own, nil
		}

		if i > 0 && step.wide() != zero && full.sub(zBefore, z).wide() != zero {
			slope = full.div(full.sub(zBefore, z), step)
		}
		step = full.div(z, slope)
		c = full.sub(c, step)
		zBefore = z
		rightBits = max(rightBits, min(depthOf(step.wide()), depth)-n.entry())
	}
	return nil, errUnsettled
}
