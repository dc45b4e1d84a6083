package shape

import (
	"image"
	"math"
)

// Lines, squares and discs, which figures have by the thousand, are drawn a block of pixels at a time: one
// kernel finds the share of each pixel that the shape covers, and another lays the ink on. Distances are
// taken in float64 to the block's first pixel, so float32 is enough for a straight edge, however deep the zoom.
//
// The conversions to float32 keep the compiler from fusing a product and a sum, which the assembly does not do.

// A ramp is the distance from an edge, over the pixels of a block.
type ramp struct{ start, dx, dy float32 }

// ramp measures from a parallel line, shifted by a distance.
func (e edge) ramp(block image.Rectangle, shift float64) ramp {
	return ramp{float32(e.distance(block.Min.X, block.Min.Y) - shift), float32(e.dx), float32(e.dy)}
}

// reversed measures towards the other side.
func (r ramp) reversed() ramp { return ramp{-r.start, -r.dx, -r.dy} }

func (r ramp) at(x, y int) float32 {
	return float32(r.dx*float32(x)) + r.start + float32(r.dy*float32(y))
}

// narrow shrinks a box to the columns in which some row has a distance of low..high from the edge.
func (e edge) narrow(box image.Rectangle, low, high float64) image.Rectangle {
	if box.Dx() <= 2*lanes { // too little to gain
		return box
	}
	descent := e.dy * float64(box.Dy()-1)
	box.Min.X, box.Max.X = e.clip(box.Min.Y, low-max(descent, 0), high-min(descent, 0), box.Min.X, box.Max.X)
	return box
}

// A capsuleBlock is a capsule as a block sees it.
type capsuleBlock struct {
	along, beyond, across ramp // from its start, from its end, and from its axis
	length, radius, taper float32
}

func (c *capsule) in(block image.Rectangle) capsuleBlock {
	return capsuleBlock{
		along: c.along.ramp(block, 0), beyond: c.along.ramp(block, c.length), across: c.across.ramp(block, 0),
		length: float32(c.length), radius: float32(c.radius), taper: float32(c.taper),
	}
}

// capsuleSharesGo fills in the coverage of a block of this size, row by row.
func capsuleSharesGo(shares []float32, size image.Point, c *capsuleBlock) {
	reach := greater(float32(c.taper*c.length), 0) + c.radius + 1
	for y := range size.Y {
		row := shares[y*size.X:][:size.X]
		for x := range row {
			across := c.across.at(x, y)
			if across > reach || across < -reach {
				row[x] = 0
				continue
			}

			along := c.along.at(x, y)
			radius := float32(c.taper*lesser(greater(along, 0), c.length)) + c.radius
			past := greater(greater(-along, c.beyond.at(x, y)), 0)
			distance := float32(math.Sqrt(float64(float32(across*across) + float32(past*past))))
			row[x] = between(radius-distance, radius+distance)
		}
	}
}

// A squareBlock is a parallelogram as a block sees it.
type squareBlock struct {
	left, right, bottom, top ramp    // all are positive inside
	halfLine                 float32 // of the outline's width
}

func (q *quad) in(block image.Rectangle, lineWidth float32) squareBlock {
	return squareBlock{
		left: q.u.ramp(block, 0), right: q.u.ramp(block, q.width).reversed(),
		bottom: q.v.ramp(block, 0), top: q.v.ramp(block, q.height).reversed(),
		halfLine: lineWidth / 2,
	}
}

// squareSharesGo fills in the coverage of a block of this size by the inside, and by the outline.
func squareSharesGo(inside, outline []float32, size image.Point, s *squareBlock) {
	for y := range size.Y {
		for x := range size.X {
			left, right, bottom, top := s.left.at(x, y), s.right.at(x, y), s.bottom.at(x, y), s.top.at(x, y)
			depth := lesser(lesser(left, right), lesser(bottom, top))

			at := y*size.X + x
			switch {
			case depth < -s.halfLine-1:
				inside[at], outline[at] = 0, 0
			case depth > s.halfLine+1:
				inside[at], outline[at] = 1, 0
			default:
				inside[at] = between(left, right) * between(bottom, top)
				outline[at] = between(s.halfLine+depth, s.halfLine-depth)
			}
		}
	}
}

// widestBlockDisc is in pixels. The rim of a wider disc needs float64.
const widestBlockDisc = 1e4

// A discBlock is an ellipse as a block sees it. See quad.coverage for the terms.
type discBlock struct {
	a, b, dx, dy        ramp
	nudge, slopeNudge   float32 // keep the depth at the very middle from being 0 over 0
	thickness, halfLine float32
}

func (q *quad) discIn(block image.Rectangle, lineWidth float32) discBlock {
	const nudge = 1e-4 // well above the rounding of a radius

	mixed := func(e edge, k float64, f edge, l float64) edge {
		return edge{k*e.dx + l*f.dx, k*e.dy + l*f.dy, k*e.offset + l*f.offset}
	}
	a := edge{q.u.dx / q.width, q.u.dy / q.width, q.u.offset/q.width - 0.5}
	b := edge{q.v.dx / q.height, q.v.dy / q.height, q.v.offset/q.height - 0.5}
	return discBlock{
		a: a.ramp(block, 0), b: b.ramp(block, 0),
		dx: mixed(a, a.dx, b, b.dx).ramp(block, 0), dy: mixed(a, a.dy, b, b.dy).ramp(block, 0),
		nudge: nudge, slopeNudge: float32(nudge / q.width),
		thickness: float32(min(q.width, q.height)), halfLine: lineWidth / 2,
	}
}

// discSharesGo is squareSharesGo for a disc.
func discSharesGo(inside, outline []float32, size image.Point, d *discBlock) {
	length := func(x, y float32) float32 { return float32(math.Sqrt(float64(float32(x*x) + float32(y*y)))) }

	for y := range size.Y {
		for x := range size.X {
			radius, slope := length(d.a.at(x, y), d.b.at(x, y)), length(d.dx.at(x, y), d.dy.at(x, y))
			depth := (0.5 - radius) * (radius + d.nudge) / (slope + d.slopeNudge)
			depth = lesser(depth, d.thickness/2)
			inside[y*size.X+x] = between(depth, d.thickness-depth)
			outline[y*size.X+x] = between(d.halfLine+depth, d.halfLine-depth)
		}
	}
}

// between is the share of a pixel that lies between two lines, when its middle is so far inside each.
func between(a, b float32) float32 {
	return greater(lesser(greater(a+0.5, 0), 1)+lesser(greater(b+0.5, 0), 1)-1, 0)
}

// greater and lesser give b for NaN, as the processor does. They are also quicker than max and min.

func greater(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func lesser(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

// coverBlockGo lays shares of an ink over a block whose rows are stride pixels apart.
func coverBlockGo(block []paint, stride int, shares []float32, size image.Point, ink *paint) {
	for y := range size.Y {
		row := block[y*stride:][:size.X]
		for x, share := range shares[y*size.X:][:size.X] {
			if share > 0 {
				row[x].cover(*ink, share)
			}
		}
	}
}

// strokeBlockGo is its like for strokes. Each pixel keeps its strongest, so drawing a part twice changes nothing.
func strokeBlockGo(block []stroke, stride int, shares []float32, size image.Point, ink stroke) {
	for y := range size.Y {
		row := block[y*stride:][:size.X]
		for x, share := range shares[y*size.X:][:size.X] {
			row[x] = max(row[x], ink.faded(share))
		}
	}
}
