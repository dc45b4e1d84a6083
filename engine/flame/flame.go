// Package flame is fractal flames: the chaos game with nonlinear maps, shown
// as log density. Its pictures match those of flam3, Scott Draves's renderer.
//
// A transform is a line of NAME=VALUE words with the names of flame files:
//
//	weight=0.5 color=1 coefs=0.6,0,0,0.6,0.3,0 julian=1 julian_power=3
//
// As in those files, a transform's y points down; the view's points up.
package flame

import (
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
)

// A picture is made in four stages. A walker iterates the genome's transforms
// (walker.go), and its samples are counted in a raster (plot.go). Each cell is
// then blurred by a kernel that narrows as the density rises (estimator.go,
// render.go), and the light of each pixel is tone-mapped (tone.go).

// System returns the flame system.
func System() *engine.System {
	return &engine.System{
		Name:      "flame",
		Summary:   "a fractal flame: the chaos game with nonlinear maps",
		Build:     build,
		FullFrame: true,
		Params: slices.Concat(transformParams(), breedingParams(), finishingParams(), cameraParams(),
			samplingParams(), toneParams(), gradeParams(), filterParams(), paletteParams()),
	}
}

func transformParams() engine.Params {
	return engine.Params{
		{
			Name: "xforms", Kind: engine.KindLines, Blend: blendTransforms,
			Attributes: lineAttributes{}, Supersedes: engine.Replacing("random"),
			Default: engine.List(
				engine.Text("weight=1 color=0 coefs=0.8,0.3,-0.3,0.8,0.2,0 linear=1"),
				engine.Text("weight=1 color=1 coefs=1,0,0,1,0.3,0 julian=1 julian_power=3 julian_dist=-1"),
			),
			Help: "a line for each transform: weight, color, color_speed, opacity, animate, coefs, post, chaos, " +
				"and variations with their parameters",
		},
		{
			Name: "final", Kind: engine.KindText, Default: engine.Text(""), Blend: blendFinals,
			Attributes: lineAttributes{},
			Help:       "a transform through which each point is seen",
		},
		{
			Name: "spin", Kind: engine.KindNumber, Default: engine.Number(0), Min: -1000, Max: 1000, Period: 1,
			Help: "turns of the transforms; 0 to 1 is the seamless loop",
		},
	}
}

func samplingParams() engine.Params {
	return engine.Params{
		{
			Name: "quality", Kind: engine.KindNumber, Default: engine.Number(60), Min: 0.001, Max: 1e6, Ratio: true,
			Supersedes: engine.Replacing("steps"), Help: "samples for each pixel",
		},
		numberParam("boost", 1, 1e-6, 1e6,
			"multiplies the samples, for a view that shows little of the flame; 4^zoom in a flame file"),
		{
			Name: "steps", Kind: engine.KindInteger, Min: 1, Max: cloud.MaxSteps, Ratio: true,
			Help: "the number of samples; from quality and the size when unset",
		},
	}
}

func toneParams() engine.Params {
	return engine.Params{
		numberParam("brightness", 4, 0, 1e12, "scales the logarithm of the density"),
		numberParam("gamma", 4, 0.01, 1e6, "brings out the faint parts"),
		numberParam("gamma-threshold", 0.01, 0, 1000, "the level below which gamma gives way to a straight line"),
		numberParam("vibrancy", 1, -1000, 1000,
			"1 applies gamma to all channels alike, which keeps colours saturated; 0 to each on its own"),
		numberParam("highlight", -1, -1000, 1000,
			"from 0 up, the brightest parts keep their hue and fade to white; at -1 the channels clip"),
	}
}

func filterParams() engine.Params {
	return engine.Params{
		{
			Name: "supersample", Kind: engine.KindInteger, Default: engine.Number(1), Min: 1, Max: maxSupersample,
			Help: "cells along each side of a pixel",
		},
		numberParam("filter", 0.5, 0, 20, "the width of the final smoothing, in pixels"),
		{
			Name: "filter-shape", Kind: engine.KindWord, Default: engine.Text(gaussianShape), Words: filterShapeNames(),
			Help: "its profile; mitchell, catrom and the lanczos ones sharpen",
		},
		numberParam("estimator-radius", 9, 0, 100,
			"how far a lone sample is spread, in pixels; 0 for no density estimation"),
		numberParam("estimator-minimum", 0, 0, 100, "how far the densest parts are"),
		numberParam("estimator-curve", 0.4, 0.01, 10, "how quickly the spread falls as samples gather"),
	}
}

func paletteParams() engine.Params {
	return engine.Params{
		{
			Name: "palette-mode", Kind: engine.KindWord,
			Default: engine.Text("step"), Words: []string{"step", "linear"},
			Help: "whether a point takes one of 256 colours, or a blend of two",
		},
		{
			Name: "palette-alpha", Kind: engine.KindNumbers, Max: 1,
			Help: "the opacity along the palette, at even places",
		},
		engine.PaletteParam("sunset", "the colours from color=0 to color=1"),
	}
}

func numberParam(name string, standard, low, high float64, help string) engine.Param {
	return engine.Param{
		Name: name, Kind: engine.KindNumber, Default: engine.Number(standard), Min: low, Max: high, Help: help,
	}
}
