package cloud

import (
	"context"

	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/work"
)

// A plotter is one thread's means to plot points. The first writes to the
// raster; the others to cells of their own, which are folded in afterwards.
type plotter struct {
	walker *orbit.Walker
	lens   *orbit.Lens
	cells  []uint64
	spills []spill
	youth  []uint8 // for colour by age: 255 less the age of each pixel's first hit
}

// plotters returns as many as are worth their memory and their folding.
func (d *drawing) plotters(steps int64) []*plotter {
	const budget, mostBytes = 80 << 20, 600 << 20
	cells := len(d.raster.cells)
	affordable := min(max(budget, 4*8*cells), mostBytes) / (8 * cells)
	worthwhile := int(min(steps/int64(orbit.BlockSize+cells/2), 1024))
	n := max(min(d.stage.Threads, affordable, worthwhile), 1)
	for len(d.threads) < n {
		p := &plotter{walker: d.figure.sequence.Walk(), lens: d.figure.sequence.Lens(d.focus, d.stage.Projection(), d.stage.Size)}
		if p.cells = d.raster.cells; len(d.threads) > 0 {
			p.cells = newCells(cells)
		}
		if d.figure.colorBy == "age" {
			p.youth = make([]uint8, cells)
		}
		d.threads = append(d.threads, p)
	}
	return d.threads[:n]
}

// advance plots the steps up to step.
func (d *drawing) advance(ctx context.Context, step int64) error {
	from, threads := d.step, d.plotters(step-d.step)
	if d.step = step; step == from {
		return nil
	}
	few := step-from <= orbit.BlockSize/16
	if !few {
		d.stale.all()
	}
	first := from / orbit.BlockSize
	err := work.Each(ctx, len(threads), int((step-1)/orbit.BlockSize-first+1), func(thread, job int) {
		start := (first + int64(job)) * orbit.BlockSize
		d.plot(threads[thread], max(start, from), min(start+orbit.BlockSize, step), few)
	})
	if err != nil || len(threads) == 1 {
		return err
	}
	const stretch = 512 * chunkCells
	cells := len(d.raster.cells)
	return work.Each(ctx, len(threads), (cells+stretch-1)/stretch, func(_, job int) {
		from, to := job*stretch, min((job+1)*stretch, cells)
		for _, p := range threads[1:] {
			d.raster.fold(p.cells, from, to)
			for i := from; i < to && p.youth != nil; i++ {
				threads[0].youth[i] = max(threads[0].youth[i], p.youth[i])
			}
		}
	})
}

// plot adds the steps from..to of one block; if mark, it notes where they fall.
func (d *drawing) plot(p *plotter, from, to int64, mark bool) {
	for batch := from / orbit.BatchSize; batch*orbit.BatchSize < to; batch++ {
		p.walker.Load(batch)
		p.lens.Project(&p.walker.Batch, batch)
		start := batch * orbit.BatchSize
		low, high := max(from-start, 0), min(to-start, orbit.BatchSize)
		cells := p.lens.Cell[low:high]
		p.spills = scatter(p.cells, cells, p.lens.Ink[low:high], &d.inks, p.spills)
		for i := 0; p.youth != nil && i < len(cells); i++ {
			p.youth[cells[i]] = max(p.youth[cells[i]], 255-d.age(start+low+int64(i)))
		}
		for i := 0; mark && i < len(cells); i++ {
			d.stale.around(int(cells[i]), d.stamp.reach)
		}
	}
	d.raster.absorb(p.spills)
	p.spills = p.spills[:0]
}

// age spreads the steps at which pixels are first hit over the palette: a
// typical pixel waits for 1/typical steps.
func (d *drawing) age(step int64) uint8 {
	wait, total := 1/d.exposure.typical, float64(d.figure.steps)
	return uint8(255 * float64(step) / (float64(step) + wait) * (total + wait) / total)
}
