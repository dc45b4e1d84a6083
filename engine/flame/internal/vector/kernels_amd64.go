//go:build !purego

package vector

const hasAssembly = true

// runAVX2 is run. It checks no bounds.
//
//go:noescape
func runAVX2(code *instruction, memory *Register) (done int, passed bool)

// locateAVX2 is Grid.Locate for n points, rounded up to a multiple of 8.
//
//go:noescape
func locateAVX2(grid *Grid, cells, inks *uint32, x, y, color *float32, random *uint64, n int)
