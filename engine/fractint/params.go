package fractint

import (
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/formula"
)

func params() engine.Params { return slices.Concat(formulaParams(), viewParams(), colorParams()) }

func formulaParams() engine.Params {
	constant := func(name string) engine.Param {
		return engine.Param{
			Name: name, Kind: engine.KindTuple, Columns: []string{"re", "im"}, Default: engine.Numbers(0, 0),
			Min: -math.MaxFloat64, Max: math.MaxFloat64, Precise: name == "p1", Help: "a constant of the formula",
		}
	}
	function := func(name, standard string) engine.Param {
		return engine.Param{
			Name: name, Kind: engine.KindWord, Words: formula.ScriptFunctions(), Default: engine.Text(standard),
			Help: "a function of the formula",
		}
	}

	return engine.Params{
		{
			Name: "formula", Kind: engine.KindText, Default: engine.Text("z = pixel: z = z*z + pixel, |z| < 4"),
			Help: "the setup, a colon, and the statements that repeat while the last is true",
		},
		constant("p1"), constant("p2"), constant("p3"), constant("p4"), constant("p5"),
		function("fn1", "sin"), function("fn2", "sqr"), function("fn3", "sinh"), function("fn4", "cosh"),
		{Name: "ismand", Kind: engine.KindSwitch, Default: engine.Switch(true), Help: "the formula's ismand"},
		{
			Name: "steps", Kind: engine.KindInteger, Default: engine.Number(150), Min: 2, Max: 1e7, Ratio: true,
			Help: "Fractint's maxiter: a point that reaches this count is inside",
		},
		{
			Name: "first-pass", Kind: engine.KindInteger, Default: engine.Number(1), Max: 1,
			Help: "the count of the first pass; Fractint's type julia starts at 0",
		},
		{
			Name: "release", Kind: engine.KindInteger, Default: engine.Number(latestRelease), Max: 9999,
			Help: "the release of Fractint whose rules apply, times 100",
		},
	}
}

func viewParams() engine.Params {
	return engine.Params{
		{
			Name: "zoom", Kind: engine.KindNumber, Default: engine.Number(0.5), Min: 1e-15, Max: math.MaxFloat64,
			Ratio: true, Precise: true, Supersedes: engine.Replacing("radius"),
			Unit: engine.UnitTimes, Help: "magnification; at 1 the view is 2 high",
		},
		{
			Name: "stretch", Kind: engine.KindNumber, Default: engine.Number(1),
			Help: "further magnification across the picture; below 0 it mirrors",
		},
		{
			Name: "skew", Kind: engine.KindNumber, Default: engine.Number(0), Min: -90, Max: 90,
			Unit: engine.UnitDegrees, Help: "degrees by which the view leans",
		},
		{
			Name: "symmetry", Kind: engine.KindWord, Words: []string{"none", "xaxis", "yaxis", "xyaxis", "origin"},
			Default: engine.Text("none"), Help: "mirrors the top or the left of the picture, whatever the formula",
		},
		field.SamplesParam(),
	}
}

func colorParams() engine.Params {
	return engine.Params{
		{
			Name: "inside", Kind: engine.KindInteger, Default: engine.Number(1), Max: math.MaxInt32,
			Words: []string{"maxiter", "bof60", "bof61", "zmag", "atan", "fmod", "epsiloncross"},
			Help:  "the colour number of points that stay, or how to find it",
		},
		{
			Name: "outside", Kind: engine.KindInteger, Default: engine.Text("iter"), Max: math.MaxInt32,
			Words: []string{"iter", "real", "imag", "summ", "mult", "atan", "tdis", "fmod"},
			Help:  "the colour number of points that escape, or how to find it",
		},
		{
			Name: "logmap", Kind: engine.KindInteger, Default: engine.Number(0), Min: -1e9, Max: 1e9,
			Help: "squeezes the counts into the palette: 1 by logarithms, N from the count N on, -N by square roots",
		},
		{
			Name: "ranges", Kind: engine.KindNumbers, Min: -math.MaxInt32, Max: math.MaxInt32,
			Help: "in place of logmap, the last count of each colour; -N before one stripes it in two, N wide",
		},
		{
			Name: "proximity", Kind: engine.KindNumber, Default: engine.Number(0.01),
			Help: "how small |z| must get for fmod, or a part of z for epsiloncross",
		},
		{
			Name: "decomp", Kind: engine.KindInteger, Default: engine.Number(0), Max: colors,
			Help: "colours points that escape by the angle of z, in so many sectors",
		},
		{
			Name: "potential", Kind: engine.KindTuple, Columns: []string{"top", "slope"},
			Help: "colours points that escape by their potential, down from the colour number top",
		},
		engine.PaletteParam("vga", "the 256 numbered colours"),
	}
}
