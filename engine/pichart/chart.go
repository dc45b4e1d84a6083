package pichart

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/escape"
	"github.com/frond/frond/engine/internal/shape"
)

// The layout, in the units of the plane.
var (
	page  = box(0, 0, 160, 90)
	plot  = box(15, 13, 106, 84)
	inset = box(114, 44, 154, 84)
	// neck is what the inset shows of the Mandelbrot set.
	neck = box(-1.85, -1.1, 0.35, 1.1)
)

func box(left, bottom, right, top float64) engine.Rect {
	return engine.Rect{Min: engine.Point{X: left, Y: bottom}, Max: engine.Point{X: right, Y: top}}
}

// onto maps one box onto another.
func onto(from, to engine.Rect) engine.Affine {
	a, d := to.Size().X/from.Size().X, to.Size().Y/from.Size().Y
	return engine.Affine{A: a, D: d, E: to.Min.X - a*from.Min.X, F: to.Min.Y - d*from.Min.Y}
}

// A chart collects the shapes and labels of one frame.
type chart struct {
	*figure
	stage   engine.Stage
	domain  engine.Rect
	toPage  engine.Affine
	picture *shape.Mipmap
	shapes  []shape.Shape
	labels  []shape.Label
}

func (f *figure) Start(stage engine.Stage) engine.Drawing { return f.newChart(stage) }

func (f *figure) newChart(stage engine.Stage) *chart {
	reach := 1.05 * f.trials[0].size()
	height := 1.1 * reach
	for _, t := range f.curve {
		height = max(height, 1.05*math.Abs(t.product()-math.Pi))
	}
	c := &chart{figure: f, stage: stage, domain: box(-reach, math.Pi-height, reach, math.Pi+height)}
	c.toPage = onto(c.domain, plot)
	return c
}

func (c *chart) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	if err := c.compose(ctx, step); err != nil {
		return err
	}
	c.stage.Clear(dst)
	err := shape.Overlay(ctx, dst, c.stage, shape.All(c.shapes))
	for _, label := range c.labels {
		label.Draw(dst, c.stage)
	}
	return err
}

func (f *figure) SVG(ctx context.Context, w io.Writer, stage engine.Stage) error {
	c := f.newChart(stage)
	if err := c.compose(ctx, float64(f.Steps())); err != nil {
		return err
	}
	return shape.WriteSVG(ctx, w, stage, shape.All(c.shapes), c.labels...)
}

func (c *chart) compose(ctx context.Context, step float64) error {
	if c.picture == nil {
		const side = 512
		set, err := escape.Mandelbrot().New(ctx, engine.Values{"steps": engine.Number(120)})
		if err != nil {
			return err
		}
		stage, picture := c.stage, image.NewRGBA(image.Rect(0, 0, side, side))
		stage.Size, stage.View = picture.Rect.Max, engine.View{Center: neck.Center(), Scale: side / neck.Span()}
		if stage.Palette, err = (engine.Values{"palette": engine.Text("abyss")}).Palette(); err != nil {
			return err
		}
		if err := set.Start(stage).Draw(ctx, picture, float64(set.Steps())); err != nil {
			return err
		}
		c.picture = shape.NewMipmap(picture)
	}
	c.shapes, c.labels = c.shapes[:0], c.labels[:0]
	c.axes()
	c.trace(step)
	c.table(step)
	return nil
}

func (c *chart) color(place float64) color.NRGBA {
	return c.stage.Palette.Against(c.stage.Ground()).At(place)
}

func (c *chart) line(a, b engine.Point, width float64, ink color.NRGBA) {
	project := c.stage.Projection()
	width *= c.stage.View.Scale
	c.shapes = append(c.shapes, shape.NewLine(project.Apply(a), project.Apply(b), width, width, ink))
}

func (c *chart) label(text string, x, y, anchor float64, ink color.NRGBA) {
	at := c.stage.Projection().Apply(engine.Point{X: x, Y: y})
	c.labels = append(c.labels, shape.Label{Text: text, At: at, Anchor: anchor, Size: 2.9 * c.stage.View.Scale, Ink: ink})
}

func (c *chart) at(epsilon, product float64) engine.Point {
	return c.toPage.Apply(engine.Point{X: epsilon, Y: product})
}

// ticks calls do for round numbers from low to high.
func ticks(low, high float64, do func(value float64, text string)) {
	power := math.Floor(math.Log10((high - low) / 5))
	step := math.Pow(10, power)
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 7 {
			step *= factor
		}
	}
	for i := math.Ceil(low / step); i*step <= high; i++ {
		do(i*step, strings.Replace(strconv.FormatFloat(i*step+0, 'f', int(max(-power, 0)), 64), "-", "−", 1))
	}
}

func (c *chart) axes() {
	ink, d := c.stage.Ink, c.domain
	faint, soft := shape.Faded(ink, 0.1), shape.Faded(ink, 0.75)
	ticks(d.Min.X, d.Max.X, func(x float64, text string) {
		c.line(c.at(x, d.Min.Y), c.at(x, d.Max.Y), 0.14, faint)
		c.label(text, c.at(x, 0).X, plot.Min.Y-3.2, 0.5, soft)
	})
	ticks(d.Min.Y, d.Max.Y, func(y float64, text string) {
		c.line(c.at(d.Min.X, y), c.at(d.Max.X, y), 0.14, faint)
		c.label(text, plot.Min.X-1.5, c.at(0, y).Y, 1, soft)
	})
	c.line(plot.Min, plot.Corners()[1], 0.22, soft)
	c.line(plot.Min, plot.Corners()[3], 0.22, soft)
	c.label("ε, where c = −0.75 + εi", plot.Center().X, plot.Min.Y-8, 0.5, ink)
	c.label("|ε| × iterations", plot.Min.X-6, plot.Max.Y+2.8, 0, ink)
	const dashes = 40
	for i := 0.0; i < dashes; i++ {
		dash := d.Size().X / dashes
		c.line(c.at(d.Min.X+i*dash, math.Pi), c.at(d.Min.X+(i+0.5)*dash, math.Pi), 0.25, soft)
	}
	c.label("π", plot.Max.X+1.2, c.at(0, math.Pi).Y, 0, ink)
}

// trace draws the band, the curve as far as it has come, and the point c in the inset.
func (c *chart) trace(step float64) {
	project, outer, reached := c.stage.Projection(), c.trials[0].size(), c.reached(step)
	unit, ink, toInset := box(0, 0, 1, 1), c.color(0.7), onto(neck, inset)
	c.shapes = append(c.shapes, shape.Shape{Form: shape.Picture, Image: c.picture, Fill: c.stage.Ink, Place: project.After(onto(unit, inset))})
	for _, side := range []float64{-1, 1} {
		// The band of ±|ε| is a triangle with its tip at pi.
		band := engine.Affine{B: -side * outer, C: 2 * outer, E: side * outer, F: math.Pi - outer}
		c.shapes = append(c.shapes, shape.Shape{Form: shape.Triangle, Fill: shape.Faded(c.color(0.15), 0.26), Place: project.After(c.toPage).After(band)})
		head := c.at(side*outer, c.trials[0].product())
		for _, t := range c.curve {
			if t.size() >= reached {
				next := c.at(side*t.size(), t.product())
				c.line(head, next, 0.34, ink)
				head = next
			}
		}
		for _, t := range c.trials[:int(min(step, float64(len(c.trials))))] {
			c.line(c.at(side*t.size(), t.product()), c.at(side*t.size(), t.product()), 1.3, c.color(1))
		}
		c.line(head, head, 1.7, c.stage.Ink)
		from := toInset.Apply(engine.Point{X: -0.75, Y: side * min(outer, neck.Max.Y)})
		to := toInset.Apply(engine.Point{X: -0.75, Y: side * min(reached, neck.Max.Y)})
		c.line(from, to, 0.3, ink)
		c.line(to, to, 1.3, color.NRGBA{255, 255, 255, 255})
	}
}

// table lists the latest trials under the inset.
func (c *chart) table(step float64) {
	const rows, spacing = 7, 4.3
	row := func(i int, ink color.NRGBA, epsilon, count, product string) {
		y := inset.Min.Y - 4.5 - spacing*float64(i)
		c.label(epsilon, inset.Min.X-2, y, 0, ink)
		c.label(count, inset.Min.X+26, y, 1, ink)
		c.label(product, inset.Min.X+28.5, y, 0, ink)
	}
	row(0, shape.Faded(c.stage.Ink, 0.6), "ε", "iterations", "product")
	done := c.trials[:int(min(step, float64(len(c.trials))))]
	done = done[max(len(done)-rows, 0):]
	for i, t := range done {
		ink := c.stage.Ink
		if i == len(done)-1 {
			ink = c.color(1)
		}
		row(i+1, ink, fmt.Sprintf("%.10s", strconv.FormatFloat(t.epsilon, 'f', -1, 64)), strconv.FormatInt(t.count, 10), fmt.Sprintf("%.7g", t.product()))
	}
}
