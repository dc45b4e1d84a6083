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
	f     polynomial
	steps int64
	side  int
}

func (b *blur) Steps() int64 { return b.steps }

func (b *blur) Bounds() engine.Rect { return home }

func (b *blur) Pace(progress float64) float64 { return progress * float64(b.steps) }

func (b *blur) Generations() (engine.Figure, []int64) { return b, field.Iterations(b.steps) }

func (b *blur) Start(stage engine.Stage) engine.Drawing {
	d := &blurring{blur: b, stage: stage, grid: field.NewGrid(stage, b.side), colors: field.Table(stage.Palette.Table(blurShades))}
	d.points, d.iterations = make([]field.Points, stage.Size.Y), -1
	return d
}

const blurShades = 1024

// blurring carries each sample's z from frame to frame, with its values before and after the last iteration.
type blurring struct {
	*blur
	stage         engine.Stage
	grid          field.Grid
	colors        []field.Color
	points        []field.Points // by row
	iterations    int64
	before, after nearness
}

// nearness is exp(-|f(z)|) for every sample, in 65535ths, and its range.
type nearness struct {
	values    []uint16
	low, high uint16
}

func (d *blurring) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	step = min(step, float64(d.steps))
	next := int64(math.Ceil(step))
	if float64(next) > step && d.iterations < next-1 {
		if err := d.advance(ctx, next-1); err != nil {
			return err
		}
	}
	if d.iterations < next {
		if err := d.advance(ctx, next); err != nil {
			return err
		}
	}
	back, per := int(256*(float64(next)-step)), d.grid.PerPixel()
	return work.Each(ctx, d.stage.Threads, d.stage.Size.Y, func(_, y int) {
		after, before := d.after.shader(), d.before.shader()
		for x := range d.stage.Size.X {
			var sum field.Sum
			for i, end := y*d.grid.PerRow()+x*per, y*d.grid.PerRow()+(x+1)*per; i < end; i++ {
				shade := after.at(i)
				if back > 0 {
					shade += (before.at(i) - shade) * back / 256
				}
				sum = sum.Add(d.colors[shade])
			}
			binary.LittleEndian.PutUint32(dst.Pix[y*dst.Stride+4*x:], uint32(sum.Mean(per)))
		}
	})
}

type shader struct {
	nearness
	scale int
}

func (n nearness) shader() shader {
	return shader{n, (blurShades - 1) << 16 / max(int(n.high-n.low), 1)}
}

func (s shader) at(i int) int { return int(s.values[i]-s.low) * s.scale >> 16 }

// advance iterates every sample up to so many iterations in all.
func (d *blurring) advance(ctx context.Context, iterations int64) error {
	const mostKept = 2_200_000 // samples, those of the usual size; the rest start afresh each time
	perRow, rows := d.grid.PerRow(), d.stage.Size.Y
	d.before, d.after = d.after, d.before
	if d.after.values == nil {
		d.after.values = make([]uint16, perRow*rows)
	}
	spare := make([]field.Points, max(d.stage.Threads, 1))
	err := work.Each(ctx, d.stage.Threads, rows, func(thread, y int) {
		p, done := d.points[y], d.iterations
		if p.X == nil {
			p, done = d.grid.Row(spare[thread], y), 0
		}
		var g group
		for at, more := 0, iterations-done; more > 0 && at < len(p.X) && ctx.Err() == nil; at += field.Group {
			g.run(d.f, p.X[at:], p.Y[at:], more, -1)
			copy(p.X[at:], g.x[:])
			copy(p.Y[at:], g.y[:])
		}
		for i := range perRow {
			value, _ := d.f.at(complex(p.X[i], p.Y[i]))
			size, near := real(value)*real(value)+imag(value)*imag(value), uint16(0)
			if size < 144 { // false too for the NaN of a zero derivative or an overflow
				near = uint16(65535 * math.Exp(-math.Sqrt(size)))
			}
			d.after.values[y*perRow+i] = near
		}
		if d.points[y], spare[thread] = p, (field.Points{}); iterations == d.steps || y*perRow > mostKept {
			d.points[y], spare[thread] = field.Points{}, p
		}
	})
	d.iterations, d.after.low, d.after.high = iterations, slices.Min(d.after.values), slices.Max(d.after.values)
	return err
}
