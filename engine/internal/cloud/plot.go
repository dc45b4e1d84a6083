package cloud

import (
	"cmp"
	"context"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/raster"
)

// A plotter is one thread's means to make points.
type plotter struct {
	walker    *orbit.Walker
	projector *orbit.Projector
	copier    *orbit.Copier // nil unless the drawing has a code
	ages      ageMap        // nil unless the colour is by age
}

func (d *drawing) newPlotter() *plotter {
	sequence := d.figure.sequence
	size := d.stage.Size
	p := &plotter{
		walker:    sequence.WalkAfter(d.figure.firstSteps()),
		projector: sequence.Projector(d.focus, d.stage.Projection(), size),
	}
	if d.code != nil {
		p.copier = d.code.Copier()
	}
	if d.figure.colorBy == "age" {
		p.ages = make(ageMap, size.X*size.Y+1) // the last is for the points that miss
	}
	return p
}

// release gives the plotter's memory to the next one.
func (p *plotter) release() {
	if p.copier != nil {
		p.copier.Release()
	}
}

// showsListedPoints reports whether the picture has just the points that Rows lists:
// they are few, or each lights just its own pixel.
func (f *Figure) showsListedPoints() bool {
	return f.steps <= orbit.BlockSize || f.marker == "pixel"
}

// firstSteps is how many steps are drawn from the first orbit. A figure that need not show its
// listed points does so while the eye can follow them, and then takes quicker ways.
func (f *Figure) firstSteps() int64 {
	if f.showsListedPoints() {
		return orbit.BlockSize
	}
	return 8 * orbit.BatchSize
}

// code returns the words by which the steps after the first are plotted, or nil if they must be walked.
func (f *Figure) code(focus orbit.Focus, stage engine.Stage) *orbit.Code {
	if f.showsListedPoints() || f.colorBy == "age" { // ages need the steps in their order
		return nil
	}
	return f.sequence.Code(focus, stage.Projection(), stage.Size, f.steps)
}

// mostMarkedSteps is the most new points whose tiles are marked one by one. More
// touch nearly every tile. So few also go to one thread, which the marking needs.
const mostMarkedSteps = orbit.BlockSize / 16

// advance plots the steps up to step.
func (d *drawing) advance(ctx context.Context, step int64) error {
	from := d.step
	d.step = step

	markTiles := step-from <= mostMarkedSteps
	if !markTiles {
		d.stale.markAll()
	}

	walked := d.figure.steps
	if d.code != nil {
		walked = d.figure.firstSteps()
	}
	span := raster.Span{From: min(from, walked), To: min(step, walked), Block: orbit.BlockSize}
	err := d.fill(ctx, span, func(p *plotter, buffer *raster.Buffer, from, to int64) {
		d.plot(ctx, p, buffer, from, to, markTiles)
	})
	if err != nil || step <= walked {
		return err
	}

	span = raster.Span{From: max(from-walked, 0), To: step - walked, Block: d.code.RoundSize()}
	return d.fill(ctx, span, func(p *plotter, buffer *raster.Buffer, from, to int64) {
		for cells, colors := range p.copier.Hits(from, to) {
			buffer.AddNear(cells, colors, d.colorTable)
			if markTiles {
				d.markStale(cells)
			}
		}
	})
}

// fill shares the blocks of a span among the plotters.
func (d *drawing) fill(ctx context.Context, span raster.Span, plot func(*plotter, *raster.Buffer, int64, int64)) error {
	threads := d.raster.Threads(d.stage.Threads, span)
	for len(d.plotters) < threads {
		d.plotters = append(d.plotters, d.newPlotter())
	}

	err := d.raster.Fill(ctx, threads, span, func(thread int, buffer *raster.Buffer, from, to int64) {
		plot(d.plotters[thread], buffer, from, to)
	})
	for _, p := range d.plotters[1:threads] {
		d.plotters[0].ages.merge(p.ages)
	}
	return cmp.Or(err, ctx.Err())
}

// plot adds the steps from..to of one block.
func (d *drawing) plot(ctx context.Context, p *plotter, buffer *raster.Buffer, from, to int64, markTiles bool) {
	for batch := from / orbit.BatchSize; batch*orbit.BatchSize < to; batch++ {
		if ctx.Err() != nil { // a block of a long formula takes seconds
			return
		}
		p.walker.Load(batch)
		p.projector.Project(p.walker.Batch, batch)

		// The steps may begin and end within a batch.
		start := batch * orbit.BatchSize
		low, high := max(from-start, 0), min(to-start, orbit.BatchSize)
		cells := p.projector.Cell[low:high]
		buffer.Add(cells, p.projector.Color[low:high], d.colorTable)

		if p.ages != nil {
			for i, cell := range cells {
				p.ages.hit(cell, d.age(start+low+int64(i)))
			}
		}
		if markTiles {
			d.markStale(cells)
		}
	}
}

// markStale marks the tiles that markers in these cells reach.
func (d *drawing) markStale(cells []uint32) {
	for _, cell := range cells {
		d.stale.markAround(int(cell), d.stamp.reach)
	}
}
