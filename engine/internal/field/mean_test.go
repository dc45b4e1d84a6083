package field

import (
	"math/rand/v2"
	"testing"
)

func TestFinishRoundsTheMeanOfEachChannel(t *testing.T) {
	const undecided = 0x80402010
	random := rand.New(rand.NewPCG(1, 2))

	for range 200 {
		each := 1 + random.IntN(5)
		out := make([]Color, 1+random.IntN(20))
		samples := make([]Sample, each*len(out))
		sums := make([][4]int, len(out))
		for i := range samples {
			shown := Color(random.Uint32())
			samples[i] = Sample{Time: random.Float32(), Color: shown}
			if random.IntN(4) == 0 {
				samples[i].Time, shown = Never, undecided
			}
			for channel := range 4 {
				sums[i/each][channel] += int(uint8(shown >> (8 * channel)))
			}
		}

		Finish(out, samples, undecided)
		for i, sum := range sums {
			for channel := range sum {
				got, want := int(uint8(out[i]>>(8*channel))), (sum[channel]+each/2)/each
				if got != want {
					t.Fatalf("channel %d of pixel %d, of %d samples, is %d, not %d", channel, i, each, got, want)
				}
			}
		}
	}
}
