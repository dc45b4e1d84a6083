package text

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/math/fixed"
)

// A Line is a line of text, placed in pixels.
type Line struct {
	Text   string
	X, Y   float64 // a point of the baseline
	Anchor float64 // the share of the text that lies left of X
	Size   float64 // of an em
	Ink    color.NRGBA

	// Untyped leaves out so many [Characters] at the end. The others stay where they are.
	Untyped int
}

// Characters counts what a reader would in s: a letter with its marks is one, and so is any emoji.
func Characters(s string) int { return len(splitClusters([]rune(s))) }

// Draw paints s from x along the baseline y, both counted from dst's top left corner.
func (f *Font) Draw(dst *image.RGBA, s string, x, y, size float64, ink color.NRGBA) {
	f.DrawLine(dst, Line{Text: s, X: x, Y: y, Size: size, Ink: ink})
}

// DrawLine paints a line, whose place is counted from dst's top left corner.
// Emoji keep their own colours, and take the ink's opacity.
func (f *Font) DrawLine(dst *image.RGBA, l Line) {
	f.mu.Lock()
	defer f.mu.Unlock()

	ink, opacity := image.NewUniform(l.Ink), image.NewUniform(color.Alpha{A: l.Ink.A})
	for _, g := range f.place(l) {
		whole := math.Floor(g.x)
		s := f.sprite(spriteKey{g.typeface, g.id, fixed.Int26_6(l.Size * fixedOne), int((g.x - whole) * subpixels)})
		at := dst.Rect.Min.Add(image.Pt(int(whole), int(math.Round(l.Y)+math.Round(g.y-l.Y))))

		switch {
		case s.picture != nil:
			draw.DrawMask(dst, s.picture.Rect.Add(at), s.picture, s.picture.Rect.Min, opacity, image.Point{}, draw.Over)
		case s.mask != nil:
			draw.DrawMask(dst, s.mask.Rect.Add(at), ink, image.Point{}, s.mask, s.mask.Rect.Min, draw.Over)
		}
	}
}

// place returns a line's typed glyphs, with their places in pixels. The caller holds f.mu.
func (f *Font) place(l Line) []glyph {
	line := f.shaped(l.Text)
	typed := len(line.clusters) - l.Untyped
	glyphs := slices.DeleteFunc(slices.Clone(line.glyphs), func(g glyph) bool { return g.cluster >= typed })

	left := l.X - l.Anchor*line.width*l.Size
	for i, g := range glyphs {
		glyphs[i].x, glyphs[i].y = left+g.x*l.Size, l.Y-g.y*l.Size
	}
	return glyphs
}
