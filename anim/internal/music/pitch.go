package music

import "math"

// pitchLag is the number of frames after which a note still sounds, and a syllable is over.
const pitchLag = frameRate / 6

// The peaks of a spectrum say by how much each tonal bin stands above its neighbours. Their norm is 1 at most.
type peaks [lastTonalBin - firstTonalBin + 1]float64

// A pitchMemory hears notes being held. The pitch of speech glides, and noise has none.
type pitchMemory struct {
	recent [pitchLag]peaks
	oldest int
}

// add takes the next spectrum, and returns how like its peaks are to those of pitchLag frames before: 1 at most.
func (m *pitchMemory) add(spectrum []complex128) float32 {
	const reach = 2 // bins: the half-width of a partial

	var roots [lastTonalBin + reach + 1]float64
	for bin := firstTonalBin - reach; bin < len(roots); bin++ {
		c := spectrum[bin]
		roots[bin] = math.Sqrt(math.Sqrt(real(c)*real(c) + imag(c)*imag(c)))
	}

	var now peaks
	power := silence / 100
	for i := range now {
		bin := firstTonalBin + i
		now[i] = roots[bin] - (roots[bin-reach]+roots[bin+reach])/2
		power += now[i] * now[i]
	}

	likeness, scale := 0.0, 1/math.Sqrt(power)
	for i, before := range &m.recent[m.oldest] {
		now[i] *= scale
		likeness += now[i] * before
	}
	m.recent[m.oldest], m.oldest = now, (m.oldest+1)%pitchLag
	return float32(likeness)
}
