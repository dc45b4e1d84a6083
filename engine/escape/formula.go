package escape

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
)

// uprightShip is the mirror image of ship, and is iterated as that.
const uprightShip = "upright-ship"

func formulaParams() engine.Params {
	return engine.Params{
		{
			Name: "power", Kind: engine.KindInteger, Default: engine.Number(2), Min: 2, Max: deep.MaxPower,
			Help: "the power of z",
		},
		{
			Name: "fold", Kind: engine.KindWord, Words: []string{"none", "ship", uprightShip, "conjugate"},
			Default: engine.Text("none"),
			Help: "what is done to z before each power: ship drops the signs of its parts, conjugate mirrors it, " +
				"and upright-ship does both",
		},
	}
}

func newFormula(v engine.Values) deep.Formula {
	fold := v["fold"].Text()
	isShip := fold == "ship" || fold == uprightShip
	return deep.Formula{Power: v["power"].Int(), Ship: isShip, Conjugate: fold == "conjugate"}
}

func (s *set) isQuadratic() bool {
	return s.formula.Power == 2 && !s.formula.Ship && !s.formula.Conjugate
}

// next is the z that follows z. The casts forbid fused multiply-adds, so that the orbit is the kernel's.
func (s *set) next(z, c complex128) complex128 {
	x, y := real(z), imag(z)
	switch {
	case s.distortion.mirrored:
		x, y = math.Abs(x), -math.Abs(y)
	case s.formula.Ship:
		x, y = math.Abs(x), math.Abs(y)
	case s.formula.Conjugate:
		y = -y
	}

	re, im := x, y
	for range s.formula.Power - 1 {
		re, im = float64(re*x)-float64(im*y), float64(re*y)+float64(im*x)
	}
	return complex(re, im) + c
}

// ruleText writes the next z for a reader.
func (s *set) ruleText() string {
	base := "z"
	switch {
	case s.distortion.mirrored:
		base = "(|re z| - i |im z|)"
	case s.formula.Ship:
		base = "(|re z| + i |im z|)"
	case s.formula.Conjugate:
		base = "conj(z)"
	}

	superscripts := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	if tens := s.formula.Power / 10; tens > 0 {
		base += string(superscripts[tens])
	}
	return base + string(superscripts[s.formula.Power%10]) + " + c"
}

// The home views hold the whole of each set, with a narrow margin.
var (
	mandelbrotHome = engine.Rect{Min: engine.Point{X: -2.15, Y: -1.25}, Max: engine.Point{X: 0.7, Y: 1.25}}
	juliaHome      = engine.Rect{Min: engine.Point{X: -1.65, Y: -1.2}, Max: engine.Point{X: 1.65, Y: 1.2}}
	shipHome       = engine.Rect{Min: engine.Point{X: -2.15, Y: -1.9}, Max: engine.Point{X: 1.3, Y: 0.75}}
	tricornHome    = engine.Rect{Min: engine.Point{X: -2.15, Y: -1.85}, Max: engine.Point{X: 1.25, Y: 1.85}}
)

func (s *set) home() engine.Rect {
	const margin = 1.08

	switch {
	case s.formula.Power > 2: // the set, and each connected Julia set, lies within the r with rᵖ = 2r
		return square(margin * math.Pow(2, 1/float64(s.formula.Power-1)))
	case s.julia && s.isQuadratic():
		return juliaHome
	case s.julia:
		return square(juliaHome.Max.X * margin)
	case s.distortion.mirrored:
		return engine.Affine{A: 1, D: -1}.Image(shipHome)
	case s.formula.Ship:
		return shipHome
	case s.formula.Conjugate:
		return tricornHome
	}
	return mandelbrotHome
}
