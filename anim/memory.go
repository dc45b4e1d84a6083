package anim

import (
	"context"

	"github.com/frond/frond/engine"
)

// ExtraMemory is about the most that the engine.Heavy figures of one frame take, in bytes for each thread.
func (p *Plan) ExtraMemory(ctx context.Context) (most int64, err error) {
	for i, a := range p.acts {
		for _, frame := range append(a.motions.turns(a.Frames), 0) {
			var sum int64
			for panel := range a.panels {
				s, stage, err := p.figure(ctx, i, panel, a.moment(frame, 0))
				if err != nil {
					return 0, err
				}
				if heavy, ok := s.figure.(engine.Heavy); ok {
					sum += heavy.ExtraMemory(stage)
				}
			}
			most = max(most, sum)
		}
	}
	return most, nil
}
