package raster

import (
	"context"
	"sync"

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
}

// A spill is a full cell whose count has wrapped to 0.
type spill struct {
	at   uint32
	cell uint64
}

var sparePads sync.Pool

func newPad(cells int) *Pad {
	if spare, _ := sparePads.Get().(*Pad); spare != nil && len(spare.cells) == cells {
		clear(spare.cells)
		return spare
	}
	return &Pad{cells: make([]uint64, cells)}
}

// Add plots points, each in its cell and with its ink.
func (p *Pad) Add(at, ink []uint32, inks *Inks) {
	for {
		i := addUntilFull(p.cells, at, ink, inks)
		if i == len(at) {
			return
		}
		p.spills = append(p.spills, spill{at[i], p.cells[at[i]]})
		p.cells[at[i]] = 0
		at, ink = at[i+1:], ink[i+1:]
	}
}

// addUntilFull is the hottest loop of all; apart from Add, it keeps everything in registers.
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
