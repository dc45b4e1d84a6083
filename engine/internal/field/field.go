// Package field draws figures that give every point of the plane a colour, with
// several samples to a pixel.
package field

import (
	"image"
	"image/color"

	"github.com/frond/frond/engine"
)

// SamplesParam declares the anti-aliasing.
func SamplesParam() engine.Param {
	return engine.Param{Name: "samples", Kind: engine.KindInteger, Default: engine.Number(2), Min: 1, Max: 4, Help: "samples along each side of a pixel"}
}

// Group is the number of points that a kernel takes at once.
const Group = 32

// A Grid is the samples of a stage. Those of a pixel are consecutive.
type Grid struct {
	size     image.Point
	side     int
	center   engine.Point
	toOffset engine.Affine // from pixels to offsets from the centre, which keeps a deep zoom's digits
}

// NewGrid puts side x side samples in each pixel.
func NewGrid(stage engine.Stage, side int) Grid {
	g := Grid{size: stage.Size, side: side, center: stage.View.Center}
	stage.View.Center = engine.Point{}
	g.toOffset = stage.Projection().Inverse()
	return g
}

// PerPixel is the number of samples in a pixel.
func (g Grid) PerPixel() int { return g.side * g.side }

// PerRow is the number of samples in a row of pixels.
func (g Grid) PerRow() int { return g.size.X * g.PerPixel() }

// Points are the samples of a row, padded to whole Groups.
type Points struct{ X, Y []float64 }

// Row returns the samples of row y, reusing p's memory.
func (g Grid) Row(p Points, y int) Points {
	n, per := g.PerRow(), g.PerPixel()
	if padded := (n + Group - 1) / Group * Group; len(p.X) != padded {
		p = Points{make([]float64, padded), make([]float64, padded)}
	}
	for s := range per {
		within := engine.Point{X: float64(s%g.side) + 0.5, Y: float64(s/g.side) + 0.5}.Mul(1 / float64(g.side))
		first := g.toOffset.Apply(within.Add(engine.Point{Y: float64(y)}))
		xs, ys, center, along := p.X[:n], p.Y[:n], g.center, engine.Point{X: g.toOffset.A, Y: g.toOffset.C}
		for i, x := s, 0.0; i < len(xs); i, x = i+per, x+1 {
			xs[i], ys[i] = center.X+(first.X+float64(along.X*x)), center.Y+(first.Y+float64(along.Y*x))
		}
	}
	for i := n; i < len(p.X); i++ {
		p.X[i], p.Y[i] = p.X[n-1], p.Y[n-1]
	}
	return p
}

// A Color is premultiplied RGBA, with red in the lowest byte.
type Color uint32

// Pack converts a colour.
func Pack(c color.NRGBA) Color {
	r, g, b, a := c.RGBA()
	return Color(r>>8 | g>>8<<8 | b>>8<<16 | a>>8<<24)
}

// Table converts colours.
func Table(colors []color.NRGBA) []Color {
	table := make([]Color, len(colors))
	for i, c := range colors {
		table[i] = Pack(c)
	}
	return table
}

// A Sum adds colours in four 16-bit lanes, which hold 256 of them.
type Sum uint64

const lanes = 0x00ff00ff00ff00ff

func (c Color) spread() Sum { return (Sum(c) | Sum(c)<<24) & lanes }

func (s Sum) gather() Color { return Color(s&lanes | s&lanes>>24) }

// Mix blends from c towards d by weight 256ths.
func (c Color) Mix(d Color, weight int) Color {
	return ((c.spread()*Sum(256-weight) + d.spread()*Sum(weight)) >> 8).gather()
}

// Add adds a sample's colour.
func (s Sum) Add(c Color) Sum { return s + c.spread() }

// Mean is the pixel of n samples.
func (s Sum) Mean(n int) Color {
	switch n {
	case 1:
		return s.gather()
	case 4:
		return ((s + 0x0002000200020002) >> 2).gather()
	}
	var mean Sum
	for shift := 0; shift < 64; shift += 16 {
		mean |= (s>>shift&0xffff + Sum(n/2)) / Sum(n) << shift
	}
	return mean.gather()
}
