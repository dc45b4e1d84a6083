// Package newton is the basins of Newton's method, z -> z - f(z)/f'(z), for a polynomial or any other function f.
package newton

import (
	"context"
	"errors"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
)

// The iterations when steps is unset.
const (
	basinSteps = 60 // enough for all but the points on a basin's very edge
	blurSteps  = 5  // more would leave nothing blurred
)

// How far the first view reaches from 0.
const (
	polynomialReach = 2 // the roots of the usual polynomials lie near the unit circle
	functionReach   = 4 // those of the circular functions lie π apart
)

// System returns Newton's method.
func System() *engine.System {
	return &engine.System{
		Name:      "newton",
		Summary:   "the basins of Newton's method for a polynomial or any function",
		Build:     build,
		Declare:   declare,
		FullFrame: true,
		Params:    params(),
	}
}

func params() engine.Params {
	return engine.Params{
		{
			Name: "polynomial", Kind: engine.KindText, Supersedes: engine.Replacing("roots", "function"),
			Help: "f, as in 2z^3 - (1+2i)z; z^3 - 1 when unset",
		},
		{
			Name: "roots", Kind: engine.KindTable, Columns: []string{"re", "im"}, Min: -1e6, Max: 1e6,
			Supersedes: engine.Replacing("polynomial", "function"), Implied: impliedRoots,
			Help: "f by its roots instead",
		},
		{
			Name: "coloring", Kind: engine.KindWord, Default: engine.Text("basin"),
			Words: []string{"basin", "blur"},
			Help:  "the root that is reached, shaded by speed; or exp(-|f(z)|) after a few iterations",
		},
		{
			Name: "steps", Kind: engine.KindInteger, Min: 1, Max: 10000,
			Help: "the most iterations; when unset, 60 for basin, or more with relaxation, and 5 for blur",
		},
		field.SamplesParam(),
		{
			Name: "function", Kind: engine.KindText, Supersedes: engine.Replacing("polynomial", "roots"),
			Help: "f as any formula in z instead, such as sin(z) - a; its free names are parameters",
		},
		{
			Name: "relaxation", Kind: engine.KindTuple, Columns: []string{"re", "im"}, Min: -100, Max: 100,
			Implied: func(engine.Values) (engine.Value, error) { return engine.Numbers(1, 0), nil },
			Help:    "a complex factor on every step; 1 when unset",
		},
		{
			Name: "spacing", Kind: engine.KindNumber, Min: 1e-9, Max: 1e9, Ratio: true,
			Help: "about how far apart the roots of a function lie, so that their colours differ; 1 when unset",
		},
	}
}

func build(ctx context.Context, v engine.Values) (engine.Figure, error) {
	m, err := newMethod(ctx, v)
	if err != nil {
		return nil, err
	}

	if v["coloring"].Text() == "blur" {
		return &blur{method: m, steps: stepsOr(v, blurSteps), side: v["samples"].Int()}, nil
	}

	reveal := field.NewReveal(ctx, v, m.basinSteps, m.home, m.basinTracer)
	reveal.Traits = func(engine.Stage) field.Traits { return field.Traits{Smooth: true} }
	if m.plain == nil {
		reveal.PaceBy(m.pilotTimes)
	}
	return basinFigure{Reveal: reveal, method: m}, nil
}

func stepsOr(v engine.Values, unset int64) int64 {
	if v["steps"].IsSet() {
		return int64(v["steps"].Float())
	}
	return unset
}

func impliedRoots(v engine.Values) (engine.Value, error) {
	if v["function"].IsSet() {
		return engine.Value{}, errors.New("a function has no list of roots: give it a free name, and change that")
	}

	_, roots, err := readPolynomial(v)
	rows := make([]engine.Value, len(roots))
	for i, root := range roots {
		rows[i] = engine.Numbers(real(root), imag(root))
	}
	return engine.List(rows...), err
}
