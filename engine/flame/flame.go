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
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
	"github.com/frond/frond/engine/internal/work"
)

// System returns the flame system.
func System() *engine.System {
	number := func(name string, standard, low, high float64, help string) engine.Param {
		return engine.Param{Name: name, Kind: engine.KindNumber, Default: engine.Number(standard), Min: low, Max: high, Help: help}
	}
	return &engine.System{
		Name:      "flame",
		Summary:   "a fractal flame: the chaos game with nonlinear maps",
		Build:     build,
		FullFrame: true,
		Params: engine.Params{
			{
				Name: "xforms", Kind: engine.KindLines, Blend: blendTransforms, Default: engine.List(
					engine.Text("weight=1 color=0 coefs=0.8,0.3,-0.3,0.8,0.2,0 linear=1"),
					engine.Text("weight=1 color=1 coefs=1,0,0,1,0.3,0 julian=1 julian_power=3 julian_dist=-1"),
				),
				Help: "a line for each transform: weight, color, color_speed, opacity, animate, coefs, post, chaos, and variations with their parameters",
			},
			{Name: "final", Kind: engine.KindText, Default: engine.Text(""), Blend: blendFinals, Help: "a transform through which each point is seen"},
			{Name: "spin", Kind: engine.KindNumber, Default: engine.Number(0), Min: -1000, Max: 1000, Period: 1, Help: "turns of the transforms; 0 to 1 is the seamless loop"},
			{
				Name: "quality", Kind: engine.KindNumber, Default: engine.Number(60), Min: 0.001, Max: 1e6, Ratio: true,
				Supersedes: engine.Replacing("steps"), Help: "samples for each pixel",
			},
			number("boost", 1, 1e-6, 1e6, "multiplies the samples, for a view that shows little of the flame; 4^zoom in a flame file"),
			{Name: "steps", Kind: engine.KindInteger, Min: 1, Max: cloud.MaxSteps, Ratio: true, Help: "the number of samples; from quality and the size when unset"},
			number("brightness", 4, 0, 1e5, "scales the logarithm of the density"),
			number("gamma", 4, 0.01, 1000, "brings out the faint parts"),
			number("gamma-threshold", 0.01, 0, 1000, "the level below which gamma gives way to a straight line"),
			number("vibrancy", 1, -1000, 1000, "1 applies gamma to all channels alike, which keeps colours saturated; 0 to each on its own"),
			number("highlight", -1, -1000, 1000, "from 0 up, the brightest parts keep their hue and fade to white; at -1 the channels clip"),
			{Name: "supersample", Kind: engine.KindInteger, Default: engine.Number(1), Min: 1, Max: 4, Help: "cells along each side of a pixel"},
			number("filter", 0.5, 0, 20, "the width of the final smoothing, in pixels"),
			number("estimator-radius", 9, 0, 100, "how far a lone sample is spread, in pixels; 0 for no density estimation"),
			number("estimator-minimum", 0, 0, 100, "how far the densest parts are"),
			number("estimator-curve", 0.4, 0.01, 10, "how quickly the spread falls as samples gather"),
			{Name: "palette-mode", Kind: engine.KindWord, Default: engine.Text("step"), Words: []string{"step", "linear"}, Help: "whether a point takes one of 256 colours, or a blend of two"},
			{Name: "palette-alpha", Kind: engine.KindNumbers, Max: 1, Help: "the opacity along the palette, at even places"},
			engine.PaletteParam("sunset", "the colours from color=0 to color=1"),
		},
	}
}

// A figure is a flame for a picture of some size.
type figure struct {
	*genome
	steps     int64
	perPixel  float64 // 0 when steps is given
	bounds    engine.Rect
	tone      tone
	estimator estimator
}

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	g, err := newGenome(v)
	if err != nil {
		return nil, err
	}
	f := figure{genome: g, steps: int64(v["steps"].Float()), tone: newTone(v), estimator: newEstimator(v)}
	if !v["steps"].IsSet() {
		f.perPixel = v["quality"].Float() * v["boost"].Float()
	}
	if f.bounds, err = g.survey(); err != nil {
		return nil, err
	}
	const usualSide = 720
	return f.ForSize(image.Pt(usualSide, usualSide)), nil
}

func (f figure) ForSize(size image.Point) engine.Figure {
	if f.perPixel > 0 {
		f.steps = int64(min(math.Ceil(f.perPixel*float64(size.X*size.Y)), cloud.MaxSteps))
	}
	return f
}

func (f figure) Steps() int64 { return f.steps }

func (f figure) Bounds() engine.Rect { return f.bounds }

func (f figure) Columns() []string { return []string{"step", "x", "y", "choice"} }

// Rows lists the samples, also those that opacity hides.
func (f figure) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	var w *walker
	for step := int64(0); step < f.steps && ctx.Err() == nil; step++ {
		if step%blockSize == 0 {
			w = f.walk(step / blockSize)
		}
		w.seek(step % blockSize / lanes)
		s := &w.samples[step%lanes]
		if err := emit([]float64{float64(step + 1), s.x, -s.y, float64(s.by) + 1}); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// A genome is the transforms, ready to be iterated.
type genome struct {
	transforms []transform
	final      *transform
	first      *pickTable
	picks      []*pickTable // by the transform before
	key        work.Key
	blend      bool // neighbouring colours are blended
	alphas     []float64
}

func newGenome(v engine.Values) (*genome, error) {
	lines, spin := v["xforms"].Items(), v["spin"].Float()
	if len(lines) < 1 || len(lines) > cloud.MaxChoices {
		return nil, fmt.Errorf("a flame needs 1 to %d xforms, not %d", cloud.MaxChoices, len(lines))
	}
	g := &genome{key: work.Seed(v["seed"].Float()), alphas: v["palette-alpha"].Floats(), blend: v["palette-mode"].Text() == "linear"}
	specs := make([]spec, len(lines))
	for i, line := range lines {
		var err error
		if specs[i], err = parseSpec(line.Text(), i); err != nil {
			return nil, fmt.Errorf("xforms.%d: %w", i+1, err)
		}
		g.transforms = append(g.transforms, specs[i].at(spin, true).compile())
	}
	if line := v["final"].Text(); line != "" {
		s, err := parseSpec(line, 0)
		if err != nil {
			return nil, fmt.Errorf("final: %w", err)
		}
		g.final = new(s.at(spin, false).compile())
	}
	return g, g.tabulate(specs)
}

// survey encloses nearly all of a pilot run's samples; a flame's outliers reach any distance.
func (g *genome) survey() (engine.Rect, error) {
	const rounds, outliers, margin = 64, 0.01, 0.08
	var xs, ys []float64
	for w, round := g.walk(0), int64(0); round < rounds; round++ {
		w.seek(round)
		for _, s := range w.samples {
			xs, ys = append(xs, s.x), append(ys, -s.y)
		}
		if w.strays > rounds*lanes {
			return engine.Rect{}, errors.New("the flame's orbit keeps running off to infinity: make the coefs or the variations smaller")
		}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	low := int(outliers * float64(len(xs)))
	box := engine.Enclose(engine.Point{X: xs[low], Y: ys[low]}, engine.Point{X: xs[len(xs)-1-low], Y: ys[len(ys)-1-low]})
	return box.Grow(margin * box.Span()), nil
}
