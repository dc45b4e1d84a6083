package field

import (
	"context"
	"encoding/binary"
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// Most of a smooth field is gentle slopes, which need far fewer samples than its edges. So the picture is
// cut into cells of 2 x 2 pixels, and the field is first traced at their corners, the nodes. A cell is
// interpolated if the field runs straight through all four of them. Any other cell gets all its samples.
//
// A filament may be far thinner than a cell, and still cannot hide between the nodes: time grows by
// about a step each time that the distance to it is halved, so it bends the times all around it.
// Undecided points give no such warning of a crack between them, so they are trusted only in a Core.
const (
	cellSide   = 2
	cellPixels = cellSide * cellSide

	// These bound the second differences at a node. Interpolation errs by an eighth of them along each axis.
	mostColorBend = 6 // in levels
	mostTimeBend  = 0.4
)

// A node is the field at a corner of four cells.
type node struct {
	color Sum
	time  float32
	// straight says that the field hardly bends here. It is known once the rows on both sides are.
	straight bool
	core     uint8 // see Traits
}

// runsStraight reports whether b lies about halfway between a and c.
func runsStraight(a, b, c *node) bool {
	// A lane keeps its sign bit unless more than the allowance is taken from it.
	const signs = 0x8000 * eachLane
	const allowance = signs + mostColorBend*eachLane

	bend := a.color + c.color - 2*b.color
	return (allowance+bend)&(allowance-bend)&signs == signs &&
		math.Abs(float64((a.time-b.time)+(c.time-b.time))) <= mostTimeBend
}

// A band paints rows of cells, from the top down.
type band struct {
	*drawing
	dst *image.RGBA

	// nodes are the rows at the top and at the foot of the present cells, and the next.
	// Each has one node beyond the picture at either end.
	nodes   [3][]node
	rough   []int // the first column of pixels of each cell that needs all its samples
	points  Points
	samples []Sample
	pixels  []Color
}

// paintSparsely draws the first rows of a finished field. The pixels do not depend on where the bands part.
func (d *drawing) paintSparsely(ctx context.Context, dst *image.RGBA, rows int) error {
	// Each band traces three rows of nodes again, so there are only enough to keep the threads busy.
	const bandsPerThread, fewestRows = 8, 8

	cellRows := (rows + cellSide - 1) / cellSide
	each := max(cellRows, 1)
	if d.stage.Threads > 1 {
		each = max(cellRows/(bandsPerThread*d.stage.Threads), fewestRows)
	}

	bands := make([]band, max(d.stage.Threads, 1))
	return work.Each(ctx, d.stage.Threads, (cellRows+each-1)/each, func(thread, i int) {
		b := &bands[thread]
		b.drawing, b.dst = d, dst
		b.paint(ctx, i*each, min((i+1)*each, cellRows))
	})
}

func (b *band) paint(ctx context.Context, from, to int) {
	for row := from - 1; row <= to+1 && ctx.Err() == nil; row++ {
		b.nodes[0], b.nodes[1], b.nodes[2] = b.nodes[1], b.nodes[2], b.traceNodes(ctx, b.nodes[0], row)
		if row > from {
			judge(b.nodes[0], b.nodes[1], b.nodes[2])
		}
		if row > from+1 {
			y := (row - 2) * cellSide
			b.interpolate(y)
			b.refine(ctx, y)
		}
	}
}

// traceNodes finds a row of nodes, reusing the memory of an old one.
func (b *band) traceNodes(ctx context.Context, nodes []node, row int) []node {
	n := (b.stage.Size.X+cellSide-1)/cellSide + 3
	b.points = b.points.resize(n)
	b.grid.placeLine(b.points, n, engine.Point{X: -cellSide, Y: float64(row * cellSide)}, cellSide)

	nodes = slices.Grow(nodes[:0], n)[:n]
	for i, s := range b.trace(ctx, n) {
		nodes[i] = node{color: s.Color.widen(), time: s.Time}
		if s.Time == Never {
			nodes[i] = b.undecidedNode(i)
		}
	}
	return nodes
}

// undecidedNode has no time, so that nothing runs straight through it.
func (b *band) undecidedNode(point int) node {
	n := node{color: b.undecided.widen(), time: float32(math.NaN())}
	if b.traits.Core != nil {
		n.core = b.traits.Core(b.points.X[point], b.points.Y[point])
	}
	return n
}

// trace finds the samples of the first n points.
func (b *band) trace(ctx context.Context, n int) []Sample {
	b.points.pad(n)
	b.samples = slices.Grow(b.samples[:0], n)[:n]
	b.tracer(ctx, b.points, b.samples)
	return b.samples
}

func judge(above, row, below []node) {
	for i := 1; i < len(row)-1; i++ {
		row[i].straight = runsStraight(&row[i-1], &row[i], &row[i+1]) && runsStraight(&above[i], &row[i], &below[i])
	}
}

// interpolate paints the cells from row y of the pixels that their corners tell, and lists the others.
func (b *band) interpolate(y int) {
	b.rough = b.rough[:0]
	top, foot := b.nodes[0], b.nodes[1]
	upper, lower := b.rowsAt(y)

	for i := 1; i < len(top)-2; i++ {
		x := (i - 1) * cellSide
		if !isGentle(&top[i], &top[i+1], &foot[i], &foot[i+1]) {
			b.rough = append(b.rough, x)
			continue
		}

		// The middle of a pixel is a quarter of the way across its cell.
		topLeft, topRight := 3*top[i].color+top[i+1].color, top[i].color+3*top[i+1].color
		footLeft, footRight := 3*foot[i].color+foot[i+1].color, foot[i].color+3*foot[i+1].color
		putPair(upper, x, sixteenth(3*topLeft+footLeft), sixteenth(3*topRight+footRight))
		putPair(lower, x, sixteenth(topLeft+3*footLeft), sixteenth(topRight+3*footRight))
	}
}

// isGentle reports whether the four corners of a cell tell all that is in it.
func isGentle(a, b, c, d *node) bool {
	return a.straight && b.straight && c.straight && d.straight || a.core&b.core&c.core&d.core != 0
}

func sixteenth(s Sum) Color { return ((s + 8*eachLane) >> 4).narrow() }

// refine paints the rough cells from all their samples.
func (b *band) refine(ctx context.Context, y int) {
	if len(b.rough) == 0 {
		return
	}
	pixels := len(b.rough) * cellPixels
	n := pixels * b.grid.PerPixel()
	b.points = b.points.resize(n)
	b.grid.placeCells(b.points, b.rough, y)

	b.pixels = slices.Grow(b.pixels[:0], pixels)[:pixels]
	Finish(b.pixels, b.trace(ctx, n), b.undecided)

	upper, lower := b.rowsAt(y)
	for i, x := range b.rough {
		cell := b.pixels[i*cellPixels:][:cellPixels]
		putPair(upper, x, cell[0], cell[1])
		putPair(lower, x, cell[2], cell[3])
	}
}

// rowsAt returns row y of the picture and the next, which is empty below the last.
func (b *band) rowsAt(y int) (upper, lower []byte) {
	if y+1 < b.stage.Size.Y {
		lower = b.pixelRow(b.dst, y+1)
	}
	return b.pixelRow(b.dst, y), lower
}

// putPair sets pixels x and x + 1, as far as the row has them.
func putPair(row []byte, x int, left, right Color) {
	switch {
	case 4*x+8 <= len(row):
		binary.LittleEndian.PutUint64(row[4*x:], uint64(left)|uint64(right)<<32)
	case 4*x < len(row):
		binary.LittleEndian.PutUint32(row[4*x:], uint32(left))
	}
}
