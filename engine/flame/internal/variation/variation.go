// Package variation holds the nonlinear maps of fractal flames, as Scott Draves
// and Erik Reckase describe them and as flam3 3.1 behaves.
package variation

import (
	"slices"

	"github.com/frond/frond/engine/internal/work"
)

// A Func maps a point; the caller multiplies the result by the variation's weight.
type Func func(x, y float64, r *Random) (float64, float64)

// A Variation is a named map, with its parameters and their defaults.
type Variation struct {
	Name   string
	Params map[string]float64 // each is written after the name and an underscore
	Make   func(Setup) Func
}

// A Setup is what a variation may know of its transform.
type Setup struct {
	Weight float64
	Coefs  [6]float64 // in the order of flame files
	Param  func(name string) float64
}

// PreBlur names the one variation that moves the point before the others see it, and adds nothing to their sum.
const PreBlur = "pre_blur"

// All lists flam3's variations in the order of their numbers, and then hemisphere.
var All = slices.Concat(classic, parametric, plugins, morePlugins, analytic, latest)

// Random is a stream of random numbers.
type Random uint64

// Float is uniform in [0, 1).
func (r *Random) Float() float64 {
	*r++
	return work.Key(*r).Float(0)
}

// gauss is the sum of four uniform numbers, less 2.
func (r *Random) gauss() float64 {
	*r++
	z := uint64(work.Key(*r).Child(0))
	return float64(int64(z&0xffff+z>>16&0xffff+z>>32&0xffff+z>>48))/(1<<16) - 2
}

type params = map[string]float64

// plain is a variation without parameters.
func plain(name string, f Func) Variation {
	return Variation{Name: name, Make: func(Setup) Func { return f }}
}
