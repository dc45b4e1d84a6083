package variation

import "math"

// What smartcrop does with a point that it cuts off. Any other value moves the point to the edge.
const (
	cropTurns   = -1 // it keeps its radius, and is only turned
	cropZeroes  = 0  // it goes to the origin
	cropRepeats = 2  // the last point that was kept stands in for it
)

// A smartCrop cuts the plane to a rounded polygon or, with a power below 2, to a sector of that many half turns.
// If the power and the radius differ in sign, it cuts the shape out instead.
type smartCrop struct {
	outline       roundedPolygon
	radius        float64
	sector        float64 // its angle, or 0 for a polygon
	keepsInside   bool
	edge          float64 // the width over which the cut is soft
	scatter, gap  float64 // of the points that are moved to the edge
	turn          float64 // of those points
	weight        float64
	mode, statics float64
}

func newSmartCrop(s Setup) SpaceFunc {
	power, radius := s.Param("power"), s.Param("radius")
	sides := math.Abs(divisor(power))
	c := &smartCrop{
		outline:     newRoundedPolygon(s, sides),
		radius:      math.Abs(radius),
		keepsInside: (power > 0) == (radius > 0),
		edge:        s.Param("edge"),
		scatter:     s.Param("scatter"),
		gap:         s.Param("offset"),
		turn:        s.Param("rotation") * tau / sides,
		weight:      s.Weight,
		mode:        s.within("cropmode", cropTurns, cropRepeats),
		statics:     s.within("static", -1, 3),
	}
	if sides < 2 {
		c.sector = sides * pi
	}
	return c.apply
}

// apply follows the parameter static. Above 1 it crops the sum of the variations, as one would expect, though
// at 3 it gives the affine point for those it keeps. Otherwise it crops the affine point, and adds
// the result to the sum: at 1 only for points that it cuts off, at -1 only for those it keeps.
func (c *smartCrop) apply(p *Point) Vec {
	subject := p.Affine
	if c.statics > 1 {
		subject = p.In
	}

	cut := c.cutPolygon
	if c.sector > 0 {
		cut = c.cutSector
	}
	x, y, kept := cut(subject.X, subject.Y, &p.Random)
	out := Vec{c.weight * x, c.weight * y, c.weight * subject.Z}

	if kept {
		if c.statics == 3 {
			out = p.Affine.scaled(c.weight)
		}
		if c.mode == cropRepeats {
			p.remember(c, out)
		}
		if c.statics > 0 {
			return out
		}
		return p.In.Plus(out)
	}

	switch {
	case c.mode == cropRepeats:
		out = p.recall(c)
	case c.mode == cropZeroes && c.sector == 0:
		out = Vec{}
	}
	if c.statics > 1 || c.statics == -1 {
		return out
	}
	return p.In.Plus(out)
}

// cutPolygon returns the point if it is kept, and otherwise its place at the edge.
func (c *smartCrop) cutPolygon(x, y float64, random *Random) (u, v float64, kept bool) {
	r, angle := length(x, y), atan2(y, x)
	_, along := c.outline.nearestSide(angle)
	reach := c.outline.reach(math.Abs(along))
	limit := reach * c.radius
	if c.edge != 0 {
		limit += reach * c.edge * random.centered()
	}
	if (r > limit) != c.keepsInside {
		return x, y, true
	}

	if c.mode != cropTurns {
		r = limit + reach*(c.scatter*random.Float()+c.gap)
	}
	u, v = polar(r, angle+c.turn)
	return u, v, false
}

// cutSector returns the point if it is kept, and otherwise its place on one of the two edges.
func (c *smartCrop) cutSector(x, y float64, random *Random) (u, v float64, kept bool) {
	jitter := c.edge * random.centered()
	angle := rem(atan2(y, x)+tau*(1+jitter), tau)
	if (angle > c.sector) != c.keepsInside {
		return x, y, true
	}

	beyond := pi * (c.scatter*random.Float() + c.gap + jitter)
	angle = -beyond
	if random.Float() < 0.5 {
		angle = c.sector + beyond
	}
	u, v = polar(length(x, y), angle)
	return u, v, false
}

// A keptPoint is the last that a crop let through.
type keptPoint struct {
	crop  *smartCrop
	place Vec
	color float64
}

func (p *Point) remember(crop *smartCrop, place Vec) {
	for i := range p.kept {
		if p.kept[i].crop == crop {
			p.kept[i] = keptPoint{crop, place, p.Color}
			return
		}
	}
	p.kept = append(p.kept, keptPoint{crop, place, p.Color})
}

// recall also takes on the kept point's colour. Until there is one, the sample waits unseen at the origin.
func (p *Point) recall(crop *smartCrop) Vec {
	for _, kept := range p.kept {
		if kept.crop == crop {
			p.Color = kept.color
			return kept.place
		}
	}
	p.Hidden = true
	return Vec{}
}
