package variation

import "math"

// mosaics break the plane into cells, and move each point within its own.
func mosaics() []Variation {
	return []Variation{
		tuned("crackle", params{"cellsize": 1, "power": 0.2, "distort": 0, "scale": 1, "z": 0}, crackle),
		tuned("hexes", params{"cellsize": 1, "power": 1, "rotate": 0.166, "scale": 1}, hexes),
		tuned("voron", params{"k": 0.99, "step": 0.25, "num": 1, "xseed": 3, "yseed": 7}, voron),
		tuned("gnarly", params{"cellsize": 1, "twist": 1}, gnarly),
		{
			Name:   "shredlin",
			Params: params{"xdistance": 1, "xwidth": 0.5, "ydistance": 1, "ywidth": 0.5},
			Make:   shredlin,
			Z:      ScalesZ,
		},
		tuned("shredrad", params{"n": 4, "width": 0.5}, shredrad).scalingZ(),
	}
}

const sqrt3 = 1.7320508075688772

// hexes turns and scales each cell of a honeycomb, and bends its rim so that it stays a hexagon.
func hexes(s Setup) Func {
	radius, power, size := s.Param("cellsize"), s.Param("power"), s.Param("scale")
	sine, cosine := math.Sincos(tau * s.Param("rotate"))
	if radius == 0 {
		return func(_, _ float64, _ *Random) (float64, float64) { return 0, 0 }
	}

	return func(x, y float64, _ *Random) (float64, float64) {
		x, y = x/radius, y/radius
		center := honeycombSite(x, y)
		x, y = x-center.x, y-center.y
		u, v := x*cosine+y*sine, y*cosine-x*sine

		// The middle keeps its shape as it turns, the rim keeps the hexagon's, and a band blends them.
		const middle, rim = 0.5, 0.8
		before, after := divisor(hexagonNorm(x, y)), divisor(hexagonNorm(u, v))
		blend := min(max((max(before, after)-middle)/(rim-middle), 0), 1)
		k := size * pow(before, power) * ((1-blend)/before + blend/after)
		return scale(center.x+k*u, center.y+k*v, radius)
	}
}

// honeycombSite is the middle of the point's hexagon. Those have radius 1, and lie on two rectangular grids.
func honeycombSite(x, y float64) site {
	const width, height = 3, sqrt3
	candidates := [...]site{
		{width * math.Floor(x/width+0.5), height * math.Floor(y/height+0.5)},
		{width * (math.Floor(x/width) + 0.5), height * (math.Floor(y/height) + 0.5)},
	}
	return candidates[nearestSite(candidates[:], x, y)]
}

// hexagonNorm is 1 on the hexagon that has corners at ±1.
func hexagonNorm(x, y float64) float64 {
	rise := math.Abs(y) / sqrt3
	return max(2*rise, math.Abs(x)+rise)
}

// voron scales a point about the nearest of the sites that are strewn over a grid, up to num+1 to a square.
func voron(s Setup) Func {
	const (
		mostSites = 25
		sight     = 20 // with no site this near, the origin serves
	)
	k, step, count := s.Param("k"), divisor(s.Param("step")), float64(s.rounded("num", 1, mostSites))
	seedX := int32(s.rounded("xseed", math.MinInt32, math.MaxInt32))
	seedY := int32(s.rounded("yseed", math.MinInt32, math.MaxInt32))

	return func(x, y float64, _ *Random) (float64, float64) {
		column, row := int32(int64(math.Floor(x/step))), int32(int64(math.Floor(y/step)))
		nearest, least := site{}, float64(sight*sight)
		for square := range int32(9) {
			m, n := column+square/3-1, row+square%3-1
			for i := range 1 + int32(count*integerNoise(19*m+257*n+seedX)) {
				u := step * (float64(m) + integerNoise(i+64*m+15*n+seedX))
				v := step * (float64(n) + integerNoise(i+21*m+33*n+seedY))
				distance := (x-u)*(x-u) + (y-v)*(y-v)
				if distance < least {
					nearest, least = site{u, v}, distance
				}
			}
		}
		return nearest.x + k*(x-nearest.x), nearest.y + k*(y-nearest.y)
	}
}

// integerNoise is Hugo Elias's hash, from 0 to 1.
func integerNoise(n int32) float64 {
	n ^= n << 13
	return float64((n*(n*n*15731+789221)+1376312589)&math.MaxInt32) / math.MaxInt32
}

// gnarly winds the disc within each square of a grid into a logarithmic spiral.
func gnarly(s Setup) Func {
	side, twist := s.Param("cellsize"), s.Param("twist")
	return func(x, y float64, _ *Random) (float64, float64) {
		u, v := x-side*(math.Floor(x/side)+0.5), y-side*(math.Floor(y/side)+0.5)
		square := 4 * (u*u + v*v) / (side * side)
		if !(square > 0 && square <= 1) { // also true of the NaN that a side of 0 gives
			return x, y
		}
		sine, cosine := sincos(twist * ln(square))
		return x - u + u*cosine + v*sine, y - v + v*cosine - u*sine
	}
}

// shredlin shrinks each rectangle of a grid about its middle, which opens gaps between them.
func shredlin(s Setup) Func {
	shred := func(t, period, width float64) float64 {
		middle := period * (math.Trunc(t/period) + math.Copysign(0.5, t+0))
		return width*t + (1-width)*middle
	}
	periodX, widthX := divisor(s.Param("xdistance")), s.within("xwidth", -1, 1)
	periodY, widthY := divisor(s.Param("ydistance")), s.within("ywidth", -1, 1)
	return func(x, y float64, _ *Random) (float64, float64) {
		return shred(x, periodX, widthX), shred(y, periodY, widthY)
	}
}

// shredrad narrows each of n sectors about its middle.
func shredrad(s Setup) Func {
	sector, width := tau/divisor(s.Param("n")), s.within("width", -1, 1)
	return func(x, y float64, _ *Random) (float64, float64) {
		index, along := math.Modf((atan2(y, x)+3*pi)/sector + 0.5)
		return polar(length(x, y), sector*(index+width*(along-0.5))-pi)
	}
}
