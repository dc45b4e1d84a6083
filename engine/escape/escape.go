// Package escape is the sets that are coloured by how soon a point escapes: the Mandelbrot
// and Julia sets of z -> z² + c, and those of any formula.
package escape

import (
	"context"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
)

// Mandelbrot returns the set of the c for which 0 does not escape.
func Mandelbrot() *engine.System {
	return &engine.System{
		Name:      "mandelbrot",
		Summary:   "the Mandelbrot set of z -> z^2 + c",
		FullFrame: true,
		Params:    setParams(),
		Build: func(ctx context.Context, v engine.Values) (engine.Figure, error) {
			return newSet(v).figure(ctx, v)
		},
	}
}

// Julia returns the set of the z that do not escape, for one c.
func Julia() *engine.System {
	constant := engine.Param{
		Name: "c", Kind: engine.KindTuple, Columns: []string{"re", "im"},
		Default: engine.Numbers(-0.8, 0.156), Min: -4, Max: 4, Precise: true,
		Help: "the constant",
	}

	return &engine.System{
		Name:      "julia",
		Summary:   "the Julia set of z -> z^2 + c",
		FullFrame: true,
		Params:    append(engine.Params{constant}, setParams()...),
		Build: func(ctx context.Context, v engine.Values) (engine.Figure, error) {
			s := newSet(v)
			s.julia = true
			s.c = v["c"].Point()
			s.formula.Julia = true
			s.formula.CX, s.formula.CY = v["c"].Items()[0].Big(), v["c"].Items()[1].Big()
			s.timeOffset++ // its orbits begin one iteration later
			return s.figure(ctx, v)
		},
	}
}

// setParams are those of mandelbrot and julia, which go deeper than a typed formula.
func setParams() engine.Params {
	params := sharedParams()
	steps := &params[0]
	steps.Max = deep.MaxIterations
	steps.Words = []string{"auto"}
	steps.Help = "the most iterations; auto finds as many as the place needs"
	return slices.Concat(params, formulaParams(), distortionParams(), lookParams())
}

func sharedParams() engine.Params {
	return engine.Params{
		{
			Name: "steps", Kind: engine.KindInteger, Default: engine.Number(400), Min: 1, Max: 1e6, Ratio: true,
			Help: "the most iterations",
		},
		{
			Name: "bands", Kind: engine.KindNumber, Default: engine.Number(1), Min: 0.01, Max: 100, Ratio: true,
			Help: "how quickly the colours change with the escape time",
		},
		{
			Name: "bailout", Kind: engine.KindNumber, Default: engine.Number(256), Min: 0.01, Max: 1e9, Ratio: true,
			Help: "a point has escaped when |z| passes this radius",
		},
		field.SamplesParam(),
		engine.PaletteParam("abyss", "the colours from the far outside inwards, and back again"),
	}
}

// settings are the values of the shared parameters.
type settings struct {
	steps  int64
	bands  float32
	radius float64 // the bailout
}

func newSettings(v engine.Values) settings {
	return settings{steps: int64(v["steps"].Float()), bands: float32(v["bands"].Float()), radius: v["bailout"].Float()}
}

// hasSmoothTimes reports whether the bailout is so far out that no steps are left in the escape times.
func (s settings) hasSmoothTimes() bool { return s.radius >= 16 }

func (s settings) reveal(
	ctx context.Context, v engine.Values, home engine.Rect, tracer func(engine.Stage) field.Tracer,
) *field.Reveal {
	reveal := field.NewReveal(ctx, v, s.steps, home, tracer)
	reveal.Solid = true
	reveal.Keyed = s
	return reveal
}

// A set is the Mandelbrot set, or the Julia set of c.
type set struct {
	settings
	autoSteps  bool // steps is then the limit for a picture of the usual size
	formula    deep.Formula
	julia      bool
	c          engine.Point
	bailout    float64 // the least |z|² that is past the radius
	look       look
	aim        aim
	distortion distortion

	timeOffset       float64 // from a count to the time at which |z| is 2
	stepsPerDoubling float32 // of log |z|, far out
}

func newSet(v engine.Values) set {
	s := set{settings: newSettings(v), autoSteps: v["steps"].IsText(), formula: newFormula(v), look: newLook(v)}
	s.bailout = math.Nextafter(s.radius*s.radius, math.Inf(1))
	s.distortion = newDistortion(v)
	s.timeOffset = 0.5
	s.stepsPerDoubling = float32(1 / math.Log2(float64(s.formula.Power)))
	return s
}
