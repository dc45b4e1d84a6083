package anim

import (
	"context"
	"image"
)

// posterSeconds is how long the finished figure takes to give way to the growth.
const posterSeconds = 0.4

// A fade lays a frozen picture over the first frames of an act, ever more faintly.
type fade struct {
	frozen *image.RGBA
	frames int
	// lead is 0 for a poster, whose first frame is all frozen picture, and 1 for a cross-fade.
	lead int
}

// fade returns an act's, which is empty if the frames from first on do not need one.
func (p *Plan) fade(ctx context.Context, act, first int) (fade, error) {
	a := p.acts[act]
	f, source := fade{frames: min(p.ticks(a.Fade), a.Frames-1), lead: 1}, act-1
	if act == 0 && p.clip.Poster && a.Curve != "" && a.Frames > 1 {
		f, source = fade{frames: max(min(p.ticks(posterSeconds), a.Frames/4), 1)}, 0
	}
	if first >= f.frames {
		return fade{}, nil
	}
	painter := p.newPainter(source, p.clip.Threads)
	defer painter.close()
	f.frozen = image.NewRGBA(image.Rectangle{Max: p.clip.Size})
	return f, painter.paint(ctx, f.frozen, p.acts[source].Frames-1)
}

func (f fade) apply(dst *image.RGBA, frame int) {
	if frame >= f.frames {
		return
	}
	t := float64(frame+f.lead) / float64(f.frames+f.lead)
	weight := int(256 * t * t * (3 - 2*t))
	for i, level := range f.frozen.Pix {
		dst.Pix[i] = uint8((int(level)*(256-weight) + int(dst.Pix[i])*weight + 128) >> 8)
	}
}
