package variation

import "math"

// plugins is variations 49 to 66.
var plugins = []Variation{
	tuned("disc2", params{"rot": 0, "twist": 0}, func(s Setup) Func {
		rot, twist := pi*s.Param("rot"), s.Param("twist")
		k := 1 + twist - min(max(twist, -tau), tau) // 1, unless the twist is over a whole turn
		u, v := k*(math.Cos(twist)-1), k*math.Sin(twist)
		return func(x, y float64, _ *Random) (float64, float64) {
			sine, cosine := sincos(rot * (x + y))
			return scale(sine+u, cosine+v, atan2(x, y)/pi)
		}
	}),
	tuned("super_shape", params{"rnd": 0, "m": 0, "n1": 1, "n2": 1, "n3": 1, "holes": 0}, func(s Setup) Func {
		rnd := min(max(s.Param("rnd"), 0), 1)
		m, holes := s.Param("m"), s.Param("holes")
		n1, n2, n3 := s.Param("n1"), s.Param("n2"), s.Param("n3")
		return func(x, y float64, random *Random) (float64, float64) {
			sine, cosine := sincos((m*atan2(y, x) + pi) / 4)
			r := length(x, y)
			outline := pow(pow(math.Abs(cosine), n2)+pow(math.Abs(sine), n3), -1/n1)
			return scale(x, y, (rnd*random.Float()+(1-rnd)*r-holes)*outline/r)
		}
	}),
	tuned("flower", params{"petals": 0, "holes": 0}, func(s Setup) Func {
		petals, holes := s.Param("petals"), s.Param("holes")
		return func(x, y float64, random *Random) (float64, float64) {
			return scale(x, y, (random.Float()-holes)*cos(petals*atan2(y, x))/length(x, y))
		}
	}),
	tuned("conic", params{"eccentricity": 1, "holes": 0}, func(s Setup) Func {
		e, holes := s.Param("eccentricity"), s.Param("holes")
		return func(x, y float64, random *Random) (float64, float64) {
			return scale(x, y, (random.Float()-holes)*e/(length(x, y)+e*x))
		}
	}),
	tuned("parabola", params{"height": 0, "width": 0}, func(s Setup) Func {
		height, width := s.Param("height"), s.Param("width")
		return func(x, y float64, random *Random) (float64, float64) {
			sine, cosine := sincos(length(x, y))
			return height * random.Float() * sine * sine, width * random.Float() * cosine
		}
	}),
	tuned("bent2", params{"x": 1, "y": 1}, func(s Setup) Func { return bend(s.Param("x"), s.Param("y")) }),
	tuned("bipolar", params{"shift": 0}, func(s Setup) Func {
		shift := s.Param("shift")
		return func(x, y float64, _ *Random) (float64, float64) {
			square := x*x + y*y
			return ln((square+1+2*x)/(square+1-2*x)) / tau, wrap(atan2(2*y, square-1)/pi-shift, 1)
		}
	}),
	plain("boarders", func(x, y float64, random *Random) (float64, float64) {
		const onBorder = 0.75 // the share of points that are pushed out to their tile's border
		nearX, nearY := math.RoundToEven(x), math.RoundToEven(y)
		u, v := x-nearX, y-nearY
		k := 0.5
		if random.Float() < onBorder {
			k += 0.25 / max(math.Abs(u), math.Abs(v))
		}
		return nearX + k*u, nearY + k*v
	}),
	plain("butterfly", func(x, y float64, _ *Random) (float64, float64) {
		return scale(x, 2*y, math.Sqrt(16/(3*pi)*math.Abs(x*y)/(x*x+4*y*y+eps)))
	}),
	tuned("cell", params{"size": 1}, func(s Setup) Func {
		size := s.Param("size")
		shuffle := func(t float64) float64 {
			k := math.Floor(t / size)
			return t + (math.Abs(2*k+0.5)-0.5-k)*size
		}
		return func(x, y float64, _ *Random) (float64, float64) { return shuffle(x), -shuffle(y) }
	}),
	tuned("cpow", params{"r": 1, "i": 0, "power": 1}, func(s Setup) Func {
		n := s.Param("power")
		re, im := s.Param("r")/n, s.Param("i")/n
		return func(x, y float64, random *Random) (float64, float64) {
			return complexPow(x, y, re, im, tau*math.Floor(n*random.Float())/n)
		}
	}),
	tuned("curve", params{"xamp": 0, "yamp": 0, "xlength": 1, "ylength": 1}, func(s Setup) Func {
		const shortest = 1e-20 // squared length; keeps the divisor from 0
		falloff := func(name string) float64 { return -1 / max(s.Param(name)*s.Param(name), shortest) }
		ampX, ampY := s.Param("xamp"), s.Param("yamp")
		fallX, fallY := falloff("xlength"), falloff("ylength")
		return func(x, y float64, _ *Random) (float64, float64) {
			return x + ampX*exp(y*y*fallX), y + ampY*exp(x*x*fallY)
		}
	}),
	plain("edisc", func(x, y float64, _ *Random) (float64, float64) {
		const radius = 11.57034632 // flam3's divisor, about cosh(pi), which brings the disc into the unit circle
		across, out := elliptic(x, y)
		sinh, cosh := sinhcosh(pi/2 - across)
		sine, cosine := sincos(out)
		return scale(cosh*cosine, sinh*sine, 1/radius)
	}),
	plain("elliptic", func(x, y float64, _ *Random) (float64, float64) {
		across, out := elliptic(x, y)
		return scale(across, out, 2/pi)
	}),
	tuned("escher", params{"beta": 0}, func(s Setup) Func {
		im, re := math.Sincos(s.Param("beta"))
		return func(x, y float64, _ *Random) (float64, float64) { return complexPow(x, y, (1+re)/2, im/2, 0) }
	}),
	plain("foci", func(x, y float64, _ *Random) (float64, float64) {
		sinh, cosh := sinhcosh(x)
		sine, cosine := sincos(y)
		return scale(sinh, sine, 1/(cosh-cosine))
	}),
	tuned("lazysusan", params{"x": 0, "y": 0, "spin": 0, "twist": 0, "space": 0}, func(s Setup) Func {
		ox, oy := s.Param("x"), -s.Param("y")
		spin, twist, space := s.Param("spin"), s.Param("twist"), s.Param("space")
		return func(x, y float64, _ *Random) (float64, float64) {
			x, y = x-ox, y-oy
			r := length(x, y)
			if r < s.Weight {
				x, y = polar(r, atan2(y, x)+spin+twist*(s.Weight-r))
			} else {
				x, y = scale(x, y, 1+space/r)
			}
			return x + ox/s.Weight, y + oy/s.Weight
		}
	}),
	{Name: "loonie", Make: func(s Setup) Func {
		return func(x, y float64, _ *Random) (float64, float64) {
			k := s.Weight * s.Weight / (x*x + y*y)
			if k > 1 {
				return scale(x, y, math.Sqrt(k-1))
			}
			return x, y
		}
	}},
}

// morePlugins is variations 67 to 81.
var morePlugins = []Variation{
	plain(PreBlur, gaussianBlur),
	tuned("modulus", params{"x": 0, "y": 0}, func(s Setup) Func { return eachAxis(s, wrap) }),
	tuned("oscilloscope", params{"amplitude": 1, "frequency": pi, "separation": 1, "damping": 0}, func(s Setup) Func {
		amplitude, frequency := s.Param("amplitude"), tau*s.Param("frequency")
		separation, damping := s.Param("separation"), s.Param("damping")
		return func(x, y float64, _ *Random) (float64, float64) {
			if math.Abs(y) <= amplitude*exp(-damping*math.Abs(x))*cos(frequency*x)+separation {
				return x, -y
			}
			return x, y
		}
	}),
	plain("polar2", func(x, y float64, _ *Random) (float64, float64) {
		return atan2(x, y) / pi, ln(x*x+y*y) / tau
	}),
	tuned("popcorn2", params{"x": 0, "y": 0, "c": 0}, func(s Setup) Func {
		return popcorn(s.Param("x"), s.Param("y"), s.Param("c"))
	}),
	{Name: "scry", Make: func(s Setup) Func {
		k := 1 / (s.Weight + eps)
		return func(x, y float64, _ *Random) (float64, float64) {
			return scale(x, y, 1/(s.Weight*length(x, y)*(x*x+y*y+k)))
		}
	}},
	tuned("separation", params{"x": 0, "y": 0, "xinside": 0, "yinside": 0}, func(s Setup) Func {
		gapX, gapY, inX, inY := s.Param("x"), s.Param("y"), s.Param("xinside"), s.Param("yinside")
		return func(x, y float64, _ *Random) (float64, float64) {
			return math.Copysign(length(x, gapX), x) - x*inX, math.Copysign(length(y, gapY), y) - y*inY
		}
	}),
	tuned("split", params{"xsize": 0, "ysize": 0}, func(s Setup) Func {
		sizeX, sizeY := pi*s.Param("xsize"), pi*s.Param("ysize")
		return func(x, y float64, _ *Random) (float64, float64) {
			return x * math.Copysign(1, cos(sizeY*y)), y * math.Copysign(1, cos(sizeX*x))
		}
	}),
	tuned("splits", params{"x": 0, "y": 0}, func(s Setup) Func {
		// Adding 0 turns -0 into 0.
		return eachAxis(s, func(t, gap float64) float64 { return t + gap*math.Copysign(1, t+0) })
	}),
	tuned("stripes", params{"space": 0, "warp": 0}, func(s Setup) Func {
		space, warp := s.Param("space"), s.Param("warp")
		return func(x, y float64, _ *Random) (float64, float64) {
			u := x - math.Floor(x+0.5)
			return x - u*space, y + warp*u*u
		}
	}),
	tuned("wedge", params{"angle": 0, "hole": 0, "count": 1, "swirl": 0}, func(s Setup) Func {
		return wedge(s, length)
	}),
	tuned("wedge_julia", params{"angle": 0, "count": 1, "power": 1, "dist": 0}, func(s Setup) Func {
		root := newRoot(s)
		open := wedges(s)
		return func(x, y float64, random *Random) (float64, float64) {
			return polar(root.radius(x, y), open(root.angle(x, y, root.branch(random))))
		}
	}),
	tuned("wedge_sph", params{"angle": 0, "hole": 0, "count": 1, "swirl": 0}, func(s Setup) Func {
		return wedge(s, func(x, y float64) float64 { return 1 / (length(x, y) + eps) })
	}),
	tuned("whorl", params{"inside": 0, "outside": 0}, func(s Setup) Func {
		inside, outside := s.Param("inside"), s.Param("outside")
		return func(x, y float64, _ *Random) (float64, float64) {
			r := length(x, y)
			k := outside
			if r < s.Weight {
				k = inside
			}
			return polar(r, atan2(y, x)+k/(s.Weight-r))
		}
	}),
	tuned("waves2", params{"scalex": 0, "freqx": 0, "scaley": 0, "freqy": 0}, func(s Setup) Func {
		return waves(s.Param("scalex"), s.Param("freqx"), s.Param("scaley"), s.Param("freqy"))
	}),
}

// elliptic returns a point's coordinates across and along the ellipses whose foci are ±1.
func elliptic(x, y float64) (across, out float64) {
	m := (length(x+1, y) + length(x-1, y)) / 2
	return atan2(x, math.Sqrt(max(m*m-x*x, 0))), math.Copysign(ln(m+math.Sqrt(max(m-1, 0))), y)
}

// wedges returns the map of directions that opens so many gaps in the circle.
func wedges(s Setup) func(direction float64) float64 {
	gap, count := s.Param("angle"), s.Param("count")
	return func(direction float64) float64 {
		return direction*(1-gap*count/tau) + gap*math.Floor((count*direction+pi)/tau)
	}
}

func wedge(s Setup, radius func(x, y float64) float64) Func {
	open := wedges(s)
	hole, swirl := s.Param("hole"), s.Param("swirl")
	return func(x, y float64, _ *Random) (float64, float64) {
		r := radius(x, y)
		return polar(r+hole, open(atan2(y, x)+swirl*r))
	}
}
