package breed

import "github.com/frond/frond/engine"

// An xform is a transform's line. Its methods add words to it.
type xform string

// weighted begins a transform that moves a point's colour towards its own, at some speed.
func weighted(weight, color, speed float64) xform {
	return xform("").with("weight", weight).with("color", color).with("color_speed", speed)
}

// lens begins a final transform, which keeps the colours.
const lens xform = "color_speed=0"

func (x xform) with(name string, numbers ...float64) xform {
	short := make([]float64, len(numbers))
	for i, number := range numbers {
		short[i] = Short(number)
	}
	if x != "" {
		x += " "
	}
	return x + xform(name+"="+engine.Numbers(short...).String())
}

// coefs scales, turns by degrees and shifts a point before the variations.
func (x xform) coefs(scale, degrees float64, shift engine.Point) xform {
	u := engine.Polar(scale, degrees)
	return x.with("coefs", u.X, u.Y, -u.Y, u.X, shift.X, shift.Y)
}

// moved shifts a point after the variations.
func (x xform) moved(shift engine.Point) xform { return x.with("post", 1, 0, 0, 1, shift.X, shift.Y) }

// still keeps the transform from turning as the flame spins.
func (x xform) still() xform { return x.with("animate", 0) }

// swaying moves the transform's offset to and fro as the flame spins, for a shape that turning would tear.
func (x xform) swaying(reach float64) xform {
	return x.still().with("coefs@sin@1", 0, 0, 0, 0, reach, 0).with("coefs@hill@1", 0, 0, 0, 0, 0, reach)
}

// turning makes a final transform without coefs turn as the others do: by the cosine and sine of the spin.
func (x xform) turning() xform {
	return x.with("coefs@hill@1", -2, 0, 0, -2, 0, 0).with("coefs@sin@1", 0, 1, -1, 0, 0, 0)
}

func (x xform) julian(weight, power, dist float64) xform {
	return x.with("julian", weight).with("julian_power", power).with("julian_dist", dist)
}

func (x xform) juliascope(weight, power, dist float64) xform {
	return x.with("juliascope", weight).with("juliascope_power", power).with("juliascope_dist", dist)
}

// pearl draws a ball with a bright rim, whatever point it is given.
func (x xform) pearl(radius float64) xform { return x.with("bubble", radius).with("pre_blur", 2.5) }

// mobius is (az + b) / (cz + d).
func (x xform) mobius(a, b, c, d complex128) xform {
	x = x.with("mobius", 1)
	for i, z := range []complex128{a, b, c, d} {
		letter := "abcd"[i : i+1]
		x = x.with("mobius_re_"+letter, real(z)).with("mobius_im_"+letter, imag(z))
	}
	return x
}

// symmetry returns the transforms that repeat a flame round the origin, and together have the given weight.
func symmetry(order int, weight float64) []xform {
	var turns []xform
	for k := 1; k < order; k++ {
		turn := weighted(weight/float64(order-1), 0, 0).with("linear", 1)
		turns = append(turns, turn.coefs(1, 360*float64(k)/float64(order), origin).still())
	}
	return turns
}

var origin engine.Point
