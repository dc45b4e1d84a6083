package music

import "math"

// A meter groups beats into bars.
type meter struct{ beats, downbeat int }

var commonTime = meter{beats: 4}

// meterOf finds the bars: they begin where the harmony changes and the bass is strong, and not on the snare.
func (r recording) meterOf(beats []float64) meter {
	const (
		fewest      = 8
		snareWeight = 0.7
		waltzLead   = 0.4 // three beats to the bar are rarer than four, and must be clearly the better
	)
	if len(beats) < fewest || len(r.frames) == 0 {
		return commonTime
	}

	changes := r.atBeats(beats, func(f frame) float32 { return f.change })
	basses := r.atBeats(beats, func(f frame) float32 { return f.amplitude[bass] })
	kicks := r.atBeats(beats, func(f frame) float32 { return f.flux[bass] })
	snares := r.atBeats(beats, func(f frame) float32 { return f.amplitude[treble] })
	inBarsOf := func(n int) float64 { return recurrence(changes, n) + recurrence(basses, n) + recurrence(kicks, n) }
	best := commonTime
	if inBarsOf(3) > max(inBarsOf(4)+waltzLead, waltzLead/2) {
		best.beats = 3
	}

	strengths := make([]float64, best.beats)
	for i := range len(beats) / best.beats * best.beats {
		strengths[i%best.beats] += changes[i] + basses[i] - snareWeight*snares[i]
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
