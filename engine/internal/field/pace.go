package field

import (
	"context"
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

const (
	// pilotSide is the number of samples along each side of the pilot run: ample for a few quantiles.
	pilotSide = 48
	// paceKnots is the number of quantiles that the pace goes through. So few hide the pilot run's noise.
	paceKnots = 8
	// lingering shapes the pace. At 1, equal areas would be decided in equal
	// times; above it, the fine detail that comes last gets longer.
	lingering = 2.2
	// earliestKnot keeps the knots above 0, since the pace moves between them by ratios.
	earliestKnot = 0.4
)

// pilotRun returns the sorted times at which the points of a coarse grid over the view are decided.
// It returns none if ctx ends.
func (r *Reveal) pilotRun(ctx context.Context, center engine.Point, span float64) []float64 {
	stage := engine.Stage{
		Size: image.Pt(pilotSide, pilotSide),
		View: engine.View{Center: center, Scale: pilotSide / span},
	}
	grid := NewGrid(stage, 1)
	trace := r.newTracer(stage)

	var times []float64
	row := make([]Sample, pilotSide)
	for y := range pilotSide {
		trace(ctx, grid.Row(Points{}, y), row)
		if ctx.Err() != nil {
			return nil
		}
		for _, s := range row {
			if s.Time != Never {
				times = append(times, float64(s.Time))
			}
		}
	}

	slices.Sort(times)
	return times
}

// PaceBy takes the times of a pilot run that the caller has made.
func (r *Reveal) PaceBy(times []float64) {
	sorted := slices.Sorted(slices.Values(times))
	r.pilotTimes = func() []float64 { return sorted }
}

// PaceFromFirst takes a pilot run that gives sorted times, and is called only when a growth needs it.
// The growth leaves out the steps before the first of them, which are nearly all at a deep place.
func (r *Reveal) PaceFromFirst(times func() []float64) {
	r.pilotTimes = times
	r.fromFirst = true
}

// origin is the step from which a growth is reckoned.
func (r *Reveal) origin() float64 {
	if !r.fromFirst || len(r.pilotTimes()) == 0 {
		return 0
	}
	times := r.pilotTimes()
	lead := times[len(times)/2] - times[0] + 1 // for the corners, which the pilot run does not see
	return max(times[0]-lead, 0)
}

// Pace decides equal areas in equal times at first, and lingers on the fine detail that comes last.
func (r *Reveal) Pace(progress float64) float64 {
	times := r.pilotTimes()
	total := float64(r.steps)
	if len(times) < 2 || progress >= 1 {
		return progress * total
	}

	last := total
	if r.fromFirst { // the limit may be far beyond all that shows
		last = min(times[len(times)-1], total)
	}

	stepAt := func(knot float64) float64 {
		if knot >= paceKnots {
			return max(last, earliestKnot)
		}
		decided := 1 - math.Pow(1-knot/paceKnots, lingering)
		quantile := times[int(decided*float64(len(times)-1))]
		return min(max(quantile, earliestKnot), total)
	}

	knot, between := math.Modf(progress * paceKnots)
	origin := min(r.origin(), stepAt(0)-earliestKnot)
	from, to := stepAt(knot)-origin, stepAt(knot+1)-origin
	return origin + from*math.Pow(to/from, between)
}
