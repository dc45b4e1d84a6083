package field

import (
	"context"
	"math"

	"github.com/frond/frond/engine"
)

// A Sampler is a Tracer for offsets from one place. They are in pixels of
// a picture with 2^log2Scale pixels to the unit, along the axes of the plane.
type Sampler func(ctx context.Context, log2Scale float64, offsets Points, out []Sample)

// A Source is a finished field that can be sampled anywhere, with no picture in mind.
type Source struct {
	Side      int // samples along each side of a pixel
	Undecided Color
	// Around returns the sampler for a place, whose scale is about the deepest that will be asked for.
	Around func(engine.Place) Sampler
}

// Source gives the field in a stage's colours. Its tracer must not depend on the stage's view.
func (r *Reveal) Source(stage engine.Stage) Source {
	around := func(place engine.Place) Sampler { return shallowSampler(r.newTracer(stage), place) }

	background := stage.Background
	if r.Solid {
		background.A = 255
	}
	return Source{Side: r.side, Undecided: Pack(background), Around: around}
}

// shallowSampler traces points that float64 can tell apart.
func shallowSampler(trace Tracer, place engine.Place) Sampler {
	x, _ := place.X.Float64()
	y, _ := place.Y.Float64()

	return func(ctx context.Context, log2Scale float64, offsets Points, out []Sample) {
		pixel := math.Exp2(-log2Scale)
		xs, ys := offsets.X, offsets.Y[:len(offsets.X)]
		for i := range xs {
			xs[i] = x + float64(xs[i]*pixel)
			ys[i] = y + float64(ys[i]*pixel)
		}
		trace(ctx, offsets, out)
	}
}
