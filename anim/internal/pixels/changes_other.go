//go:build !amd64 || purego

package pixels

// hasAssembly keeps the function below from being called.
const hasAssembly = false

func changesAVX2(_, _ *[4 * Span]byte) uint32 { return 0 }
