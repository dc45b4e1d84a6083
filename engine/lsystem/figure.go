package lsystem

import (
	"context"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/levels"
)

// A figure is a model at one depth. Growth is a front that moves through time:
// a segment's time is its distance from the root or, in the turtle's order, its index.
type figure struct {
	*model
	depth     int
	steps     int64
	truncated bool // steps may stop short of the whole string
	bounds    engine.Rect
	farthest  float64 // the greatest distance from the root
	deepest   int     // the most open brackets
	// histogram[i] sums up the segments whose time is below (i + 1) * binWidth.
	histogram []bin
	binWidth  float64
}

var (
	_ engine.Pacer        = (*figure)(nil)
	_ engine.Generational = (*figure)(nil)
	_ engine.Unfoldable   = (*figure)(nil)
	_ engine.Described    = (*figure)(nil)
	_ engine.Explainable  = (*figure)(nil)
	_ engine.Extensible   = (*figure)(nil)
	_ engine.Tabular      = (*figure)(nil)
	_ engine.Vector       = (*figure)(nil)
)

func (f *figure) time(s *segment) float64 {
	if f.outward {
		return s.distance
	}
	return float64(s.index)
}

func (f *figure) Steps() int64 { return f.steps }

func (f *figure) Bounds() engine.Rect { return f.bounds }

// Compact reports whether the figure holds no rewritten string, and so is small at any depth.
func (f *figure) Compact() bool { return !f.contextual }

// front is the time that growth has reached when so many segments' worth are drawn.
func (f *figure) front(step float64) float64 {
	if !f.outward {
		return step
	}
	i, through := f.locate(step, f.count)
	return (float64(i) + through) * f.binWidth
}

// Each pair of weights has the sum 1.
const (
	// In the turtle's order, growth speeds up, so that the first strokes can be followed.
	linearWeight, quadraticWeight = 0.3, 0.7
	// Outward growth follows the front as well as the length, or the trunk would shoot up in the first few frames.
	lengthWeight, frontWeight = 0.45, 0.55
)

// Pace follows the length drawn.
func (f *figure) Pace(progress float64) float64 {
	if !f.outward {
		progress *= linearWeight + quadraticWeight*progress
	}

	i, through := f.locate(progress, func(i int) float64 {
		length := f.histogram[i].length / max(f.length(), tiny)
		front := float64(i+1) / float64(len(f.histogram))
		if f.outward || f.length() == 0 {
			return lengthWeight*length + frontWeight*front
		}
		return length
	})
	return f.count(i-1) + through*(f.count(i)-f.count(i-1))
}

func (f *figure) BoundsAt(steps []float64) []engine.Rect {
	boxes := make([]engine.Rect, len(steps))
	for n, step := range steps {
		i, _ := f.locate(max(step, 1), f.count)
		boxes[n] = f.histogram[i].box
	}
	return boxes
}

func (f *figure) Columns() []string { return levels.SegmentHeader() }

// Rows lists the segments as the turtle draws them.
func (f *figure) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	var row [6]float64
	t := f.newTurtle(f.depth)
	for t.drawn < f.steps && t.advance(ctx) {
		row = [6]float64{float64(t.drawn), t.at.X, t.at.Y, t.to.X, t.to.Y, float64(t.level)}
		if err := emit(row[:]); err != nil {
			return err
		}
	}
	return ctx.Err()
}
