package newton

import (
	"context"
	"encoding/binary"
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/work"
)

// blur colours each point by exp(-|f(z)|) after some iterations, stretched over the palette.
type blur struct {
	*method
	steps int64
	side  int
}

func (b *blur) Steps() int64 { return b.steps }

func (b *blur) Bounds() engine.Rect { return b.home }

func (b *blur) Pace(progress float64) float64 { return progress * float64(b.steps) }

func (b *blur) Generations() (engine.Figure, []int64) { return b, field.Iterations(b.steps) }

func (b *blur) Start(stage engine.Stage) engine.Drawing {
	return &blurDrawing{
		blur:       b,
		stage:      stage,
		grid:       field.NewGrid(stage, b.side),
		colors:     field.Table(stage.Palette.Table(blurShades)),
		points:     make([]field.Points, stage.Size.Y),
		iterations: -1,
	}
}

const blurShades = 1024 // enough that no band shows in 8-bit colour

// A blurDrawing carries each sample's z from frame to frame, with its nearness
// before and after the last iteration.
type blurDrawing struct {
	*blur
	stage  engine.Stage
	grid   field.Grid
	colors []field.Color

	points        []field.Points // by row; empty for a row that is not kept
	iterations    int64          // -1 before the first frame
	before, after nearness
}

func (d *blurDrawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	step = min(step, float64(d.steps))

	if step == float64(d.steps) && d.plain != nil {
		if err := d.finish(ctx); err != nil {
			return err
		}
	}

	// A step between two iterations is a blend of both.
	for _, needed := range []float64{math.Floor(step), math.Ceil(step)} {
		if err := d.advance(ctx, int64(needed)); err != nil {
			return err
		}
	}

	shareBefore := int(256 * (math.Ceil(step) - step))
	return work.Each(ctx, d.stage.Threads, d.stage.Size.Y, func(_, y int) {
		if shareBefore == 0 {
			d.paintWholeStep(dst.Pix[y*dst.Stride:], y)
		} else {
			d.paintRow(dst.Pix[y*dst.Stride:], y, shareBefore)
		}
	})
}

// finish advances to the last step, or takes its nearness from an earlier drawing.
func (d *blurDrawing) finish(ctx context.Context) error {
	if kept, ok := finishedBlurs.get(d.key()); ok {
		d.after, d.iterations = kept, d.steps
		return nil
	}

	err := d.advance(ctx, d.steps)
	if err == nil {
		finishedBlurs.put(d.key(), d.after)
	}
	return err
}

// paintRow averages the samples of each pixel. shareBefore is in 256ths.
func (d *blurDrawing) paintRow(pixels []byte, y, shareBefore int) {
	before, after := d.before.shader(), d.after.shader()
	perPixel := d.grid.PerPixel()

	for x := range d.stage.Size.X {
		var sum field.Sum
		first := y*d.grid.PerRow() + x*perPixel
		for i := first; i < first+perPixel; i++ {
			shade := after.at(i)
			shade += (before.at(i) - shade) * shareBefore / 256
			sum = sum.Add(d.colors[shade])
		}
		binary.LittleEndian.PutUint32(pixels[4*x:], uint32(sum.Mean(perPixel)))
	}
}

// paintWholeStep is a faster paintRow for a step that blends nothing.
func (d *blurDrawing) paintWholeStep(pixels []byte, y int) {
	low, scale := d.after.low, d.after.shader().scale
	colors := (*[blurShades]field.Color)(d.colors)
	perPixel := d.grid.PerPixel()
	row := d.after.values[y*d.grid.PerRow():]

	for x := range d.stage.Size.X {
		var sum field.Sum
		for _, value := range row[x*perPixel:][:perPixel] {
			sum = sum.Add(colors[uint(int(value-low)*scale>>16)%blurShades])
		}
		binary.LittleEndian.PutUint32(pixels[4*x:], uint32(sum.Mean(perPixel)))
	}
}

// advance iterates every sample up to so many iterations in all, unless it is there already.
func (d *blurDrawing) advance(ctx context.Context, iterations int64) error {
	const mostKept = 2_200_000 // samples, those of the usual size; the rest start afresh each time

	if iterations <= d.iterations {
		return nil
	}

	perRow, rows := d.grid.PerRow(), d.stage.Size.Y
	d.before, d.after = d.after, d.before
	if d.after.values == nil {
		d.after.values = make([]uint16, perRow*rows)
	}

	spare := make([]field.Points, max(d.stage.Threads, 1)) // by thread, the memory of a row that was not kept
	err := work.Each(ctx, d.stage.Threads, rows, func(thread, y int) {
		row := d.points[y]
		missing := iterations - d.iterations
		if row.X == nil {
			row = d.grid.Row(spare[thread], y)
			missing = iterations
		}

		d.iterate(ctx, row, missing)
		for i := range perRow {
			d.after.values[y*perRow+i] = d.nearnessAt(complex(row.X[i], row.Y[i]))
		}

		if iterations < d.steps && y*perRow <= mostKept {
			d.points[y] = row
			spare[thread] = field.Points{}
		} else {
			d.points[y] = field.Points{}
			spare[thread] = row
		}
	})

	d.iterations = iterations
	d.after.low, d.after.high = slices.Min(d.after.values), slices.Max(d.after.values)
	return err
}

// iterate moves the points by so many of Newton's steps.
func (b *blur) iterate(ctx context.Context, points field.Points, steps int64) {
	const neverDone = -1 // a tolerance that no step meets

	if b.plain == nil {
		b.move(ctx, points, steps)
		return
	}

	var g group
	for at := 0; steps > 0 && at < len(points.X) && ctx.Err() == nil; at += field.Group {
		g.run(b.plain, points.X[at:], points.Y[at:], steps, neverDone)
		copy(points.X[at:], g.x[:])
		copy(points.Y[at:], g.y[:])
	}
}

func (b *blur) nearnessAt(z complex128) uint16 {
	const farthest = 12 // exp(-12) is less than a 65535th

	value, _ := b.f.at(z)
	size := squared(value)
	if size < farthest*farthest { // false too for the NaN of a zero derivative or an overflow
		return uint16(math.MaxUint16 * math.Exp(-math.Sqrt(size)))
	}
	return 0
}

// nearness is exp(-|f(z)|) for every sample, in 65535ths, and its range.
type nearness struct {
	values    []uint16
	low, high uint16
}

// A shader stretches the range of a nearness over the shades.
type shader struct {
	nearness
	scale int // with 16 bits of fraction
}

func (n nearness) shader() shader {
	return shader{n, (blurShades - 1) << 16 / max(int(n.high-n.low), 1)}
}

func (s shader) at(i int) int { return int(s.values[i]-s.low) * s.scale >> 16 }
