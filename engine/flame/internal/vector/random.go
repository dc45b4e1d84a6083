package vector

import "github.com/frond/frond/engine/internal/work"

// Streams holds each point's random stream: a counter that is hashed.
type Streams = [Width]uint64

// These are for the assembly, which cannot read another package's constants.
const (
	goldenGamma = work.GoldenGamma
	mixFirst    = work.MixFirst
	mixSecond   = work.MixSecond
)

// uniformBits is the number of digits that a float32 holds exactly, so that no draw rounds up to 1.
const uniformBits = 24

func drawUniform(out *Register, random *Streams) {
	for i := range random {
		random[i]++
		out[i] = float32(int32(work.Key(random[i]).Child(0)>>(64-uniformBits))) / (1 << uniformBits)
	}
}

// Children gives the same child of each key. Their number must be a multiple of Width.
func Children(out []uint64, keys []work.Key, child int64) {
	if Kernels() && len(keys) > 0 {
		childrenAVX2(&out[:len(keys)][0], &keys[0], len(keys), uint64(child+1)*goldenGamma)
		return
	}
	for i, key := range keys {
		out[i] = uint64(key.Child(child))
	}
}
