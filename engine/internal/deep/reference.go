package deep

import (
	"context"
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/frond/frond/engine"
)

// A Reference is the orbit of one point, against which samples near it are iterated. It is computed
// as far as samples need it, when they do. It is safe for concurrent use.
type Reference struct {
	formula Formula
	bailout float64

	known atomic.Pointer[orbits]

	turn            chan struct{} // a lock on the tracers, which can be given up waiting for
	first, critical *tracer
}

// orbits are what samples follow: at first the orbit of the reference's point, and after rebasing that of 0.
// The two differ only for a Julia set.
type orbits struct{ first, critical *orbit }

// NewReference returns the reference at x + iy for samples of at least 2^-finestLog2Scale,
// which escape when |z| exceeds bailout.
func NewReference(f Formula, x, y *big.Float, finestLog2Scale, bailout float64) *Reference {
	depth := int(max(finestLog2Scale, 0))
	precision := depth + guardBits
	if f.Julia {
		precision = f.Power*depth + guardBits // a step raises distances from 0 to this power
	}

	r := &Reference{formula: f, bailout: bailout, turn: make(chan struct{}, 1)}
	r.first = newTracer(NewExact(f, x, y, precision), bailout)
	if !f.folds() {
		r.first.endWithin(depth)
	}
	if f.isQuadratic() {
		r.first.beginSeries(depth)
	}

	r.critical = r.first
	if f.Julia {
		r.critical = newTracer(NewExact(f, new(big.Float), new(big.Float), precision), bailout)
	}
	r.known.Store(&orbits{new(orbit), new(orbit)})
	return r
}

// Memory returns the most bytes that a Reference takes for limits up to this one.
func Memory(f Formula, limit int64) int64 {
	const bytesPerStep = 2 * 64 // a point, its detail and a quarter of a skip; twice, as slices grow by copying
	steps := min(limit, MaxOrbit) + 1

	// A series is kept for each halving of its radius, and a zoom of 1e10000 has about 2¹⁵ of those.
	const bytesPerSeries, mostSeries = 2 * 280, 36_000
	starts := bytesPerSeries * min(steps, mostSeries)

	if f.Julia {
		steps *= 2
	}
	return bytesPerStep*steps + starts
}

// Iterate fills out with the outcomes of the batch's samples. It fails if ctx ends,
// or if a sample follows the reference for more than MaxOrbit steps.
func (r *Reference) Iterate(ctx context.Context, b Batch, out []Outcome) error {
	it := newIteration(r, b, out)
	known := r.known.Load()
	for steps := min(known.first.covered(it.limit), known.critical.covered(it.limit)); ; {
		if steps > 0 {
			if done, err := it.all(ctx, known); done || err != nil {
				return err
			}
		}
		if steps >= MaxOrbit {
			return fmt.Errorf("the centre's orbit is longer than %d steps, the most that are kept; "+
				"give fewer steps, or move the centre onto a copy of the set", MaxOrbit)
		}

		// Beginning the batch again costs less than the orbit does.
		steps = min(max(2*steps, longestSkip), MaxOrbit)
		if err := r.extend(ctx, min(steps, it.limit), it.limit); err != nil {
			return err
		}
		known = r.known.Load()
	}
}

// extend makes sure that the orbits are known for so many steps, or to their ends.
func (r *Reference) extend(ctx context.Context, steps, limit int) error {
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}

	const shareOfPicture = 0.5 // the rest is the samples'
	for r.first.lacks(steps) || r.critical.lacks(steps) {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.first.trace(steps)
		r.critical.trace(steps)

		traced := max(len(r.first.points), len(r.critical.points)) - 1
		engine.TellProgress(ctx, shareOfPicture*min(float64(traced)/float64(limit), 1))
	}

	// Tracers only append, so copies of their slices stay as they are.
	first, critical := r.first.orbit, r.critical.orbit
	r.known.Store(&orbits{&first, &critical})
	return nil
}
