//go:build !purego

package raster

const hasAssembly = true

// addAhead is addUntilFull for n points, a multiple of 4. It reads Lookahead cells past them, and checks no bounds.
//
//go:noescape
func addAhead(cells *uint64, at, ink *uint32, n int, inks *Inks) int

//go:noescape
func nonZeroAVX2(cells *[chunkCells]uint64) uint32
