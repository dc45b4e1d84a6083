package ease

import (
	"math"
	"testing"
)

// The values are those of Robert Penner's equations.
func TestKnownValues(t *testing.T) {
	for name, want := range map[string]float64{
		"linear": 0.25, "in-sine": 0.0761205, "out-quad": 0.4375, "in-out-cubic": 0.0625, "in-expo": 0.0055243,
		"in-back": -0.0641366, "out-elastic": 0.9116117, "out-bounce": 0.4726563, "easeInOutSine": 0.1464466,
		"cruise": 0.2 / 0.9, "cruise:0.5": 0.125, "cruise:0.25": 1.0 / 6,
	} {
		if f, err := Parse(name); err != nil || math.Abs(f(0.25)-want) > 1e-6 {
			t.Errorf("%s at 0.25 is not %v (%v)", name, want, err)
		}
	}
	for _, name := range Names() {
		f, _ := Parse(name)
		if f(0) != 0 || f(1) != 1 {
			t.Errorf("%s runs from %v to %v", name, f(0), f(1))
		}
	}
}
