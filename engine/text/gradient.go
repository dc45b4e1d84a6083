package text

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"github.com/go-text/typesetting/font/opentype/tables"
)

// A ramp gives a point's place along a gradient, or NaN where the gradient does not reach.
type ramp func(x, y float64) float64

// fill covers the clip with a leaf of a COLR tree.
func (p painter) fill(node tables.PaintTable, toPixels matrix) *image.RGBA {
	picture := image.NewRGBA(p.clip)
	switch node := node.(type) {
	case tables.PaintSolid:
		draw.Draw(picture, p.clip, image.NewUniform(p.color(node.PaletteIndex, node.Alpha)), image.Point{}, draw.Src)
	case tables.PaintLinearGradient:
		p.shade(picture, node.ColorLine, linearRamp(node), toPixels)
	case tables.PaintRadialGradient:
		p.shade(picture, node.ColorLine, radialRamp(node), toPixels)
	}
	return picture
}

// linearRamp is 0 along the line through the points 0 and 2, and 1 at the point 1.
func linearRamp(g tables.PaintLinearGradient) ramp {
	x0, y0 := float64(g.X0), float64(g.Y0)
	across := func(x, y float64) float64 { return (x-x0)*(float64(g.Y2)-y0) - (y-y0)*(float64(g.X2)-x0) }
	return func(x, y float64) float64 { return across(x, y) / across(float64(g.X1), float64(g.Y1)) }
}

// radialRamp finds the last circle through a point, of those that lead from circle 0 to circle 1.
func radialRamp(g tables.PaintRadialGradient) ramp {
	x0, y0, r0 := float64(g.X0), float64(g.Y0), float64(g.Radius0)
	dx, dy, dr := float64(g.X1)-x0, float64(g.Y1)-y0, float64(g.Radius1)-r0
	return func(x, y float64) float64 {
		x, y = x-x0, y-y0
		a, b, c := dx*dx+dy*dy-dr*dr, x*dx+y*dy+r0*dr, x*x+y*y-r0*r0 // a t² − 2 b t + c = 0
		if a == 0 {
			return c / (2 * b)
		}

		reach := math.Sqrt(b*b-a*c) / math.Abs(a)
		for _, t := range [...]float64{b/a + reach, b/a - reach} {
			if r0+t*dr >= 0 {
				return t
			}
		}
		return math.NaN()
	}
}

func (p painter) shade(dst *image.RGBA, line tables.ColorLine, along ramp, toPixels matrix) {
	if len(line.ColorStops) == 0 {
		return
	}
	line.ColorStops = slices.Clone(line.ColorStops)
	slices.SortStableFunc(line.ColorStops, func(a, b tables.ColorStop) int {
		return cmp.Compare(a.StopOffset, b.StopOffset)
	})

	toFont := toPixels.inverse()
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; x++ {
			t := along(toFont.apply(float64(x)+0.5, float64(y)+0.5))
			if !math.IsNaN(t) {
				dst.Set(x, y, p.colorAlong(line, t))
			}
		}
	}
}

func (p painter) colorAlong(line tables.ColorLine, t float64) color.NRGBA {
	stops := line.ColorStops
	first, last := fraction(stops[0].StopOffset), fraction(stops[len(stops)-1].StopOffset)
	switch span := last - first; {
	case span > 0 && line.Extend == tables.ExtendRepeat:
		t -= span * math.Floor((t-first)/span)
	case span > 0 && line.Extend == tables.ExtendReflect:
		t = first + math.Abs(math.Remainder(t-first, 2*span))
	}

	next := slices.IndexFunc(stops, func(s tables.ColorStop) bool { return fraction(s.StopOffset) > t })
	switch next {
	case 0:
		return p.color(stops[0].PaletteIndex, stops[0].Alpha)
	case -1:
		return p.color(stops[len(stops)-1].PaletteIndex, stops[len(stops)-1].Alpha)
	}

	from, to := stops[next-1], stops[next]
	share := (t - fraction(from.StopOffset)) / (fraction(to.StopOffset) - fraction(from.StopOffset))
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	a, b := p.color(from.PaletteIndex, from.Alpha), p.color(to.PaletteIndex, to.Alpha)
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}
