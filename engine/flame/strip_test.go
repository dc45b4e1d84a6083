package flame

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestStripSpreadsLikeSingleSplats(t *testing.T) {
	const stride, rows = 100 * vectorFloats, 4
	rng := rand.New(rand.NewPCG(1, 2))
	across, down := perChannel(1, []float32{1, 2, 3, 4, 5, 6}), []float32{0.5, 2, 0.25}

	b, want := &band{light: make([]float32, rows*stride), stride: stride}, make([]float32, rows*stride)
	s := strip{light: make([]float32, stride), top: stride, down: down}
	for left := 0; left+len(across) <= stride; left += vectorFloats * rng.IntN(7) {
		light := [channels]float32{rng.Float32(), rng.Float32(), rng.Float32(), 1}
		s.add(b, left, across, &light)
		splat(want[stride+left:], stride, across, down, &light)
	}
	s.flush(b)

	for i, got := range b.light {
		if math.Abs(float64(got-want[i])) > 1e-4 {
			t.Fatalf("light[%d] is %g, want %g", i, got, want[i])
		}
	}
}
