package variation

import "math"

// starRange is the inner radius of the default star, which is nearly a pentagram.
const starRange = 0.4016228317

// spots ignore their point, and give one from a shape.
func spots() []Variation {
	return []Variation{
		{Name: "sineblur", Params: params{"power": 1}, Make: sineSpot, Adds: true},
		{Name: "circleblur", Make: discSpot, Adds: true},
		{Name: "starblur", Params: params{"power": 5, "range": starRange}, Make: starSpot, Adds: true},
		{Name: "sphereblur", Params: params{"power": 1}, MakeSpace: ballSpot, Adds: true},
		{Name: "blur_heart", Params: params{"p": 0.5, "a": -0.6, "b": 0.7}, Make: heartSpot, Adds: true},
		nBlurVariation(),
	}
}

// sineSpot fills the unit disc, which fades towards its rim. A higher power empties its middle.
func sineSpot(s Setup) Func {
	power := max(s.Param("power"), 0)
	return func(_, _ float64, random *Random) (float64, float64) {
		return polar(sineRadius(power, random), tau*random.Float())
	}
}

// sineRadius is acos(2u-1)/pi, where u is a power of a uniform number. At power 1 its density is an arch of the sine.
func sineRadius(power float64, random *Random) float64 {
	u := random.Float()
	if power != 1 {
		u = min(pow(u, power), 1)
	}
	return math.Abs(atan2(math.Sqrt(1-u), math.Sqrt(u))) * (2 / pi)
}

// discSpot fills the unit disc evenly.
func discSpot(Setup) Func {
	return func(_, _ float64, random *Random) (float64, float64) {
		return polar(math.Sqrt(random.Float()), tau*random.Float())
	}
}

// gaussianSpot has the standard normal distribution.
func gaussianSpot(Setup) Func {
	return func(_, _ float64, random *Random) (float64, float64) {
		return polar(math.Sqrt(2*math.Abs(ln(1-random.Float()))), tau*random.Float())
	}
}

// starSpot evenly fills a star with as many tips as its power. They have radius 1, and the notches its range.
func starSpot(s Setup) Func {
	tips := divisor(s.Param("power"))
	notchX, notchY := polar(s.Param("range"), pi/tips)

	return func(_, _ float64, random *Random) (float64, float64) {
		// Take a point of an edge that runs from a tip at 1 to a notch, and turn it to its own tip.
		edge, along := math.Modf(2 * tips * random.Float())
		x, y := 1+along*(notchX-1), along*notchY
		if int64(edge)&1 == 0 {
			y = -y
		}
		u, v := polar(math.Sqrt(random.Float()), tau/tips*math.Trunc(edge/2)-pi/2)
		return x*u - y*v, x*v + y*u
	}
}

// polygonSpot draws the outline of a polygon about the unit circle, with as many sides as its power.
func polygonSpot(s Setup) Func {
	sector := tau / divisor(s.Param("power"))
	return func(_, _ float64, random *Random) (float64, float64) {
		angle := tau * random.Float()
		return polar(1/divisor(cos(angle-sector*math.Floor(angle/sector+0.5))), angle)
	}
}

// ballSpot is sineSpot in space.
func ballSpot(s Setup) SpaceFunc {
	power := max(s.Param("power"), 0)
	return func(p *Point) Vec {
		r := s.Weight * pow(sineRadius(power, &p.Random), 2.0/3)
		height := 2 * p.Random.centered()
		x, y := polar(r*math.Sqrt(1-height*height), tau*p.Random.Float())
		return Vec{x, y, r * height}
	}
}

// heartSpot takes the square from -1 to 1, and moves what lies above or below a heart to its outline.
func heartSpot(s Setup) Func {
	power, dip, bulge := s.Param("p"), s.Param("a"), s.Param("b")
	height := divisor(math.Abs(dip) + math.Abs(bulge))

	return func(_, _ float64, random *Random) (float64, float64) {
		x, y := 2*random.centered(), 2*random.centered()
		spine, half := dip*(pow(math.Abs(x), power)-1), bulge*math.Sqrt(1-x*x)
		if y < 0 {
			return x, max(y, (spine-half)/height)
		}
		return x, min(y, (spine+half)/height)
	}
}
