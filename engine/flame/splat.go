package flame

import "github.com/frond/frond/engine/internal/simd"

// vectorFloats is the number of float32s in an AVX2 register.
const vectorFloats = 8

// splat adds light to a box of pixels, times the weights of their row and column.
// across has a weight for each channel, and is padded to whole vectors.
func splat(box []float32, stride int, across, down []float32, light *[channels]float32) {
	if hasAssembly && simd.AVX2 {
		splatAVX2(&box[0], stride, across, down, light)
		return
	}

	for y, weight := range down {
		r, g, b, a := light[0]*weight, light[1]*weight, light[2]*weight, light[3]*weight
		for x := 0; x < len(across); x += channels {
			pixel := (*[channels]float32)(box[y*stride+x:])
			k := (*[channels]float32)(across[x:])
			// The conversions forbid a fused multiply-add, so that the bits are those of the assembly.
			pixel[0] += float32(r * k[0])
			pixel[1] += float32(g * k[1])
			pixel[2] += float32(b * k[2])
			pixel[3] += float32(a * k[3])
		}
	}
}
