package anim

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"sort"

	"golang.org/x/sync/errgroup"

	"github.com/frond/frond/anim/internal/spool"
)

// Render writes one play of the clip to the sink.
func (p *Plan) Render(ctx context.Context, sink Sink) (err error) {
	var forward, ticks, back []int
	for frame, n := range p.Order() {
		if ticks = append(ticks, n); frame == len(forward) {
			forward = append(forward, frame)
		} else {
			back = append(back, n)
		}
	}
	var rewind *spool.Spool
	if len(back) > 0 {
		if rewind, err = spool.New(); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, rewind.Close()) }()
	}
	err = p.RenderFrames(ctx, forward, SinkFunc(func(f Frame) error {
		if rewind != nil {
			if err := rewind.Push(f.Image); err != nil {
				return err
			}
		}
		f.Ticks = ticks[f.Index]
		return sink.Write(f)
	}))
	for i := 0; i < len(back) && err == nil; i++ {
		f := Frame{Index: len(forward) - 2 - i, Ticks: back[i]}
		if f.Image, err = rewind.Back(); err == nil {
			err = errors.Join(sink.Write(f), ctx.Err())
		}
	}
	return err
}

// RenderFrames writes some frames of motion, whose indices must rise, for one tick each.
func (p *Plan) RenderFrames(ctx context.Context, frames []int, sink Sink) error {
	for i, frame := range frames {
		if frame < 0 || frame >= p.Frames() || i > 0 && frame <= frames[i-1] {
			return fmt.Errorf("cannot render frame %d: the indices must rise, from 0 to %d", frame, p.Frames()-1)
		}
	}
	meter := p.newMeter(frames)
	for len(frames) > 0 {
		act, _ := p.locate(frames[0])
		n := sort.SearchInts(frames, p.acts[act].first+p.acts[act].Frames)
		if err := p.renderAct(ctx, act, frames[:n], sink, meter); err != nil {
			return err
		}
		frames = frames[n:]
	}
	return ctx.Err()
}

// A lane is a painter with two pictures: it paints one while the sink reads the other.
type lane struct{ free, full chan *image.RGBA }

// lanes is how many frames of an act are painted at once.
func (p *Plan) lanes(act, frames int) int {
	const memory, bytesPerPixel = 600 << 20, 32
	if p.acts[act].accumulates() {
		return 1
	}
	return max(min(p.clip.Threads, frames, memory/(bytesPerPixel*p.clip.Size.X*p.clip.Size.Y)), 1)
}

// renderAct deals the frames to the lanes in turn, and collects them in the same turn.
func (p *Plan) renderAct(ctx context.Context, act int, frames []int, sink Sink, meter *meter) error {
	first := p.acts[act].first
	fade, err := p.fade(ctx, act, frames[0]-first)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	lanes := make([]lane, p.lanes(act, len(frames)))
	for i := range lanes {
		lanes[i] = lane{make(chan *image.RGBA, 2), make(chan *image.RGBA, 2)}
		lanes[i].free <- nil
		lanes[i].free <- nil
		group.Go(func() error {
			painter := p.newPainter(act, p.clip.Threads/len(lanes))
			defer painter.close()
			for turn := range slices.Chunk(frames[i:], len(lanes)) {
				picture, err := receive(ctx, lanes[i].free)
				if err != nil {
					return err
				}
				if picture == nil {
					picture = image.NewRGBA(image.Rectangle{Max: p.clip.Size})
				}
				painter.advanced = func(share float64) { meter.report(turn[0], share) }
				if err := painter.paint(ctx, picture, turn[0]-first); err != nil {
					return err
				}
				fade.apply(picture, turn[0]-first)
				lanes[i].full <- picture
			}
			return nil
		})
	}
	group.Go(func() error {
		for i, frame := range frames {
			picture, err := receive(ctx, lanes[i%len(lanes)].full)
			if err == nil {
				err = sink.Write(Frame{Image: picture, Index: frame, Ticks: 1})
			}
			if err != nil {
				return err
			}
			lanes[i%len(lanes)].free <- picture
			meter.report(frame, 1)
		}
		return nil
	})
	return group.Wait()
}

func receive(ctx context.Context, from <-chan *image.RGBA) (*image.RGBA, error) {
	select {
	case picture := <-from:
		return picture, ctx.Err()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
