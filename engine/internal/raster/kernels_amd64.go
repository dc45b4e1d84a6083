//go:build !purego

package raster

const hasAssembly = true

// addAhead is addUntilFull for n points, a multiple of 4. It reads Lookahead cells past them, and checks no bounds.
//
//go:noescape
func addAhead(cells *uint64, at, colors *uint32, n int, table *ColorTable) int

// addNear is the same for a multiple of 8, and reads nothing past them.
//
//go:noescape
func addNear(cells *uint64, at, colors *uint32, n int, table *ColorTable) int

//go:noescape
func nonZeroAVX2(cells *[chunkCells]uint64) uint32

// unpackAVX2 writes a Lit for each cell of the mask, which must hold points. The first cell lies at x.
//
//go:noescape
func unpackAVX2(out *Lit, cells *[chunkCells]uint64, mask uint32, x int32)
