// Package engine says what is drawn. A System declares parameters and builds a
// Figure from their Values; a Figure starts a Drawing on a Stage; a Drawing
// shows any number of the figure's steps. A Layer draws over it. Each family
// of fractals is a sub-package. Nothing here knows of files.
package engine

import (
	"context"
	"image"
	"io"
)

// A Figure is a fractal with all its parameters fixed. It is safe for
// concurrent use. It may also be a Pacer, a PointCloud, Generational,
// Unfoldable, Explainable, Described, Extensible, Tabular, Vector, Mapped,
// Noted, Sized, Heavy, Deep or Zoomable.
type Figure interface {
	// Steps counts the points, segments, shapes or iterations of the whole figure.
	Steps() int64
	// Bounds is the part of the plane that a fitted view should show.
	Bounds() Rect
	// Start begins an empty drawing.
	Start(Stage) Drawing
}

// A Drawing accumulates a figure's steps. If it is also an io.Closer, it is
// closed after its last use, so that its buffers can serve another.
type Drawing interface {
	// Draw advances to step and paints every pixel of dst, which has the
	// stage's size but any origin. Steps never fall from one call to the next.
	// The picture must depend on step alone, not on the calls before.
	Draw(ctx context.Context, dst *image.RGBA, step float64) error
}

// A Pacer can draw fractions of a step, and knows how its growth looks even.
type Pacer interface {
	// Pace maps progress from 0 to 1 to a step from 0 to Steps. It never falls.
	Pace(progress float64) float64
}

// A PointCloud has points for steps. All sample one picture, so a draft may
// draw fewer of them and still show the whole.
type PointCloud interface {
	// PointCloud does nothing; it only marks the figure.
	PointCloud()
}

// A Generational figure grows in generations.
type Generational interface {
	// Generations returns the figure to draw one generation at a time, often
	// itself, and the rising steps at which its generations are complete.
	Generations() (Figure, []int64)
}

// An Unfoldable figure can melt each of its generations into the next.
type Unfoldable interface {
	// Unfold is like Generations, but between the steps of two generations
	// the figure is that share of the way from one to the other.
	Unfold() (Figure, []int64)
}

// A Described figure has fields for texts, such as {level}, {choice}, {x} and {y}.
type Described interface {
	// Describe gives the fields at each of the steps, which never fall. All have the same names.
	Describe(ctx context.Context, steps []float64) ([]Values, error)
}

// An Extensible figure spreads as it grows, so that a camera can follow it.
type Extensible interface {
	// BoundsAt encloses what is drawn up to each of the steps, which never fall.
	BoundsAt(steps []float64) []Rect
}

// A Tabular figure can list its steps.
type Tabular interface {
	Columns() []string
	// Rows calls emit for each step that would be drawn on the stage, and stops
	// at the first error. The row is valid only during the call.
	Rows(ctx context.Context, stage Stage, emit func(row []float64) error) error
}

// A Vector figure is made of shapes.
type Vector interface {
	// SVG writes the finished figure as SVG elements, in the stage's pixels.
	SVG(ctx context.Context, w io.Writer, stage Stage) error
}

// A Mapped figure is the attractor of a set of affine maps.
type Mapped interface {
	// Maps returns the maps and their relative weights, or nothing when this
	// particular figure cannot be told by maps alone.
	Maps() (maps []Affine, weights []float64)
}

// A Noted figure has something to tell the user, such as how its input was read.
type Noted interface {
	Notes() []string
}

// A Sized figure takes more steps for a larger picture.
type Sized interface {
	// ForSize returns the figure to draw on a stage of this size.
	ForSize(size image.Point) Figure
}

// A Heavy figure takes more memory to draw than the usual few words a pixel.
type Heavy interface {
	// ExtraMemory is how many bytes more each thread takes on the stage.
	ExtraMemory(Stage) int64
}
