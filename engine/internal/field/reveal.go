package field

import (
	"context"
	"math"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/legend"
)

// A Sample is the outcome for a point: the step at which it is decided, and its colour from then on.
type Sample struct {
	Time  float32
	Color Color
}

// Never is the Time of a point that stays undecided.
const Never = math.MaxFloat32

// A Tracer iterates len(out) points to their outcomes. It may change the
// points, and should return soon after ctx ends.
type Tracer func(ctx context.Context, points Points, out []Sample)

// A Reveal is a field whose points are decided one by one, as those of the
// Mandelbrot set escape. Each point is iterated once for the whole clip, and
// each frame recolours only the pixels that have a point decided in it.
type Reveal struct {
	steps      int64
	side       int // samples along each side of a pixel
	bounds     engine.Rect
	newTracer  func(engine.Stage) Tracer
	pilotTimes func() []float64
	fromFirst  bool // see PaceFromFirst

	// Solid says that the undecided points are the figure, so they are opaque on any background.
	Solid bool
	// Keyed, if set, says what the colours stand for.
	Keyed legend.Keyed
	// Frame, if set, gives the tracer for a stage, and the stage in the coordinates that this tracer takes.
	Frame func(engine.Stage) (engine.Stage, Tracer)
	// Traits, if set, says what is known of the field on a stage.
	Traits func(engine.Stage) Traits
}

var (
	_ engine.Figure       = (*Reveal)(nil)
	_ engine.Pacer        = (*Reveal)(nil)
	_ engine.Generational = (*Reveal)(nil)
)

// NewReveal returns a field of so many iterations. Its tracers are used from several threads.
// The pilot run that paces a growth is made when it is first needed, and ends with ctx.
func NewReveal(
	ctx context.Context, v engine.Values, steps int64, bounds engine.Rect, newTracer func(engine.Stage) Tracer,
) *Reveal {
	r := &Reveal{steps: steps, side: v["samples"].Int(), bounds: bounds, newTracer: newTracer}
	center, size := Viewed(v, bounds)
	r.pilotTimes = sync.OnceValue(func() []float64 { return r.pilotRun(ctx, center, max(size.X, size.Y)) })
	return r
}

// Viewed returns the middle and the size of what the camera will show.
func Viewed(v engine.Values, bounds engine.Rect) (center, size engine.Point) {
	if v["view"].IsSet() {
		box := v["view"].Floats()
		bounds = engine.Enclose(engine.Point{X: box[0], Y: box[1]}, engine.Point{X: box[2], Y: box[3]})
	}

	center = bounds.Center()
	if v["center"].IsSet() {
		center = v["center"].Point()
	}
	zoom := Zoom(v, bounds)
	return center, engine.Point{X: bounds.Size().X / zoom, Y: bounds.Size().Y / zoom}
}

// Zoom is the value zoom, or about the one that the value radius stands for. A formula's own radius is complex.
func Zoom(v engine.Values, bounds engine.Rect) float64 {
	if radius := v["radius"]; radius.IsNumber() {
		return min(min(bounds.Size().X, bounds.Size().Y)/2/radius.Float(), math.MaxFloat64)
	}
	return v["zoom"].Float()
}

// Steps counts the iterations.
func (r *Reveal) Steps() int64 { return r.steps }

// Bounds is the field's home view.
func (r *Reveal) Bounds() engine.Rect { return r.bounds }

// Generations returns the field itself: each iteration is one.
func (r *Reveal) Generations() (engine.Figure, []int64) { return r, Iterations(r.steps) }

// Describe gives the iteration as {level}.
func (r *Reveal) Describe(_ context.Context, steps []float64) ([]engine.Values, error) {
	return Levels(steps), nil
}

// Levels gives the field {level} at each step of a figure whose steps are iterations.
func Levels(steps []float64) []engine.Values {
	const slack = 1e-6 // for a whole step that a curve has rounded down

	fields := make([]engine.Values, len(steps))
	for i, step := range steps {
		fields[i] = engine.Values{"level": engine.Number(math.Floor(step + slack))}
	}
	return fields
}

// Iterations lists 1 to n or, of more than a million, that many at even intervals.
func Iterations(n int64) []int64 {
	const most = 1_000_000

	steps := make([]int64, min(n, most))
	for i := range steps {
		steps[i] = int64(i+1) * n / int64(len(steps))
	}
	return steps
}
