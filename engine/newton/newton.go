// Package newton is the basins of Newton's method, z -> z - f(z)/f'(z), for a polynomial f.
package newton

import (
	"context"
	"errors"
	"fmt"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
)

const maxDegree = 64

// System returns Newton's method.
func System() *engine.System {
	return &engine.System{
		Name:      "newton",
		Summary:   "the basins of Newton's method for a polynomial",
		Build:     build,
		FullFrame: true,
		Params: engine.Params{
			{Name: "polynomial", Kind: engine.KindText, Supersedes: engine.Replacing("roots"), Help: "f, as in 2z^3 - (1+2i)z; z^3 - 1 when unset"},
			{
				Name: "roots", Kind: engine.KindTable, Columns: []string{"re", "im"}, Min: -1e6, Max: 1e6,
				Supersedes: engine.Replacing("polynomial"), Implied: impliedRoots, Help: "f by its roots instead",
			},
			{
				Name: "coloring", Kind: engine.KindWord, Default: engine.Text("basin"), Words: []string{"basin", "blur"},
				Help: "the root that is reached, shaded by speed; or exp(-|f(z)|) after a few iterations",
			},
			{Name: "steps", Kind: engine.KindInteger, Min: 1, Max: 10000, Help: "the most iterations; when unset, 60 for basin and 5 for blur"},
			field.SamplesParam(),
		},
	}
}

var home = engine.Rect{Min: engine.Point{X: -2, Y: -2}, Max: engine.Point{X: 2, Y: 2}}

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	f, roots, err := readPolynomial(v)
	if err != nil {
		return nil, err
	}
	steps := func(unset int64) int64 {
		if v["steps"].IsSet() {
			return int64(v["steps"].Float())
		}
		return unset
	}
	if v["coloring"].Text() == "blur" {
		return &blur{f: f, steps: steps(5), side: v["samples"].Int()}, nil
	}
	b := newBasins(f, roots, steps(60))
	return field.NewReveal(v, b.steps, home, b.tracer), nil
}

func readPolynomial(v engine.Values) (f polynomial, roots []complex128, err error) {
	if !v["roots"].IsSet() {
		text := "z^3 - 1"
		if v["polynomial"].IsSet() {
			text = v["polynomial"].Text()
		}
		if f, err = parsePolynomial(text); err != nil {
			return nil, nil, err
		}
		return f, f.roots(), nil
	}
	if v["polynomial"].IsSet() {
		return nil, nil, errors.New("polynomial and roots both say what f is: give only one of them")
	}
	if n := len(v["roots"].Items()); n < 1 || n > maxDegree {
		return nil, nil, fmt.Errorf("f needs 1 to %d roots, not %d", maxDegree, n)
	}
	f = polynomial{1}
	for _, row := range v["roots"].Items() {
		root := complex(row.Point().X, row.Point().Y)
		f, roots = f.times(polynomial{-root, 1}), append(roots, root)
	}
	return f, roots, nil
}

func impliedRoots(v engine.Values) (engine.Value, error) {
	_, roots, err := readPolynomial(v)
	rows := make([]engine.Value, len(roots))
	for i, root := range roots {
		rows[i] = engine.Numbers(real(root), imag(root))
	}
	return engine.List(rows...), err
}
