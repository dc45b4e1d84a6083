package flame

import (
	"context"
	"image"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
)

// A figure is a flame for a picture of some size.
type figure struct {
	*genome
	steps           int64
	samplesPerPixel float64 // 0 when steps is given
	bounds          engine.Rect
	tone            toneMap
	estimator       estimator
}

var (
	_ engine.PointCloud = figure{}
	_ engine.Sized      = figure{}
	_ engine.Heavy      = figure{}
	_ engine.Described  = figure{}
	_ engine.Tabular    = figure{}
)

// usualSide is the picture's width and height until ForSize gives the real ones.
const usualSide = 720

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	if err := checkMorph(v); err != nil {
		return nil, err
	}
	g, err := newGenome(v)
	if err != nil {
		return nil, err
	}
	bounds, err := g.estimateBounds()
	if err != nil {
		return nil, err
	}

	f := figure{genome: g, bounds: bounds, tone: newToneMap(v), estimator: newEstimator(v)}
	if v["steps"].IsSet() {
		f.steps = int64(v["steps"].Float())
	} else {
		f.samplesPerPixel = v["quality"].Float() * v["boost"].Float()
	}
	return f.ForSize(image.Pt(usualSide, usualSide)), nil
}

func (f figure) ForSize(size image.Point) engine.Figure {
	if f.samplesPerPixel > 0 {
		f.steps = int64(min(math.Ceil(f.samplesPerPixel*float64(size.X*size.Y)), cloud.MaxSteps))
	}
	return f
}

func (f figure) Steps() int64 { return f.steps }

func (f figure) Bounds() engine.Rect { return f.bounds }

// Compact reports whether the figure is small. Its samples are in the drawing, but each transform may have a table.
func (f figure) Compact() bool {
	const few = 12
	return len(f.transforms) <= few
}

// PointCloud marks the steps as points.
func (figure) PointCloud() {}

func (f figure) Columns() []string { return []string{"step", "x", "y", "choice"} }

// Rows lists the samples, also those that opacity hides.
func (f figure) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	var w *walker
	for step := int64(0); step < f.steps && ctx.Err() == nil; step++ {
		if step%blockSize == 0 {
			w = f.newWalker(step / blockSize)
		}
		w.seek(step % blockSize / lanes)

		s := &w.samples[step%lanes]
		if err := emit([]float64{float64(step + 1), s.x, -s.y, float64(s.choice) + 1}); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Describe gives the latest sample at each step, as Rows lists it. It walks only the blocks that the steps lie in.
func (f figure) Describe(ctx context.Context, steps []float64) ([]engine.Values, error) {
	fields := make([]engine.Values, len(steps))
	w, block := f.newWalker(0), int64(0)

	for i, step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		index := min(int64(step), f.steps) - 1
		if index < 0 {
			w.seek(-1)
			fields[i] = cloud.Fields(w.samples[0].place(), 0)
			continue
		}

		if index/blockSize != block {
			block = index / blockSize
			w = f.newWalker(block)
		}
		w.seek(index % blockSize / lanes)
		s := &w.samples[index%lanes]
		fields[i] = cloud.Fields(s.place(), int(s.choice)+1)
	}
	return fields, nil
}

// place is where a sample lies in the view's plane, whose y points up.
func (s *sample) place() engine.Point { return engine.Point{X: s.x, Y: -s.y} }
