package field

import (
	"math"

	"github.com/frond/frond/engine/internal/simd"
)

// Finish gives each of out the mean of its share of the samples, at the last step.
func Finish(out []Color, samples []Sample, undecided Color) {
	const atOnce = 8 // samples, in the kernel

	each := len(samples) / len(out)
	done := 0
	if hasAssembly && simd.AVX2 && (each == 2 || each == 4) && len(samples) >= atOnce {
		done = len(samples) / atOnce * atOnce / each
		finishAVX2(&out[0], samples[:done*each], each, undecided)
	}

	for i := done; i < len(out); i++ {
		var sum Sum
		for _, s := range samples[i*each:][:each] {
			if math.Float32bits(s.Time) == math.Float32bits(Never) { // as whole numbers, this needs no branch
				s.Color = undecided
			}
			sum = sum.Add(s.Color)
		}
		out[i] = sum.Mean(each)
	}
}
