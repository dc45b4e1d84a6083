package music

import "math"

// harmonyReach is the number of frames on each side of a moment whose harmonies are compared.
const harmonyReach = 25

// A chroma holds the strength of each of the octave's twelve notes.
type chroma [12]float64

// A harmony hears chords change, which they mostly do on a beat, and most of all at the start of a bar.
type harmony struct {
	notes  []int // of the bins, from firstTonalBin
	recent [2 * harmonyReach]chroma
}

// Below these bins semitones run together, and above them lie mostly overtones.
const (
	firstTonalBin = 10
	lastTonalBin  = 90
)

func newHarmony() (h harmony) {
	const lowA = 55 // hertz
	for bin := firstTonalBin; bin <= lastTonalBin; bin++ {
		h.notes = append(h.notes, int(math.Round(12*math.Log2(float64(bin)*binHertz/lowA)))%12)
	}
	return h
}

// add takes the next spectrum, and returns the cosine distance between the older and the newer of the recent ones.
func (h *harmony) add(spectrum []complex128) float32 {
	var now chroma
	for i, note := range h.notes {
		c := spectrum[firstTonalBin+i]
		now[note] += real(c)*real(c) + imag(c)*imag(c)
	}
	copy(h.recent[:], h.recent[1:])
	h.recent[len(h.recent)-1] = now

	var shared, olderPower, newerPower float64
	for note := range now {
		var older, newer float64
		for i := range harmonyReach {
			older += h.recent[i][note]
			newer += h.recent[harmonyReach+i][note]
		}
		shared += math.Sqrt(older * newer)
		olderPower += older
		newerPower += newer
	}
	if olderPower == 0 || newerPower == 0 {
		return 0
	}
	return float32(max(1-shared/math.Sqrt(olderPower*newerPower), 0))
}
