package variation

import "math"

// frames lists the plug-ins that keep a rectangle or a disc. What lies outside goes
// to the border or, with zero, to the origin, where hide keeps it from being plotted.
func frames() []Variation {
	rectangle := params{"left": -1, "top": -1, "right": 1, "bottom": 1, "scatter_area": 0, "zero": 0, "hide": 0}
	disc := params{"radius": 1, "x": 0, "y": 0, "scatter_area": 0, "zero": 1, "hide": 0}
	return []Variation{
		{Name: "crop", Params: rectangle, MakeSpace: cropToRectangle},
		{Name: "circlecrop", Params: disc, MakeSpace: cropToDisc},

		// bcircle scales the plane and keeps the unit disc. The rest makes a border around it, if that has a width.
		tuned("bcircle", params{"scale": 1, "borderwidth": 0}, func(s Setup) Func {
			k, border := s.Param("scale"), math.Abs(s.Param("borderwidth"))/5
			return func(x, y float64, random *Random) (float64, float64) {
				x, y = scale(x, y, k)
				r := length(x, y)
				switch {
				case r <= 1:
					return x, y
				case border == 0:
					return 0, 0
				}
				return scale(x, y, (1+border*random.Float())/r)
			}
		}),
	}
}

// A cropRange is what crop keeps of one axis.
type cropRange struct {
	low, high float64
	scatter   float64 // how far in from the border a point from outside may land
}

func newCropRange(a, b, scatter float64) cropRange {
	return cropRange{min(a, b), max(a, b), scatter * math.Abs(a-b) / 2}
}

func (c cropRange) holds(t float64) bool { return c.low <= t && t <= c.high }

func (c cropRange) bringIn(t float64, random *Random) float64 {
	switch {
	case t < c.low:
		return c.low + c.scatter*random.Float()
	case t > c.high:
		return c.high - c.scatter*random.Float()
	}
	return t
}

func cropToRectangle(s Setup) SpaceFunc {
	across := newCropRange(s.Param("left"), s.Param("right"), s.Param("scatter_area"))
	down := newCropRange(s.Param("top"), s.Param("bottom"), s.Param("scatter_area"))
	toOrigin, hides := wholeParam(s, "zero") > 0, s.Param("hide") != 0
	return func(p *Point) Vec {
		v := p.In
		if toOrigin && (!across.holds(v.X) || !down.holds(v.Y)) {
			p.Hidden = p.Hidden || hides
			return Vec{Z: s.Weight * v.Z}
		}
		return Vec{across.bringIn(v.X, &p.Random), down.bringIn(v.Y, &p.Random), v.Z}.scaled(s.Weight)
	}
}

// cropToDisc scales by its weight about the disc's centre. A point that it sends
// to the origin takes along what the variations before it have added.
func cropToDisc(s Setup) SpaceFunc {
	radius, centreX, centreY := s.Param("radius"), s.Param("x"), s.Param("y")
	scatter := min(max(s.Param("scatter_area"), -1), 1) / 2
	toOrigin, hides := s.Param("zero") >= 1, s.Param("hide") != 0
	scaleZ := 1.0
	if s.Stage == Main {
		scaleZ = s.Weight
	}

	return func(p *Point) Vec {
		x, y, z := p.In.X-centreX, p.In.Y-centreY, scaleZ*p.In.Z
		r := length(x, y)
		switch {
		case r > radius && toOrigin:
			if s.Stage == Main {
				p.Sum.X, p.Sum.Y = 0, 0
			}
			p.Hidden = p.Hidden || hides
			return Vec{Z: z}
		case r > radius:
			x, y = scale(x, y, (radius+scatter*p.Random.Float())/divisor(r))
		}
		return Vec{centreX + s.Weight*x, centreY + s.Weight*y, z}
	}
}
