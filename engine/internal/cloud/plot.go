package cloud

import (
	"context"

	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/raster"
)

// A plotter is one thread's means to make points.
type plotter struct {
	walker *orbit.Walker
	lens   *orbit.Lens
	youth  []uint8 // for colour by age: 255 less the age of each pixel's first hit
}

// advance plots the steps up to step.
func (d *drawing) advance(ctx context.Context, step int64) error {
	span := raster.Span{From: d.step, To: step, Block: orbit.BlockSize}
	threads, size := d.raster.Threads(d.stage.Threads, span), d.stage.Size
	for len(d.plotters) < threads {
		p := &plotter{walker: d.figure.sequence.Walk(), lens: d.figure.sequence.Lens(d.focus, d.stage.Projection(), size)}
		if d.figure.colorBy == "age" {
			p.youth = make([]uint8, size.X*size.Y+1)
		}
		d.plotters = append(d.plotters, p)
	}
	few := step-d.step <= orbit.BlockSize/16
	if d.step = step; !few {
		d.stale.all()
	}
	err := d.raster.Fill(ctx, threads, span, func(thread int, pad *raster.Pad, from, to int64) {
		d.plot(d.plotters[thread], pad, from, to, few)
	})
	for _, p := range d.plotters[1:threads] {
		for i, youth := range p.youth {
			d.plotters[0].youth[i] = max(d.plotters[0].youth[i], youth)
		}
	}
	return err
}

// plot adds the steps from..to of one block; if mark, it notes where they fall.
func (d *drawing) plot(p *plotter, pad *raster.Pad, from, to int64, mark bool) {
	for batch := from / orbit.BatchSize; batch*orbit.BatchSize < to; batch++ {
		p.walker.Load(batch)
		p.lens.Project(p.walker.Batch, batch)
		start := batch * orbit.BatchSize
		low, high := max(from-start, 0), min(to-start, orbit.BatchSize)
		cells := p.lens.Cell[low:high]
		pad.Add(cells, p.lens.Ink[low:high], d.inks)
		for i := 0; p.youth != nil && i < len(cells); i++ {
			p.youth[cells[i]] = max(p.youth[cells[i]], 255-d.age(start+low+int64(i)))
		}
		for i := 0; mark && i < len(cells); i++ {
			d.stale.around(int(cells[i]), d.stamp.reach)
		}
	}
}

// age spreads the steps at which pixels are first hit over the palette: a
// typical pixel waits for 1/typical steps.
func (d *drawing) age(step int64) uint8 {
	wait, total := 1/d.exposure.typical, float64(d.figure.steps)
	return uint8(255 * float64(step) / (float64(step) + wait) * (total + wait) / total)
}
