//go:build !purego

package field

const hasAssembly = true

//go:noescape
func log2sAVX2(xs *[Group]float32, scale, shift float32)

//go:noescape
func finishAVX2(out *Color, samples []Sample, each int, undecided Color)

//go:noescape
func narrowAVX2(out *[Group]float32, xs *[Group]float64, scale float64)
