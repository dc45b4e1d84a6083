package deep

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// On the way to a copy of the set, the picture's symmetry doubles again and again. If its middle is not the
// reference, the terms of the series cancel there, and it must give way to skips.
func TestSeriesAwayFromTheMiddleOfASymmetry(t *testing.T) {
	const depth = 64
	f, random := formulas["square"], rand.New(rand.NewPCG(7, 8))
	nucleus, period := nucleusNear(f, branchPoint(f, random, 512), depth, random)

	for _, deeper := range []int{0, 32, 48, 56, 60, 62} {
		for _, away := range []int{0, 4, 9, 14} {
			t.Run(fmt.Sprint(deeper, " ", away), func(t *testing.T) {
				middle := point{0.6 * pow2(away), -0.3 * pow2(away)}
				centre := nucleus.moved(-middle.x, -middle.y, -depth-deeper)
				v := view{f, centre, depth + deeper, int64(12 * period), 256}
				b := v.batch(random, 8)
				for i := range b.DX {
					b.DX[i] += middle.x
					b.DY[i] += middle.y
				}

				// A reference for much finer samples does not end at its first pass near 0.
				r := NewReference(f, v.centre.x, v.centre.y, 4*depth, v.bailout)
				for i, got := range iterate(t, r, b) {
					want := directCount(f, v.centre.moved(b.DX[i], b.DY[i], b.Exponent), v.limit, v.bailout)
					if got.Count != want {
						t.Errorf("sample %d: %+v, want count %d", i, got, want)
					}
				}
			})
		}
	}
}
