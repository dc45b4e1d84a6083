// Package attractor is the strange attractors of Clifford Pickover and Peter de Jong.
package attractor

import (
	"context"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
	"github.com/frond/frond/engine/internal/orbit"
)

// Clifford returns x' = sin(a y) + c cos(a x), y' = sin(b x) + d cos(b y).
func Clifford() *engine.System {
	return system("clifford", "x' = sin(a y) + c cos(a x), y' = sin(b x) + d cos(b y)", [4]float64{-1.4, 1.6, 1, 0.7},
		func(a, b, c, d float64) orbit.Waves {
			return orbit.Waves{Amplitude: [4]float64{1, c, 1, d}, Frequency: [4]float64{a, a, b, b}}
		})
}

// DeJong returns x' = sin(a y) - cos(b x), y' = sin(c x) - cos(d y).
func DeJong() *engine.System {
	return system("dejong", "x' = sin(a y) - cos(b x), y' = sin(c x) - cos(d y)", [4]float64{1.4, -2.3, 2.4, -2.1},
		func(a, b, c, d float64) orbit.Waves {
			return orbit.Waves{Amplitude: [4]float64{1, -1, 1, -1}, Frequency: [4]float64{a, b, c, d}}
		})
}

func system(name, formula string, defaults [4]float64, waves func(a, b, c, d float64) orbit.Waves) *engine.System {
	s := &engine.System{Name: name, Summary: "a strange attractor: " + formula}
	for i, letter := range []string{"a", "b", "c", "d"} {
		s.Params = append(s.Params, engine.Param{
			Name: letter, Kind: engine.KindNumber, Default: engine.Number(defaults[i]), Min: -100, Max: 100, Help: "a constant of the formula",
		})
	}
	s.Params = append(s.Params, engine.Param{
		Name: "start", Kind: engine.KindTuple, Columns: []string{"x", "y"}, Default: engine.Numbers(0.1, 0.1), Min: -1000, Max: 1000,
		Help: "the point before the first step",
	})
	for _, p := range cloud.Params() {
		if p.Name == "color-by" {
			p.Words = slices.DeleteFunc(p.Words, func(word string) bool { return word == "choice" })
			p.Help = "what gives a point its colour: the length of its recent jump, the density, when its pixel was first hit, its distance from the middle, or nothing"
		}
		s.Params = append(s.Params, p)
	}
	s.Build = func(_ context.Context, v engine.Values) (engine.Figure, error) {
		return cloud.New(v, waves(v["a"].Float(), v["b"].Float(), v["c"].Float(), v["d"].Float()), v["start"].Point())
	}
	return s
}
