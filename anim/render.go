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
	"github.com/frond/frond/engine"
)

// Render writes one play of the clip to the sink.
func (p *Plan) Render(ctx context.Context, sink Sink) error {
	var forward, back []Frame // without pictures
	for frame, ticks := range p.Order() {
		if frame == len(forward) {
			forward = append(forward, Frame{Index: frame, Ticks: ticks})
		} else {
			back = append(back, Frame{Index: frame, Ticks: ticks})
		}
	}
	if len(back) == 0 {
		return p.renderForward(ctx, forward, sink)
	}
	return p.renderBounce(ctx, forward, back, sink)
}

func (p *Plan) renderForward(ctx context.Context, frames []Frame, sink Sink) error {
	indices := make([]int, len(frames))
	for i := range indices {
		indices[i] = i
	}
	return p.RenderFrames(ctx, indices, SinkFunc(func(f Frame) error {
		f.Ticks = frames[f.Index].Ticks
		return sink.Write(f)
	}))
}

// renderBounce keeps the pictures on disk for the way back, since a growth cannot be drawn backwards.
func (p *Plan) renderBounce(ctx context.Context, forward, back []Frame, sink Sink) (err error) {
	kept, err := spool.New()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, kept.Close()) }()

	err = p.renderForward(ctx, forward, SinkFunc(func(f Frame) error {
		if err := kept.Push(f.Image); err != nil {
			return err
		}
		return sink.Write(f)
	}))
	if err != nil {
		return err
	}

	for _, f := range back {
		f.Image, err = kept.Back()
		if err != nil {
			return err
		}
		if err := errors.Join(sink.Write(f), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// RenderFrames writes some frames of motion, whose indices must rise, for one tick each.
func (p *Plan) RenderFrames(ctx context.Context, frames []int, sink Sink) error {
	for i, frame := range frames {
		if frame < 0 || frame >= p.Frames() || i > 0 && frame <= frames[i-1] {
			return fmt.Errorf("cannot render frame %d: the indices must rise, from 0 to %d", frame, p.Frames()-1)
		}
	}

	progress := p.newProgress(frames)
	for len(frames) > 0 {
		part, _ := p.locate(frames[0])
		n := sort.SearchInts(frames, part.first+part.Frames)
		render := partRender{plan: p, part: part, frames: frames[:n], progress: progress}
		if err := render.run(ctx, sink); err != nil {
			return err
		}
		frames = frames[n:]
	}
	return ctx.Err()
}

// A partRender deals some of a part's frames to workers in turn, and collects them in the same turn.
type partRender struct {
	plan     *Plan
	part     *layout
	frames   []int
	progress *progress

	fade    fade
	zooms   []engine.Zoom
	workers []worker
}

// A worker has two pictures: it paints one while the sink reads the other.
type worker struct{ free, full chan *image.RGBA }

func newWorker() worker {
	w := worker{free: make(chan *image.RGBA, 2), full: make(chan *image.RGBA, 2)}
	w.free <- nil // a picture is made when it is first needed
	w.free <- nil
	return w
}

// workerCount is how many frames are painted at once.
func (r *partRender) workerCount() int {
	const (
		memory        = 600 << 20 // for the frames in flight; larger frames share their threads instead
		bytesPerPixel = 32        // for a worker's two pictures and its drawing
	)
	// Then each frame builds on the one before, and the threads share it.
	if r.part.accumulates() || slices.ContainsFunc(r.zooms, func(z engine.Zoom) bool { return z != nil }) {
		return 1
	}
	size := r.plan.clip.Size
	return max(min(r.plan.clip.Threads, len(r.frames), memory/(bytesPerPixel*size.X*size.Y)), 1)
}

func (r *partRender) run(ctx context.Context, sink Sink) (err error) {
	r.fade, err = r.plan.fade(ctx, r.part, r.frames[0]-r.part.first)
	if err != nil {
		return err
	}
	r.zooms, err = r.plan.startZooms(ctx, r.part)
	if err != nil {
		return err
	}
	for range r.workerCount() {
		r.workers = append(r.workers, newWorker())
	}

	group, ctx := errgroup.WithContext(ctx)
	for i := range r.workers {
		group.Go(func() error { return r.paint(ctx, i) })
	}
	group.Go(func() error { return r.collect(ctx, sink) })
	return group.Wait()
}

// paint makes one worker's share of the frames.
func (r *partRender) paint(ctx context.Context, turn int) error {
	w := r.workers[turn]
	painter := r.plan.newPainter(r.part, r.plan.clip.Threads/len(r.workers), r.zooms)
	defer painter.close()

	for i := turn; i < len(r.frames); i += len(r.workers) {
		picture, err := receive(ctx, w.free)
		if err != nil {
			return err
		}
		if picture == nil {
			picture = image.NewRGBA(image.Rectangle{Max: r.plan.clip.Size})
		}

		local := r.frames[i] - r.part.first
		painter.advanced = func(share float64) { r.progress.report(r.frames[i], share) }
		if err := painter.paint(ctx, picture, local); err != nil {
			return err
		}
		r.fade.apply(picture, local)
		w.full <- picture
	}
	return nil
}

func (r *partRender) collect(ctx context.Context, sink Sink) error {
	for i, frame := range r.frames {
		w := r.workers[i%len(r.workers)]
		picture, err := receive(ctx, w.full)
		if err != nil {
			return err
		}
		if err := sink.Write(Frame{Image: picture, Index: frame, Ticks: 1}); err != nil {
			return err
		}
		w.free <- picture
		r.progress.report(frame, 1)
	}
	return nil
}

func receive(ctx context.Context, from <-chan *image.RGBA) (*image.RGBA, error) {
	select {
	case picture := <-from:
		return picture, ctx.Err()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
