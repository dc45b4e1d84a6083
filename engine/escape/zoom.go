package escape

import (
	"context"
	"iter"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/zoom"
)

var (
	_ engine.Zoomable = figure{}
	_ engine.Zoomable = typedFigure{}
)

func (f typedFigure) StartZoom(stage engine.Stage, path iter.Seq[engine.View]) engine.Zoom {
	return zoom.Start(stage, path, f.Source(stage))
}

func (f figure) StartZoom(stage engine.Stage, path iter.Seq[engine.View]) engine.Zoom {
	s, source := f.set, f.Source(stage)
	if s.look.needsSampler() || !s.isPlain(stage, float64(s.look.side)) {
		source.Around = func(place engine.Place) field.Sampler { return s.samplerAround(place, stage) }
	}
	return zoom.Start(stage, path, source)
}

// samplerAround serves all scales down to that of the place from one site, and so from one reference orbit.
func (s set) samplerAround(place engine.Place, stage engine.Stage) field.Sampler {
	side := float64(s.look.side)
	at := s.siteAt(s.aim.x, s.aim.y, s.aim.bits, place.Log2Scale+math.Log2(side))
	sampler := s.newSampler(at, stage)

	// The site is at the figure's centre, which a steered camera only reaches in its last frame.
	deepest := -int(math.Floor(place.Log2Scale))
	shiftX, shiftY := offset(place.X, s.aim.x, deepest), offset(place.Y, s.aim.y, deepest)

	return func(ctx context.Context, log2Scale float64, offsets field.Points, out []field.Sample) {
		exponent := -int(math.Floor(log2Scale))
		pixel := math.Exp2(-log2Scale - float64(exponent))
		x, y := math.Ldexp(shiftX, deepest-exponent), math.Ldexp(shiftY, deepest-exponent)

		var farthest float64 // squared
		xs, ys := offsets.X, offsets.Y[:len(offsets.X)]
		for i := range xs {
			xs[i] = x + float64(xs[i]*pixel)
			ys[i] = y + float64(ys[i]*pixel)
			squared := float64(xs[i]*xs[i]) + float64(ys[i]*ys[i])
			if squared > farthest {
				farthest = squared
			}
		}

		reach := math.Exp2(math.Ceil(math.Log2(math.Sqrt(farthest) + pixel)))
		b := deep.Batch{DX: xs, DY: ys, Exponent: exponent, Size: pixel / side, Reach: reach}
		_ = sampler.sample(ctx, b, out) // the caller sees that ctx has ended
	}
}
