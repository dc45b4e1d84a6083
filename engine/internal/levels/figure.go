// Package levels draws figures that are made of shapes, level by level. It holds
// no shapes: each level is walked when it is needed.
package levels

import (
	"context"
	"io"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// MaxShapes is the most shapes in a figure. It refuses depths that would draw for hours.
const MaxShapes = 3e8

// A Geometry makes the shapes of a figure.
type Geometry interface {
	// Level returns the shapes of a level, counted from 0, when it has grown by
	// a share from 0 to 1.
	Level(stage engine.Stage, level int, grown float64) shape.Walk
	// List calls emit with the rows of a level, less their step, until it returns false.
	List(level int, emit func(row ...float64) bool)
}

// A Settling geometry replaces only some shapes of a level, so that the others need drawing only once.
type Settling interface {
	// Settled returns the shapes that a level makes and no later one replaces.
	Settled(stage engine.Stage, level int) shape.Walk
	// Moving returns a level less the shapes that have settled before it.
	Moving(stage engine.Stage, level int, grown float64) shape.Walk
}

// A Local geometry can pass over the shapes that lie outside a strip of the picture.
type Local interface {
	// Strips is Level, for any strip.
	Strips(stage engine.Stage, level int, grown float64) shape.Strips
}

// A Figure is a Geometry with its measures.
type Figure struct {
	Geometry Geometry
	// Header names the columns of Rows.
	Header []string
	// Ends is the step at which each level is whole.
	Ends []int64
	// Durations is the time that each level takes to grow, in any unit.
	Durations []float64
	// Boxes encloses the figure up to each level.
	Boxes []engine.Rect
	// Replaces says that a level takes the place of the one before.
	Replaces bool
	// Settling, if any, draws the same as a Geometry that Replaces, with less work.
	Settling Settling
	// Local, if any, draws the same as a Geometry that Replaces, on all threads. It cannot cut a level short.
	Local Local
	// FirstLevel is the number by which texts call level 0.
	FirstLevel int
	// Backdrop, if any, lies behind the first level.
	Backdrop func(engine.Stage) shape.Walk
}

var (
	_ engine.Pacer        = (*Figure)(nil)
	_ engine.Generational = (*Figure)(nil)
	_ engine.Extensible   = (*Figure)(nil)
	_ engine.Tabular      = (*Figure)(nil)
	_ engine.Vector       = (*Figure)(nil)
)

// Steps counts the shapes of the finished figure.
func (f *Figure) Steps() int64 { return f.Ends[len(f.Ends)-1] }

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
	return f, slices.Compact(slices.Clone(f.Ends))
}

// Pace gives each level its duration.
func (f *Figure) Pace(progress float64) float64 {
	total := 0.0
	for _, duration := range f.Durations {
		total += duration
	}

	left := progress * total
	for level, duration := range f.Durations {
		if left < duration {
			return float64(f.start(level)) + left/duration*float64(f.Ends[level]-f.start(level))
		}
		left -= duration
	}
	return float64(f.Steps())
}

// start is the step at which a level begins to grow.
func (f *Figure) start(level int) int64 {
	if level == 0 {
		return 0
	}
	return f.Ends[level-1]
}

// locate returns the number of whole levels at a step, and how far the next has grown.
func (f *Figure) locate(step float64) (whole int, grown float64) {
	for whole < len(f.Ends) && float64(f.Ends[whole]) <= step {
		whole++
	}
	if whole < len(f.Ends) {
		grown = (step - float64(f.start(whole))) / float64(f.Ends[whole]-f.start(whole))
	}
	return whole, grown
}

// shownAt returns the latest level that has begun at a step, and how far it has grown.
func (f *Figure) shownAt(step float64) (level int, grown float64) {
	whole, grown := f.locate(step)
	if grown == 0 && whole > 0 {
		return whole - 1, 1
	}
	return whole, grown
}

// count is the number of a level's shapes that the figure has.
func (f *Figure) count(level int) int64 {
	if f.Replaces {
		return f.Ends[level]
	}
	return f.Ends[level] - f.start(level)
}

// walk is a level, cut short where the figure has fewer steps than its depth allows.
func (f *Figure) walk(stage engine.Stage, level int, grown float64) shape.Walk {
	return func(emit func(*shape.Shape) bool) {
		left := f.count(level)
		f.Geometry.Level(stage, level, grown)(func(s *shape.Shape) bool {
			left--
			return left >= 0 && emit(s)
		})
	}
}

// firstShown is the first level of the finished figure.
func (f *Figure) firstShown() int {
	if f.Replaces {
		return len(f.Ends) - 1
	}
	return 0
}

// Columns names the numbers of a row.
func (f *Figure) Columns() []string { return f.Header }

// Rows lists the shapes of the finished figure.
func (f *Figure) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	var err error
	row := make([]float64, len(f.Header))
	for level := f.firstShown(); level < len(f.Ends) && err == nil; level++ {
		f.Geometry.List(level, func(rest ...float64) bool {
			if row[0] >= float64(f.Ends[level]) {
				return false
			}
			row[0]++ // the step
			copy(row[1:], rest)

			err = ctx.Err()
			if err == nil {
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
	for level := f.firstShown(); level < len(f.Ends) && err == nil; level++ {
		err = shape.WriteSVG(ctx, w, stage, f.walk(stage, level, 1))
	}
	return err
}
