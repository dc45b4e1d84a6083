package raster

import "github.com/frond/frond/engine/internal/work"

// A Buffer is one thread's cells.
type Buffer struct {
	cells  []uint64
	spills []spill
	marks  []uint32 // a bit for each cell that has been hit; nil once that is not worth keeping
}

// A spill is a full cell whose count has wrapped to 0.
type spill struct {
	at   uint32
	cell uint64
}

var spareBuffers work.Spares[Buffer]

func newBuffer(cells int) *Buffer {
	spare := spareBuffers.Take(func(b *Buffer) bool { return len(b.cells) == cells })
	if spare == nil {
		return &Buffer{cells: make([]uint64, cells)}
	}
	clear(spare.cells)
	return spare
}

const (
	// Lookahead is how many points early a cell is fetched into the cache.
	Lookahead = 48
	// unrolled is how many points addAhead takes in one turn of its loop.
	unrolled = 4
	// unrolledNear is the same for addNear.
	unrolledNear = 8
)

// Add plots point i in the cell at[i], which must exist, with the colour
// table[colors[i]]. It is fastest when at has capacity for Lookahead more.
func (b *Buffer) Add(at, colors []uint32, table *ColorTable) { b.add(at, colors, table, false) }

// AddNear is Add for points that lie close together, whose cells need no fetching ahead.
func (b *Buffer) AddNear(at, colors []uint32, table *ColorTable) { b.add(at, colors, table, true) }

func (b *Buffer) add(at, colors []uint32, table *ColorTable, near bool) {
	if b.marks != nil {
		for _, cell := range at {
			b.marks[cell/chunkCells] |= 1 << (cell % chunkCells)
		}
	}

	// Each turn plots up to the next point that fills its cell, and spills that cell.
	for {
		i, full := b.addUnrolled(at, colors, table, near)
		if !full {
			i += addUntilFull(b.cells, at[i:], colors[i:], table)
		}
		if i == len(at) {
			return
		}

		b.spills = append(b.spills, spill{at[i], b.cells[at[i]]})
		b.cells[at[i]] = 0
		at, colors = at[i+1:], colors[i+1:]
	}
}

// addUnrolled plots as many points as a kernel can take.
// It returns their number, or the index of one that fills its cell.
func (b *Buffer) addUnrolled(at, colors []uint32, table *ColorTable, near bool) (i int, full bool) {
	n := min(len(at), len(colors), cap(at)-Lookahead) &^ (unrolled - 1)
	if near {
		n = min(len(at), len(colors)) &^ (unrolledNear - 1)
	}

	switch {
	case !hasAssembly || n <= 0:
		return 0, false
	case near:
		i = addNear(&b.cells[0], &at[0], &colors[0], n, table)
	default:
		i = addAhead(&b.cells[0], &at[0], &colors[0], n, table)
	}
	return i, i < n
}

// addUntilFull returns the index of the point that fills its cell, or the number
// of points. It is kept apart from Add so that all its variables fit in registers.
//
//go:noinline
func addUntilFull(cells []uint64, at, colors []uint32, table *ColorTable) int {
	// These take the checks for bounds and nil out of the loop.
	colors = colors[:len(at)]
	_ = table[0]

	for i, cell := range at {
		point := table[uint8(colors[i])]
		total := cells[cell] + point
		cells[cell] = total
		if total < point { // the count has carried out of the top bit
			return i
		}
	}
	return len(at)
}
