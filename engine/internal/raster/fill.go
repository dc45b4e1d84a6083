package raster

import (
	"context"

	"github.com/frond/frond/engine/internal/work"
)

// A Span is the steps From..To of a sequence that is cut into blocks, any of which any thread can make.
type Span struct{ From, To, Block int64 }

// Threads returns how many, of at most so many, are worth their memory and their folding.
func (r *Raster) Threads(most int, span Span) int {
	const budget, mostBytes = 80 << 20, 600 << 20
	cells := len(r.cells)
	affordable := min(max(budget, 4*8*cells), mostBytes) / (8 * cells)
	worthwhile := int(min((span.To-span.From)/(span.Block+int64(cells/2)), 1024))
	return max(min(most, affordable, worthwhile), 1)
}

// Fill calls plot for each block's part of the span. Each thread adds to a pad
// of its own, and the pads are then folded into the raster.
func (r *Raster) Fill(ctx context.Context, threads int, span Span, plot func(thread int, pad *Pad, from, to int64)) error {
	if span.From == span.To {
		return nil
	}
	if threads > 1 || span.To-span.From > int64(len(r.cells)/4) {
		r.pads[0].marks = nil
	}
	for len(r.pads) < threads {
		r.pads = append(r.pads, newPad(len(r.cells)))
	}
	first := span.From / span.Block
	err := work.Each(ctx, threads, int((span.To-1)/span.Block-first+1), func(thread, job int) {
		start, pad := (first+int64(job))*span.Block, r.pads[thread]
		plot(thread, pad, max(start, span.From), min(start+span.Block, span.To))
		r.absorb(pad.spills)
		pad.spills = pad.spills[:0]
	})
	if err != nil || threads == 1 {
		return err
	}
	const stretch = 512 * chunkCells
	return work.Each(ctx, threads, (len(r.cells)+stretch-1)/stretch, func(_, job int) {
		for _, pad := range r.pads[1:threads] {
			r.fold(pad.cells, job*stretch, min((job+1)*stretch, len(r.cells)))
		}
	})
}

// A Pad is one thread's cells.
type Pad struct {
	cells  []uint64
	spills []spill
	marks  []uint32 // a bit for each cell that has been hit; nil once that is not worth keeping
}

// A spill is a full cell whose count has wrapped to 0.
type spill struct {
	at   uint32
	cell uint64
}

var sparePads work.Spares[Pad]

func newPad(cells int) *Pad {
	if spare := sparePads.Take(func(p *Pad) bool { return len(p.cells) == cells }); spare != nil {
		clear(spare.cells)
		return spare
	}
	return &Pad{cells: make([]uint64, cells)}
}

// Lookahead is how many points early a cell is fetched into the cache.
const Lookahead = 48

// Add plots points, each in its cell, which must exist, and with its ink. It is
// fastest when at has room for Lookahead more.
func (p *Pad) Add(at, ink []uint32, inks *Inks) {
	for i := 0; p.marks != nil && i < len(at); i++ {
		p.marks[at[i]/chunkCells] |= 1 << (at[i] % chunkCells)
	}
	for {
		i, n := 0, min(len(at), len(ink), cap(at)-Lookahead)&^3
		if hasAssembly && n > 0 {
			i = addAhead(&p.cells[0], &at[0], &ink[0], n, inks)
		}
		if !hasAssembly || i >= n {
			i += addUntilFull(p.cells, at[i:], ink[i:], inks)
		}
		if i == len(at) {
			return
		}
		p.spills = append(p.spills, spill{at[i], p.cells[at[i]]})
		p.cells[at[i]] = 0
		at, ink = at[i+1:], ink[i+1:]
	}
}

// addUntilFull returns the index of the point that fills its cell, or their number. Apart from Add, it keeps everything in registers.
//
//go:noinline
func addUntilFull(cells []uint64, at, ink []uint32, inks *Inks) int {
	ink, _ = ink[:len(at)], inks[0]
	for i, cell := range at {
		add := inks[uint8(ink[i])]
		total := cells[cell] + add
		cells[cell] = total
		if total < add {
			return i
		}
	}
	return len(at)
}
