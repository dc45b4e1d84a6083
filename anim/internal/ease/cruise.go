package ease

import (
	"fmt"
	"strconv"
)

const (
	// Cruise names the easing that keeps one speed between a short start and a short stop.
	// cruise:0.05 gives each of them that share of the time.
	Cruise = "cruise"
	// LongestRamp leaves no time between the start and the stop.
	LongestRamp = 0.5
	usualRamp   = 0.1
)

func parseCruise(share string) (Func, error) {
	ramp, err := strconv.ParseFloat(share, 64)
	if err != nil || !(ramp > 0 && ramp <= LongestRamp) {
		const rule = "the share of the time spent setting off, above 0 and at most"
		return nil, fmt.Errorf("ease %s:%s: after the colon comes %s %v", Cruise, share, rule, LongestRamp)
	}
	return cruise(ramp), nil
}

// cruise speeds up evenly for the share ramp of the time, and slows down likewise.
func cruise(ramp float64) Func {
	speed := 1 / (1 - ramp)
	start := func(t float64) float64 { return speed * t * t / (2 * ramp) }

	return func(t float64) float64 {
		switch {
		case t < ramp:
			return start(t)
		case t > 1-ramp:
			return 1 - start(1-t)
		}
		return speed * (t - ramp/2)
	}
}
