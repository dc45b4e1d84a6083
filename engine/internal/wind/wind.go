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
		{Name: "wind", Kind: engine.KindWord, Words: []string{"smooth", "jitter"}, Help: "smooth noise that loops, as when unset, or fresh noise at every phase"},
		{Name: "phase", Kind: engine.KindNumber, Min: -1000, Max: 1000, Period: 1, Help: "the wind's time; vary it from 0 to 1 for one loop"},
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
	return Wind{phase - math.Floor(phase), v["wind"].Text() == "jitter"}, v["wind"].IsSet() || v["phase"].IsSet()
}

// Push is the force, from -1 to 1, on the twig with this key, at a height from
// 0 to 1. Gusts reach the top later, and twigs there flutter more on their own.
// Only whole harmonics of the phase are used, so the loop has no seam.
func (w Wind) Push(twig work.Key, height float64) float64 {
	if w.jitter {
		return 2*twig.Float(int64(math.Float64bits(w.phase)>>1)) - 1
	}
	wave := func(harmonic, shift float64) float64 { return math.Sin(2 * math.Pi * (harmonic*w.phase + shift)) }
	gust := 0.68*wave(1, -0.22*height) + 0.32*wave(2, 0.3-0.4*height)
	flutter := 0.6*wave(2, twig.Float(-2)) + 0.4*wave(3, twig.Float(-3))
	own := 0.15 + 0.5*height
	return (1-own)*gust + own*flutter
}
