package anim

import (
	"context"
	"fmt"

	"github.com/frond/frond/engine"
)

// Describe calls use for each frame of motion in turn, with the fields that the figure of its
// first panel gives to texts, such as choice and level. Only a growth has any: of a sweep they are nil.
func (p *Plan) Describe(ctx context.Context, use func(frame int, fields engine.Values)) error {
	const batch = 4096 // frames whose fields are in memory at once

	for i, part := range p.parts {
		frames := batch
		if part.grows() && part.figureChanges() {
			frames = 1
		}
		for first := 0; first < part.Frames; first += frames {
			all, err := part.describeGrowth(ctx, first, min(frames, part.Frames-first))
			if err != nil {
				return p.clip.inPart(i, fmt.Errorf("frame %d: %w", first, err))
			}
			for offset, fields := range all {
				use(part.first+first+offset, fields)
			}
		}
	}
	return ctx.Err()
}

func (l *layout) describeGrowth(ctx context.Context, first, frames int) ([]engine.Values, error) {
	if !l.grows() {
		return make([]engine.Values, frames), nil
	}
	return l.describe(ctx, first, frames, l.frame.Size)
}
