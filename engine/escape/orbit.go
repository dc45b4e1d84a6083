package escape

import (
	"context"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
)

func (f figure) Generations() (engine.Figure, []int64) { return f, field.Iterations(f.Steps()) }

// Iterate begins at the point itself. For the Mandelbrot set that is z = c, one iteration after 0.
func (f figure) Iterate(start complex128) dynamics.Stepper {
	c := start
	if f.set.julia {
		c = complex(f.set.c.X, f.set.c.Y)
	}
	radius := f.set.escapeRadius()

	z := start
	return func() (complex128, dynamics.Fate) {
		before := z
		z = f.set.next(z, c)

		switch {
		case real(z)*real(z)+imag(z)*imag(z) > radius*radius:
			return z, dynamics.Escaped
		case dynamics.Settled(before, z):
			return z, dynamics.Converged
		default:
			return z, dynamics.Undecided
		}
	}
}

// escapeRadius is 2, unless |c| is greater. Then it is the r with r² - |c| = r, beyond which every step leads outwards.
// A smaller bailout takes its place.
func (s set) escapeRadius() float64 { return min(max(2, 0.5+math.Sqrt(0.25+s.c.Len())), s.radius) }

func (f figure) Explain(ctx context.Context, pace engine.LessonPace) (engine.Lesson, error) {
	topic := dynamics.EscapeTopic{
		Figure: f, View: f.view, Radius: f.set.escapeRadius(),
		Title:   "The Mandelbrot set",
		Start:   "c",
		Rule:    "Pick a point c. Start at z = c, and repeat z → " + f.set.ruleText() + ".",
		Closing: "The points c that never escape are the Mandelbrot set.",
	}
	if !f.set.isQuadratic() {
		topic.Title = "The set of z → " + f.set.ruleText()
		topic.Closing = "The points c that never escape are the set."
	}
	if f.set.julia {
		topic.Title = "Julia set, c = {c:i}"
		topic.Start = "start"
		topic.Rule = "Pick a point z. Square it and add c, again and again."
		topic.Closing = "The Julia set is the edge of the points that never escape."
		if !f.set.isQuadratic() {
			topic.Rule = "Pick a point z, and repeat z → " + f.set.ruleText() + "."
		}
		if !f.set.formula.Ship && f.isDust() {
			topic.Closing = "In the end almost every point escapes: this Julia set is a dust."
		}
	}
	return topic.Explain(ctx, pace)
}

// isDust reports whether a Julia set is known to have no two points connected, which is so if 0 escapes.
func (f figure) isDust() bool {
	const patience = 100_000 // steps; the figure's own may be too few to tell
	return dynamics.Follow(f, engine.Point{}, max(f.Steps(), patience)).Fate == dynamics.Escaped
}
