//go:build !amd64 || purego

package newton

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func iterateAVX2(*group, []complex128, int64, float64)   {}
func iterateAVX512(*group, []complex128, int64, float64) {}

func strideAVX2(*stride, *lanes, int) uint64 { return 0 }
