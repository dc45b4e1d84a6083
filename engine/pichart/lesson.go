package pichart

import (
	"context"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/lesson"
	"github.com/frond/frond/engine/internal/pen"
)

var (
	_ engine.Explainable = (*figure)(nil)
	_ engine.Described   = (*figure)(nil)
)

// Describe gives the latest trial: {level} is its iterations, and {x} and {y} its place on the chart.
func (f *figure) Describe(_ context.Context, steps []float64) ([]engine.Values, error) {
	fields := make([]engine.Values, len(steps))
	for i, step := range steps {
		t := f.trials[min(max(int(step), 1), len(f.trials))-1]
		fields[i] = engine.Values{
			"level": engine.Number(float64(t.count)), "x": engine.Number(t.epsilon), "y": engine.Number(t.product()),
		}
	}
	return fields, nil
}

// Explain narrates the chart's own growth. A slow step goes from one trial to the next.
func (f *figure) Explain(_ context.Context, pace engine.LessonPace) (engine.Lesson, error) {
	const (
		slowSeconds, slowSteps = 3.0, 2
		readingSeconds         = 4.0
		arrival                = 0.75 // of a slow step; the rest is for reading its row of the table
		smaller                = "Move c closer, and multiply each count by |ε|."
	)
	pace = lesson.Pace(pace, slowSeconds, slowSteps)
	slow := min(pace.SlowSteps, len(f.trials)-1)

	chapters := []lesson.Chapter{
		{
			Seconds: readingSeconds, Mark: f.ringStart,
			Narration: "Take a point c at a distance ε from the neck of the Mandelbrot set.",
		},
		{
			Seconds: readingSeconds, Step: func(float64) float64 { return 1 },
			Narration: "From 0, repeat z → z² + c. Count the iterations until |z| > 2.",
		},
	}
	for i := range slow {
		step := func(t float64) float64 { return float64(i+1) + lesson.Phase(t, 0, arrival) }
		chapters = append(chapters, lesson.Chapter{Seconds: pace.SlowSeconds, Narration: smaller, Step: step})
	}
	if unread := readingSeconds - float64(slow)*pace.SlowSeconds; unread > 0 {
		chapters = append(chapters, lesson.Chapter{Seconds: unread, Narration: smaller})
	}

	fast := lesson.Chapter{
		Seconds: readingSeconds, Narration: "The closer c comes, the longer it takes to escape.",
		Step: lesson.Accelerate(float64(slow+1), float64(f.Steps()), readingSeconds/pace.SlowSeconds),
	}
	chapters = append(chapters, fast, lesson.Closing(f, "As ε shrinks to 0, the product tends to π."))
	return lesson.Script{Title: "π in the Mandelbrot set", Figure: f, Bounds: f.page, Chapters: chapters}.Lesson(), nil
}

// ringStart points out the first c in the inset.
func (f *figure) ringStart(p pen.Pen, t float64) {
	const radius = 2 * pen.Large

	if f.bare {
		return
	}
	p = p.Faded(1 - lesson.Phase(t, 0.85, 1))
	at := p.At(f.inInset(f.trials[0].size()))
	p.Ring(at, radius, pen.Bold+2*pen.Thin, p.Stage.Ground())
	p.Ring(at, radius, pen.Bold, p.Stage.Ink)
	p.LabelBeside("c", at.Sub(engine.Point{X: radius * p.Unit}), engine.Point{X: -1}, pen.TextSize, p.Stage.Ink)
}
