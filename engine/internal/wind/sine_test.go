package wind

import (
	"math"
	"testing"
)

func TestSineOfTurns(t *testing.T) {
	for turns := -4.0; turns < 4; turns += 1.0 / 1024 {
		if got, want := sineOfTurns(turns), math.Sin(2*math.Pi*turns); math.Abs(got-want) > 1e-11 {
			t.Fatalf("the sine of %g turns is %g, want %g", turns, got, want)
		}
	}
}
