// Package sound gives a clip a soundtrack of its own. Compose turns what the
// frames show into a Score, and Score.Play turns that into samples.
package sound

import "slices"

// A Score lists cues by rising time. It is small enough to be kept in a folder's manifest.
type Score []Cue

// A Cue is what the instruments do at one time.
type Cue struct {
	Seconds float64 `json:"at"`
	// Key is the bell to strike, as an index into the scale. Strength runs from 0, for no stroke, to 1.
	Key      int     `json:"key,omitempty"`
	Strength float64 `json:"strength,omitempty"`
	// Chord is held until the next cue. Fullness runs from 0, for a faint bass, to 1, for all its voices.
	Chord    int     `json:"chord,omitempty"`
	Fullness float64 `json:"fullness,omitempty"`
}

// scale has the bells' pitches as MIDI numbers: C major pentatonic from C4 to C6. No two of them clash.
var scale = [...]int{60, 62, 64, 67, 69, 72, 74, 76, 79, 81, 84}

// choiceKeys put the first three choices on a major triad, and the fourth and fifth on its sixth and octave.
var choiceKeys = [...]int{0, 2, 3, 4, 5, 6, 7, 8, 9, 10}

// The chords, in the order in which they lead home.
const (
	tonic = iota
	submediant
	subdominant
	dominant
)

// chords list their voices from the bass up, as MIDI numbers. The whole scale sounds well over each.
var chords = [...][6]int{
	tonic:       {48, 55, 60, 64, 67, 72}, // C
	submediant:  {45, 52, 60, 64, 67, 72}, // Am7
	subdominant: {41, 53, 57, 60, 67, 72}, // Fadd9
	dominant:    {43, 55, 60, 62, 67, 74}, // Gsus4
}

// Valid reports whether a score that was read from a file can be played.
func (s Score) Valid() bool {
	return !slices.ContainsFunc(s, func(c Cue) bool {
		return c.Key < 0 || c.Key >= len(scale) || c.Chord < 0 || c.Chord >= len(chords) ||
			c.Strength < 0 || c.Strength > 1 || c.Fullness < 0 || c.Fullness > 1
	})
}
