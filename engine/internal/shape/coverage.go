package shape

import (
	"image"
	"math"

	"github.com/frond/frond/engine"
)

// Anti-aliasing is analytic: the share of a pixel that a shape covers follows
// from the signed distances between the pixel's middle and the shape's edges.

const (
	epsilon    = 1e-9 // a length far below a pixel, which keeps divisions away from zero
	horizontal = 1e-6 // an edge whose distance changes by less from column to column runs along the rows
)

// An edge is a straight line. The signed distance of x, y from it, in pixels, is dx x + dy y + offset.
type edge struct{ dx, dy, offset float64 }

// newEdge returns the line on which dx x + dy y + offset is 0, and the pixels in one unit of that sum.
func newEdge(dx, dy, offset float64) (edge, float64) {
	k := 1 / math.Sqrt(dx*dx+dy*dy)
	return edge{dx * k, dy * k, offset * k}, k
}

// distance is measured to the middle of pixel x, y.
func (e edge) distance(x, y int) float64 {
	return e.dx*(float64(x)+0.5) + e.dy*(float64(y)+0.5) + e.offset
}

// clip shrinks the span from..to of row y to where the distance is low..high.
// It keeps the cost of a thin, slanted shape to its own area.
func (e edge) clip(y int, low, high float64, from, to int) (int, int) {
	if math.Abs(e.dx) < horizontal {
		return from, to
	}

	start := e.distance(0, y)
	a, b := (low-start)/e.dx, (high-start)/e.dx
	if a > b {
		a, b = b, a
	}
	return clampPixel(a, from, to), clampPixel(b+1, from, to)
}

// slab is the share of a pixel that lies between 0 and width, when its middle is at distance.
func slab(distance, width float64) float64 {
	return saturate(saturate(distance+0.5) + saturate(width-distance+0.5) - 1)
}

// A capsule is a line with round ends.
type capsule struct {
	along, across edge // their distances are coordinates, with the line's start as the origin
	length        float64
	radius        float64 // at the start
	taper         float64 // what the radius gains with each pixel of length
}

func newCapsule(from, run engine.Point, radius, endRadius float64) capsule {
	// Without a length it is a disc, and any direction will do.
	c := capsule{length: run.Len(), radius: max(radius, endRadius)}
	dir := engine.Point{X: 1}
	if c.length > epsilon {
		dir = run.Mul(1 / c.length)
		c.radius = radius
		c.taper = (endRadius - radius) / c.length
	}

	c.along = edge{dir.X, dir.Y, -dir.X*from.X - dir.Y*from.Y}
	c.across = edge{-dir.Y, dir.X, dir.Y*from.X - dir.X*from.Y}
	return c
}

// block returns the part of a box that the capsule may touch, in whole lanes.
func (c *capsule) block(box image.Rectangle) image.Rectangle {
	reach := c.radius + max(c.taper*c.length, 0) + 0.5
	return wholeLanes(c.across.narrow(box, -reach, reach))
}

// A quad is the parallelogram to which a shape's Place takes the unit square.
type quad struct {
	u, v          edge    // the left side and the bottom
	width, height float64 // the distances from those to the opposite sides
	left, right   edge    // a triangle's slopes
}

func newQuad(place engine.Affine, form Form) quad {
	// The inverse takes a pixel to u, v in the unit square, so its rows are the sides u = 0 and v = 0.
	m := place.Inverse()
	var q quad
	q.u, q.width = newEdge(m.A, m.B, m.E)
	q.v, q.height = newEdge(m.C, m.D, m.F)

	if form == Triangle {
		q.left, _ = newEdge(2*m.A-m.C, 2*m.B-m.D, 2*m.E-m.F)      // 2u - v = 0
		q.right, _ = newEdge(-2*m.A-m.C, -2*m.B-m.D, 2-2*m.E-m.F) // 2 - 2u - v = 0
	}
	return q
}

// coverage returns the share of the pixel that a disc, triangle or picture covers, and the depth
// of the pixel's middle inside its edge.
func (q *quad) coverage(form Form, x, y int) (share, depth float64) {
	u, v := q.u.distance(x, y), q.v.distance(x, y)
	switch form {
	case Disc:
		// On the screen the disc is an ellipse. To first order, the distance from its rim is what
		// the radius lacks of 1/2 in the unit square, over the radius's gradient in pixels.
		a, b := u/q.width-0.5, v/q.height-0.5
		radius := math.Sqrt(a*a + b*b)
		a, b = a/q.width, b/q.height
		dx, dy := a*q.u.dx+b*q.v.dx, a*q.u.dy+b*q.v.dy // the gradient, times the radius
		depth = (0.5 - radius) * (radius + epsilon) / (math.Sqrt(dx*dx+dy*dy) + epsilon/q.width)

		// Along a long axis that is too much, and would leave holes.
		thickness := min(q.width, q.height)
		depth = min(depth, thickness/2)
		return slab(depth, thickness), depth
	case Triangle:
		left, right := q.left.distance(x, y), q.right.distance(x, y)
		betweenSlopes := saturate(saturate(left+0.5) + saturate(right+0.5) - 1)
		return slab(v, q.height) * betweenSlopes, min(v, left, right)
	default:
		return slab(u, q.width) * slab(v, q.height), min(u, q.width-u, v, q.height-v)
	}
}
