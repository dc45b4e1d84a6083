package layer

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io"
	"math"
)

// A plate is a box with round corners, on which something small can be read over any figure.
type plate struct {
	area   image.Rectangle
	radius float64
	fill   color.NRGBA
}

func (p plate) draw(dst *image.RGBA) {
	mask := image.NewAlpha(image.Rectangle{Max: p.area.Size()})
	halfWidth, halfHeight := float64(p.area.Dx())/2, float64(p.area.Dy())/2
	for y := range p.area.Dy() {
		for x := range p.area.Dx() {
			// These are how far the pixel lies past the centres of the corners' arcs.
			dx := max(math.Abs(float64(x)+0.5-halfWidth)-halfWidth+p.radius, 0)
			dy := max(math.Abs(float64(y)+0.5-halfHeight)-halfHeight+p.radius, 0)
			covered := min(max(p.radius+0.5-math.Sqrt(dx*dx+dy*dy), 0), 1)
			mask.SetAlpha(x, y, color.Alpha{uint8(255 * covered)})
		}
	}
	area := p.area.Add(dst.Rect.Min)
	draw.DrawMask(dst, area, image.NewUniform(p.fill), image.Point{}, mask, image.Point{}, draw.Over)
}

func (p plate) svg(w io.Writer) error {
	const element = `<rect x="%d" y="%d" width="%d" height="%d" rx="%.1f" fill="#%02x%02x%02x" fill-opacity="%.3g"/>`
	_, err := fmt.Fprintf(w, element+"\n", p.area.Min.X, p.area.Min.Y, p.area.Dx(), p.area.Dy(), p.radius,
		p.fill.R, p.fill.G, p.fill.B, float64(p.fill.A)/255)
	return err
}
