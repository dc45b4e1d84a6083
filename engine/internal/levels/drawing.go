package levels

import (
	"context"
	"image"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// backdropLevel numbers the backdrop, which is painted before level 0.
const backdropLevel = -1

// mostUnkept is the most shapes in a Local level that is drawn afresh, because a canvas would cost more.
const mostUnkept = 5000

// A drawing keeps the whole levels on a canvas, and lays the growing one over them.
type drawing struct {
	figure *Figure
	stage  engine.Stage
	canvas *shape.Canvas
	next   int // the first level that is not on the canvas
}

// Start begins an empty drawing.
func (f *Figure) Start(stage engine.Stage) engine.Drawing {
	return &drawing{figure: f, stage: stage, next: backdropLevel, canvas: shape.NewCanvas(stage)}
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	d.stage.Clear(dst)
	if d.figure.Settling != nil && step > 0 {
		return d.drawSettling(ctx, dst, step)
	}
	level, shown := d.figure.shownAt(step)
	if d.figure.Local != nil && step > 0 && d.figure.count(level) <= mostUnkept {
		return shape.OverlayStrips(ctx, dst, d.stage, d.figure.Local.Strips(d.stage, level, ease(shown)))
	}
	whole, grown := d.figure.locate(step)

	// A level that replaces the one before hides it from the moment that it starts to grow.
	if !d.figure.Replaces || grown == 0 {
		if err := d.accumulate(ctx, whole); err != nil {
			return err
		}
		if err := d.canvas.LayOver(ctx, dst); err != nil {
			return err
		}
	}

	if grown == 0 {
		return nil
	}

	growing := shape.NewCanvas(d.stage)
	defer growing.Close()
	if err := d.paintLevel(ctx, growing, whole, ease(grown)); err != nil {
		return err
	}
	return growing.LayOver(ctx, dst)
}

func (d *drawing) paintLevel(ctx context.Context, canvas *shape.Canvas, level int, grown float64) error {
	if d.figure.Local != nil {
		return canvas.PaintStrips(ctx, d.figure.Local.Strips(d.stage, level, grown))
	}
	return canvas.Paint(ctx, d.figure.walk(d.stage, level, grown))
}

// drawSettling keeps the shapes that have settled on the canvas, and lays the rest over them.
func (d *drawing) drawSettling(ctx context.Context, dst *image.RGBA, step float64) error {
	geometry := d.figure.Settling
	level, grown := d.figure.shownAt(step)
	for d.next = max(d.next, 0); d.next < level; d.next++ {
		if err := d.canvas.Paint(ctx, geometry.Settled(d.stage, d.next)); err != nil {
			return err
		}
	}

	if err := d.canvas.LayOver(ctx, dst); err != nil {
		return err
	}
	return shape.Overlay(ctx, dst, d.stage, geometry.Moving(d.stage, level, ease(grown)))
}

// ease is the mean of a straight line and a cosine: a level starts and settles gently, but never stands still.
func ease(t float64) float64 { return 0.5*t + 0.25*(1-math.Cos(math.Pi*t)) }

// accumulate brings the canvas up to so many whole levels.
func (d *drawing) accumulate(ctx context.Context, whole int) error {
	f := d.figure
	if f.Replaces && d.next < whole {
		d.canvas.Clear()
		d.next = whole - 1
	}

	for ; d.next < whole; d.next++ {
		var err error
		if d.next != backdropLevel {
			err = d.paintLevel(ctx, d.canvas, d.next, 1)
		} else if f.Backdrop != nil {
			err = d.canvas.Paint(ctx, f.Backdrop(d.stage))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *drawing) Close() error {
	d.canvas.Close()
	return nil
}
