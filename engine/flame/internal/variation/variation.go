// Package variation holds the nonlinear maps of fractal flames, as Scott Draves
// and Erik Reckase describe them and as flam3 3.1 behaves, and those that Apophysis
// and Fractorium have added.
//
// The tables follow flam3's numbering, which the oldest flame files rely on. Short
// names are those of the formulas; r is a radius, and theta and phi are angles.
// Arguments are evaluated from left to right, so the order in which a variation
// draws its random numbers is part of its picture.
package variation

import (
	"slices"
	"sync"
)

// A Func maps a point of the plane; the caller multiplies the result by the variation's weight.
type Func func(x, y float64, random *Random) (float64, float64)

// A SpaceFunc is the general form of a variation. It applies the weight itself, and gives z too.
// Its result is added to the sum or, in a pre_ or post_ form, replaces the point.
type SpaceFunc func(p *Point) Vec

// A Vec is a place in space.
type Vec struct{ X, Y, Z float64 }

// A Point is a sample on its way through a transform. A SpaceFunc may change all of it but In.
type Point struct {
	In Vec // what the variation is given
	// Sum is what the variations before have added. A post_ form finds In
	// here, and a pre_ form the point as it came to the transform.
	Sum    Vec
	Affine Vec     // the point after the coefs and the pre_ forms so far: In, except to a post_ form
	Color  float64 // the place in the palette, already moved towards the transform's colour
	Hidden bool    // the sample is not plotted, though its orbit goes on
	Random Random

	// kept lasts from one sample to the next that the Point is used for.
	kept []keptPoint
}

// A Variation is a named map, with its parameters and their defaults. It has either Make or MakeSpace.
// Names are in lower case. The functions that it makes are shared by threads, and keep no state.
type Variation struct {
	Name   string
	Params map[string]float64 // each is written after the name and an underscore

	Make func(Setup) Func
	Z    Depth // what becomes of z beside Make's function

	MakeSpace func(Setup) SpaceFunc

	// height, if set, gives z in place of Z's rule, with the weight applied.
	height func(Setup) func(Vec) float64

	Adds bool  // its pre_ and post_ forms add to the point, as blurs do, and do not replace it
	Only Stage // if not Main, it has that form alone; Name is still without the prefix

	// Aliases maps other programs' names to ours, both in full and without pre_ or post_. An alias of
	// the variation brings its parameters along: "bwraps7": "bwraps" also reads bwraps7_gain.
	Aliases map[string]string
}

// A Depth says what a variation of the plane does to z.
type Depth uint8

// The rules for z.
const (
	IgnoresZ Depth = iota // it adds nothing to z, and its pre_ and post_ forms leave z as it is
	ScalesZ               // it gives z times its weight
)

// A Setup is what a variation may know of its transform. Some of flam3's variations
// use the weight within their formula; one that flam3 does not scale by it divides by it here.
type Setup struct {
	Weight float64
	Coefs  [6]float64 // in the order of flame files
	Param  func(name string) float64
	Stage  Stage
}

// PreBlur names flam3's one variation that moves the point before the others see it.
const PreBlur = "pre_blur"

// Classic is the number of variations that are flam3's, and hemisphere.
const Classic = 100

// All lists flam3's variations in the order of their numbers, then hemisphere, and then the plug-ins.
var All = sync.OnceValue(func() []Variation {
	return slices.Concat(
		withDepth(slices.Concat(classic, parametric, plugins, morePlugins, analytic, latest)),
		textures(),
		shapes(),
	)
})

type params = map[string]float64

// plain is a variation without parameters.
func plain(name string, f Func) Variation {
	return Variation{Name: name, Make: func(Setup) Func { return f }}
}

// tuned is a variation with parameters.
func tuned(name string, defaults params, build func(Setup) Func) Variation {
	return Variation{Name: name, Params: defaults, Make: build}
}
