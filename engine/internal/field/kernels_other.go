//go:build !amd64 || purego

package field

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func log2sAVX2(*[Group]float32, float32, float32)          {}
func finishAVX2(*Color, []Sample, int, Color)              {}
func narrowAVX2(*[Group]float32, *[Group]float64, float64) {}
