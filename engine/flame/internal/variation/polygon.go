package variation

import "math"

// polygonCrops cut or bend the plane to a regular polygon.
func polygonCrops() []Variation {
	return []Variation{
		{
			Name: "smartcrop",
			Params: params{
				"power": 4, "radius": 1, "roundstr": 0, "roundwidth": 1, "distortion": 1,
				"edge": 0, "scatter": 0, "offset": 0, "rotation": 0, "cropmode": 1, "static": 1,
			},
			MakeSpace: newSmartCrop,
			Only:      Post,
			Aliases:   map[string]string{"scrop": "smartcrop"},
		},
		{
			Name:    "smartshape",
			Params:  params{"power": 4, "roundstr": 0, "roundwidth": 1, "distortion": 1, "compensation": 0},
			Make:    smartShape,
			Aliases: map[string]string{"sshape": "smartshape"},
		},
		tuned("cropn", params{"power": 5, "radius": 1, "scatterdist": 0, "zero": 0}, cropN),
		solid("hypercrop", params{"n": 4, "rad": 1, "zero": 0}, hyperCrop),
	}
}

// A roundedPolygon is an outline about the unit circle, which it touches at -1.
type roundedPolygon struct {
	sector     float64 // the angle of a side
	rounding   float64 // how far the corners are drawn in towards the circle
	sharpness  float64 // the higher, the nearer to the corners the rounding stays
	distortion float64 // 1 for the polygon, 0 for the circle, and more for a star
}

func newRoundedPolygon(s Setup, sides float64) roundedPolygon {
	return roundedPolygon{
		sector:     tau / sides,
		rounding:   2 * s.Param("roundstr") / (sides * divisor(math.Sin(pi/sides))),
		sharpness:  s.Param("roundwidth"),
		distortion: s.Param("distortion"),
	}
}

// nearestSide returns the direction of a side's middle, and the angle from there in sectors, from -1/2 to 1/2.
func (p *roundedPolygon) nearestSide(angle float64) (middle, along float64) {
	sectors := (angle + pi) / p.sector
	side := math.Floor(sectors + 0.5)
	return side*p.sector - pi, sectors - side
}

// reach is the outline's radius, from the middle of a side at 0 to a corner at 1/2.
func (p *roundedPolygon) reach(along float64) float64 {
	r := 1 / cos(along*p.sector)
	if p.rounding != 0 {
		pull := p.rounding * pow(2*along, p.sharpness)
		r = math.Abs(r + pull*(1-r))
	}
	if p.distortion != 1 {
		r = pow(r, p.distortion)
	}
	return r
}

// smartShape bends circles about the origin into rounded polygons. Its compensation spreads points evenly on a side.
func smartShape(s Setup) Func {
	outline := newRoundedPolygon(s, max(s.Param("power"), 2))
	evens := s.Param("compensation") > 0 && outline.distortion >= 1
	side := 2 * math.Tan(outline.sector/2)

	return func(x, y float64, _ *Random) (float64, float64) {
		middle, along := outline.nearestSide(atan2(y, x))
		if evens {
			along = atan2(along*side, 1) / outline.sector
		}
		return polar(length(x, y)*outline.reach(math.Abs(along)), middle+along*outline.sector)
	}
}

// cropN moves what lies outside a polygon, or inside for a negative power, to its edge or to the origin.
func cropN(s Setup) Func {
	power, radius, scatter := s.Param("power"), s.Param("radius"), s.Param("scatterdist")/2
	zeroes := s.Param("zero") == 1
	outline := roundedPolygon{sector: tau / max(math.Abs(power), 2), distortion: 1}

	return func(x, y float64, random *Random) (float64, float64) {
		_, along := outline.nearestSide(atan2(y, x))
		r, limit := length(x, y), radius*outline.reach(math.Abs(along))
		switch {
		case (r > limit) != (power > 0):
			return x, y
		case zeroes:
			return 0, 0
		}
		return scale(x, y, (limit+scatter*random.Float())/divisor(r))
	}
}

// hyperCrop cuts a disc from about each corner of a polygon. By zero, their points go to the rim, origin or corner.
func hyperCrop(s Setup) solidFunc {
	sector, zero := tau/divisor(s.Param("n")), s.Param("zero")
	corner, radius := 1/divisor(math.Cos(sector/2)), s.Param("rad")*math.Tan(sector/2)

	return func(v Vec, _ *Random) Vec {
		x, y := polar(corner, sector*(math.Floor(atan2(v.Y, v.X)/sector)+0.5))
		distance := length(v.X-x, v.Y-y)
		switch {
		case distance >= radius:
			return v
		case zero > 1.5:
			return Vec{X: x, Y: y}
		case zero > 0.5:
			return Vec{}
		}
		u, w := scale(v.X-x, v.Y-y, radius/divisor(distance))
		return Vec{X: x + u, Y: y + w}
	}
}
