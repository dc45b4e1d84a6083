package layer

import (
	"fmt"
	"html"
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
	const slack = 1e-6 // for the rounding of sums of widths
	width := float64(b.area.Dx())
	space := b.font.Width(" ", b.size)

	for paragraph := range strings.SplitSeq(text.Printable(s), "\n") {
		line, used := "", -space // the first word has no space before it
		for word := range strings.SplitSeq(paragraph, " ") {
			if line != "" && used+space+b.font.Width(word, b.size) > width {
				lines = append(lines, line)
				line, used = "", -space
			}
			used += space
			if used > 0 {
				line += " "
			}

			for _, char := range word {
				advance := b.font.Width(string(char), b.size)
				if line != "" && used+advance > width+slack {
					lines = append(lines, line)
					line, used = "", 0
					broken = true
				}
				line += string(char)
				used += advance
			}
		}
		lines = append(lines, line)
	}
	return lines, broken
}

func (b textBlock) baseline(line int) float64 { return (float64(line)*lineHeight + ascent) * b.size }

func (b textBlock) draw(dst *image.RGBA, s string, ink color.NRGBA) {
	if b.area.Empty() {
		return
	}
	area := dst.SubImage(b.area.Add(dst.Rect.Min)).(*image.RGBA)
	lines, _ := b.wrap(s)
	shown := int(math.Round((1 - b.untyped) * float64(len([]rune(strings.Join(lines, ""))))))
	for i, line := range lines {
		left := (float64(b.area.Dx()) - b.font.Width(line, b.size)) / 2
		letters := []rune(line)
		letters = letters[:min(shown, len(letters))]
		shown -= len(letters)
		b.font.Draw(area, string(letters), left, b.baseline(i), b.size, ink)
	}
}

func (b textBlock) svg(w io.Writer, s string, ink color.NRGBA) error {
	const element = `<text x="%.1f" y="%.1f" font-size="%.1f" text-anchor="middle" xml:space="preserve"` +
		` fill="#%02x%02x%02x">%s</text>` + "\n"
	if b.area.Empty() {
		return nil
	}

	middle := float64(b.area.Min.X+b.area.Max.X) / 2
	lines, _ := b.wrap(s)
	for i, line := range lines {
		y := float64(b.area.Min.Y) + b.baseline(i)
		_, err := fmt.Fprintf(w, element, middle, y, b.size, ink.R, ink.G, ink.B, html.EscapeString(line))
		if err != nil {
			return err
		}
	}
	return nil
}
