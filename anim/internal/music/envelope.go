package music

import (
	"math"
	"slices"
)

// silence is the amplitude, about -70 dB, below which nothing is heard.
const silence = 3e-4

// An envelope has a value from 0 to 1 for each frame.
type envelope []float32

func (e envelope) at(seconds float64) float64 { return interpolate(e, seconds*frameRate) }

// interpolate reads between the values. Beyond the ends it gives the nearest, and 0 if there are none.
func interpolate(values []float32, place float64) float64 {
	if len(values) == 0 {
		return 0
	}
	place = min(max(place, 0), float64(len(values)-1))
	i := int(place)
	from, to := float64(values[i]), float64(values[min(i+1, len(values)-1)])
	return from + (place-float64(i))*(to-from)
}

// newEnvelope smooths values in place, like the needle of a meter that rises at once and falls back in the given
// seconds. It then scales them so that the piece's peaks reach 1, unless those are below least.
func newEnvelope(values []float32, release float64, least float32) envelope {
	const peaks = 0.98 // the quantile that becomes 1

	keep := float32(math.Exp(-1 / (release * frameRate)))
	needle := float32(0)
	for i, x := range values {
		needle = max(x, x+(needle-x)*keep)
		values[i] = needle
	}

	full := max(quantile(values, peaks), least)
	for i, x := range values {
		values[i] = min(x/full, 1)
	}
	return values
}

// quantile returns the value that the given share of the values do not exceed, or 0 if there are none.
func quantile[T float32 | float64](values []T, share float64) T {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return sorted[int(share*float64(len(sorted)-1))]
}

// setEnvelopes gives an analysis the signals that need no beat.
func (a *Analysis) setEnvelopes(r recording) {
	const (
		levelRelease = 0.15 // seconds
		onsetRelease = 0.1
		leastOnset   = 4    // nepers: the flicker of a steady sound is less
		leastShare   = 0.02 // of the whole sound: a register with less is not blown up to 1
	)
	loudness := r.series(frame.loudness)
	least := max(leastShare*quantile(loudness, 0.98), 10*silence)
	level := func(register int) envelope {
		return newEnvelope(r.amplitude(register), levelRelease, least)
	}

	a.loud = newEnvelope(loudness, levelRelease, least)
	a.bass, a.mid, a.treble = level(bass), level(mid), level(treble)
	a.onset = newEnvelope(novelty(r.series(frame.totalFlux)), onsetRelease, leastOnset)
}

// novelty returns by how much each value stands above those around it.
func novelty(values []float32) []float32 {
	const reach = frameRate / 5

	above := movingMean(values, reach)
	for i, x := range values {
		above[i] = max(x-above[i], 0)
	}
	return above
}

// movingMean averages each value with those up to reach places away.
func movingMean(values []float32, reach int) []float32 {
	means := make([]float32, len(values))
	sum, from, to := 0.0, 0, 0
	for i := range values {
		for ; to < min(i+reach+1, len(values)); to++ {
			sum += float64(values[to])
		}
		for ; from < i-reach; from++ {
			sum -= float64(values[from])
		}
		means[i] = float32(max(sum, 0) / float64(to-from))
	}
	return means
}
