package music

import "math"

// A meter groups beats into bars.
type meter struct{ beats, downbeat int }

var commonTime = meter{beats: 4}

// meterOf finds the bars: they begin where the harmony changes and the bass is strong.
func (r recording) meterOf(beats []float64) meter {
	const (
		fewest     = 8
		bassWeight = 0.5
		chance     = 0.2
		waltzShare = 0.7 // three beats to the bar are rarer than four, and must be the clearer
	)
	if len(beats) < fewest || len(r.frames) == 0 {
		return commonTime
	}

	changes := r.atBeats(beats, func(f frame) float32 { return f.change })
	basses := r.atBeats(beats, func(f frame) float32 { return f.amplitude[bass] })
	inBarsOf := func(beats int) float64 { return recurrence(changes, beats) + recurrence(basses, beats) }
	best := commonTime
	if waltzShare*inBarsOf(3) > max(inBarsOf(4), chance) {
		best.beats = 3
	}

	strengths := make([]float64, best.beats)
	for i := range len(beats) / best.beats * best.beats {
		strengths[i%best.beats] += changes[i] + bassWeight*basses[i]
	}
	best.downbeat = indexOfMax(strengths)
	return best
}

// atBeats returns the peak of a feature just after each beat, in standard deviations from the mean of them all.
func (r recording) atBeats(beats []float64, feature func(frame) float32) []float64 {
	const reach = frameRate / 12

	peaks := make([]float64, len(beats))
	var mean, meanSquare float64
	for i, beat := range beats {
		first := min(int(beat*frameRate), len(r.frames))
		for _, f := range r.frames[first:min(first+reach, len(r.frames))] {
			peaks[i] = max(peaks[i], float64(feature(f)))
		}
		mean += peaks[i] / float64(len(beats))
		meanSquare += peaks[i] * peaks[i] / float64(len(beats))
	}

	// A feature that hardly varies must not be blown up into a pattern.
	deviation := max(math.Sqrt(max(meanSquare-mean*mean, 0)), mean/10, silence)
	for i := range peaks {
		peaks[i] = (peaks[i] - mean) / deviation
	}
	return peaks
}

// recurrence says how like themselves standardised values are one and two bars later.
func recurrence(values []float64, bar int) float64 {
	sum, pairs := 0.0, 0.0
	for _, lag := range []int{bar, 2 * bar} {
		for i := lag; i < len(values); i++ {
			sum += values[i] * values[i-lag]
			pairs++
		}
	}
	return sum / pairs
}
