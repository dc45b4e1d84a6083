package shape

import (
	"math"

	"github.com/frond/frond/engine"
)

// A ruler measures signed distance, in pixels, from a straight edge.
type ruler struct{ dx, dy, at float64 }

// newRuler returns the ruler that is 0 where dx x + dy y + at is, and the
// pixels in one unit of that sum.
func newRuler(dx, dy, at float64) (ruler, float64) {
	k := 1 / math.Sqrt(dx*dx+dy*dy)
	return ruler{dx * k, dy * k, at * k}, k
}

func (r ruler) measure(x, y int) float64 {
	return r.dx*(float64(x)+0.5) + r.dy*(float64(y)+0.5) + r.at
}

// narrow shrinks the span from..to of row y to where the ruler reads low..high.
// It keeps the cost of a thin, slanted shape to its own area.
func (r ruler) narrow(y int, low, high float64, from, to int) (int, int) {
	if math.Abs(r.dx) < 1e-6 {
		return from, to
	}
	start := r.measure(0, y)
	a, b := (low-start)/r.dx, (high-start)/r.dx
	if a > b {
		a, b = b, a
	}
	return pixel(a, from, to), pixel(b+1, from, to)
}

// slab is the share of a pixel that lies between 0 and width, when its middle is at distance.
func slab(distance, width float64) float64 {
	return unit(unit(distance+0.5) + unit(width-distance+0.5) - 1)
}

// A capsule is a line with round ends, ready to be measured.
type capsule struct {
	along, across ruler
	length        float64
	radius, taper float64
}

func newCapsule(from, run engine.Point, radius, endRadius float64) capsule {
	c, dir := capsule{length: run.Len(), radius: max(radius, endRadius)}, engine.Point{X: 1}
	if c.length > 1e-9 {
		dir, c.radius, c.taper = run.Mul(1/c.length), radius, (endRadius-radius)/c.length
	}
	c.along = ruler{dir.X, dir.Y, -dir.X*from.X - dir.Y*from.Y}
	c.across = ruler{-dir.Y, dir.X, dir.Y*from.X - dir.X*from.Y}
	return c
}

func (c *capsule) span(y, from, to int) (int, int) {
	reach := c.radius + max(c.taper*c.length, 0) + 0.5
	return c.across.narrow(y, -reach, reach, from, to)
}

func (c *capsule) coverage(x, y int) float64 {
	along, across := c.along.measure(x, y), c.across.measure(x, y)
	nearest := along
	if along < 0 {
		nearest = 0
	} else if along > c.length {
		nearest = c.length
	}
	radius := c.radius + c.taper*nearest
	return slab(radius-math.Sqrt(across*across+(along-nearest)*(along-nearest)), 2*radius)
}

// A patch is a placed unit square, ready to be measured.
type patch struct {
	u, v          ruler
	width, height float64 // the readings of u and v at the far sides
	left, right   ruler   // a triangle's slopes
}

func newPatch(place engine.Affine, form Form) patch {
	var p patch
	m := place.Inverse()
	p.u, p.width = newRuler(m.A, m.B, m.E)
	p.v, p.height = newRuler(m.C, m.D, m.F)
	if form == Triangle {
		p.left, _ = newRuler(2*m.A-m.C, 2*m.B-m.D, 2*m.E-m.F)
		p.right, _ = newRuler(-2*m.A-m.C, -2*m.B-m.D, 2-2*m.E-m.F)
	}
	return p
}

// coverage returns the share of the pixel that the form covers, and the depth
// of the pixel's middle inside the form's edge.
func (p *patch) coverage(form Form, x, y int) (share, depth float64) {
	u, v := p.u.measure(x, y), p.v.measure(x, y)
	switch form {
	case Disc:
		// The radius in the disc's own units, over its slope in pixels.
		a, b := u/p.width-0.5, v/p.height-0.5
		radius := math.Sqrt(a*a + b*b)
		a, b = a/p.width, b/p.height
		dx, dy := a*p.u.dx+b*p.v.dx, a*p.u.dy+b*p.v.dy
		depth = (0.5 - radius) * (radius + 1e-9) / (math.Sqrt(dx*dx+dy*dy) + 1e-9/p.width)
		return slab(depth, min(p.width, p.height)), depth
	case Triangle:
		left, right := p.left.measure(x, y), p.right.measure(x, y)
		return slab(v, p.height) * unit(unit(left+0.5)+unit(right+0.5)-1), min(v, left, right)
	default:
		return slab(u, p.width) * slab(v, p.height), min(u, p.width-u, v, p.height-v)
	}
}
