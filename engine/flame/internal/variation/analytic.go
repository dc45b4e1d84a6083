package variation

import "math"

// analytic is variations 82 to 95: functions of z = x + iy.
var analytic = []Variation{
	plain("exp", func(x, y float64, _ *Random) (float64, float64) { return polar(exp(x), y) }),
	tuned("log", params{"base": math.E}, func(s Setup) Func {
		k := 0.5 / math.Log(s.Param("base"))
		return func(x, y float64, _ *Random) (float64, float64) { return k * ln(x*x+y*y), atan2(y, x) }
	}),
	ratio("sin", complexSin, one),
	ratio("cos", complexCos, one),
	ratio("tan", complexSin, complexCos),
	ratio("sec", one, complexCos),
	ratio("csc", one, complexSin),
	ratio("cot", complexCos, complexSin),
	ratio("sinh", complexSinh, one),
	ratio("cosh", complexCosh, one),
	ratio("tanh", complexSinh, complexCosh),
	ratio("sech", one, complexCosh),
	ratio("csch", one, complexSinh),
	ratio("coth", // flam3 draws the conjugate
		func(x, y float64) (float64, float64) { return complexCosh(x, -y) },
		func(x, y float64) (float64, float64) { return complexSinh(x, -y) }),
}

// latest is variations 96 to 98, and the flat form of Apophysis's hemisphere.
var latest = []Variation{
	tuned("auger", params{"sym": 0, "weight": 0.5, "freq": 1, "scale": 1}, func(s Setup) Func {
		sym, k, freq := s.Param("sym"), s.Param("weight"), s.Param("freq")
		half := s.Param("scale") / 2
		return func(x, y float64, _ *Random) (float64, float64) {
			return x + sym*k*(half+math.Abs(x))*sin(freq*y), y + k*(half+math.Abs(y))*sin(freq*x)
		}
	}),
	tuned("flux", params{"spread": 0}, func(s Setup) Func {
		k := 2 + s.Param("spread")
		w := s.Weight // the poles lie at ±w
		return func(x, y float64, _ *Random) (float64, float64) {
			return polar(k*math.Sqrt(length(x+w, y)/length(x-w, y)), (atan2(y, x-w)-atan2(y, x+w))/2)
		}
	}),
	tuned("mobius", mobiusParams, mobius),
	plain("hemisphere", func(x, y float64, _ *Random) (float64, float64) {
		return scale(x, y, 1/math.Sqrt(x*x+y*y+1))
	}),
}

var mobiusParams = params{"re_a": 0, "im_a": 0, "re_b": 0, "im_b": 0, "re_c": 0, "im_c": 0, "re_d": 0, "im_d": 0}

// mobius is (az + b) / (cz + d).
func mobius(s Setup) Func {
	param := func(letter string) complex128 { return complex(s.Param("re_"+letter), s.Param("im_"+letter)) }
	a, b, c, d := param("a"), param("b"), param("c"), param("d")
	return func(x, y float64, _ *Random) (float64, float64) {
		top, bottom := a*complex(x, y)+b, c*complex(x, y)+d
		return divide(real(top), imag(top), real(bottom), imag(bottom))
	}
}

// ratio is the variation that divides one complex function by another.
func ratio(name string, top, bottom complexFunc) Variation {
	return plain(name, func(x, y float64, _ *Random) (float64, float64) {
		a, b := top(x, y)
		c, d := bottom(x, y)
		return divide(a, b, c, d)
	})
}
