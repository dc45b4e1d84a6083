package engine

import (
	"cmp"
	"image"
	"image/color"

	"github.com/frond/frond/engine/text"
	"github.com/frond/frond/palette"
)

// A View is a camera over the plane.
type View struct {
	Center Point   // what lies in the middle of the picture
	Scale  float64 // pixels per unit
	Angle  float64 // degrees by which the figure is turned anticlockwise

	// Place is set for a Deep figure. Center and Scale are then as near to it as float64 allows.
	Place *Place
}

// A Stage is where and how a figure is drawn.
type Stage struct {
	Size       image.Point
	View       View
	Palette    palette.Palette
	Background color.NRGBA
	Ink        color.NRGBA // for labels, guides and figures of one colour
	Font       *text.Font
	Threads    int // the most to use; the pixels must not depend on it
	// Bare tells a figure to leave out its guides, as a layer draws them.
	Bare bool
	// Weight multiplies the widths of lines and dots that a figure chooses itself; 0 counts as 1.
	Weight float64
	// Backdrop is the mean colour of a picture that will be put behind a transparent background, if there is one.
	Backdrop color.NRGBA
	// Safe, unless it is empty, is the part of the picture that no title and no site's buttons cover.
	Safe image.Rectangle
}

// SafeFrame is the box in which a figure's own labels can be seen, in pixels.
func (s Stage) SafeFrame() Rect {
	safe := s.Safe.Intersect(image.Rectangle{Max: s.Size})
	if safe.Empty() {
		return s.Frame()
	}
	low, high := safe.Min, safe.Max
	return Rect{Min: Point{float64(low.X), float64(low.Y)}, Max: Point{float64(high.X), float64(high.Y)}}
}

// Weighted returns a width that a figure has chosen, at the stage's weight.
func (s Stage) Weighted(width float64) float64 { return width * cmp.Or(s.Weight, 1) }

// Projection maps the plane to pixels, whose y points down.
func (s Stage) Projection() Affine {
	turned := Similarity(s.View.Scale, s.View.Angle, Point{})
	m := Affine{A: turned.A, B: turned.B, C: -turned.C, D: -turned.D}
	middle := m.Apply(s.View.Center)
	m.E, m.F = float64(s.Size.X)/2-middle.X, float64(s.Size.Y)/2-middle.Y
	return m
}

// Frame is the picture's own box, in pixels.
func (s Stage) Frame() Rect { return Rect{Max: Point{float64(s.Size.X), float64(s.Size.Y)}} }

// Short is the picture's shorter side. Widths that are shares of it look alike at any size.
func (s Stage) Short() float64 { return float64(min(s.Size.X, s.Size.Y)) }

// Ground is the colour that the figure must stand out from: the background or,
// where that is transparent, the backdrop or the opposite of the ink.
func (s Stage) Ground() color.NRGBA {
	switch {
	case s.Background.A >= 128:
		return s.Background
	case s.Backdrop.A > 0:
		return s.Backdrop
	}
	return color.NRGBA{^s.Ink.R, ^s.Ink.G, ^s.Ink.B, 255}
}

// Dark reports whether the figure stands on a dark ground.
func (s Stage) Dark() bool {
	const lightGround = 0.6 // the Oklab lightness from which dark ink reads better
	return palette.Lightness(s.Ground()) < lightGround
}

// Clear fills dst with the background.
func (s Stage) Clear(dst *image.RGBA) {
	if dst.Rect.Empty() {
		return
	}

	// The first row is filled by doubling, and the others are copies of it.
	r, g, b, a := s.Background.RGBA()
	first := dst.Pix[:4*dst.Rect.Dx()]
	filled := copy(first, []byte{byte(r >> 8), byte(g >> 8), byte(b >> 8), byte(a >> 8)})
	for filled < len(first) {
		filled += copy(first[filled:], first[:filled])
	}
	for y := 1; y < dst.Rect.Dy(); y++ {
		copy(dst.Pix[y*dst.Stride:], first)
	}
}
