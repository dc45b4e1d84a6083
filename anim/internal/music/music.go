// Package music finds the beats of a piece, and how loud it is from moment to moment.
package music

import (
	"context"
	"math"
	"slices"

	"github.com/frond/frond/anim/internal/video"
)

// The tempi, in beats a minute, that can be given.
const (
	MinBPM = 10
	MaxBPM = 600
)

// longest is how many seconds of a file are heard. It bounds the memory.
const longest = 6 * 60 * 60

// Signals describe one moment of a piece. All but Beats lie between 0 and 1.
type Signals struct {
	Beat  float64 // 1 on each beat, falling to 0 before the next
	Beats float64 // the running count, with its fraction: see [Analysis.Count]
	Onset float64 // how sharply a sound has just begun

	Loud, Bass, Mid, Treble float64
}

// An Analysis is what was heard in a piece. Like a soundtrack, the piece begins again when it has ended.
// An Analysis never changes, so threads may share it.
type Analysis struct {
	seconds float64
	bpm     float64
	beats   []float64 // in seconds
	meter   meter
	note    string

	onset, loud, bass, mid, treble envelope
}

// Analyze decodes a file with ffmpeg and listens to it. A bpm of 0 asks for the tempo to be found; any other is
// kept to exactly, and only the place of the first beat is fitted to the sound.
func Analyze(ctx context.Context, ffmpeg, path string, bpm float64) (*Analysis, error) {
	ear := newListener()
	if err := video.DecodeAudio(ctx, ffmpeg, path, sampleRate, longest, ear); err != nil {
		return nil, err
	}
	return analyze(ctx, ear.finish(), bpm)
}

// Steady returns a metronome without end: a beat at 0 seconds, four beats to the bar, and no sound.
func Steady(bpm float64) *Analysis { return &Analysis{bpm: bpm, meter: commonTime} }

// Seconds returns the length of the piece, and 0 for a metronome.
func (a *Analysis) Seconds() float64 { return a.seconds }

// BPM returns the usual tempo of the piece, or 0 if it has no beat.
func (a *Analysis) BPM() float64 { return a.bpm }

// Beats returns the times of the piece's beats, in seconds. A metronome lists none.
func (a *Analysis) Beats() []float64 { return slices.Clone(a.beats) }

// BeatsPerBar returns 3 or 4.
func (a *Analysis) BeatsPerBar() int { return a.meter.beats }

// Downbeat returns the count of the first beat that begins a bar.
func (a *Analysis) Downbeat() int { return a.meter.downbeat }

// Note says what the user should know, such as why no beat was found. It is mostly empty.
// It is worded to follow the file's name.
func (a *Analysis) Note() string { return a.note }

// At returns the signals at a time in the piece.
func (a *Analysis) At(seconds float64) Signals {
	_, within := a.wrap(seconds)
	count := a.Count(seconds)
	return Signals{
		Beat: a.pulse(seconds, count), Beats: count, Onset: a.onset.at(within),
		Loud: a.loud.at(within), Bass: a.bass.at(within), Mid: a.mid.at(within), Treble: a.treble.at(within),
	}
}

// wrap parts a time into the plays of the piece that are over, and the time in the present one.
func (a *Analysis) wrap(seconds float64) (plays, within float64) {
	if a.seconds == 0 {
		return 0, seconds
	}
	plays = math.Floor(seconds / a.seconds)
	return plays, seconds - plays*a.seconds
}
