//go:build !purego

package vector

import "github.com/frond/frond/engine/internal/work"

const hasAssembly = true

// runAVX2 is run. It checks no bounds.
//
//go:noescape
func runAVX2(code *instruction, memory *Register, random *Streams) (done int, passed bool)

// childrenAVX2 mixes n keys, each plus an offset.
//
//go:noescape
func childrenAVX2(out *uint64, keys *work.Key, n int, offset uint64)

// locateAVX2 is Grid.Locate for n points, rounded up to a multiple of 8.
//
//go:noescape
func locateAVX2(grid *Grid, cells, inks *uint32, x, y, color *float32, random *uint64, n int)

// findAVX2 is Find.
//
//go:noescape
func findAVX2(places *uint16, values *uint8, n int, value uint8, table *bitTable) int

// dropAVX2 is Grid.DropMisses.
//
//go:noescape
func dropAVX2(cells, inks *uint32, n int, spare uint32, table *bitTable) int
