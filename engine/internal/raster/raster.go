// Package raster counts the points that fall in each cell of a grid, and sums their colours.
package raster

import (
	"image"
	"image/color"
	"math/bits"
	"sync"

	"github.com/frond/frond/engine/internal/work"
)

// A cell packs a pixel's hits into 64 bits, so that one addition plots a point
// and the raster stays in cache: a 10-bit count over three 18-bit sums of
// colour bytes. The count's carry says when the cell is full, and it is then
// moved to a wide sum. All of this is integer addition, so order never matters.
const (
	sumBits    = 18
	sumMask    = 1<<sumBits - 1
	countShift = 3 * sumBits
	cellHits   = 1 << (64 - countShift) // the count at which a cell is full
)

// chunkCells is how many cells make a chunk, so that a uint32 has a bit for each.
// Dark cells are skipped, and wide sums allocated, a chunk at a time.
const chunkCells = 32

// A ColorTable is the colours that points can have, each packed as a cell with one hit.
type ColorTable [256]uint64

// NewColorTable packs up to 256 colours.
func NewColorTable(colors []color.NRGBA) *ColorTable {
	var table ColorTable
	for i, c := range colors {
		table[i] = 1<<countShift | uint64(c.R)<<(2*sumBits) | uint64(c.G)<<sumBits | uint64(c.B)
	}
	return &table
}

// A sum is a pixel's hits and their colours, wide enough for any number.
type sum struct{ hits, r, g, b int64 }

func (s sum) plus(cell uint64) sum {
	return sum{
		hits: s.hits + int64(cell>>countShift),
		r:    s.r + int64(cell>>(2*sumBits)&sumMask),
		g:    s.g + int64(cell>>sumBits&sumMask),
		b:    s.b + int64(cell&sumMask),
	}
}

// A Raster holds the cells row by row, and one more for the points that miss.
type Raster struct {
	size    image.Point
	cells   []uint64  // those of the first buffer
	buffers []*Buffer // one for each thread

	mu   sync.Mutex
	wide []*[chunkCells]sum // made where cells have spilled

	index *chunkIndex // holds wide, and the first buffer's marks
}

// A chunkIndex is what a raster notes for each chunk. A sweep hands it from frame to frame, like the cells.
type chunkIndex struct {
	marks []uint32
	wide  []*[chunkCells]sum
}

var spareIndexes work.Spares[chunkIndex]

func newChunkIndex(chunks int) *chunkIndex {
	spare := spareIndexes.Take(func(index *chunkIndex) bool { return len(index.marks) == chunks })
	if spare == nil {
		return &chunkIndex{marks: make([]uint32, chunks), wide: make([]*[chunkCells]sum, chunks)}
	}
	clear(spare.marks)
	clear(spare.wide)
	return spare
}

// New returns an empty raster.
func New(size image.Point) *Raster {
	chunks := size.X*size.Y/chunkCells + 1
	first := newBuffer(chunks * chunkCells)
	index := newChunkIndex(chunks)
	first.marks = index.marks

	return &Raster{
		size:    size,
		cells:   first.cells,
		buffers: []*Buffer{first},
		wide:    index.wide,
		index:   index,
	}
}

// Release gives the raster's memory to the next one.
func (r *Raster) Release() {
	for _, buffer := range r.buffers {
		buffer.marks = nil
		spareBuffers.Put(buffer)
	}
	if r.index != nil {
		spareIndexes.Put(r.index)
	}
	r.cells, r.buffers, r.wide, r.index = nil, nil, nil, nil
}

// wideSum returns a cell's wide sum, which it makes on first use.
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
		w.hits += cellHits // what the count lost when it wrapped
	}
}

// merge moves the cells from..to of another thread into the raster. Threads
// may merge at once if their ranges start on chunks.
func (r *Raster) merge(other []uint64, from, to int) {
	cells := r.cells[from:to]
	for i, cell := range other[from:to] {
		if cell == 0 {
			continue
		}

		total, carry := bits.Add64(cells[i], cell, 0)
		if carry != 0 {
			w := r.wideSum(from + i)
			*w = w.plus(cells[i]).plus(cell)
			total = 0
		}
		cells[i] = total
		other[from+i] = 0
	}
}
