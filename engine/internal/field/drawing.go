package field

import (
	"context"
	"encoding/binary"
	"image"
	"image/draw"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// mostKeptSamples is enough for 4K at four samples a pixel. A larger picture is traced afresh for each frame.
const mostKeptSamples = 34 << 20

// A drawing shows a Reveal on one stage.
type drawing struct {
	steps     int64
	tracer    Tracer
	stage     engine.Stage
	grid      Grid
	traits    Traits
	undecided Color   // of a point whose time has not come
	step      float32 // the one drawn last

	findOrigin func() float64
	origin     float32 // of a growth

	// These are kept only when the field is drawn before it is whole.
	samples  []Sample
	changes  []interval // by pixel
	kept     *image.RGBA
	finished bool // kept shows the last step
}

// An interval is the steps during which a pixel changes.
type interval struct{ from, to float32 }

// Start begins an empty drawing.
func (r *Reveal) Start(stage engine.Stage) engine.Drawing {
	plane, tracer := r.frame(stage) // sees the background as it was given
	if r.Solid {
		stage.Background.A = 255
	}

	var traits Traits
	if r.Traits != nil {
		traits = r.Traits(stage)
	}

	return &drawing{
		traits:     traits,
		steps:      r.steps,
		tracer:     tracer,
		stage:      stage,
		grid:       NewGrid(plane, r.side),
		findOrigin: r.origin,
		undecided:  Pack(stage.Background),
	}
}

func (r *Reveal) frame(stage engine.Stage) (engine.Stage, Tracer) {
	if r.Frame != nil {
		return r.Frame(stage)
	}
	return stage, r.newTracer(stage)
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	before := d.step
	d.step = float32(step)

	if step < float64(d.steps) {
		d.origin = float32(d.findOrigin())
	}

	if d.samples == nil {
		switch {
		case step >= float64(d.steps): // no later frame can differ, so nothing is worth keeping
			return d.paintFinished(ctx, dst)
		case d.grid.PerRow()*d.stage.Size.Y > mostKeptSamples:
			return d.traceAndPaint(ctx, dst, d.paintRow)
		}
		if err := d.traceAndKeep(ctx); err != nil {
			return err
		}
	}

	err := d.updateKept(ctx, before, step >= float64(d.steps))
	draw.Draw(dst, dst.Rect, d.kept, image.Point{}, draw.Src)
	return err
}

// updateKept brings the kept picture from the step before to the present one.
func (d *drawing) updateKept(ctx context.Context, before float32, isLast bool) error {
	switch {
	case d.finished:
		return nil
	case isLast && d.isSparse(): // it must be the picture that a drawing which begins here gets
		d.finished = true
		return d.paintFinished(ctx, d.kept)
	}
	return work.Each(ctx, d.stage.Threads, d.stage.Size.Y, func(_, y int) { d.paintChanges(y, before) })
}

// traceAndPaint draws a frame from nothing, with one row of samples for each thread.
func (d *drawing) traceAndPaint(ctx context.Context, dst *image.RGBA, paint func(out []byte, row []Sample)) error {
	perRow := d.grid.PerRow()
	rows := make([][]Sample, max(d.stage.Threads, 1))

	return d.eachRow(ctx, func(thread, y int, points Points) {
		rows[thread] = slices.Grow(rows[thread][:0], perRow)[:perRow]
		d.tracer(ctx, points, rows[thread])
		paint(dst.Pix[y*dst.Stride:], rows[thread])
	})
}

// traceAndKeep finds all the samples, for this frame and the later ones.
func (d *drawing) traceAndKeep(ctx context.Context) error {
	size := d.stage.Size
	perRow := d.grid.PerRow()
	d.samples = make([]Sample, perRow*size.Y)
	d.changes = make([]interval, size.X*size.Y)
	d.kept = image.NewRGBA(image.Rectangle{Max: size})
	d.stage.Clear(d.kept)

	return d.eachRow(ctx, func(_, y int, points Points) {
		row := d.samples[y*perRow:][:perRow]
		d.tracer(ctx, points, row)
		d.noteChanges(y, row)
	})
}

// eachRow shares the rows of the grid among the threads.
func (d *drawing) eachRow(ctx context.Context, do func(thread, y int, points Points)) error {
	points := make([]Points, max(d.stage.Threads, 1))
	return work.Each(ctx, d.stage.Threads, d.stage.Size.Y, func(thread, y int) {
		points[thread] = d.grid.Row(points[thread], y)
		do(thread, y, points[thread])
	})
}

// fadeSteps is the number of steps, ending at its time, over which a point takes on its colour.
func (d *drawing) fadeSteps(time float32) float32 {
	const (
		shortest = 0.5
		divisor  = 16 // late steps pass faster, so late fades take more of them
	)
	return min(shortest+max(time-d.origin, 0)/divisor, time)
}

// noteChanges records when each pixel of row y changes.
func (d *drawing) noteChanges(y int, row []Sample) {
	perPixel := d.grid.PerPixel()
	for x := range d.stage.Size.X {
		change := interval{from: Never, to: -1} // empty
		for _, s := range row[x*perPixel:][:perPixel] {
			if s.Time != Never {
				change = interval{min(change.from, s.Time-d.fadeSteps(s.Time)), max(change.to, s.Time)}
			}
		}
		d.changes[y*d.stage.Size.X+x] = change
	}
}

// paintChanges repaints the kept pixels of row y that have changed since the step before.
func (d *drawing) paintChanges(y int, before float32) {
	perPixel := d.grid.PerPixel()
	width := d.stage.Size.X
	for x, change := range d.changes[y*width:][:width] {
		if change.from > d.step || change.to < before {
			continue
		}
		samples := d.samples[(y*width+x)*perPixel:][:perPixel]
		binary.LittleEndian.PutUint32(d.kept.Pix[y*d.kept.Stride+4*x:], d.pixel(samples))
	}
}

// paintRow paints a row at the present step.
func (d *drawing) paintRow(out []byte, row []Sample) {
	perPixel := d.grid.PerPixel()
	for x := range d.stage.Size.X {
		binary.LittleEndian.PutUint32(out[4*x:], d.pixel(row[x*perPixel:][:perPixel]))
	}
}

// paintFinishedRow is a faster paintRow for the last step, at which nothing is fading.
func (d *drawing) paintFinishedRow(out []byte, row []Sample) {
	perPixel := d.grid.PerPixel()
	var room [64]Color
	for x := 0; x < d.stage.Size.X; x += len(room) {
		pixels := room[:min(len(room), d.stage.Size.X-x)]
		Finish(pixels, row[x*perPixel:][:len(pixels)*perPixel], d.undecided)
		for i, c := range pixels {
			binary.LittleEndian.PutUint32(out[4*(x+i):], uint32(c))
		}
	}
}

// pixel is the mean of samples at the present step.
func (d *drawing) pixel(samples []Sample) uint32 {
	var sum Sum
	for _, s := range samples {
		wait := s.Time - d.step
		if wait <= 0 {
			sum = sum.Add(s.Color)
			continue
		}

		fade := d.fadeSteps(s.Time)
		if wait < fade && s.Time != Never {
			sum = sum.Add(s.Color.Mix(d.undecided, int(FullWeight*wait/fade)))
		} else {
			sum = sum.Add(d.undecided)
		}
	}
	return uint32(sum.Mean(len(samples)))
}
