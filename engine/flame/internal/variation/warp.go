package variation

import "math"

// warps lists the plug-ins that bend the plane by one short formula.
func warps() []Variation {
	return []Variation{
		// twoface is linear on the left and spherical on the right.
		plain("twoface", func(x, y float64, _ *Random) (float64, float64) {
			if x > 0 {
				return invert(x, y)
			}
			return x, y
		}),

		// unpolar winds the plane around the origin: x is the angle from the y axis, and y the radius's logarithm.
		plain("unpolar", func(x, y float64, _ *Random) (float64, float64) {
			s, c := sincos(x)
			return scale(s, c, exp(y)/tau)
		}),

		// wdisc folds the plane into the lower and upper halves of a disc, with rays as arcs and circles as rays.
		plain("wdisc", func(x, y float64, _ *Random) (float64, float64) {
			radius := atan2(y, x) / pi
			u, v := polar(radius, pi/(length(x, y)+1))
			if radius > 0 {
				return -u, v
			}
			return u, v
		}),

		// deltaa takes its radius from the ratio of the distances to ±1, and halves the angle between them.
		plain("deltaa", func(x, y float64, _ *Random) (float64, float64) {
			return polar(length(x+1, y)/length(x-1, y), (atan2(y, x-1)-atan2(y, x+1))/2)
		}),

		// epispiral puts a point on the curve r = 1/cos(nφ) - holes, or with a thickness, somewhere short of it.
		tuned("epispiral", params{"n": 6, "thickness": 0, "holes": 1}, func(s Setup) Func {
			n, thickness, holes := s.Param("n"), s.Param("thickness"), s.Param("holes")
			return func(x, y float64, random *Random) (float64, float64) {
				reach := 1.0
				if thickness != 0 {
					reach = thickness * random.Float()
				}
				phi := atan2(y, x)
				return polar(reach/cos(n*phi)-holes, phi)
			}
		}),

		tuned("barycentroid", params{"a": 1, "b": 0, "c": 0, "d": 1}, barycentroid).scalingZ(),
	}
}

// barycentroid finds a point's coordinates along the vectors (a, b) and (c, d), and lengthens each by the old one.
func barycentroid(s Setup) Func {
	a, b, c, d := s.Param("a"), s.Param("b"), s.Param("c"), s.Param("d")
	area := a*d - b*c
	lengthen := func(along, old float64) float64 {
		if along == 0 || area == 0 {
			return 0
		}
		return math.Copysign(length(along, old), along)
	}
	return func(x, y float64, _ *Random) (float64, float64) {
		return lengthen((d*x-c*y)/area, x), lengthen((a*y-b*x)/area, y)
	}
}
