package shape

import (
	"context"
	"image"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// A Walk sends shapes to emit in drawing order, until emit returns false.
type Walk func(emit func(*Shape) bool)

// All returns the walk over a list.
func All(shapes []Shape) Walk {
	return func(emit func(*Shape) bool) {
		for i := range shapes {
			if !emit(&shapes[i]) {
				return
			}
		}
	}
}

// A Canvas is a transparent picture on which shapes accumulate. Threads take
// whole bands of rows, each in drawing order, so their number changes no pixel.
type Canvas struct {
	size    image.Point
	threads int
	bands   []band
	queues  [2]queue // one is filled while the other is drawn
}

const (
	queueLength    = 8192 // shapes drawn at a time: worth waking the threads for, and under a megabyte
	cancelInterval = 256  // shapes that a band draws between two looks at the context
)

// A queue holds the shapes that are to be drawn next.
type queue struct {
	shapes []Shape
	binned [][]int32 // for each band, the shapes that touch it
}

// add queues a shape for the bands that its box touches. It is small enough to be inlined.
func (q *queue) add(s *Shape, box image.Rectangle) {
	for i := box.Min.Y / bandHeight; i <= (box.Max.Y-1)/bandHeight; i++ {
		q.binned[i] = append(q.binned[i], int32(len(q.shapes)))
	}
	q.shapes = append(q.shapes, *s)
}

func (q *queue) clear() {
	q.shapes = q.shapes[:0]
	for i := range q.binned {
		q.binned[i] = q.binned[i][:0]
	}
}

var spareCanvases work.Spares[Canvas]

// NewCanvas returns an empty canvas, which should be closed after use.
func NewCanvas(stage engine.Stage) *Canvas {
	c := spareCanvases.Take(func(c *Canvas) bool { return c.size == stage.Size })
	if c == nil {
		c = allocateCanvas(stage.Size)
	}
	c.threads = stage.Threads
	c.Clear()
	return c
}

func allocateCanvas(size image.Point) *Canvas {
	c := &Canvas{size: size}
	for y := 0; y < size.Y; y += bandHeight {
		c.bands = append(c.bands, newBand(image.Rect(0, y, size.X, min(y+bandHeight, size.Y))))
	}
	for i := range c.queues {
		c.queues[i].binned = make([][]int32, len(c.bands))
	}
	return c
}

// Close gives the canvas's memory to the next one.
func (c *Canvas) Close() { spareCanvases.Put(c) }

// Clear makes the canvas empty.
func (c *Canvas) Clear() {
	for i := range c.bands {
		c.bands[i].clear()
	}
}

// Paint draws the shapes of a walk, holding only a few thousand at a time.
func (c *Canvas) Paint(ctx context.Context, walk Walk) error {
	var drawing sync.WaitGroup
	filling, spare := &c.queues[0], &c.queues[1]
	seen := 0 // counts invisible shapes too, so that a walk outside the picture can be cancelled

	walk(func(s *Shape) bool {
		box := s.box(image.Rectangle{Max: c.size})
		if !box.Empty() {
			filling.add(s, box)
		}

		seen++
		if seen%queueLength != 0 {
			return true
		}

		drawing.Wait() // for the spare queue, whose shapes lie below these
		if c.threads > 1 {
			full := filling
			drawing.Go(func() { c.flush(ctx, full) })
			filling, spare = spare, filling
		} else {
			c.flush(ctx, filling)
		}
		return ctx.Err() == nil
	})

	drawing.Wait()
	c.flush(ctx, filling)
	return ctx.Err()
}

// flush draws a queue's shapes, and empties it.
func (c *Canvas) flush(ctx context.Context, q *queue) {
	_ = work.Each(ctx, c.threads, len(c.bands), func(_, i int) { // Paint reports the end of ctx
		for n, index := range q.binned[i] {
			if (n+1)%cancelInterval == 0 && ctx.Err() != nil {
				return
			}
			c.bands[i].draw(&q.shapes[index])
		}
	})
	q.clear()
}

// LayOver composites the canvas onto dst.
func (c *Canvas) LayOver(ctx context.Context, dst *image.RGBA) error {
	return work.Each(ctx, c.threads, len(c.bands), func(_, i int) { c.bands[i].layOver(dst) })
}

// Overlay draws a walk's shapes over what dst holds.
func Overlay(ctx context.Context, dst *image.RGBA, stage engine.Stage, walk Walk) error {
	c := NewCanvas(stage)
	defer c.Close()
	if err := c.Paint(ctx, walk); err != nil {
		return err
	}
	return c.LayOver(ctx, dst)
}
