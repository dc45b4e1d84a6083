package layer

import (
	"image"
	"image/color"
	"io"
	"math"
	"strings"

	"github.com/frond/frond/engine/text"
)

// The measures of a line of text, in ems.
const (
	lineHeight = 1.3
	ascent     = 0.98
)

// A textBlock is a place for centred text, with a size at which all of it fits.
type textBlock struct {
	area image.Rectangle
	font *text.Font
	size float64

	untyped float64 // the share of the text, at its end, that is left out
}

// typed returns a block that draws only the first share of its text, each letter where it stands in the whole.
func (b textBlock) typed(share float64) textBlock {
	b.untyped = 1 - min(max(share, 0), 1)
	return b
}

// fitTextBlock returns a block at the origin for any of the texts: as wide as
// room, no higher, and with letters of at most size pixels.
func fitTextBlock(font *text.Font, texts []string, room image.Point, size float64) textBlock {
	const (
		shrink    = 0.93
		mostTries = 100
		// Down to this share of the size, letters shrink sooner than a word is broken.
		smallestUnbroken = 0.6
	)
	b := textBlock{area: image.Rect(0, 0, room.X, 0), font: font, size: size}
	for try := 0; len(texts) > 0 && try < mostTries; try++ {
		lines, broken := b.mostLines(texts)
		height := int(math.Ceil(float64(lines) * lineHeight * b.size))
		b.area.Max.Y = min(height, room.Y)
		if height <= room.Y && (!broken || b.size < size*smallestUnbroken) {
			break
		}
		b.size *= shrink
	}
	return b
}

func (b *textBlock) moveTo(x, y int) { b.area = b.area.Add(image.Pt(x, y).Sub(b.area.Min)) }

func (b textBlock) mostLines(texts []string) (most int, broken bool) {
	for _, s := range texts {
		lines, brokenHere := b.wrap(s)
		most = max(most, len(lines))
		broken = broken || brokenHere
	}
	return most, broken
}

// wrap parts s into lines, and reports whether a word had to be broken.
func (b textBlock) wrap(s string) (lines []string, broken bool) {
	return b.font.Wrap(s, b.size, float64(b.area.Dx()))
}

func (b textBlock) baseline(line int) float64 { return (float64(line)*lineHeight + ascent) * b.size }

// typeset places the lines of s, counting from the block's corner.
func (b textBlock) typeset(s string, ink color.NRGBA) []text.Line {
	if b.area.Empty() {
		return nil
	}

	texts, _ := b.wrap(s)
	lines := make([]text.Line, len(texts))
	for i, words := range texts {
		lines[i] = text.Line{
			Text: words, X: float64(b.area.Dx()) / 2, Y: b.baseline(i), Anchor: 0.5, Size: b.size, Ink: ink,
		}
	}

	untyped := int(math.Round(b.untyped * float64(text.Characters(strings.Join(texts, "")))))
	for i := len(lines) - 1; i >= 0 && untyped > 0; i-- {
		lines[i].Untyped = min(untyped, text.Characters(lines[i].Text))
		untyped -= lines[i].Untyped
	}
	return lines
}

func (b textBlock) draw(dst *image.RGBA, s string, ink color.NRGBA) {
	// Stacked accents, and the tails of some scripts, reach beyond their line.
	const overhang = 0.3 // ems
	reach := image.Pt(0, int(overhang*b.size))
	bounds := image.Rectangle{Min: b.area.Min.Sub(reach), Max: b.area.Max.Add(reach)}
	area := dst.SubImage(bounds.Add(dst.Rect.Min)).(*image.RGBA)

	corner := b.area.Min.Add(dst.Rect.Min).Sub(area.Rect.Min)
	for _, line := range b.typeset(s, ink) {
		b.font.DrawLine(area, shifted(line, corner))
	}
}

func (b textBlock) svg(w io.Writer, s string, ink color.NRGBA) error {
	for _, line := range b.typeset(s, ink) {
		if err := b.font.WriteSVG(w, shifted(line, b.area.Min)); err != nil {
			return err
		}
	}
	return nil
}

func shifted(line text.Line, by image.Point) text.Line {
	line.X += float64(by.X)
	line.Y += float64(by.Y)
	return line
}
