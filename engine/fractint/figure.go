package fractint

import (
	"context"
	"errors"
	"image"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
)

// A figure is a set's picture, and the orbits of its single points.
type figure struct {
	*field.Reveal
	set   *set
	view  dynamics.Disc
	frame func(engine.Stage) (engine.Stage, iterator)
}

var (
	_ dynamics.Iterated  = figure{}
	_ engine.Explainable = figure{}
	_ engine.Tabular     = figure{}
	_ engine.Noted       = figure{}
)

func (f figure) Notes() []string { return f.set.notes }

func (f figure) Generations() (engine.Figure, []int64) { return f, field.Iterations(f.Steps()) }

func (f figure) Start(stage engine.Stage) engine.Drawing { return f.Reveal.Start(f.withInside(stage)) }

// withInside gives the points that have not yet escaped the colour of those that never do.
func (f figure) withInside(stage engine.Stage) engine.Stage {
	c := &f.set.coloring
	if c.plainInside() {
		stage.Background = c.table(stage)[c.number(&orbit{})]
	}
	return stage
}

// An iterator follows the first n points to their ends, and lends each orbit to use. It is safe for concurrent use.
type iterator func(ctx context.Context, points field.Points, n int, use func(i int, o *orbit))

// frame returns the stage on which to place the samples, and what iterates them.
func (s *set) frame(stage engine.Stage) (engine.Stage, iterator) {
	locate := s.plane.locator(stage, s.seed)
	runners := sync.Pool{New: func() any { return s.newRunner() }}

	return stage, func(ctx context.Context, points field.Points, n int, use func(int, *orbit)) {
		r := runners.Get().(*runner)
		defer runners.Put(r)

		orbits := r.run(ctx, n, func(i int) point { return locate(engine.Point{X: points.X[i], Y: points.Y[i]}) })
		for i := range orbits {
			use(i, &orbits[i])
		}
	}
}

func (s *set) tracer(stage engine.Stage) field.Tracer {
	_, iterate := s.frame(stage)
	return s.tracerOf(stage, iterate)
}

func (s *set) tracerOf(stage engine.Stage, iterate iterator) field.Tracer {
	table := field.Table(s.coloring.table(stage))
	return func(ctx context.Context, points field.Points, out []field.Sample) {
		iterate(ctx, points, len(out), func(i int, o *orbit) {
			out[i] = field.Sample{Time: s.time(o), Color: table[s.coloring.number(o)]}
		})
	}
}

// time is when a point takes on its colour. A patterned inside appears as each orbit comes closest to 0.
func (s *set) time(o *orbit) float32 {
	switch {
	case o.escaped:
		return float32(o.count)
	case s.coloring.plainInside():
		return field.Never
	default:
		return float32(max(o.leastPass, 1))
	}
}

func (f figure) Columns() []string { return []string{"column", "row", "count"} }

// Rows gives Fractint's count for each pixel, or -1 for one that is inside.
func (f figure) Rows(ctx context.Context, stage engine.Stage, emit func(row []float64) error) error {
	stage, iterate := f.frame(stage)
	grid := field.NewGrid(stage, 1)
	counts := make([]int, stage.Size.X)

	var points field.Points
	for y := range stage.Size.Y {
		points = grid.Row(points, y)
		iterate(ctx, points, len(counts), func(x int, o *orbit) {
			counts[x] = o.count
			if !o.escaped {
				counts[x] = -1
			}
		})
		if err := ctx.Err(); err != nil {
			return err
		}

		for x, count := range counts {
			if err := emit([]float64{float64(x), float64(y), float64(count)}); err != nil {
				return err
			}
		}
	}
	return nil
}

// Iterate follows z, for the pixel that is drawn at start.
func (f figure) Iterate(start complex128) dynamics.Stepper {
	const side = 1 << 20 // pixels; an orbit belongs to no picture, so it takes one whose pixels are as good as points
	stage := engine.Stage{
		Size: image.Pt(side, side),
		View: engine.View{Center: f.view.Center, Scale: side / (2 * f.view.Radius)},
	}
	locate := f.set.plane.locator(stage, f.set.seed)

	r := f.set.newRunner()
	r.orbits = make([]orbit, 1)
	r.begin(0, 1, func(int) point { return locate(engine.Point{X: real(start), Y: imag(start)}) })

	return func() (complex128, dynamics.Fate) {
		r.advance()
		z := complex(r.z(0).X, r.z(0).Y)
		if escapes(r.verdicts()[0]) {
			return z, dynamics.Escaped
		}
		return z, dynamics.Undecided
	}
}

func (f figure) Explain(ctx context.Context, pace engine.LessonPace) (engine.Lesson, error) {
	if f.set.iteration.Radius == 0 {
		return nil, errors.New("a lesson shows z leaving a circle, so the formula must end in a test such as |z| < 4")
	}

	topic := dynamics.EscapeTopic{
		Figure: f, View: f.view, Radius: f.set.iteration.Radius,
		Title:   "A Fractint formula",
		Start:   "pixel",
		Rule:    "Pick a pixel. Repeat the formula, and watch where z goes.",
		Closing: "The points that never escape are the inside of the set.",
	}
	return topic.Explain(ctx, pace)
}
