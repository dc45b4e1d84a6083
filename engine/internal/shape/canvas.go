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
	queue   []Shape
	binned  [][]int32 // for each band, the queued shapes that touch it
}

var spareCanvases sync.Pool

// NewCanvas returns an empty canvas, which should be closed after use.
func NewCanvas(stage engine.Stage) *Canvas {
	c, _ := spareCanvases.Get().(*Canvas)
	if c == nil || c.size != stage.Size {
		c = &Canvas{size: stage.Size}
		for y := 0; y < c.size.Y; y += bandHeight {
			c.bands = append(c.bands, band{area: image.Rect(0, y, c.size.X, min(y+bandHeight, c.size.Y))})
		}
		c.binned = make([][]int32, len(c.bands))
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
	var err error
	seen := 0
	walk(func(s *Shape) bool {
		if box := s.box(image.Rectangle{Max: c.size}); !box.Empty() {
			for i := box.Min.Y / bandHeight; i <= (box.Max.Y-1)/bandHeight; i++ {
				c.binned[i] = append(c.binned[i], int32(len(c.queue)))
			}
			c.queue = append(c.queue, *s)
		}
		if seen++; seen%queueLength == 0 {
			err = c.flush(ctx)
		}
		return err == nil
	})
	return c.flush(ctx)
}

func (c *Canvas) flush(ctx context.Context) error {
	err := work.Each(ctx, c.threads, len(c.bands), func(_, i int) {
		for n, index := range c.binned[i] {
			if n%256 == 255 && ctx.Err() != nil {
				return
			}
			c.bands[i].draw(&c.queue[index])
		}
	})
	c.queue = c.queue[:0]
	for i := range c.binned {
		c.binned[i] = c.binned[i][:0]
	}
	return err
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
