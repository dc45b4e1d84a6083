// Package escape is the Mandelbrot and Julia sets of z -> z² + c, coloured by how soon a point escapes.
package escape

import (
	"context"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
)

// Mandelbrot returns the set of the c for which 0 does not escape.
func Mandelbrot() *engine.System {
	return &engine.System{
		Name: "mandelbrot", Summary: "the Mandelbrot set of z -> z^2 + c", FullFrame: true, Params: params(),
		Build: func(_ context.Context, v engine.Values) (engine.Figure, error) {
			return newSet(v, engine.Rect{Min: engine.Point{X: -2.15, Y: -1.25}, Max: engine.Point{X: 0.7, Y: 1.25}}), nil
		},
	}
}

// Julia returns the set of the z that do not escape, for one c.
func Julia() *engine.System {
	return &engine.System{
		Name: "julia", Summary: "the Julia set of z -> z^2 + c", FullFrame: true,
		Params: slices.Concat(engine.Params{
			{Name: "c", Kind: engine.KindTuple, Columns: []string{"re", "im"}, Default: engine.Numbers(-0.8, 0.156), Min: -4, Max: 4, Help: "the constant"},
		}, params()),
		Build: func(_ context.Context, v engine.Values) (engine.Figure, error) {
			return newSet(v, engine.Rect{Min: engine.Point{X: -1.65, Y: -1.2}, Max: engine.Point{X: 1.65, Y: 1.2}}), nil
		},
	}
}

func params() engine.Params {
	return engine.Params{
		{Name: "steps", Kind: engine.KindInteger, Default: engine.Number(400), Min: 1, Max: 1e6, Ratio: true, Help: "the most iterations"},
		{Name: "bands", Kind: engine.KindNumber, Default: engine.Number(1), Min: 0.01, Max: 100, Ratio: true, Help: "how quickly the colours change with the escape time"},
		field.SamplesParam(),
		engine.PaletteParam("abyss", "the colours from the far outside inwards, and back again"),
	}
}

type set struct {
	julia bool
	c     engine.Point
	steps int64
	bands float32
}

func newSet(v engine.Values, bounds engine.Rect) engine.Figure {
	s := set{julia: v["c"].IsSet(), c: v["c"].Point(), steps: int64(v["steps"].Float()), bands: float32(v["bands"].Float())}
	return field.NewReveal(v, s.steps, bounds, s.tracer)
}

const (
	// bailout is |z|² at escape. It is far past 4, so that the fraction of the last iteration can be told.
	bailout = 1 << 16
	// overshoot is the most iterations from |z| = 2 to the bailout.
	overshoot = 6
	shades    = 1024
)

func (s set) tracer(stage engine.Stage) field.Tracer {
	colors := field.Table(stage.Palette.Table(shades))
	back := slices.Clone(colors)
	slices.Reverse(back)
	cycle := (*[2 * shades]field.Color)(append(colors, back...))
	return func(ctx context.Context, points field.Points, out []field.Sample) {
		var g group
		for at := 0; at < len(out); at += field.Group {
			if s.steps > 1000 && ctx.Err() != nil {
				return
			}
			s.load(&g, points.X[at:], points.Y[at:])
			g.iterate(s.steps + overshoot)
			for i := range min(field.Group, len(out)-at) {
				out[at+i] = s.sample(g.count[i], g.size[i], cycle)
			}
		}
	}
}

func (s set) load(g *group, xs, ys []float64) {
	x, y := [field.Group]float64(xs), [field.Group]float64(ys)
	*g = group{zx: x, zy: y, cx: x, cy: y}
	for i := range field.Group {
		switch {
		case s.julia:
			g.cx[i], g.cy[i] = s.c.X, s.c.Y
		case inMainBulbs(x[i], y[i]):
			g.count[i], g.size[i] = s.steps+2*overshoot, bailout
		}
	}
}

// inMainBulbs reports whether c lies in the cardioid or the disc beside it, where no orbit escapes.
func inMainBulbs(x, y float64) bool {
	q := (x-0.25)*(x-0.25) + y*y
	return q*(q+x-0.25) < y*y/4 || (x+1)*(x+1)+y*y < 1.0/16
}

func (s set) sample(count int64, size float64, cycle *[2 * shades]field.Color) field.Sample {
	if size < bailout {
		return field.Sample{Time: field.Never}
	}
	// |z| is squared by each iteration, which tells when it passed 2.
	time := max(float32(count)+1.5-field.Log2(float64(field.Log2(size))), 0)
	if time > float32(s.steps) {
		return field.Sample{Time: field.Never}
	}
	place := field.Log2(float64(time/5+1)) * 0.19 * s.bands
	return field.Sample{Time: time, Color: cycle[uint(place*shades)%(2*shades)]}
}
