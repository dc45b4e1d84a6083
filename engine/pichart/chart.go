package pichart

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strconv"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

const letterSize = 2.9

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
	c.toPage = onto(c.domain, c.plot)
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
	if c.picture == nil && !c.bare {
		picture, err := neckPicture(ctx, c.stage)
		if err != nil {
			return err
		}
		c.picture = picture
	}

	c.shapes, c.labels = c.shapes[:0], c.labels[:0]
	c.axes()
	c.trace(step)
	if c.bare {
		c.labels = nil
		return nil
	}
	c.drawInset(step)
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
	size := letterSize * c.stage.View.Scale
	c.labels = append(c.labels, shape.Label{Text: text, At: at, Anchor: anchor, Size: size, Ink: ink})
}

func (c *chart) at(epsilon, product float64) engine.Point {
	return c.toPage.Apply(engine.Point{X: epsilon, Y: product})
}

func (c *chart) axes() {
	ink, d := c.stage.Ink, c.domain
	faint, soft := shape.Faded(ink, 0.1), shape.Faded(ink, 0.75)
	for _, x := range shape.Ticks(d.Min.X, d.Max.X) {
		c.line(c.at(x.Value, d.Min.Y), c.at(x.Value, d.Max.Y), 0.14, faint)
		c.label(x.Text, c.at(x.Value, 0).X, c.plot.Min.Y-3.2, 0.5, soft)
	}
	for _, y := range shape.Ticks(d.Min.Y, d.Max.Y) {
		c.line(c.at(d.Min.X, y.Value), c.at(d.Max.X, y.Value), 0.14, faint)
		c.label(y.Text, c.plot.Min.X-1.5, c.at(0, y.Value).Y, 1, soft)
	}

	c.line(c.plot.Min, c.plot.Corners()[1], 0.22, soft)
	c.line(c.plot.Min, c.plot.Corners()[3], 0.22, soft)
	c.label("ε, where c = −0.75 + εi", c.plot.Center().X, c.plot.Min.Y-8, 0.5, ink)
	c.label("|ε| × iterations", c.plot.Min.X-6, c.plot.Max.Y+2.8, 0, ink)

	const dashes = 40
	for i := 0.0; i < dashes; i++ {
		dash := d.Size().X / dashes
		c.line(c.at(d.Min.X+i*dash, math.Pi), c.at(d.Min.X+(i+0.5)*dash, math.Pi), 0.25, soft)
	}
	c.label("π", c.plot.Max.X+1.2, c.at(0, math.Pi).Y, 0, ink)
}

// trace draws both signs of ε as far as they have come.
func (c *chart) trace(step float64) {
	for _, sign := range []float64{-1, 1} {
		c.band(sign)
		c.curveUpTo(step, sign)
	}
}

func (c *chart) drawInset(step float64) {
	place := c.stage.Projection().After(onto(box(0, 0, 1, 1), c.inset))
	c.shapes = append(c.shapes, shape.Shape{Form: shape.Picture, Image: c.picture, Fill: c.stage.Ink, Place: place})
	c.pathInInset(step, -1)
	c.pathInInset(step, 1)
}

// band shades π ± |ε|, which is a triangle with its tip at π.
func (c *chart) band(sign float64) {
	outer := c.trials[0].size()
	triangle := engine.Affine{B: -sign * outer, C: 2 * outer, E: sign * outer, F: math.Pi - outer}
	c.shapes = append(c.shapes, shape.Shape{
		Form:  shape.Triangle,
		Fill:  shape.Faded(c.color(0.15), 0.26),
		Place: c.stage.Projection().After(c.toPage).After(triangle),
	})
}

func (c *chart) dot(at engine.Point, width float64, ink color.NRGBA) { c.line(at, at, width, ink) }

// curvePlace is where in the palette the curve takes its colour.
const curvePlace = 0.7

func (c *chart) curveUpTo(step, sign float64) {
	ink, reached := c.color(curvePlace), c.reached(step)
	head := c.at(sign*c.trials[0].size(), c.trials[0].product())
	for _, t := range c.curve {
		if t.size() >= reached {
			next := c.at(sign*t.size(), t.product())
			c.line(head, next, 0.34, ink)
			head = next
		}
	}

	for _, t := range c.done(step) {
		c.dot(c.at(sign*t.size(), t.product()), 1.3, c.color(1))
	}
	c.dot(head, 1.7, c.stage.Ink)
}

// pathInInset shows c on its way into the neck.
func (c *chart) pathInInset(step, sign float64) {
	head := c.inInset(sign * c.reached(step))
	c.line(c.inInset(sign*c.trials[0].size()), head, 0.3, c.color(curvePlace))
	c.dot(head, 1.3, color.NRGBA{255, 255, 255, 255})
}

// inInset is the place of c on the page, or the nearest that the inset shows.
func (l layout) inInset(epsilon float64) engine.Point {
	return onto(neck, l.inset).Apply(engine.Point{X: -0.75, Y: min(max(epsilon, neck.Min.Y), neck.Max.Y)})
}

func (c *chart) done(step float64) []trial { return c.trials[:int(min(step, float64(len(c.trials))))] }

// table lists the latest trials.
func (c *chart) table(step float64) {
	const rows, spacing = 7, 4.3
	row := func(i int, ink color.NRGBA, epsilon, count, product string) {
		y := c.tableAt.Y - spacing*float64(i)
		c.label(epsilon, c.tableAt.X, y, 0, ink)
		c.label(count, c.tableAt.X+28, y, 1, ink)
		c.label(product, c.tableAt.X+30.5, y, 0, ink)
	}
	row(0, shape.Faded(c.stage.Ink, 0.6), "ε", "iterations", "product")

	done := c.done(step)
	done = done[max(len(done)-rows, 0):]
	for i, t := range done {
		ink := c.stage.Ink
		if i == len(done)-1 {
			ink = c.color(1)
		}
		epsilon := fmt.Sprintf("%.10s", strconv.FormatFloat(t.epsilon, 'f', -1, 64))
		row(i+1, ink, epsilon, strconv.FormatInt(t.count, 10), fmt.Sprintf("%.7g", t.product()))
	}
}
