package variation

import "math"

// outlines lists Michael Faber's w, x, y and z, which move a point along its ray by the outline of a figure.
func outlines() []Variation {
	turning := figureParams()
	turning["angle"] = 0

	return []Variation{
		// w turns the inside of the figure, and fits it to the outline again.
		tuned("w", turning, func(s Setup) Func {
			outline, angle := newFigure(s), s.Param("angle")
			return func(x, y float64, _ *Random) (float64, float64) {
				r, from := length(x, y), atan2(y, x)
				edge := outline.radius(from)
				if r > edge {
					return x, y
				}
				to := wrap(from+angle, pi)
				return polar(r*outline.radius(to)/edge, to)
			}
		}).alsoKnownAs(map[string]string{"faber_w": "w"}),

		// x opens a hole of the figure's shape, and leaves far points nearly where they are.
		alongRay("x", length),
		// y mirrors the plane in the outline.
		alongRay("y", func(r, edge float64) float64 { return edge * edge / r }),
		// z pushes every point outwards by the figure's radius.
		alongRay("z", func(r, edge float64) float64 { return r + edge }),
	}
}

// alongRay is a variation whose new radius depends on the old one and on the outline's in that direction.
func alongRay(name string, radius func(r, edge float64) float64) Variation {
	return tuned(name, figureParams(), func(s Setup) Func {
		outline := newFigure(s)
		return func(x, y float64, _ *Random) (float64, float64) {
			phi := atan2(y, x)
			return polar(radius(length(x, y), outline.radius(phi)), phi)
		}
	}).alsoKnownAs(map[string]string{"faber_" + name: name})
}

func figureParams() params {
	return params{
		"hypergon": 0, "hypergon_n": 4, "hypergon_r": 1,
		"star": 0, "star_n": 5, "star_slope": 2,
		"lituus": 0, "lituus_a": 1,
		"super": 0, "super_m": 1, "super_n1": 1, "super_n2": 1, "super_n3": 1,
	}
}

// A figure is a weighted sum of polar curves.
type figure []figurePart

type figurePart struct {
	weight float64
	radius func(phi float64) float64
}

func newFigure(s Setup) figure {
	var f figure
	for _, part := range []figurePart{
		{s.Param("hypergon"), hypergonCurve(s)},
		{s.Param("star"), starCurve(s)},
		{s.Param("lituus"), lituusCurve(s)},
		{s.Param("super"), superCurve(s)},
	} {
		if part.weight != 0 {
			f = append(f, part)
		}
	}
	return f
}

func (f figure) radius(phi float64) float64 {
	sum := 0.0
	for _, part := range f {
		sum += part.weight * part.radius(phi)
	}
	return sum
}

// offMiddle is the angle between a direction and the middle of its sector, of n.
func offMiddle(phi, n float64) float64 { return math.Abs(rem(math.Abs(phi), tau/n) - pi/n) }

// hypergonCurve is a polygon whose sides are arcs that cut the unit circle at right angles.
func hypergonCurve(s Setup) func(float64) float64 {
	n := max(wholeParam(s, "hypergon_n"), 3)
	centre := length(1, s.Param("hypergon_r")) // of an arc, from the origin
	return func(phi float64) float64 {
		along := centre * cos(offMiddle(phi, n))
		if along <= 1 { // the ray misses the arc
			return 1
		}
		return along - math.Sqrt(along*along-1)
	}
}

// starCurve has n points on the unit circle, whose straight sides leave them at the slope.
func starCurve(s Setup) func(float64) float64 {
	const steepest = pi/2 - 0.05 // stands in for a right angle and more
	n, slope := max(wholeParam(s, "star_n"), 3), max(s.Param("star_slope"), eps)
	if slope > pi/2-1e-6 {
		slope = steepest
	}
	sine := math.Sin(slope)
	return func(phi float64) float64 { return sine / sin(slope+offMiddle(phi, n)) }
}

// lituusCurve is one turn of a spiral.
func lituusCurve(s Setup) func(float64) float64 {
	exponent := -s.Param("lituus_a")
	return func(phi float64) float64 { return pow(math.Abs(phi/pi+1), exponent) }
}

// superCurve is Gielis's superformula.
func superCurve(s Setup) func(float64) float64 {
	m, n2, n3 := s.Param("super_m"), s.Param("super_n2"), s.Param("super_n3")
	exponent := -1 / divisor(s.Param("super_n1"))
	return func(phi float64) float64 {
		sine, cosine := sincos(m * phi / 4)
		return pow(pow(math.Abs(cosine), n2)+pow(math.Abs(sine), n3), exponent)
	}
}
