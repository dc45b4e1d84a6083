package attractor

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/legend"
	"github.com/frond/frond/engine/internal/pen"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/work"
)

// The measures of a chart, in the pen's units.
const (
	chartText   = 19.0
	chartMargin = 26.0
	tickLength  = 6.0
	tickSpacing = 70.0 // the least
	lineRadius  = 1.0  // of the blur that makes lines of the points
)

// A chart draws a diagram. It paints the whole once, and uncovers it from left to right.
type chart struct {
	*diagram
	stage  engine.Stage
	area   image.Rectangle // between the axes
	colors []color.NRGBA   // by column
	whole  *image.RGBA     // of the area; nil until it is needed
}

func (d *diagram) Start(stage engine.Stage) engine.Drawing {
	c := &chart{diagram: d, stage: stage}
	p := c.pen()

	// The room for the numbers is fixed, so that the axes stay put through a zoom.
	margin := int(chartMargin * p.Unit)
	c.area.Min = image.Pt(int(p.Width("−0.000", chartText))+margin, 2*margin)
	c.area.Max = stage.Size.Sub(image.Pt(2*margin, 2*margin))
	if d.bare || c.area.Empty() { // in so small a picture there is room only for the points
		c.area = image.Rectangle{Max: stage.Size}
	}
	c.colors = stage.Palette.Against(stage.Ground()).Table(max(c.area.Dx(), 2))
	return c
}

// pen grows with the stage's weight, but by less, as the numbers take their room from the points.
func (c *chart) pen() pen.Pen {
	p := pen.New(c.stage)
	p.Unit *= math.Sqrt(c.stage.Weighted(1))
	return p
}

// Legend says what the colours stand for.
func (d *diagram) Legend(stage engine.Stage) (legend.Key, error) {
	const shades = 256
	return legend.Between(d.along, "low", "high", stage.Palette.Against(stage.Ground()).Table(shades)), nil
}

func (c *chart) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	if c.whole == nil {
		density, err := c.density(ctx)
		if err != nil {
			return err
		}
		c.whole = c.shade(density)
	}

	c.stage.Clear(dst)
	shown := c.area
	shown.Max.X = shown.Min.X + int(c.shareAt(step)*float64(shown.Dx()))
	draw.Draw(dst, shown.Add(dst.Rect.Min), c.whole, image.Point{}, draw.Over)

	if c.bare {
		return nil
	}

	p := c.pen()
	c.drawAxes(p)
	if step < float64(c.steps) {
		if err := c.drawFront(ctx, p, c.shareAt(step)); err != nil {
			return err
		}
	}
	return p.Draw(ctx, dst, c.stage)
}

// density gives, column by column, each pixel's share of the points of its column.
func (c *chart) density(ctx context.Context) ([]float32, error) {
	const (
		orbitsPerColumn = 16 // which smooth the steep lines
		columnsPerJob   = 16
	)

	width, height := c.area.Dx(), c.area.Dy()
	density := make([]float32, width*height)
	program := c.program.Quick()
	top, scale := c.window.Max.Y, float64(height)/c.window.Size().Y
	weight := 1 / float32(orbitsPerColumn*c.points)

	err := work.Each(ctx, c.stage.Threads, (width+columnsPerJob-1)/columnsPerJob, func(_, job int) {
		first := job * columnsPerJob
		values := make([]float64, min(columnsPerJob, width-first)*orbitsPerColumn)
		for i := range values {
			values[i] = c.valueAt((float64(first*orbitsPerColumn+i) + 0.5) / float64(width*orbitsPerColumn))
		}

		// Only ctx can make it fail, and Each reports that.
		_ = c.iterate(ctx, program, values, c.points, func(heights []float64) {
			for i, at := range heights {
				y := float64((top-at)*scale) - 0.5
				if y >= 0 && y < float64(height-1) { // a point is shared between the two nearest pixels
					cell := (first+i/orbitsPerColumn)*height + int(y)
					lower := float32(float32(y-float64(int(y))) * weight)
					density[cell] += weight - lower
					density[cell+1] += lower
				}
			}
		})
	})

	radius := lineRadius * c.pen().Unit
	return blurred(blurred(density, 1, radius), height, radius), cmp.Or(err, ctx.Err())
}

// blurred spreads each cell over those within a radius that lie multiples of stride away.
func blurred(cells []float32, stride int, radius float64) []float32 {
	reach := int(math.Ceil(radius)) - 1
	weightAt := func(offset int) float64 { return radius - math.Abs(float64(offset)) }
	total := 0.0
	for offset := -reach; offset <= reach; offset++ {
		total += weightAt(offset)
	}

	sums := make([]float32, len(cells))
	for offset := -reach; offset <= reach; offset++ {
		weight, shift := float32(weightAt(offset)/total), offset*stride
		for i := max(-shift, 0); i < min(len(cells), len(cells)-shift); i++ {
			sums[i+shift] += float32(weight * cells[i])
		}
	}
	return sums
}

// shade turns densities into a picture. Each column is exposed for the points that it has in view.
func (c *chart) shade(density []float32) *image.RGBA {
	const (
		evenLevel     = 0.5 // of points that spread evenly over the whole height
		contrast      = 0.9
		mostHighlight = 0.75
		leastInView   = 0.02 // keeps a few stray points faint
	)

	width, height := c.area.Dx(), c.area.Dy()
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	var highlight float64 // the level to which the densest parts tend
	if c.stage.Dark() {
		highlight = 255
	}

	for x := range width {
		column, ink := density[x*height:][:height], c.colors[x]
		inView := leastInView
		for _, share := range column {
			inView += float64(share)
		}

		gain := math.Expm1(evenLevel/contrast) * float64(height) / inView
		for y, share := range column {
			if share <= 0 {
				continue
			}
			level := contrast * math.Log1p(gain*float64(share))
			alpha, lift := min(level, 1), mostHighlight*max(level-1, 0)/(level+1)
			channel := func(own uint8) uint8 { return uint8(alpha * (float64(own)*(1-lift) + highlight*lift)) }
			picture.SetRGBA(x, y, color.RGBA{channel(ink.R), channel(ink.G), channel(ink.B), uint8(255 * alpha)})
		}
	}
	return picture
}

// pixel is the place of a value and a height.
func (c *chart) pixel(value, height float64) engine.Point {
	size := c.window.Size()
	return engine.Point{
		X: float64(c.area.Min.X) + (value-c.window.Min.X)/size.X*float64(c.area.Dx()),
		Y: float64(c.area.Max.Y) - (height-c.window.Min.Y)/size.Y*float64(c.area.Dy()),
	}
}

func (c *chart) drawAxes(p pen.Pen) {
	const axisWidth, axisOpacity = 1.5, 0.6
	low, high := c.window.Min, c.window.Max
	ink, faint := c.stage.Ink, shape.Faded(c.stage.Ink, axisOpacity)
	right, down := engine.Point{X: p.Unit}, engine.Point{Y: p.Unit}

	top, corner, end := c.pixel(low.X, high.Y), c.pixel(low.X, low.Y), c.pixel(high.X, low.Y)
	p.Path([]engine.Point{top, corner, end}, axisWidth, faint)
	p.Text(c.variable, top.Sub(down.Mul(chartText)), pen.Middle, chartText, ink)
	p.Text(c.along, end.Add(right.Mul(chartText/2)), 0, chartText, ink)

	formula := strings.Join(c.lines, ";  ")
	size := chartText * min(0.8*float64(c.area.Dx())/p.Width(formula, chartText), 1)
	p.Text(formula, pen.Between(top, c.pixel(high.X, high.Y), 0.5).Sub(down.Mul(chartText)), pen.Middle, size, ink)

	for _, t := range roundTicks(low.X, high.X, float64(c.area.Dx())/p.Unit/tickSpacing/1.3) {
		at := c.pixel(t.value, low.Y)
		p.Line(at, at.Add(down.Mul(tickLength)), axisWidth, faint)
		p.Text(t.text, at.Add(down.Mul(tickLength+chartText)), pen.Middle, chartText, ink)
	}
	for _, t := range roundTicks(low.Y, high.Y, float64(c.area.Dy())/p.Unit/tickSpacing) {
		at := c.pixel(low.X, t.value)
		p.Line(at, at.Sub(right.Mul(tickLength)), axisWidth, faint)

		at = at.Sub(right.Mul(2 * tickLength))
		p.Text(t.text, at, 1, chartText*min(at.X/p.Width(t.text+" ", chartText), 1), ink)
	}
}

// drawFront marks the edge of the growth with its value and the points of its orbit.
func (c *chart) drawFront(ctx context.Context, p pen.Pen, share float64) error {
	const (
		points, dotRadius = 64, 3.5
		lineOpacity       = 0.35
		fadeShare         = 0.02 // of the chart, over which the marks fade at its end
	)

	value := c.valueAt(share)
	heights, err := c.orbitAt(ctx, value, min(points, c.points))
	top, bottom := c.pixel(value, c.window.Max.Y), c.pixel(value, c.window.Min.Y)

	p = p.Faded((1 - share) / fadeShare)
	p.Faded(lineOpacity).Line(top, bottom, 1, c.stage.Ink)
	for _, height := range heights {
		if height >= c.window.Min.Y && height <= c.window.Max.Y {
			p.Disc(c.pixel(value, height), dotRadius, c.stage.Ink)
		}
	}

	label := c.along + " = " + decimalText(value, c.window.Size().X/500)
	half := p.PlateSize(label, chartText).X / 2
	at := engine.Point{X: min(max(top.X, float64(c.area.Min.X)+half), float64(c.area.Max.X)-half), Y: bottom.Y}
	p.Label(label, at.Sub(engine.Point{Y: chartText * p.Unit}), chartText, c.stage.Ink)
	return err
}

// A tick is a round number on an axis.
type tick struct {
	value float64
	text  string
}

// roundTicks go in steps of 1, 2 or 5 times a power of ten, with at most so many steps from low to high.
func roundTicks(low, high, most float64) []tick {
	least := (high - low) / max(most, 1)
	power := math.Pow10(int(math.Floor(math.Log10(least))))
	step := 10 * power
	for _, multiple := range []float64{5, 2, 1} {
		if multiple*power >= least {
			step = multiple * power
		}
	}

	const rounding = 1e-6 // of a step, lest a tick at either end be lost
	var ticks []tick
	for i := int64(math.Ceil(low/step - rounding)); float64(i) <= high/step+rounding; i++ {
		ticks = append(ticks, tick{float64(i) * step, decimalText(float64(i)*step, step)})
	}
	return ticks
}

// decimalText writes a number with enough decimals to show a change by step.
func decimalText(x, step float64) string {
	decimals := max(int(math.Ceil(-math.Log10(step)-1e-9)), 0)
	return strings.Replace(strconv.FormatFloat(x, 'f', decimals, 64), "-", "−", 1)
}
