package shape

import (
	"image"
	"image/color"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

// A Label is a line of text inside a figure, placed in pixels.
type Label struct {
	Text   string
	At     engine.Point // the middle of the text's height
	Anchor float64      // the share of the text that lies left of At
	Size   float64
	Ink    color.NRGBA
}

// halfDigit is half a digit's height, as a share of the font's size.
const halfDigit = 0.36

func (l Label) line() text.Line {
	return text.Line{Text: l.Text, X: l.At.X, Y: l.At.Y + halfDigit*l.Size, Anchor: l.Anchor, Size: l.Size, Ink: l.Ink}
}

// Draw paints the label in the stage's font.
func (l Label) Draw(dst *image.RGBA, stage engine.Stage) {
	// In a deep zoom a label may be huge, or so far away that its place overflows an int.
	nearby := stage.Frame().Grow(stage.Short())
	if l.Size <= stage.Short() && nearby.Overlaps(engine.Enclose(l.At)) {
		stage.Font.DrawLine(dst, l.line())
	}
}
