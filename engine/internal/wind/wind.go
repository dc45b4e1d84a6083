// Package wind is the noise that bends trees and plants.
package wind

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// Params declares the wind's kind and its time.
func Params() engine.Params {
	return engine.Params{
		{
			Name: "wind", Kind: engine.KindWord, Words: []string{"smooth", "jitter"},
			Help: "smooth noise that loops, as when unset, or fresh noise at every phase",
		},
		{
			Name: "phase", Kind: engine.KindNumber, Min: -1000, Max: 1000, Period: 1,
			Help: "the wind's time; vary it from 0 to 1 for one loop",
		},
	}
}

// A Wind is the air at one moment.
type Wind struct {
	phase  float64
	jitter bool
}

// New reads the parameters; blowing is false when neither is set.
func New(v engine.Values) (w Wind, blowing bool) {
	phase := v["phase"].Float()
	w = Wind{phase: phase - math.Floor(phase), jitter: v["wind"].Text() == "jitter"}
	return w, v["wind"].IsSet() || v["phase"].IsSet()
}

// A gust moves the whole tree, and is two waves. They reach the top later, as along a whip.
const (
	slowGust, fastGust = 0.68, 0.32 // amplitudes, whose sum is 1
	slowLag, fastLag   = 0.22, 0.4  // cycles by which the top follows the foot
	fastShift          = 0.3        // cycles that keep the two peaks apart
)

// Flutter is each twig's own, and is two quicker waves with random shifts.
const (
	slowFlutter, fastFlutter = 0.6, 0.4 // amplitudes, whose sum is 1
	footFlutter              = 0.15     // its share of the force at the foot
	flutterGain              = 0.5      // what that share gains up to the top

	// The shifts' places among a twig's random numbers are negative, to leave the others to the caller.
	slowShiftIndex, fastShiftIndex = -2, -3
)

// Push is the force, from -1 to 1, on the twig with this key, at a height from 0 to 1.
func (w Wind) Push(twig work.Key, height float64) float64 {
	if w.jitter {
		// The phase's bits index the random numbers, so every phase has a fresh one.
		return 2*twig.Float(int64(math.Float64bits(w.phase)>>1)) - 1
	}

	// Only whole harmonics of the phase are used, so the loop has no seam.
	wave := func(harmonic, shift float64) float64 { return sineOfTurns(harmonic*w.phase + shift) }
	gust := slowGust*wave(1, -slowLag*height) + fastGust*wave(2, fastShift-fastLag*height)
	flutter := slowFlutter*wave(2, twig.Float(slowShiftIndex)) + fastFlutter*wave(3, twig.Float(fastShiftIndex))

	share := footFlutter + flutterGain*height
	return (1-share)*gust + share*flutter
}

// sineOfTurns is sin(2 pi turns) to 11 places. Every twig asks for four in every frame, at angles
// that no branch predictor can guess, so it has no branches, unlike math.Sin.
func sineOfTurns(turns float64) float64 {
	// A triangle wave takes every angle to the one within a quarter turn of 0 that has the same sine.
	turns += 0.25
	x := 2 * math.Pi * (math.Abs(turns-math.Floor(turns+0.5)) - 0.25)

	// Taylor's series, in two halves that the processor works on side by side.
	x2 := x * x
	x4 := x2 * x2
	plus := 1 + x4*(1.0/120+x4*(1.0/362880+x4*(1.0/6227020800)))
	minus := 1.0/6 + x4*(1.0/5040+x4*(1.0/39916800+x4*(1.0/1307674368000)))
	return x * (plus - x2*minus)
}
