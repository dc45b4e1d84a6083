// Package shape draws anti-aliased lines, squares, discs, triangles and
// pictures, on a raster or as SVG.
package shape

import (
	"image"
	"image/color"
	"math"

	"github.com/frond/frond/engine"
)

// A Form is the outline of a shape within the unit square.
type Form uint8

// The forms.
const (
	Square   Form = iota
	Disc          // touches the square's sides
	Triangle      // stands on the bottom side, with its tip in the middle of the top
	Picture       // fills the square
	Line          // runs along the bottom side, with round ends
	// Stroke is an opaque Line that gives a pixel its own coverage, if that is the greatest so far.
	// Strokes can be drawn in any order, or a piece at a time. They lie under a canvas's other shapes.
	Stroke
)

// UnitSquare returns the square in which forms are defined.
func UnitSquare() engine.Rect { return engine.Rect{Max: engine.Point{X: 1, Y: 1}} }

// A Shape is a form, placed in pixels.
type Shape struct {
	Place   engine.Affine // takes the unit square to the picture
	Form    Form
	Fill    color.NRGBA // for a Picture, only its alpha counts
	Outline color.NRGBA
	// Width is the outline's; a Line has it at its start and EndWidth at its end.
	Width, EndWidth float32
	Drawn           float32 // the share of a Stroke that is drawn
	Image           *Mipmap
}

// NewLine returns the line from a to b, whose width changes evenly along it.
func NewLine(a, b engine.Point, width, endWidth float64, ink color.NRGBA) Shape {
	return Shape{
		Form: Line, Fill: ink, Width: float32(width), EndWidth: float32(endWidth),
		Place: engine.Affine{A: b.X - a.X, C: b.Y - a.Y, E: a.X, F: a.Y},
	}
}

// NewDot returns a disc.
func NewDot(center engine.Point, radius float64, ink color.NRGBA) Shape {
	return NewLine(center, center, 2*radius, 2*radius, ink)
}

// Faded returns c with its opacity scaled by share.
func Faded(c color.NRGBA, share float64) color.NRGBA {
	c.A = uint8(float64(c.A)*min(max(share, 0), 1) + 0.5)
	return c
}

// reach is how far ink may lie beyond the shape's edge: half the line, and a pixel of anti-aliasing.
func (s *Shape) reach() float64 { return float64(greater(s.Width, s.EndWidth))/2 + 1 }

// box encloses the pixels that the shape may touch, within clip.
func (s *Shape) box(clip image.Rectangle) image.Rectangle {
	m := &s.Place
	reach := s.reach()
	left, right := extent(m.E, m.A, m.B, reach, clip.Min.X, clip.Max.X)
	top, bottom := extent(m.F, m.C, m.D, reach, clip.Min.Y, clip.Max.Y)
	return image.Rectangle{Min: image.Pt(left, top), Max: image.Pt(right, bottom)}
}

// extent returns the pixels, within from..to, that a parallelogram with the sides u and v spans on one axis.
func extent(origin, u, v, reach float64, from, to int) (int, int) {
	middle := origin + (u+v)/2
	half := (math.Abs(u)+math.Abs(v))/2 + reach
	return clampPixel(middle-half, from, to), clampPixel(middle+half+1, from, to)
}

// clampPixel rounds x down and holds it to from..to, whatever its size. NaN gives from.
func clampPixel(x float64, from, to int) int {
	if !(x > float64(from)) {
		return from
	}
	if x >= float64(to) {
		return to
	}
	return int(x)
}

// saturate holds x to 0..1. NaN gives 0.
func saturate(x float64) float64 {
	if !(x > 0) {
		return 0
	}
	if x > 1 {
		return 1
	}
	return x
}
