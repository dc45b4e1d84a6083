//go:build !purego

package cloud

const hasAssembly = true

//go:noescape
func putRowAVX2(t *toneMap, row *uint8, cells *lit, n int, gain float32)

//go:noescape
func putSumsAVX2(t *toneMap, row *uint8, sums *pixelSum, n int, gain float32)

// addRowAVX2 is addClippedRow for n centres that need no clipping.
//
//go:noescape
func addRowAVX2(sums *pixelSum, centers *lit, n, shift int, stampRow *float32, width int)
