//go:build !amd64 || purego

package escape

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func iterateAVX2(*float64, int64, float64) {}
func iterateAVX512(*group, int64, float64) {}

func advanceAVX2(_, _, _, _, _ *column, _ float64) uint64   { return 0 }
func advanceAVX512(_, _, _, _, _ *column, _ float64) uint64 { return 0 }

func advanceOrbitsAVX2(*orbits, float64, float64, float64) {}
