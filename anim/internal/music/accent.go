package music

import "math"

// onsets returns how strongly a sound begins in each frame. Their pattern tells the tempo.
// Around any moment their root mean square is about 1.
func (r recording) onsets() []float32 {
	onsets := make([]float32, len(r.frames))
	addNovelty(onsets, 0.7, r.flux(bass))
	addNovelty(onsets, 1, r.flux(mid))
	addNovelty(onsets, 0.7, r.flux(treble))
	addNovelty(onsets, 0.7, rises(r.series(frame.loudness)))
	return r.stressChanges(onsets, func(change float64) float64 { return 0.3 * change })
}

// accents are like onsets, but tell a beat from an off-beat: they favour the notes that are low, last, or bring a
// new chord.
func (r recording) accents() []float32 {
	accents := make([]float32, len(r.frames))
	addNovelty(accents, 0.7, r.flux(bass))
	addNovelty(accents, 1, r.flux(mid))
	addNovelty(accents, 0.2, r.flux(treble))
	addNovelty(accents, 0.7, rises(r.series(frame.loudness)))
	addNovelty(accents, 0.6, sustained(r.amplitude(bass)))
	addNovelty(accents, 0.6, sustained(r.amplitude(mid)))
	return r.stressChanges(accents, func(change float64) float64 { return 3 * math.Pow(change, 0.7) })
}

func addNovelty(sum []float32, weight float32, values []float32) {
	for i, x := range levelled(novelty(values)) {
		sum[i] += weight * x
	}
}

// stressChanges raises values where the harmony changes, then smooths and levels them.
func (r recording) stressChanges(values []float32, stress func(change float64) float64) []float32 {
	for i, change := range levelled(r.series(func(f frame) float32 { return f.change })) {
		values[i] *= 1 + float32(stress(float64(change)))
	}
	return levelled(movingMean(values, 1))
}

// rises returns by how much each value exceeds the one two frames before.
func rises(values []float32) []float32 {
	rise := make([]float32, len(values))
	for i := 2; i < len(values); i++ {
		rise[i] = max(values[i]-values[i-2], 0)
	}
	return rise
}

// levelled divides values, in place, by the root mean square of the seconds around them, so that quiet passages
// count as much as loud ones. Pauses stay small.
func levelled(values []float32) []float32 {
	const (
		reach      = 3 * frameRate
		pauseShare = 0.05 // of the whole piece's mean square
	)
	squares := make([]float32, len(values))
	total := 0.0
	for i, x := range values {
		squares[i] = x * x
		total += float64(squares[i])
	}
	if total == 0 {
		return values
	}

	floor := pauseShare * total / float64(len(values))
	for i, square := range movingMean(squares, reach) {
		values[i] /= float32(math.Sqrt(float64(square) + floor))
	}
	return values
}

// sustained returns the rises of amplitudes, each weighed by how much of it lasts.
func sustained(amplitudes []float32) []float32 {
	const reach = frameRate / 10

	means := movingMean(amplitudes, reach)
	rise := rises(amplitudes)
	for i := range rise {
		lasting := means[min(i+reach, len(means)-1)] - means[max(i-reach, 0)]
		rise[i] = float32(math.Sqrt(float64(rise[i] * max(lasting, 0))))
	}
	return rise
}
