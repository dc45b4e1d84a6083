package anim

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/frond/frond/engine"
)

// unseenLevels is the difference in a channel, of 255, that does not show.
const unseenLevels = 4

// Blank reports whether the figure of a rendered frame, text aside, is all of one colour.
// A growth rightly begins with next to nothing, so only its last frame counts.
func (p *Plan) Blank(f Frame) bool {
	part, local := p.locate(f.Index)
	if part.grows() && local < part.Frames-1 {
		return false
	}
	for _, viewport := range part.viewports {
		figure := f.Image.SubImage(viewport.area).(*image.RGBA)
		if !uniform(figure) && !showsOnly(figure, part.backdrop) {
			return false
		}
	}
	return true
}

// showsOnly reports whether a part of a frame is all backdrop. That may be nil.
func showsOnly(picture, backdrop *image.RGBA) bool {
	if backdrop == nil || !picture.Rect.In(backdrop.Rect) {
		return false
	}
	width, behind := 4*picture.Rect.Dx(), backdrop.SubImage(picture.Rect).(*image.RGBA)
	for y := range picture.Rect.Dy() {
		if !bytes.Equal(picture.Pix[y*picture.Stride:][:width], behind.Pix[y*behind.Stride:][:width]) {
			return false
		}
	}
	return true
}

func uniform(picture *image.RGBA) bool {
	width := 4 * picture.Rect.Dx()
	first, top := picture.Pix[:4], picture.Pix[:width]
	for y := range picture.Rect.Dy() {
		row := picture.Pix[y*picture.Stride:][:width]
		if y > 0 && bytes.Equal(row, top) {
			continue
		}
		for i, level := range row {
			if differs(level, first[i%4]) {
				return false
			}
		}
	}
	return true
}

func differs(a, b uint8) bool { return max(a, b)-min(a, b) > unseenLevels }

// WhyBlank gives the likely cause of a Blank frame, and what to change.
func (p *Plan) WhyBlank(ctx context.Context, frame int) (string, error) {
	part, local := p.locate(frame)
	now := part.instant(local, 0)
	s, stage, err := part.figure(ctx, 0, now)
	if err != nil {
		return "", err
	}
	values, err := part.values(part.panels[0], now)
	if err != nil {
		return "", err
	}

	bounds := s.figure.Bounds()
	onScreen := stage.Projection().Image(bounds)
	zoomed := values["zoom"].Float() > 1 || cameraRadius(part.System, values).IsSet()
	moved := values["center"].IsSet() || values["view"].IsSet() || zoomed
	colors := stage.Palette.Against(stage.Ground()).Colors()
	if values["color-by"].Text() == "ink" {
		colors = []color.NRGBA{stage.Ink}
	}
	switch {
	case allLike(colors, stage.Background):
		return "the figure has the colour of the background: change --palette, --ink or --background", nil
	case !onScreen.Overlaps(stage.Frame()):
		sides := fmt.Sprintf("%.4g,%.4g,%.4g,%.4g", bounds.Min.X, bounds.Min.Y, bounds.Max.X, bounds.Max.Y)
		return "the view misses the figure, which lies within " + sides + ": change --center or --view", nil
	case onScreen.Span() < 2:
		return "the figure is smaller than a pixel: raise --zoom, or give a smaller --view", nil
	case isField(s.figure) && moved:
		return fmt.Sprintf("all points in view fare alike within %d steps: raise --steps, or move --center to an edge",
			s.figure.Steps()), nil
	case isField(s.figure):
		return "all points get the same colour: raise --steps, or change the parameters or --palette", nil
	case moved:
		return "the view lies in a gap of the figure, or inside one part of it: move --center, or lower --zoom", nil
	}
	return "the figure's parts are too faint or too few to see: raise their opacity or --steps", nil
}

// isField reports whether a figure colours the plane, where others have parts to list: its table, if any, is of pixels.
func isField(figure engine.Figure) bool {
	table, listed := figure.(engine.Tabular)
	return !listed || slices.Equal(table.Columns(), []string{"column", "row", "count"})
}

func allLike(colors []color.NRGBA, ground color.NRGBA) bool {
	return ground.A == 255 && !slices.ContainsFunc(colors, func(c color.NRGBA) bool {
		return differs(c.R, ground.R) || differs(c.G, ground.G) || differs(c.B, ground.B)
	})
}
