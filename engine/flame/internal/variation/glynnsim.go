package variation

import "math"

// glynnSims imitate the Glynn fractal. They mirror some of the points outside a circle into it,
// and turn those that were inside into rings.
func glynnSims() []Variation {
	return []Variation{
		tuned("glynnsim1", params{
			"radius": 1, "radius1": 0.1, "phi1": 0, "thickness": 0.1, "contrast": 1.5, "pow": 0.5,
		}, glynnBead),
		tuned("glynnsim2", params{
			"radius": 1, "thickness": 0.1, "contrast": 0.5, "pow": 1.5, "phi1": 0, "phi2": 360,
		}, glynnArc),
		tuned("glynnsim3", params{
			"radius": 1, "thickness": 0.1, "thickness2": 0.1, "contrast": 0.5, "pow": 1.5,
		}, glynnRings),
	}
}

// A chanceMirror inverts points in a circle, the more often the nearer they are.
type chanceMirror struct{ radius, contrast, power float64 }

func (m chanceMirror) apply(x, y float64, random *Random) (float64, float64) {
	nearness := math.Abs(m.radius / divisor(length(x, y)))
	if random.Float() > m.contrast*pow(nearness, m.power) {
		return x, y
	}
	return scale(x, y, nearness*nearness)
}

// glynnBead's ring is a small one that sits on the circle. What lands within it is moved onto it too.
func glynnBead(s Setup) Func {
	mirror := chanceMirror{s.Param("radius"), s.Param("contrast"), s.within("pow", 0, 1)}
	beadX, beadY := polar(mirror.radius, s.Param("phi1")*pi/180)
	size, hole := s.Param("radius1"), s.within("thickness", 0, 1)

	return func(x, y float64, random *Random) (float64, float64) {
		if length(x, y) >= mirror.radius {
			x, y = mirror.apply(x, y, random)
			if length(x-beadX, y-beadY) >= math.Abs(size) {
				return x, y
			}
		}
		x, y = polar(size*(hole+(1-hole)*random.Float()), tau*random.Float())
		return beadX + x, beadY + y
	}
}

// glynnArc's ring is a band along the circle, between two angles in degrees.
func glynnArc(s Setup) Func {
	mirror := chanceMirror{max(s.Param("radius"), 0), s.within("contrast", 0, 1), math.Abs(s.Param("pow"))}
	outer := mirror.radius + s.within("thickness", 0, 1)
	inner := mirror.radius * mirror.radius / divisor(outer)
	from, to := s.Param("phi1")*pi/180, s.Param("phi2")*pi/180

	return func(x, y float64, random *Random) (float64, float64) {
		if length(x, y) >= mirror.radius {
			return mirror.apply(x, y, random)
		}
		return polar(inner+(outer-inner)*random.Float(), from+(to-from)*random.Float())
	}
}

// glynnRings draws two lines that are each other's mirror images, and equally bright.
func glynnRings(s Setup) Func {
	mirror := chanceMirror{s.Param("radius"), s.within("contrast", 0, 1), s.Param("pow")}
	outer := mirror.radius + s.Param("thickness")
	inner := mirror.radius * mirror.radius / divisor(outer)
	onOuter := outer / divisor(outer+inner)

	return func(x, y float64, random *Random) (float64, float64) {
		if length(x, y) >= outer {
			return mirror.apply(x, y, random)
		}
		if random.Float() < onOuter {
			return polar(outer, tau*random.Float())
		}
		return polar(inner, tau*random.Float())
	}
}
