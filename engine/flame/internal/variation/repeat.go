package variation

import "math"

// repeats lists the plug-ins that repeat a picture along a row or over a grid.
func repeats() []Variation {
	return []Variation{
		tuned("bwraps", params{"cellsize": 1, "space": 0, "gain": 1, "inner_twist": 0, "outer_twist": 0}, bubbleWrap).
			scalingZ().alsoKnownAs(map[string]string{"bwraps2": "bwraps", "bwraps7": "bwraps"}),

		// tile_hlp fades a tile into its neighbour: the further across its tile a point lies,
		// the likelier it is to move one tile towards the y axis.
		tuned("tile_hlp", params{"width": 1}, func(s Setup) Func {
			width := divisor(s.Param("width"))
			return func(x, y float64, random *Random) (float64, float64) {
				tiles := x / width
				if cos(pi*rem(tiles, 1)) < 2*random.Float()-1 {
					x -= width * math.Copysign(1, tiles)
				}
				return x, y
			}
		}),

		// tile_log moves a point by a whole number along x. Far copies are exponentially fainter.
		tuned("tile_log", params{"spread": 1}, func(s Setup) Func {
			spread := s.Param("spread")
			return func(x, y float64, random *Random) (float64, float64) {
				return x + math.Round(spread*ln(1-random.Float())*eitherSign(random)), y
			}
		}),
	}
}

// bubbleWrap sets a round lens in each cell of a grid, and twists what the lens shows.
func bubbleWrap(s Setup) Func {
	size := s.Param("cellsize")
	if size == 0 {
		return func(x, y float64, _ *Random) (float64, float64) { return x, y }
	}

	const leastGain = 1e-6
	radius := size / 2 / (1 + s.Param("space")*s.Param("space"))
	gain := s.Param("gain")*s.Param("gain") + leastGain
	inner, outer := s.Param("inner_twist"), s.Param("outer_twist")

	// The lens is the variation bubble, which takes r to 4r / (r² + 4), and is at its widest where r is 2.
	// It is enlarged so that it just fills its circle.
	widest := min(gain*radius, 2)
	fill := radius * (widest*widest + 4) / widest

	return func(x, y float64, _ *Random) (float64, float64) {
		centreX, centreY := size*(math.Floor(x/size)+0.5), size*(math.Floor(y/size)+0.5)
		u, v := x-centreX, y-centreY
		square := u*u + v*v
		if square > radius*radius {
			return x, y
		}

		u, v = scale(u, v, fill*gain/(gain*gain*square+4))
		outwards := (u*u + v*v) / (radius * radius)
		u, v = turned(u, v, -inner-(outer-inner)*outwards)
		return centreX + u, centreY + v
	}
}
