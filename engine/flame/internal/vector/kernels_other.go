//go:build !amd64 || purego

package vector

// hasAssembly keeps the functions below from being called.
const hasAssembly = false

func runAVX2(*instruction, *Register) (done int, passed bool) { return 0, false }

func locateAVX2(*Grid, *uint32, *uint32, *float32, *float32, *float32, *uint64, int) {}
