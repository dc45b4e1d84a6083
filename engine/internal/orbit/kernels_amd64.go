//go:build !purego

package orbit

const hasAssembly = true

//go:noescape
func playAVX2(t *gameTables, l *lanes, b *Batch)

//go:noescape
func playAVX512(t *gameTables, l *lanes, b *Batch)

//go:noescape
func projectAVX512(t *projectorTables, b *Batch, h *Hits)

//go:noescape
func wavesAVX2(t *waveTables, l *lanes, b *Batch)

//go:noescape
func wavesAVX512(t *waveTables, l *lanes, b *Batch)

//go:noescape
func projectAVX2(t *projectorTables, b *Batch, h *Hits)

// copyAVX2 is grid.hit for n points, and for as many more as fill the last vector.
//
//go:noescape
func copyAVX2(m *map32, onto *grid, x, y, tint *float32, n int, cell, color *uint32)

//go:noescape
func copyAVX512(m *map32, onto *grid, x, y, tint *float32, n int, cell, color *uint32)

//go:noescape
func mapStepAVX2(t *mapTables, b *Batch, first int)
