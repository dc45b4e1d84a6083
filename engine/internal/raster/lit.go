package raster

import (
	"math/bits"
	"slices"

	"github.com/frond/frond/engine/internal/simd"
)

// A Lit is a cell that holds points.
type Lit struct {
	X       int32
	Hits    float32
	R, G, B float32 // the mean colour
}

// AppendLit appends the cells from..to of row y that hold points.
func (r *Raster) AppendLit(found []Lit, y, from, to int) []Lit {
	start, marks := y*r.size.X, r.pads[0].marks
	first, end := start+from, start+to
	for chunk := first / chunkCells; chunk*chunkCells < end; chunk++ {
		base, maybe := chunk*chunkCells, ^uint32(0) // a bit for each cell of the chunk that may be lit
		if marks != nil {
			maybe = marks[chunk]
		} else if r.wide[chunk] == nil {
			maybe = nonZero((*[chunkCells]uint64)(r.cells[base:]))
		}
		if maybe == 0 {
			continue
		}
		maybe &= ^uint32(0) << uint(max(first-base, 0)) & (^uint32(0) >> uint(max(base+chunkCells-end, 0)))
		wide := r.wide[chunk]
		if hasAssembly && simd.AVX2 && wide == nil && maybe != 0 {
			had, n := len(found), bits.OnesCount32(maybe)
			found = slices.Grow(found, n)[:had+n]
			unpackAVX2(&found[had], (*[chunkCells]uint64)(r.cells[base:]), maybe, int32(base-start))
			continue
		}
		for ; maybe != 0; maybe &= maybe - 1 {
			i := bits.TrailingZeros32(maybe) % chunkCells
			var s sum
			if wide != nil {
				s = wide[i]
			}
			if s = s.plus(r.cells[base+i]); s.hits != 0 {
				hits := float32(s.hits)
				k := 1 / hits
				found = append(found, Lit{int32(base + i - start), hits, float32(s.r) * k, float32(s.g) * k, float32(s.b) * k})
			}
		}
	}
	return found
}

// nonZero has a bit for each cell that is not 0.
func nonZero(cells *[chunkCells]uint64) (mask uint32) {
	if hasAssembly && simd.AVX2 {
		return nonZeroAVX2(cells)
	}
	for i, cell := range cells {
		mask |= uint32((cell|-cell)>>63) << i
	}
	return mask
}
