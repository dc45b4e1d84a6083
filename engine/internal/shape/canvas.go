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

// A Canvas is a transparent layer on which shapes accumulate. Threads take
// whole bands of rows, each in drawing order, so their number changes no pixel.
type Canvas struct {
	size    image.Point
	threads int
	bands   []band
	queues  [2]queue // one is filled while the other is drawn
}

type queue struct {
	shapes []Shape
	binned [][]int32 // for each band, the shapes that touch it
}

var spareCanvases work.Spares[Canvas]

// NewCanvas returns an empty canvas, which should be closed after use.
func NewCanvas(stage engine.Stage) *Canvas {
	c := spareCanvases.Take(func(c *Canvas) bool { return c.size == stage.Size })
	if c == nil {
		c = &Canvas{size: stage.Size}
		for y := 0; y < c.size.Y; y += bandHeight {
			c.bands = append(c.bands, band{area: image.Rect(0, y, c.size.X, min(y+bandHeight, c.size.Y))})
		}
		c.queues[0].binned, c.queues[1].binned = make([][]int32, len(c.bands)), make([][]int32, len(c.bands))
	}
	c.threads = stage.Threads
	c.Clear()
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
	const queueLength = 8192
	var drawing sync.WaitGroup
	q, spare, seen := &c.queues[0], &c.queues[1], 0
	walk(func(s *Shape) bool {
		if box := s.box(image.Rectangle{Max: c.size}); !box.Empty() {
			for i := box.Min.Y / bandHeight; i <= (box.Max.Y-1)/bandHeight; i++ {
				q.binned[i] = append(q.binned[i], int32(len(q.shapes)))
			}
			q.shapes = append(q.shapes, *s)
		}
		if seen++; seen%queueLength != 0 {
			return true
		}
		drawing.Wait()
		if full := q; c.threads > 1 {
			drawing.Go(func() { c.flush(ctx, full) })
			q, spare = spare, q
		} else {
			c.flush(ctx, q)
		}
		return ctx.Err() == nil
	})
	drawing.Wait()
	c.flush(ctx, q)
	return ctx.Err()
}

func (c *Canvas) flush(ctx context.Context, q *queue) {
	_ = work.Each(ctx, c.threads, len(c.bands), func(_, i int) { // Paint reports the end of ctx
		for n, index := range q.binned[i] {
			if n%256 == 255 && ctx.Err() != nil {
				return
			}
			c.bands[i].draw(&q.shapes[index])
		}
	})
	q.shapes = q.shapes[:0]
	for i := range q.binned {
		q.binned[i] = q.binned[i][:0]
	}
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
