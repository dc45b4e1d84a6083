package anim

import (
	"context"

	"github.com/frond/frond/engine"
)

// ExtraMemory is about the most that the engine.Heavy figures of one frame take, in bytes for each thread.
func (p *Plan) ExtraMemory(ctx context.Context) (most int64, err error) {
	for _, part := range p.parts {
		for _, frame := range append(part.figureTracks.integerStops(part.Frames), 0) {
			bytes, err := part.extraMemory(ctx, frame)
			if err != nil {
				return 0, err
			}
			most = max(most, bytes)
		}
	}
	return most, nil
}

// SharedMemory is about the most that the engine.Zooms of one part take, in bytes for all threads together.
func (p *Plan) SharedMemory(ctx context.Context) (most int64, err error) {
	for _, part := range p.parts {
		zooms, err := p.startZooms(ctx, part)
		if err != nil {
			return 0, err
		}

		var sum int64
		for _, zoom := range zooms {
			if zoom != nil {
				sum += zoom.Memory()
			}
		}
		most = max(most, sum)
	}
	return most, nil
}

func (l *layout) extraMemory(ctx context.Context, frame int) (int64, error) {
	var sum int64
	for panel := range l.panels {
		s, stage, err := l.figure(ctx, panel, l.instant(frame, 0))
		if err != nil {
			return 0, err
		}
		if heavy, ok := s.figure.(engine.Heavy); ok {
			sum += heavy.ExtraMemory(stage)
		}
	}
	return sum, nil
}
