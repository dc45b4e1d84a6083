// Package raster counts the points that fall in each cell of a grid, and sums their colours.
package raster

import (
	"image"
	"image/color"
	"math/bits"
	"sync"
)

// A cell packs a pixel's hits into 64 bits, so that one addition plots a point
// and the raster stays in cache: a 10-bit count over three 18-bit sums of
// colour bytes. The count's carry says when the cell is full, and it is then
// moved to a wide sum. All of this is integer addition, so order never matters.
const (
	sumBits    = 18
	sumMask    = 1<<sumBits - 1
	countShift = 3 * sumBits
	cellHits   = 1 << (64 - countShift)
	chunkCells = 32
)

// Inks are the colours that points can have, each packed as a cell with one hit.
type Inks [256]uint64

// NewInks takes 256 colours.
func NewInks(colors []color.NRGBA) *Inks {
	var inks Inks
	for i, c := range colors {
		inks[i] = 1<<countShift | uint64(c.R)<<(2*sumBits) | uint64(c.G)<<sumBits | uint64(c.B)
	}
	return &inks
}

// A sum is a pixel's hits and their colours, wide enough for any number.
type sum struct{ hits, r, g, b int64 }

func (s sum) plus(cell uint64) sum {
	return sum{
		s.hits + int64(cell>>countShift), s.r + int64(cell>>(2*sumBits)&sumMask),
		s.g + int64(cell>>sumBits&sumMask), s.b + int64(cell&sumMask),
	}
}

// A Raster holds the cells row by row, and one more for the points that miss.
type Raster struct {
	size  image.Point
	cells []uint64 // those of the first pad
	pads  []*Pad

	mu   sync.Mutex
	wide []*[chunkCells]sum // made where cells have spilled
}

// New returns an empty raster.
func New(size image.Point) *Raster {
	chunks := size.X*size.Y/chunkCells + 1
	first := newPad(chunks * chunkCells)
	first.marks = make([]uint32, chunks)
	return &Raster{size: size, cells: first.cells, pads: []*Pad{first}, wide: make([]*[chunkCells]sum, chunks)}
}

// Release gives the raster's memory to the next one.
func (r *Raster) Release() {
	for _, pad := range r.pads {
		pad.marks = nil
		sparePads.Put(pad)
	}
	r.cells, r.pads, r.wide = nil, nil, nil
}

func (r *Raster) wideSum(at int) *sum {
	chunk := &r.wide[at/chunkCells]
	if *chunk == nil {
		*chunk = new([chunkCells]sum)
	}
	return &(*chunk)[at%chunkCells]
}

// absorb takes in full cells; any thread may call it.
func (r *Raster) absorb(spills []spill) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, s := range spills {
		w := r.wideSum(int(s.at))
		*w = w.plus(s.cell)
		w.hits += cellHits
	}
}

// fold moves the cells from..to of another thread into the raster. Threads
// may fold at once if their ranges start on chunks.
func (r *Raster) fold(other []uint64, from, to int) {
	cells := r.cells[from:to]
	for i, cell := range other[from:to] {
		if cell == 0 {
			continue
		}
		total, carry := bits.Add64(cells[i], cell, 0)
		if carry != 0 {
			w := r.wideSum(from + i)
			*w, total = w.plus(cells[i]).plus(cell), 0
		}
		cells[i], other[from+i] = total, 0
	}
}
