package variation

import "math"

// parametric is variations 23 to 48.
var parametric = []Variation{
	tuned("blob", params{"low": 0, "high": 1, "waves": 1}, func(s Setup) Func {
		low, high, n := s.Param("low"), s.Param("high"), s.Param("waves")
		return func(x, y float64, _ *Random) (float64, float64) {
			return scale(x, y, low+(high-low)*(1+sin(n*atan2(x, y)))/2)
		}
	}),
	tuned("pdj", params{"a": 0, "b": 0, "c": 0, "d": 0}, func(s Setup) Func {
		a, b, c, d := s.Param("a"), s.Param("b"), s.Param("c"), s.Param("d")
		return func(x, y float64, _ *Random) (float64, float64) {
			return sin(a*y) - cos(b*x), sin(c*x) - cos(d*y)
		}
	}),
	tuned("fan2", params{"x": 0, "y": 0}, func(s Setup) Func {
		blades := fan(s.Param("x"), s.Param("y"))
		return func(x, y float64, random *Random) (float64, float64) {
			x, y = blades(x, y, random)
			return y, x
		}
	}),
	tuned("rings2", params{"val": 0}, func(s Setup) Func {
		q := s.Param("val")*s.Param("val") + eps
		return func(x, y float64, _ *Random) (float64, float64) {
			r := length(x, y)
			return scale(x, y, 2-q-2*q*math.Floor((r+q)/(2*q))/r)
		}
	}),
	plain("eyefish", func(x, y float64, _ *Random) (float64, float64) {
		return scale(x, y, 2/(length(x, y)+1))
	}),
	plain("bubble", func(x, y float64, _ *Random) (float64, float64) { return scale(x, y, 4/(x*x+y*y+4)) }),
	plain("cylinder", func(x, y float64, _ *Random) (float64, float64) { return sin(x), y }),
	tuned("perspective", params{"angle": 0, "dist": 0}, func(s Setup) Func {
		tilt, upright := math.Sincos(s.Param("angle") * pi / 2)
		dist := s.Param("dist")
		return func(x, y float64, _ *Random) (float64, float64) {
			return scale(x, y*upright, dist/(dist-y*tilt))
		}
	}),
	plain("noise", func(x, y float64, random *Random) (float64, float64) {
		u, v := polar(random.Float(), tau*random.Float())
		return x * u, y * v
	}),
	tuned("julian", params{"power": 1, "dist": 1}, func(s Setup) Func {
		root := newRoot(s)
		return func(x, y float64, random *Random) (float64, float64) {
			return polar(root.radius(x, y), root.angle(x, y, root.branch(random)))
		}
	}),
	tuned("juliascope", params{"power": 1, "dist": 1}, func(s Setup) Func {
		root := newRoot(s)
		return func(x, y float64, random *Random) (float64, float64) {
			branch := root.branch(random)
			mirror := float64(1 - 2*(int64(branch)&1)) // -1 on the odd branches
			return polar(root.radius(x, y), root.angle(x, y*mirror, branch))
		}
	}),
	plain("blur", func(_, _ float64, random *Random) (float64, float64) {
		return polar(random.Float(), tau*random.Float())
	}),
	plain("gaussian_blur", gaussianBlur),
	tuned("radial_blur", params{"angle": 0}, func(s Setup) Func {
		spin, zoom := math.Sincos(s.Param("angle") * pi / 2)
		return func(x, y float64, random *Random) (float64, float64) {
			g := s.Weight * random.gauss()
			u, v := polar(1, g*spin)
			u += g*zoom - 1
			return scale(x*u-y*v, x*v+y*u, 1/s.Weight)
		}
	}),
	tuned("pie", params{"slices": 6, "rotation": 0, "thickness": 0.5}, func(s Setup) Func {
		n, rotation, thickness := s.Param("slices"), s.Param("rotation"), s.Param("thickness")
		return func(_, _ float64, random *Random) (float64, float64) {
			return polar(random.Float(), rotation+tau*(math.Trunc(random.Float()*n+0.5)+random.Float()*thickness)/n)
		}
	}),
	tuned("ngon", params{"sides": 5, "power": 3, "circle": 1, "corners": 2}, func(s Setup) Func {
		sector := tau / s.Param("sides")
		power, round, corners := s.Param("power"), s.Param("circle"), s.Param("corners")
		return func(x, y float64, _ *Random) (float64, float64) {
			phi := atan2(y, x)
			phi -= sector * math.Floor(phi/sector)
			if phi > sector/2 {
				phi -= sector
			}
			return scale(x, y, (corners*(1/(cos(phi)+eps)-1)+round)/(pow(x*x+y*y, power/2)+eps))
		}
	}),
	tuned("curl", params{"c1": 1, "c2": 0}, func(s Setup) Func {
		c1, c2 := s.Param("c1"), s.Param("c2")
		return func(x, y float64, _ *Random) (float64, float64) {
			return divide(x, y, 1+c1*x+c2*(x*x-y*y), c1*y+2*c2*x*y)
		}
	}),
	tuned("rectangles", params{"x": 1, "y": 1}, func(s Setup) Func {
		return eachAxis(s, func(t, size float64) float64 {
			if size == 0 {
				return t
			}
			return (2*math.Floor(t/size)+1)*size - t
		})
	}),
	{Name: "arch", Make: func(s Setup) Func {
		return func(_, _ float64, random *Random) (float64, float64) {
			sine, cosine := sincos(pi * s.Weight * random.Float())
			return sine, sine * sine / cosine
		}
	}},
	plain("tangent", func(x, y float64, _ *Random) (float64, float64) {
		sine, cosine := sincos(y)
		return scale(sin(x), sine, 1/cosine)
	}),
	plain("square", func(_, _ float64, random *Random) (float64, float64) {
		return random.Float() - 0.5, random.Float() - 0.5
	}),
	{Name: "rays", Make: func(s Setup) Func {
		return func(x, y float64, random *Random) (float64, float64) {
			return scale(cos(x), sin(y), s.Weight*tan(pi*s.Weight*random.Float())/(x*x+y*y+eps))
		}
	}},
	{Name: "blade", Make: func(s Setup) Func {
		return func(x, y float64, random *Random) (float64, float64) {
			sine, cosine := sincos(s.Weight * length(x, y) * random.Float())
			return x * (cosine + sine), x * (cosine - sine)
		}
	}},
	{Name: "secant2", Make: func(s Setup) Func {
		return func(x, y float64, _ *Random) (float64, float64) {
			k := cos(s.Weight * length(x, y))
			return x, 1/k - math.Copysign(1, k)
		}
	}},
	{Name: "twintrian", Make: func(s Setup) Func {
		return func(x, y float64, random *Random) (float64, float64) {
			sine, cosine := sincos(s.Weight * length(x, y) * random.Float())
			k := ln(sine*sine)/math.Ln10 + cosine
			if !(k > -1e10) { // where the logarithm has no value, flam3 takes this one
				k = -30
			}
			return x * k, x * (k - pi*sine)
		}
	}},
	plain("cross", func(x, y float64, _ *Random) (float64, float64) {
		return scale(x, y, 1/math.Sqrt((x*x-y*y)*(x*x-y*y)+eps))
	}),
}

func gaussianBlur(_, _ float64, random *Random) (float64, float64) {
	return polar(random.gauss(), tau*random.Float())
}

// eachAxis applies f to both coordinates, with the parameters x and y.
func eachAxis(s Setup, f func(t, param float64) float64) Func {
	px, py := s.Param("x"), s.Param("y")
	return func(x, y float64, _ *Random) (float64, float64) { return f(x, px), f(y, py) }
}

// A root is one of the power-th roots of a point, as the julia variations take it.
type root struct {
	branches float64
	inverse  float64 // of the power
	exponent float64 // of the squared radius
}

func newRoot(s Setup) *root {
	power := s.Param("power")
	return &root{branches: math.Abs(power), inverse: 1 / power, exponent: s.Param("dist") / power / 2}
}

func (o *root) branch(random *Random) float64 { return math.Floor(o.branches * random.Float()) }

func (o *root) radius(x, y float64) float64 { return pow(x*x+y*y, o.exponent) }

func (o *root) angle(x, y, branch float64) float64 { return (atan2(y, x) + tau*branch) * o.inverse }
