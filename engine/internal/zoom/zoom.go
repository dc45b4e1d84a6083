// Package zoom lets the frames of a zoom share their samples. It traces the plane once into
// textures, either an exponential map or keyframes, and resamples each frame from them.
//
// A texel depends only on the camera's whole path and on its own place, never on the frame that
// first needed it. So a frame is the same whichever frames were drawn before.
package zoom

import (
	"iter"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
)

const (
	// resamplingCost is the time that a pixel takes to resample, in the cheapest of samples.
	resamplingCost = 0.4
	// worthwhile is the share of the stills' cost above which they are drawn instead, being a little sharper.
	worthwhile = 0.8
	// mostMemory holds the textures of a 4K clip with room to spare.
	mostMemory = 768 << 20
)

// A method is a way to share samples.
type method interface {
	engine.Zoom
	// texels counts those that are traced when the whole path is drawn in order.
	texels() float64
}

// Start returns the cheapest way to draw the views of a field, or nil if that is one by one.
// It goes by the geometry alone, and traces nothing yet.
func Start(stage engine.Stage, views iter.Seq[engine.View], source field.Source) engine.Zoom {
	p, ok := newPath(stage.Size, views)
	if !ok {
		return nil
	}

	t := newTracer(source, p.fixed, stage.Threads)
	pixels := float64(len(p.cameras)) * float64(stage.Size.X*stage.Size.Y)
	least := worthwhile * pixels * float64(source.Side*source.Side)

	var best engine.Zoom
	for _, m := range []method{newStrip(p, t), newKeyframes(p, t)} {
		cost := m.texels()*float64(len(t.pattern)) + resamplingCost*pixels
		if cost < least && m.Memory() <= mostMemory {
			best = m
			least = cost
		}
	}
	return best
}
