//go:build !purego

package pixels

const hasAssembly = true

//go:noescape
func changesAVX2(a, b *[4 * Span]byte) uint32
