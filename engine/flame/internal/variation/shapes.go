package variation

import (
	"math"
	"slices"
)

// shapes lists the plug-ins that bend, tile and turn the plane and space.
func shapes() []Variation {
	return slices.Concat(
		hyperbolicTilings(), repeats(), warps(), roots(), outlines(), smears(), frames(), solids(), axes(),
	)
}

// A solidFunc maps a point of space; the result is multiplied by the variation's weight.
type solidFunc func(v Vec, random *Random) Vec

// solid is a variation that maps space.
func solid(name string, defaults params, build func(Setup) solidFunc) Variation {
	return Variation{Name: name, Params: defaults, MakeSpace: func(s Setup) SpaceFunc {
		f, weight := build(s), s.Weight
		return func(p *Point) Vec { return f(p.In, &p.Random).scaled(weight) }
	}}
}

// plainSolid is a variation that maps space, and has no parameters.
func plainSolid(name string, f solidFunc) Variation {
	return solid(name, nil, func(Setup) solidFunc { return f })
}

func (v Variation) scalingZ() Variation {
	v.Z = ScalesZ
	return v
}

func (v Variation) adding() Variation {
	v.Adds = true
	return v
}

func (v Variation) alsoKnownAs(aliases map[string]string) Variation {
	v.Aliases = aliases
	return v
}

func (v Vec) scaled(k float64) Vec { return Vec{k * v.X, k * v.Y, k * v.Z} }

func (v Vec) dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

// wholeParam rounds a parameter that counts something.
func wholeParam(s Setup, name string) float64 { return math.Floor(s.Param(name) + 0.5) }

// divisor keeps t from being 0.
func divisor(t float64) float64 {
	if t == 0 {
		return eps
	}
	return t
}

// turned turns a point about the origin, from x towards y.
func turned(x, y, angle float64) (float64, float64) {
	s, c := sincos(angle)
	return x*c - y*s, x*s + y*c
}

// eitherSign is 1 or -1, by the toss of a coin.
func eitherSign(random *Random) float64 { return math.Copysign(1, random.Float()-0.5) }
