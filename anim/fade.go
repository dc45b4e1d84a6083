package anim

import (
	"context"
	"image"
)

// posterSeconds is how long the finished figure takes to give way to the growth.
const posterSeconds = 0.4

// A fade lays a frozen picture over the first frames of a part, ever more faintly.
type fade struct {
	frozen *image.RGBA
	frames int
	// lead is 0 for a poster, whose first frame is all frozen picture, and 1 for a cross-fade.
	lead int
}

// fade returns a part's, which is empty if its frames from first on do not need one.
func (p *Plan) fade(ctx context.Context, part *layout, first int) (fade, error) {
	f := fade{frames: min(p.clip.ticks(part.Fade), part.Frames-1), lead: 1}
	frozenFrame := part.first - 1
	if part.first == 0 && p.clip.Poster && part.grows() && part.Frames > 1 {
		f = fade{frames: max(min(p.clip.ticks(posterSeconds), part.Frames/4), 1)}
		frozenFrame = part.Frames - 1
	}
	if first >= f.frames {
		return fade{}, nil
	}

	source, local := p.locate(frozenFrame)
	zooms, err := p.startZooms(ctx, source)
	if err != nil {
		return fade{}, err
	}
	painter := p.newPainter(source, p.clip.Threads, zooms)
	defer painter.close()
	f.frozen = image.NewRGBA(image.Rectangle{Max: p.clip.Size})
	return f, painter.paint(ctx, f.frozen, local)
}

func (f fade) apply(dst *image.RGBA, frame int) {
	if frame < f.frames {
		mix(dst.Pix, f.frozen.Pix, smoothstep(float64(frame+f.lead)/float64(f.frames+f.lead)))
	}
}

// mix keeps a share of each level of dst, and takes the rest from other.
func mix(dst, other []uint8, share float64) {
	weight := int(256 * share)
	for i, level := range other {
		dst[i] = uint8((int(level)*(256-weight) + int(dst[i])*weight + 128) >> 8)
	}
}

// smoothstep goes from 0 to 1 as t does, but sets off and arrives gently.
func smoothstep(t float64) float64 { return t * t * (3 - 2*t) }
