//go:build !purego

package flame

const hasAssembly = true

//go:noescape
func splatAVX2(box *float32, stride int, across, down []float32, light *[4]float32)
