//go:build !purego

package field

const hasAssembly = true

//go:noescape
func log2sAVX2(xs *[Group]float32, scale, shift float32)
