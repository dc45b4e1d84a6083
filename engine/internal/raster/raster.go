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
	n := size.X*size.Y + 1
	first := newPad(n)
	return &Raster{size: size, cells: first.cells, pads: []*Pad{first}, wide: make([]*[chunkCells]sum, n/chunkCells+1)}
}

// Release gives the raster's memory to the next one.
func (r *Raster) Release() {
	for _, pad := range r.pads {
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

// A Lit is a cell that holds points.
type Lit struct {
	X       int32
	Hits    float32
	R, G, B float32 // the mean colour
}

// AppendLit appends the cells from..to of row y that hold points.
func (r *Raster) AppendLit(found []Lit, y, from, to int) []Lit {
	start := y * r.size.X
	for at, end := start+from, start+to; at < end; {
		next := min(at-at%chunkCells+chunkCells, end)
		chunk, cells := r.wide[at/chunkCells], r.cells[at:next]
		if chunk != nil || !allZero(cells) {
			for i, cell := range cells {
				var s sum
				if chunk != nil {
					s = chunk[uint(at+i)%chunkCells]
				}
				if s = s.plus(cell); s.hits != 0 {
					hits := float32(s.hits)
					k := 1 / hits
					found = append(found, Lit{int32(at + i - start), hits, float32(s.r) * k, float32(s.g) * k, float32(s.b) * k})
				}
			}
		}
		at = next
	}
	return found
}

func allZero(cells []uint64) bool {
	var seen uint64
	for ; len(cells) >= 4; cells = cells[4:] {
		seen |= cells[0] | cells[1] | cells[2] | cells[3]
	}
	for _, cell := range cells {
		seen |= cell
	}
	return seen == 0
}
