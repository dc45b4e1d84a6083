package music

import (
	"math"
	"sort"
)

// Count returns how many beats have gone by at a time. It is 0 on the first beat, whole on every beat, and rises
// evenly between them; before the first it lies between -1 and 0. Without a beat it is always 0.
func (a *Analysis) Count(seconds float64) float64 {
	if len(a.beats) == 0 {
		return seconds * a.bpm / 60
	}

	plays, within := a.wrap(seconds)
	next := sort.Search(len(a.beats), func(i int) bool { return a.beats[i] > within })
	last := plays*float64(len(a.beats)) + float64(next-1)
	from, to := a.timeOfBeat(last), a.timeOfBeat(last+1)
	return last + (seconds-from)/(to-from)
}

// Time is the inverse of [Analysis.Count]. Without a beat it is always 0.
func (a *Analysis) Time(count float64) float64 {
	switch {
	case a.bpm == 0:
		return 0
	case len(a.beats) == 0:
		return count * 60 / a.bpm
	}

	last := math.Floor(count)
	from, to := a.timeOfBeat(last), a.timeOfBeat(last+1)
	return from + (count-last)*(to-from)
}

func (a *Analysis) timeOfBeat(count float64) float64 {
	n := float64(len(a.beats))
	plays := math.Floor(count / n)
	return plays*a.seconds + a.beats[int(count-plays*n)]
}

// pulse is 1 on a beat, and falls to 0 by the next, or sooner where the music pauses.
func (a *Analysis) pulse(seconds, count float64) float64 {
	const rounding = 1e-9 // so that a frame which falls on a beat is not taken to be just before it

	last := math.Floor(count + rounding)
	if a.bpm == 0 || last < 0 {
		return 0
	}

	from := a.Time(last)
	length := min(a.Time(last+1)-from, 2*60/a.bpm)
	left := 1 - min(max((seconds-from)/length, 0), 1)
	return left * left * left
}
