package escape

import (
	"context"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
)

// A ring is a pilot run over the points from 2^-(k+1) to 2^-k away from a site's centre, for a whole octave k.
// Rings belong to the centre and not to a frame, so nothing that is learnt from them can flicker in a zoom.
type ring struct {
	times   []float64 // of the samples that escape, sorted
	nearest float64   // the least distance of a sample to the set, in outer radii
}

const (
	ringSamples = 128
	// ringDetail is how many octaves a ring's samples are smaller than the ring.
	ringDetail = 4
	// outermostRing holds every set.
	outermostRing = -2
	// leastLimit is the limit of iterations where the rings ask for no more.
	leastLimit = 1000
)

func (at *site) ring(ctx context.Context, octave int) (ring, error) {
	if enclosed, err := at.isEnclosed(ctx, octave); enclosed || err != nil {
		return ring{nearest: math.Inf(1)}, err
	}
	return at.rings.get(octave, func() (ring, error) { return at.runRing(ctx, octave) })
}

// runRing raises the limit for the samples that are undecided, until few are left or no more escape.
func (at *site) runRing(ctx context.Context, octave int) (ring, error) {
	const (
		raise    = 8
		fewLeft  = ringSamples / 16
		patience = 64 // times the latest escape
	)

	r := ring{nearest: math.Inf(1)}
	b := ringBatch(octave)
	outcomes := make([]deep.Outcome, ringSamples)
	highest := highestLimit(octave)

	for b.Limit = leastLimit; ; b.Limit = min(raise*b.Limit, highest) {
		outcomes = outcomes[:len(b.DX)]
		if err := at.iterate(ctx, b, outcomes); err != nil {
			return ring{}, err
		}

		left := 0
		for i, o := range outcomes {
			switch {
			case o.Count != deep.Never:
				r.times = append(r.times, at.set.time(o))
				r.nearest = min(r.nearest, max(float64(o.Distance)*b.Size, 0))
			case !o.Interior:
				b.DX[left], b.DY[left] = b.DX[i], b.DY[i]
				left++
			}
		}
		b.DX, b.DY = b.DX[:left], b.DY[:left]
		slices.Sort(r.times)

		stalled := len(r.times) > 0 && float64(b.Limit) > patience*r.quantile(1)
		if left <= fewLeft || stalled || b.Limit >= highest {
			return r, nil
		}
	}
}

// isEnclosed reports whether a ring lies within one that is all inside the set, which has no holes.
// Zooms mostly get there by outrunning the digits of their centre, so the ring at that depth is asked.
// It takes far fewer digits and iterations to find out than a deeper one.
func (at *site) isEnclosed(ctx context.Context, octave int) (bool, error) {
	const beyondDigits = 8 // octaves
	outer := at.given + beyondDigits
	if octave <= outer {
		return false, nil
	}

	r, err := at.set.siteAt(at.x, at.y, float64(at.given), float64(outer)).ring(ctx, outer)
	return len(r.times) == 0, err
}

// ringBatch spreads a ring's samples evenly over the logarithm of the radius, and over the angle.
func ringBatch(octave int) deep.Batch {
	const (
		goldenAngle = 137.50776405003785
		sharedReach = 8 // so many rings use one table of skips
	)

	b := deep.Batch{Exponent: -octave, Size: 1.0 / (1 << ringDetail), Derivative: true}
	b.Reach = math.Ldexp(1, octave&(sharedReach-1))
	for i := range ringSamples {
		p := engine.Polar(math.Exp2(-(float64(i)+0.5)/ringSamples), goldenAngle*(float64(i)+0.5))
		b.DX, b.DY = append(b.DX, p.X), append(b.DY, p.Y)
	}
	return b
}

// highestLimit ends the search where orbits neither escape nor settle, as in a Siegel disc.
// On the way to a small copy of the set, counts grow about as the square of the depth.
func highestLimit(octave int) int64 {
	const perSquare, lead = 512, 4
	depth := int64(max(octave, 0) + lead)
	return min(perSquare*depth*depth, deep.MaxIterations)
}

func (r ring) quantile(share float64) float64 { return r.times[int(share*float64(len(r.times)-1))] }

// limit is the most iterations for samples of 2^-depth. It is smooth in the depth.
func (at *site) limit(ctx context.Context, depth float64) (int64, error) {
	octave := math.Floor(depth)
	from, err := at.limitAt(ctx, int(octave))
	if err != nil {
		return 0, err
	}
	to, err := at.limitAt(ctx, int(octave)+1)
	return int64(from * math.Pow(to/from, depth-octave)), err
}

// limitAt leaves ample room above the late escapes of the rings in view.
// That costs little, since the points of the set are mostly found out long before.
func (at *site) limitAt(ctx context.Context, depth int) (float64, error) {
	const (
		widest, narrowest = 11, 4 // the radii of the rings in view, in octaves above a sample
		late              = 0.9
		fewest            = 8 // escapes, for a ring to count
	)
	room := 12.0
	if at.set.formula.Ship { // much of its inside is chaotic, and runs to the limit
		room = 4
	}

	limit := float64(leastLimit)
	for octave := max(depth-widest, outermostRing); octave <= depth-narrowest; octave++ {
		r, err := at.ring(ctx, octave)
		if err != nil {
			return 0, err
		}
		if len(r.times) >= fewest {
			limit = max(limit, room*r.quantile(late))
		}
	}
	return min(limit, deep.MaxIterations), nil
}
