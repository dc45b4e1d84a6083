package flame

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTrimmedRangeIsThatOfTheSortedValues(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for count := 1; count < 300; count++ {
		values := make([]float64, count)
		for i := range values {
			values[i] = float64(random.IntN(count)) // with ties
		}

		sorted, skipped := slices.Sorted(slices.Values(values)), count/10
		low, high := trimmedRange(values, skipped)
		if low != sorted[skipped] || high != sorted[count-1-skipped] {
			t.Fatalf("without %d at each end, %v run from %g to %g", skipped, sorted, low, high)
		}
	}
}
