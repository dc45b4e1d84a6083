package field

import (
	"math"

	"github.com/frond/frond/engine/internal/simd"
)

// logSeries corrects the straight line between the powers of 2; the highest power comes first.
var logSeries = [3]float32{0.08030730, -0.23669342, 0.43807325}

// The layout of a float32.
const (
	fractionBits = 23
	fractionMask = 1<<fractionBits - 1
	exponentBias = 127
)

// Log2 is within 0.0002 of the logarithm of a positive number.
//
// For x = 2^e (1 + m), it is e + m, which is exact at the powers of 2, plus a
// correction that vanishes there. The casts forbid fused multiply-adds, which
// would round differently from the vector kernel.
func Log2(x float32) float32 {
	bits := math.Float32bits(x)
	m := math.Float32frombits(bits&fractionMask|exponentBias<<fractionBits) - 1
	bend := float32((float32(logSeries[0]*m)+logSeries[1])*m) + logSeries[2]
	return float32(int32(bits>>fractionBits)-exponentBias) + m + float32(m*(1-m)*bend)
}

// Log2s replaces each x by Log2(scale * x + shift).
func Log2s(xs *[Group]float32, scale, shift float32) {
	if hasAssembly && simd.AVX2 {
		log2sAVX2(xs, scale, shift)
		return
	}
	for i, x := range xs {
		xs[i] = Log2(float32(scale*x) + shift)
	}
}

// Narrow rounds each scale * x to a float32.
func Narrow(out *[Group]float32, xs *[Group]float64, scale float64) {
	if hasAssembly && simd.AVX2 {
		narrowAVX2(out, xs, scale)
		return
	}
	for i, x := range xs {
		out[i] = float32(scale * x)
	}
}
