package variation

import "math"

func nBlurVariation() Variation {
	defaults := params{
		"numedges": 3, "numstripes": 0, "ratiostripes": 1, "ratiohole": 0, "circumcircle": 0,
		"adjusttolinear": 1, "equalblur": 1, "exactcalc": 0, "highlightedges": 1,
	}
	aliases := map[string]string{}
	for name := range defaults {
		aliases["nb_"+name] = "nblur_" + name
	}
	return Variation{Name: "nblur", Params: defaults, Make: newNBlur, Aliases: aliases}
}

// An nBlur ignores its point, and fills a polygon that may have a hole and radial stripes.
// It works with corners at radius 1, and angles that run clockwise from a corner.
type nBlur struct {
	sides   float64
	sector  float64 // the angle of a side
	apothem float64
	size    float64

	stripes   float64 // on a side; if negative, the stripes and the gaps change places
	width     float64 // of a stripe: at 1 it is as wide as a gap, and at 2 there is no gap
	hole      float64 // as a share of the polygon's radius
	round     bool    // it fills the circle through the corners; the hole stays a polygon
	even      bool    // by area, and not by radius
	exact     bool    // it rejects points of the circle, which is slower but leaves no streaks
	bias, arc float64 // spread angles towards the corners, where there is more to fill
}

func newNBlur(s Setup) Func {
	const most = 1e6 // sides or stripes
	isOn := func(name string) bool { return s.rounded(name, 0, 1) == 1 }
	sides := s.rounded("numedges", 3, most)
	b := &nBlur{
		sides:   float64(sides),
		sector:  tau / float64(sides),
		apothem: math.Cos(pi / float64(sides)),
		size:    1,
		stripes: float64(s.rounded("numstripes", -most, most)),
		width:   s.within("ratiostripes", 0, 2),
		hole:    s.within("ratiohole", 0, 1),
		round:   isOn("circumcircle"),
		even:    isOn("equalblur"),
		exact:   isOn("exactcalc") && !isOn("circumcircle"),
	}

	if b.exact {
		b.hole = min(b.hole, 0.95) // or hardly a point would be accepted
	}
	if isOn("adjusttolinear") { // makes the polygon 2 wide
		across := sides / 2
		if sides%4 == 0 {
			across--
		}
		b.size = 1 / math.Sin(b.sector*float64(across)/2)
	}

	const leastHighlight = 0.1
	strength, highlight := 13.0, max(s.Param("highlightedges"), leastHighlight)
	if b.stripes < 0 {
		strength, b.width = 7.5, 2-b.width
	}
	if b.round {
		highlight = leastHighlight
	}
	b.bias = strength * highlight / math.Pow(b.sides, 1.3)
	b.arc = 2 * math.Atan(b.bias/2)
	return b.draw
}

func (b *nBlur) draw(_, _ float64, random *Random) (float64, float64) {
	place := b.approximate
	if b.exact {
		place = b.reject
	}
	r, along := place(random)

	side := math.Floor(b.sides * random.Float())
	y, x := polar(b.size*r, b.sector*(side+along-0.5))
	return x, y
}

// approximate returns a radius, and a place along a side from 0 to 1.
func (b *nBlur) approximate(random *Random) (r, along float64) {
	along = b.onStripe(0.5 + atan2(b.bias*random.centered(), 1)/b.arc)
	outer := b.reach(along)
	inner := b.hole * outer
	if b.round {
		outer = 1
	}

	r = outer * b.radius(random)
	if r < inner {
		r = inner + (outer-inner)*b.radius(random)
	}
	return r, along
}

// reject is like approximate.
func (b *nBlur) reject(random *Random) (r, along float64) {
	const tries = 1000 // even the thinnest ring takes one point in 40
	for range tries {
		r, along = b.radius(random), b.onStripe(random.Float())
		outer := b.reach(along)
		if r >= b.hole*outer && r <= outer {
			break
		}
	}
	return r, along
}

func (b *nBlur) radius(random *Random) float64 {
	if b.even {
		return math.Sqrt(random.Float())
	}
	return random.Float()
}

// reach is the polygon's radius at a place along a side.
func (b *nBlur) reach(along float64) float64 { return b.apothem / cos(b.sector*(along-0.5)) }

// onStripe moves a place along a side onto the nearest stripe.
func (b *nBlur) onStripe(along float64) float64 {
	if b.stripes == 0 {
		return along
	}

	// In these units, stripes of width 1 reach from -1 to 1 about every fourth number.
	units := 4 * math.Abs(b.stripes)
	phase := 0.0
	if b.stripes < 0 {
		phase = 2
	}
	middle := 4*math.Floor((along*units-phase)/4+0.5) + phase
	offset := along*units - middle
	distance := math.Abs(offset)

	// Each half of a gap is laid over the half of a stripe beside it.
	if distance > 1 {
		distance--
	}
	switch {
	case b.width > 1:
		distance *= b.width
	case distance > b.width:
		distance = (distance - b.width) * b.width / (1 - b.width)
	}
	return (middle + math.Copysign(distance, offset)) / units
}
