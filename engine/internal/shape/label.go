package shape

import (
	"image"
	"image/color"

	"github.com/frond/frond/engine"
)

// A Label is a line of text inside a figure, placed in pixels.
type Label struct {
	Text   string
	At     engine.Point // the middle of the text's height
	Anchor float64      // the share of the text that lies left of At
	Size   float64
	Ink    color.NRGBA
}

// baseline lies half a digit's height below the middle.
func (l Label) baseline() float64 { return l.At.Y + 0.36*l.Size }

// Draw paints the label in the stage's font.
func (l Label) Draw(dst *image.RGBA, stage engine.Stage) {
	if l.Size <= stage.Short() && stage.Frame().Grow(stage.Short()).Overlaps(engine.Enclose(l.At)) {
		stage.Font.Draw(dst, l.Text, l.At.X-l.Anchor*stage.Font.Width(l.Text, l.Size), l.baseline(), l.Size, l.Ink)
	}
}
