package orbit

import (
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/work"
)

// randomBits is the width of the random number that makes a choice. It leaves
// the sign bit clear, since AVX2 compares only signed numbers.
const randomBits = 31

// random returns the number with which the first orbit takes a step.
func random(key work.Key, step int) int32 { return int32(key.Child(int64(step)) >> (64 - randomBits)) }

// Chances scales weights to a sum of 1.
func Chances(weights []float64) []float64 {
	total := 0.0
	for _, w := range weights {
		total += w
	}

	chances := make([]float64, len(weights))
	for i, w := range weights {
		chances[i] = w / total
	}
	return chances
}

// thresholds divide the random numbers among the choices, in proportion to their
// weights. Each is the greatest number that falls to its choice or an earlier
// one; the last choice needs none.
type thresholds []int32

// newThresholds returns nil when no weight is positive.
func newThresholds(weights []float64) thresholds {
	sums := make([]float64, len(weights))
	total := 0.0
	for i, w := range weights {
		total += w
		sums[i] = total
	}
	if total == 0 {
		return nil
	}

	t := make(thresholds, len(weights)-1)
	for i := range t {
		t[i] = int32(math.Round(sums[i]/total*(1<<randomBits)) - 1)
	}
	return t
}

// mostScanned is the most thresholds for which a scan beats a search, whose branches cannot be predicted.
const mostScanned = 16

// pick returns the choice that a random number makes: the count of thresholds below it.
func (t thresholds) pick(random int32) int32 {
	if len(t) > mostScanned {
		n, _ := slices.BinarySearch(t, random)
		return int32(n)
	}

	var n int64
	for _, threshold := range t {
		n -= (int64(threshold) - int64(random)) >> 63 // the sign, as -1 or 0
	}
	return int32(n)
}

// chance is the share of the random numbers that make choice k.
func (t thresholds) chance(k int) float64 {
	below, greatest := -1.0, float64(math.MaxInt32)
	if k > 0 {
		below = float64(t[k-1])
	}
	if k < len(t) {
		greatest = float64(t[k])
	}
	return (greatest - below) / (1 << randomBits)
}
