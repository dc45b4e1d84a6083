// Package pichart is David Boll's experiment of 1991: for c = -0.75 + εi, the
// iterations that 0 takes to escape, times |ε|, tend to π.
package pichart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

// System returns the experiment and its chart.
func System() *engine.System {
	return &engine.System{
		Name:      "pi",
		Summary:   "pi in the neck of the Mandelbrot set, as a chart",
		Build:     build,
		FullFrame: true,
		Chart:     true,
		Params: engine.Params{{
			Name: "epsilons", Kind: engine.KindNumbers, Min: -2, Max: 2,
			Default: engine.Numbers(1, 0.1, 0.01, 0.001, 0.0001, 0.00001, 0.000001),
			Help:    "the distances from the neck to try",
		}, {
			Name: "layout", Kind: engine.KindWord, Default: engine.Text("wide"),
			Words: []string{"wide", "tall", "bare"},
			Help:  "the set and the table beside the plot or below it, or the plot alone and without words",
		}},
	}
}

// A trial is one epsilon and its iterations.
type trial struct {
	epsilon float64
	count   int64
}

func (t trial) size() float64 { return math.Abs(t.epsilon) }

func (t trial) product() float64 { return t.size() * float64(t.count) }

func run(ctx context.Context, epsilon float64) trial {
	t := trial{epsilon: epsilon}
	// The casts forbid fused multiply-adds, which could change a count.
	for x, y := 0.0, 0.0; float64(x*x)+float64(y*y) <= 4; t.count++ {
		x, y = float64(x*x)-float64(y*y)-0.75, float64(2*x*y)+epsilon
		if t.count%(1<<22) == 0 && ctx.Err() != nil {
			break
		}
	}
	return t
}

// A figure's steps are its trials, from the outermost inwards.
type figure struct {
	layout
	trials []trial
	curve  []trial // many more, for the line between them
}

func build(ctx context.Context, v engine.Values) (engine.Figure, error) {
	const smallest = 1e-8 // takes about a second
	epsilons := v["epsilons"].Floats()
	if len(epsilons) == 0 {
		return nil, errors.New("epsilons is empty: give at least one, as in 0.1,0.01")
	}
	for _, epsilon := range epsilons {
		if math.Abs(epsilon) < smallest {
			return nil, fmt.Errorf("epsilon %v would take about pi/epsilon iterations: the least size is %v",
				epsilon, smallest)
		}
	}

	slices.SortStableFunc(epsilons, func(a, b float64) int { return cmp.Compare(math.Abs(b), math.Abs(a)) })
	f := &figure{layout: layoutNamed(v["layout"].Text())}
	for _, epsilon := range epsilons {
		f.trials = append(f.trials, run(ctx, epsilon))
	}
	f.curve = curveBetween(ctx, f.trials[0], f.trials[len(f.trials)-1])
	return f, ctx.Err()
}

func curveBetween(ctx context.Context, outer, inner trial) []trial {
	const (
		points = 900  // about one for each pixel
		least  = 1e-5 // below this the curve lies within a pixel of pi, and each point takes long
	)
	var curve []trial
	for i := 0.0; i < points; i++ {
		if epsilon := outer.size() * (1 - i/points); epsilon > max(inner.size(), least) {
			curve = append(curve, run(ctx, epsilon))
		}
	}
	return append(curve, inner)
}

var (
	_ engine.Pacer   = (*figure)(nil)
	_ engine.Tabular = (*figure)(nil)
	_ engine.Vector  = (*figure)(nil)
)

func (f *figure) Steps() int64 { return int64(len(f.trials)) }

func (f *figure) Bounds() engine.Rect { return f.page }

// Pace moves along the chart at an even speed, with a pause at each trial.
func (f *figure) Pace(progress float64) float64 {
	const pauses = 0.45 // their share of the time
	clock := func(i int) float64 {
		traced := 1 - f.trials[i].size()/f.trials[0].size()
		return pauses*float64(i)/float64(len(f.trials)) + (1-pauses)*traced
	}

	last := len(f.trials) - 1
	time := progress * clock(last)
	for i := range last {
		if time < clock(i+1) {
			return float64(i+1) + (time-clock(i))/(clock(i+1)-clock(i))
		}
	}
	return float64(last + 1)
}

// reached is the size of epsilon that the trace has come to.
func (f *figure) reached(step float64) float64 {
	whole, between := math.Modf(min(max(step, 1), float64(len(f.trials))))
	from, to := f.trials[int(whole)-1].size(), f.trials[min(int(whole), len(f.trials)-1)].size()
	return from + (to-from)*between
}

func (f *figure) Columns() []string { return []string{"epsilon", "iterations", "product"} }

func (f *figure) Rows(_ context.Context, _ engine.Stage, emit func([]float64) error) error {
	for _, t := range f.trials {
		// Rounding drops the noise of the multiplication, as in 3.3000000000000003.
		if err := emit([]float64{t.epsilon, float64(t.count), math.Round(t.product()*1e13) / 1e13}); err != nil {
			return err
		}
	}
	return nil
}
