package variation

import "math"

// hyperbolicTilings move the Poincaré disc, or ball, from one tile to a neighbour
// in the tiling by p-gons that meet q at a corner.
func hyperbolicTilings() []Variation {
	anySide, oneSide := params{"p": 3, "q": 7}, params{"p": 3, "q": 7, "n": 0}
	return []Variation{
		// hypertile crosses side n.
		tuned("hypertile", oneSide, func(s Setup) Func {
			t := newTiling(s.Param("p"), s.Param("q"))
			c := t.neighbour(s.Param("n"))
			return func(x, y float64, _ *Random) (float64, float64) { return slideDisc(x, y, c) }
		}),
		// hypertile1 crosses any side.
		tuned("hypertile1", anySide, func(s Setup) Func {
			t := newTiling(s.Param("p"), s.Param("q"))
			return func(x, y float64, random *Random) (float64, float64) {
				return slideDisc(x, y, t.neighbour(randomSide(random)))
			}
		}),
		// hypertile2 crosses the first side, and then turns that side to any other.
		tuned("hypertile2", anySide, func(s Setup) Func {
			t := newTiling(s.Param("p"), s.Param("q"))
			return func(x, y float64, random *Random) (float64, float64) {
				x, y = slideDisc(x, y, Vec{X: t.step})
				return turned(x, y, -t.sector*randomSide(random))
			}
		}),

		// These do the same in the ball.
		solid("hypertile3d", oneSide, func(s Setup) solidFunc {
			c := newBallTiling(s).neighbour(wholeParam(s, "n"))
			return func(v Vec, _ *Random) Vec { return slideBall(v, c) }
		}),
		solid("hypertile3d1", anySide, func(s Setup) solidFunc {
			t := newBallTiling(s)
			return func(v Vec, random *Random) Vec { return slideBall(v, t.neighbour(randomSide(random))) }
		}),
		solid("hypertile3d2", anySide, func(s Setup) solidFunc {
			t := newBallTiling(s)
			return func(v Vec, random *Random) Vec {
				v = slideBall(v, Vec{X: t.step})
				v.X, v.Y = turned(v.X, v.Y, -t.sector*randomSide(random))
				return v
			}
		}),

		{Name: "hypershift", Params: params{"shift": 0.01}, MakeSpace: hypershift},
	}
}

// A tiling is seen from its middle tile.
type tiling struct {
	sector float64 // the angle that a side takes up
	step   float64 // how far away the neighbours' centres are
}

// newTiling takes any numbers, since artists draw with fractions and with tilings that do not exist.
func newTiling(p, q float64) tiling {
	t := tiling{sector: tau / divisor(p), step: 1}
	side, corner := math.Cos(t.sector), math.Cos(tau/divisor(q))
	square := 1 + (1-side)/(side+corner) // of 1/step
	if square > 0 {
		t.step = 1 / math.Sqrt(square)
	}
	return t
}

// newBallTiling takes whole numbers from 3 up.
func newBallTiling(s Setup) tiling {
	t := newTiling(max(wholeParam(s, "p"), 3), max(wholeParam(s, "q"), 3))
	t.step = min(t.step, 1)
	return t
}

// neighbour is the centre of the tile across a side.
func (t tiling) neighbour(side float64) Vec {
	x, y := polar(t.step, -t.sector*side)
	return Vec{X: x, Y: y}
}

// randomSide counts many times around the tile, so that a fractional p gives all the directions that it can reach.
func randomSide(random *Random) float64 {
	const sides = 1<<15 - 1
	return math.Floor(sides * random.Float())
}

// slideDisc is the translation of the hyperbolic plane that takes 0 to c: (z + c) / (1 + c̄z).
func slideDisc(x, y float64, c Vec) (float64, float64) {
	return divide(x+c.X, y+c.Y, 1+c.X*x+c.Y*y, c.X*y-c.Y*x)
}

// slideBall is the same in space, where it is known as Möbius addition.
func slideBall(v, c Vec) Vec {
	along, vv, cc := 1+2*c.dot(v), v.dot(v), c.dot(c)
	return c.scaled(along + vv).Plus(v.scaled(1 - cc)).scaled(1 / divisor(along+cc*vv))
}

// hypershift slides the disc along x, and replaces what the variations before it have added.
func hypershift(s Setup) SpaceFunc {
	shift := s.Param("shift")
	k := s.Weight * (1 - shift*shift)
	return func(p *Point) Vec {
		x, y := invert(p.In.X, p.In.Y)
		x, y = invert(x+shift, y)
		if s.Stage == Main {
			p.Sum = Vec{}
			return Vec{X: k*x + shift, Y: k * y}
		}
		return Vec{k*x + shift, k * y, p.In.Z}
	}
}

// invert mirrors a point in the unit circle.
func invert(x, y float64) (float64, float64) { return scale(x, y, 1/divisor(x*x+y*y)) }
