package cloud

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

func packInk(c color.NRGBA) uint64 {
	return 1<<countShift | uint64(c.R)<<(2*sumBits) | uint64(c.G)<<sumBits | uint64(c.B)
}

// A sum is a pixel's hits and their colours, wide enough for any number.
type sum struct{ hits, r, g, b int64 }

func (s sum) plus(cell uint64) sum {
	return sum{
		s.hits + int64(cell>>countShift), s.r + int64(cell>>(2*sumBits)&sumMask),
		s.g + int64(cell>>sumBits&sumMask), s.b + int64(cell&sumMask),
	}
}

// A spill is a full cell whose count has wrapped to 0.
type spill struct {
	at   uint32
	cell uint64
}

// A raster counts the points in each pixel.
type raster struct {
	size  image.Point
	cells []uint64 // with one more, for the points that miss

	mu   sync.Mutex
	wide []*[chunkCells]sum // made where cells have spilled
}

func newRaster(size image.Point) *raster {
	n := size.X*size.Y + 1
	return &raster{size: size, cells: newCells(n), wide: make([]*[chunkCells]sum, n/chunkCells+1)}
}

var spareCells sync.Pool

func newCells(n int) []uint64 {
	if spare, _ := spareCells.Get().(*[]uint64); spare != nil && len(*spare) == n {
		clear(*spare)
		return *spare
	}
	return make([]uint64, n)
}

func releaseCells(cells []uint64) { spareCells.Put(&cells) }

// scatter adds the hits' inks to cells, and appends the cells that fill up to spills.
func scatter(cells []uint64, at, ink []uint32, inks *[256]uint64, spills []spill) []spill {
	for {
		i := addUntilFull(cells, at, ink, inks)
		if i == len(at) {
			return spills
		}
		spills = append(spills, spill{at[i], cells[at[i]]})
		cells[at[i]] = 0
		at, ink = at[i+1:], ink[i+1:]
	}
}

// addUntilFull is the hottest loop of all; apart from scatter, it keeps everything in registers.
//
//go:noinline
func addUntilFull(cells []uint64, at, ink []uint32, inks *[256]uint64) int {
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

func (r *raster) wideSum(at int) *sum {
	chunk := &r.wide[at/chunkCells]
	if *chunk == nil {
		*chunk = new([chunkCells]sum)
	}
	return &(*chunk)[at%chunkCells]
}

// absorb takes in full cells; any thread may call it.
func (r *raster) absorb(spills []spill) {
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
func (r *raster) fold(other []uint64, from, to int) {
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

// A lit is a pixel that holds points.
type lit struct {
	x       int32
	hits    float32
	r, g, b float32 // the mean colour
}

// appendLit appends the pixels from..to of row y that hold points.
func (r *raster) appendLit(found []lit, y, from, to int) []lit {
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
					found = append(found, lit{int32(at + i - start), hits, float32(s.r) * k, float32(s.g) * k, float32(s.b) * k})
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
