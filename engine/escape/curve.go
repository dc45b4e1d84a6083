package escape

import (
	"context"
	"slices"
)

// The adaptive colour scale equalises the escape times of a whole zoom, and not those of a frame.
//
// Each ring adds to a time's rank the share of its samples that escape sooner, so the rank rises by 1
// for each doubling of the zoom, however many iterations that takes. Rings far outside a point count as
// passed and those far inside it as not reached, so a picture needs only the rings around its own depth.
const (
	ringsAbove = 4
	ringsBelow = 7
)

// A countCurve gives the ranks of escape times for the points of one ring.
type countCurve struct {
	times        []float64 // rising
	outer, inner []float64 // their ranks, at the two edges of the ring
}

// rank reads the curve at a share of the way inwards. segment is where the last reading fell, and is updated.
func (c *countCurve) rank(time, inwards float64, segment *int) float64 {
	last := len(c.times) - 1
	time = min(time, c.times[last])

	i := *segment
	if i >= last || time < c.times[i] || time > c.times[i+1] {
		above, _ := slices.BinarySearch(c.times, time)
		i = max(above-1, 0)
		*segment = i
	}

	along := (time - c.times[i]) / (c.times[i+1] - c.times[i])
	return lerp(lerp(c.outer[i], c.outer[i+1], along), lerp(c.inner[i], c.inner[i+1], along), inwards)
}

// lerp is exact at both ends, so that neighbouring segments agree where they meet.
func lerp(a, b, share float64) float64 { return float64(a*(1-share)) + float64(b*share) }

func (at *site) curve(ctx context.Context, octave int) (*countCurve, error) {
	return at.curves.get(octave, func() (*countCurve, error) {
		first := octave - ringsAbove
		spreads := make([]spread, ringsAbove+ringsBelow+2)
		c := &countCurve{times: []float64{0, 1}}
		for i := range spreads {
			var err error
			spreads[i], err = at.spread(ctx, first+i)
			if err != nil {
				return nil, err
			}
			c.times = append(c.times, spreads[i].quantiles...)
		}
		slices.Sort(c.times)
		c.times = slices.Compact(c.times)

		for _, time := range c.times {
			c.outer = append(c.outer, rankAmong(spreads[:len(spreads)-1], first, time))
			c.inner = append(c.inner, rankAmong(spreads[1:], first+1, time))
		}
		return c, nil
	})
}

// rankAmong sums over the rings from the first octave on, and all those outside them.
func rankAmong(spreads []spread, first int, time float64) float64 {
	rank := float64(max(first-fullFrom, 0))
	for octave := range min(first, fullFrom) {
		rank += depthWeight(octave)
	}
	for _, s := range spreads {
		rank += float64(s.weight * s.share(time))
	}
	return rank
}

// Views of a whole set are served well by the logarithm of the time alone. Rings take over between these octaves.
const noneUntil, fullFrom = 5, 10

func depthWeight(octave int) float64 {
	return min(max(float64(octave-noneUntil)/(fullFrom-noneUntil), 0), 1)
}

// A spread is the distribution of the times around one octave.
type spread struct {
	quantiles []float64 // evenly spaced
	weight    float64
}

// spread pools two rings, so that neighbouring spreads overlap and the colours have no steps.
func (at *site) spread(ctx context.Context, octave int) (spread, error) {
	const (
		parts   = 6
		trimmed = 0.02            // of the latest times, which are chance
		enough  = ringSamples / 2 // escapes, for the full weight
		near    = 0.5             // radii; a ring that is farther from the set sees next to one time
	)
	if depthWeight(octave) == 0 {
		return spread{}, nil
	}

	outer, err := at.ring(ctx, octave-1)
	if err != nil {
		return spread{}, err
	}
	inner, err := at.ring(ctx, octave)
	pooled := ring{times: slices.Concat(outer.times, inner.times)}
	if err != nil || len(pooled.times) == 0 {
		return spread{}, err
	}
	slices.Sort(pooled.times)

	closeness := min(near/outer.nearest, 1)
	s := spread{weight: depthWeight(octave) * min(float64(len(pooled.times))/enough, 1) * closeness * closeness}
	for i := range parts + 1 {
		s.quantiles = append(s.quantiles, pooled.quantile((1-trimmed)*float64(i)/parts))
	}
	return s, nil
}

// share is that of the times that come before this one.
func (s spread) share(time float64) float64 {
	above, _ := slices.BinarySearch(s.quantiles, time)
	switch above {
	case 0:
		return 0
	case len(s.quantiles):
		return 1
	}
	from, to := s.quantiles[above-1], s.quantiles[above]
	return (float64(above-1) + (time-from)/(to-from)) / float64(len(s.quantiles)-1)
}
