//go:build !amd64 || purego

package escape

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func iterateAVX2(*float64, int64, float64) {}
func iterateAVX512(*group, int64, float64) {}
