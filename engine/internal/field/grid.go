// Package field draws figures that give every point of the plane a colour, with
// several samples to a pixel.
package field

import (
	"image"
	"slices"

	"github.com/frond/frond/engine"
)

// mostSide is the most samples along each side of a pixel.
const mostSide = 4

// SamplesParam declares the anti-aliasing.
func SamplesParam() engine.Param {
	return engine.Param{
		Name: "samples", Kind: engine.KindInteger, Default: engine.Number(2), Min: 1, Max: mostSide,
		Help: "samples along each side of a pixel",
	}
}

// Group is the number of points that a kernel takes at once: four AVX-512 vectors, enough to hide latency.
const Group = 32

// A Grid is the samples of a stage. Those of a pixel are consecutive.
type Grid struct {
	size     image.Point
	side     int // samples along each side of a pixel
	center   engine.Point
	toOffset engine.Affine // from pixels to offsets from the centre, which keeps a deep zoom's digits
}

// NewGrid puts side x side samples in each pixel.
func NewGrid(stage engine.Stage, side int) Grid {
	center := stage.View.Center
	stage.View.Center = engine.Point{}
	return Grid{size: stage.Size, side: side, center: center, toOffset: stage.Projection().Inverse()}
}

// PerPixel is the number of samples in a pixel.
func (g Grid) PerPixel() int { return g.side * g.side }

// PerRow is the number of samples in a row of pixels.
func (g Grid) PerRow() int { return g.size.X * g.PerPixel() }

// Points are the samples of a row, padded to whole Groups.
type Points struct{ X, Y []float64 }

// resize makes room for n points and their padding.
func (p Points) resize(n int) Points {
	padded := (n + Group - 1) / Group * Group
	return Points{slices.Grow(p.X[:0], padded)[:padded], slices.Grow(p.Y[:0], padded)[:padded]}
}

// pad repeats the last of n points, so the padding never keeps its group iterating for longer.
func (p Points) pad(n int) {
	for i := n; i < len(p.X); i++ {
		p.X[i], p.Y[i] = p.X[n-1], p.Y[n-1]
	}
}

// Row returns the samples of row y, reusing p's memory.
func (g Grid) Row(p Points, y int) Points {
	n, perPixel := g.PerRow(), g.PerPixel()
	p = p.resize(n)

	// Each turn places the same sample of every pixel. These lie on a line, one pixel apart.
	for sample := range perPixel {
		first := g.offset(sample, y)
		along := engine.Point{X: g.toOffset.A, Y: g.toOffset.C}

		// The centre is added last, so that a sample is rounded to its scale only once.
		// The casts forbid fused multiply-adds.
		center := g.center
		xs, ys := p.X[:n], p.Y[:n]
		x := 0.0
		for i := sample; i < len(xs); i += perPixel {
			xs[i] = center.X + (first.X + float64(along.X*x))
			ys[i] = center.Y + (first.Y + float64(along.Y*x))
			x++
		}
	}

	p.pad(n)
	return p
}

// offset is how far a sample of the first pixel of row y lies from the centre.
func (g Grid) offset(sample, y int) engine.Point {
	column, row := sample%g.side, sample/g.side
	inPixel := engine.Point{X: float64(column) + 0.5, Y: float64(row) + 0.5}.Mul(1 / float64(g.side))
	return g.toOffset.Apply(inPixel.Add(engine.Point{Y: float64(y)}))
}

// placeLine sets n points from a place in the picture rightwards, so many pixels apart.
func (g Grid) placeLine(p Points, n int, from engine.Point, apart float64) {
	first := g.toOffset.Apply(from)
	for i := range n {
		x := apart * float64(i)
		p.X[i] = g.center.X + (first.X + float64(g.toOffset.A*x))
		p.Y[i] = g.center.Y + (first.Y + float64(g.toOffset.C*x))
	}
}

// placeCells sets the samples of the cells that begin in row y and in the columns, pixel by pixel.
// They have the very bits that Row gives them, as the last one can decide a point on an edge.
func (g Grid) placeCells(p Points, columns []int, y int) {
	perPixel := g.PerPixel()
	var firsts [cellSide][mostSide * mostSide]engine.Point
	for row := range cellSide {
		for sample := range perPixel {
			firsts[row][sample] = g.offset(sample, y+row)
		}
	}

	center, at := g.center, 0
	for _, column := range columns {
		for pixel := range uint(cellPixels) {
			x := float64(column + int(pixel%cellSide))
			dx, dy := float64(g.toOffset.A*x), float64(g.toOffset.C*x)
			xs, ys := p.X[at:][:perPixel], p.Y[at:][:perPixel]
			for i, first := range firsts[pixel/cellSide][:perPixel] {
				xs[i] = center.X + (first.X + dx)
				ys[i] = center.Y + (first.Y + dy)
			}
			at += perPixel
		}
	}
}
