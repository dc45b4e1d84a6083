package shape

import (
	"image"
	"math"

	"github.com/frond/frond/engine"
)

// Sizes in pixels, below which a shape's edges no longer tell its coverage.
const (
	splatSize = 1.5  // a shape with shorter sides is splatted: its area is shared among four pixels
	hairline  = 0.8  // a thinner shape is drawn as a line this wide, so that a fern's stem does not vanish
	leastArea = 0.04 // a splat covers at least this, so that a deep dust does not fade to nothing
)

// formArea is the share of the unit square that each form covers.
var formArea = [...]float64{Square: 1, Disc: math.Pi / 4, Triangle: 0.5, Picture: 1}

// draw paints the part of a shape that lies in the band.
func (b *band) draw(s *Shape) {
	// The placed square has a corner at origin, and the sides u and v.
	m := &s.Place
	origin := engine.Point{X: m.E, Y: m.F}
	u, v := engine.Point{X: m.A, Y: m.C}, engine.Point{X: m.B, Y: m.D}
	longestSquared := max(u.X*u.X+u.Y*u.Y, v.X*v.X+v.Y*v.Y)
	area := math.Abs(m.Det())

	if longestSquared < splatSize*splatSize && s.Form != Stroke && s.Form != Line {
		b.splat(origin.Add(u.Add(v).Mul(0.5)), area*formArea[s.Form], s.meanPaint())
		return
	}
	box := s.box(b.area)

	switch {
	case box.Empty():
	case s.Form == Stroke:
		radius := float64(s.Width) / 2
		b.drawStroke(newCapsule(origin, u, radius, radius), box, newStroke(s.Fill), s.Drawn)
	case s.Form == Line:
		b.drawLine(newCapsule(origin, u, float64(s.Width)/2, float64(s.EndWidth)/2), box, newPaint(s.Fill))
	case area*area < hairline*hairline*longestSquared: // thickness is area over length
		if u.Len() < v.Len() {
			u, v = v, u
		}
		b.drawLine(newCapsule(origin.Add(v.Mul(0.5)), u, hairline/2, hairline/2), box, s.meanPaint())
	case s.Form == Square || s.Form == Disc && longestSquared < widestBlockDisc*widestBlockDisc:
		b.drawBlock(s, box)
	default:
		b.drawQuad(s, box)
	}
}

func (b *band) drawLine(c capsule, box image.Rectangle, ink paint) {
	block := c.block(box)
	if !block.Empty() {
		b.cover(block, b.sharesOf(&c, block), ink)
	}
}

// drawStroke draws a share of a line.
func (b *band) drawStroke(c capsule, box image.Rectangle, ink stroke, drawn float32) {
	c.length *= float64(drawn)
	block := c.block(box)
	if !block.Empty() {
		b.strokes.touch(block)
		strokeBlock(b.strokes.from(block.Min), b.strokes.area.Dx(), b.sharesOf(&c, block), block.Size(), ink)
	}
}

func (b *band) sharesOf(c *capsule, block image.Rectangle) []float32 {
	shares := b.room(block.Dx() * block.Dy())
	capsuleShares(shares, block.Size(), new(c.in(block)))
	return shares
}

func (b *band) cover(block image.Rectangle, shares []float32, ink paint) {
	b.paints.touch(block)
	coverBlock(b.paints.from(block.Min), b.paints.area.Dx(), shares, block.Size(), &ink)
}

// drawBlock fills and outlines a square or a disc.
func (b *band) drawBlock(s *Shape, box image.Rectangle) {
	q := newQuad(s.Place, s.Form)
	reach := float64(s.Width)/2 + 0.5
	block := wholeLanes(q.v.narrow(q.u.narrow(box, -reach, q.width+reach), -reach, q.height+reach))
	if block.Empty() {
		return
	}

	count := block.Dx() * block.Dy()
	shares := b.room(2 * count)
	inside, outline := shares[:count], shares[count:]
	if s.Form == Disc {
		discShares(inside, outline, block.Size(), new(q.discIn(block, s.Width)))
	} else {
		squareShares(inside, outline, block.Size(), new(q.in(block, s.Width)))
	}

	b.cover(block, inside, newPaint(s.Fill))
	if s.Outline.A > 0 {
		b.cover(block, outline, newPaint(s.Outline))
	}
}

// splat shares a small area among the four pixels nearest to a point, with bilinear weights.
func (b *band) splat(at engine.Point, area float64, ink paint) {
	if area < leastArea { // quicker than max, which must care for NaN
		area = leastArea
	}
	left, top := math.Floor(at.X-0.5), math.Floor(at.Y-0.5)
	fx, fy := at.X-0.5-left, at.Y-0.5-top
	if !(left >= -1 && left < float64(b.area.Max.X) && math.Abs(top) <= float64(b.area.Max.Y)) { // also NaN
		return
	}
	b.paints.touch(image.Rect(max(int(left), 0), 0, min(int(left)+2, b.area.Max.X), 1))

	for i, rowShare := range [2]float64{(1 - fy) * area, fy * area} {
		x, y := int(left), int(top)+i
		if y < b.area.Min.Y || y >= b.area.Max.Y {
			continue
		}

		// As a uint, a negative x is too large, so one comparison checks both ends.
		row := b.paints.row(y)
		if uint(x) < uint(len(row)) {
			row[x].cover(ink, float32(saturate(rowShare*(1-fx))))
		}
		if uint(x+1) < uint(len(row)) {
			row[x+1].cover(ink, float32(saturate(rowShare*fx)))
		}
	}
}

// drawQuad fills and outlines a triangle, a picture or a huge disc.
func (b *band) drawQuad(s *Shape, box image.Rectangle) {
	b.paints.touch(box)
	q := newQuad(s.Place, s.Form)
	fill, outline := newPaint(s.Fill), newPaint(s.Outline)
	width := float64(s.Width)
	reach := width/2 + 0.5 // the outline touches pixels whose middles are this near to the edge

	var picture *level
	if s.Form == Picture {
		picture = s.Image.nearest(max(q.width, q.height))
	}

	for y := box.Min.Y; y < box.Max.Y; y++ {
		row := b.paints.row(y)
		from, to := q.u.clip(y, -reach, q.width+reach, box.Min.X, box.Max.X)
		from, to = q.v.clip(y, -reach, q.height+reach, from, to)

		for x := from; x < to; x++ {
			share, depth := q.coverage(s.Form, x, y)
			if picture != nil {
				// A picture's rows run down, and the square's y points up.
				texel := picture.sample(q.u.distance(x, y)/q.width, 1-q.v.distance(x, y)/q.height)
				row[x].cover(texel, float32(share)*fill.a)
			} else {
				row[x].cover(fill, float32(share))
			}
			if outline.a > 0 && depth < reach {
				row[x].cover(outline, float32(slab(depth+width/2, width)))
			}
		}
	}
}
