// Package tiers draws figures that are made of shapes, level by level. It holds
// no shapes: each level is walked when it is needed.
package tiers

import (
	"context"
	"image"
	"io"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// MaxShapes is the most shapes in a figure.
const MaxShapes = 3e8

// A Design describes a figure.
type Design interface {
	// Level returns the shapes of a level, counted from 0, when it has grown by
	// a share from 0 to 1.
	Level(stage engine.Stage, level int, grown float64) shape.Walk
	// List calls emit with the rows of a level, less their step, until it returns false.
	List(level int, emit func(row ...float64) bool)
}

// A Figure is a Design with its measures.
type Figure struct {
	Design Design
	Header []string
	// Marks is the step at which each level is whole; Times the time that it takes to grow.
	Marks []int64
	Times []float64
	// Boxes encloses the figure up to each level.
	Boxes []engine.Rect
	// Replaces says that a level takes the place of the one before.
	Replaces bool
	// Backdrop, if any, lies behind the first level.
	Backdrop func(engine.Stage) shape.Walk
}

// Steps counts the shapes of the finished figure.
func (f *Figure) Steps() int64 { return f.Marks[len(f.Marks)-1] }

// Bounds encloses all levels.
func (f *Figure) Bounds() engine.Rect { return f.Boxes[len(f.Boxes)-1] }

// BoundsAt encloses the levels that have begun at each step.
func (f *Figure) BoundsAt(steps []float64) []engine.Rect {
	boxes := make([]engine.Rect, len(steps))
	for i, step := range steps {
		whole, _ := f.locate(step)
		boxes[i] = f.Boxes[min(whole, len(f.Boxes)-1)]
	}
	return boxes
}

// Generations returns the figure itself, and the end of each level.
func (f *Figure) Generations() (engine.Figure, []int64) {
	return f, slices.Compact(slices.Clone(f.Marks))
}

// Pace gives each level its time.
func (f *Figure) Pace(progress float64) float64 {
	total := 0.0
	for _, time := range f.Times {
		total += time
	}
	left := progress * total
	for level, time := range f.Times {
		if left < time {
			return float64(f.before(level)) + left/time*float64(f.Marks[level]-f.before(level))
		}
		left -= time
	}
	return float64(f.Steps())
}

func (f *Figure) before(level int) int64 {
	if level == 0 {
		return 0
	}
	return f.Marks[level-1]
}

// locate returns the number of whole levels at a step, and how far the next has grown.
func (f *Figure) locate(step float64) (whole int, grown float64) {
	for whole < len(f.Marks) && float64(f.Marks[whole]) <= step {
		whole++
	}
	if whole < len(f.Marks) {
		grown = (step - float64(f.before(whole))) / float64(f.Marks[whole]-f.before(whole))
	}
	return whole, grown
}

// count is the number of a level's shapes that the figure has.
func (f *Figure) count(level int) int64 {
	if f.Replaces {
		return f.Marks[level]
	}
	return f.Marks[level] - f.before(level)
}

func (f *Figure) walk(stage engine.Stage, level int, grown float64) shape.Walk {
	return func(emit func(*shape.Shape) bool) {
		left := f.count(level)
		f.Design.Level(stage, level, grown)(func(s *shape.Shape) bool {
			left--
			return left >= 0 && emit(s)
		})
	}
}

// firstShown is the first level of the finished figure.
func (f *Figure) firstShown() int {
	if f.Replaces {
		return len(f.Marks) - 1
	}
	return 0
}

// Columns names the numbers of a row.
func (f *Figure) Columns() []string { return f.Header }

// Rows lists the shapes of the finished figure.
func (f *Figure) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	var err error
	row := make([]float64, len(f.Header))
	for level := f.firstShown(); level < len(f.Marks) && err == nil; level++ {
		f.Design.List(level, func(rest ...float64) bool {
			if row[0] >= float64(f.Marks[level]) {
				return false
			}
			row[0]++
			copy(row[1:], rest)
			if err = ctx.Err(); err == nil {
				err = emit(row)
			}
			return err == nil
		})
	}
	return err
}

// SVG writes the finished figure.
func (f *Figure) SVG(ctx context.Context, w io.Writer, stage engine.Stage) error {
	var err error
	if f.Backdrop != nil {
		err = shape.WriteSVG(ctx, w, stage, f.Backdrop(stage))
	}
	for level := f.firstShown(); level < len(f.Marks) && err == nil; level++ {
		err = shape.WriteSVG(ctx, w, stage, f.walk(stage, level, 1))
	}
	return err
}

// Start begins an empty drawing.
func (f *Figure) Start(stage engine.Stage) engine.Drawing {
	return &drawing{figure: f, stage: stage, done: -1, canvas: shape.NewCanvas(stage)}
}

// A drawing keeps the whole levels on a canvas, and lays the growing one over them.
type drawing struct {
	figure *Figure
	stage  engine.Stage
	canvas *shape.Canvas
	done   int // levels on the canvas; -1 before the backdrop
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	f := d.figure
	whole, grown := f.locate(step)
	d.stage.Clear(dst)
	if !f.Replaces || grown == 0 {
		if err := d.accumulate(ctx, whole); err != nil {
			return err
		}
		if err := d.canvas.LayOver(ctx, dst); err != nil || grown == 0 {
			return err
		}
	}
	// Each level starts briskly and settles.
	return shape.Overlay(ctx, dst, d.stage, f.walk(d.stage, whole, 0.5*grown+0.25*(1-math.Cos(math.Pi*grown))))
}

func (d *drawing) accumulate(ctx context.Context, levels int) error {
	f := d.figure
	if f.Replaces && d.done < levels {
		d.canvas.Clear()
		d.done = levels - 1
	}
	for ; d.done < levels; d.done++ {
		var err error
		if d.done >= 0 {
			err = d.canvas.Paint(ctx, f.walk(d.stage, d.done, 1))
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
