// Package signal names what the formulas and texts of a clip know of the time and the music.
package signal

import (
	"slices"

	"github.com/frond/frond/anim/internal/music"
	"github.com/frond/frond/engine"
)

// Values are the signals at one moment of a clip.
type Values struct {
	Time float64 // seconds
	music.Signals
}

var names = [...]string{"time", "beat", "beats", "onset", "loud", "bass", "mid", "treble"}

func (v Values) inOrder() [len(names)]float64 {
	return [...]float64{v.Time, v.Beat, v.Beats, v.Onset, v.Loud, v.Bass, v.Mid, v.Treble}
}

// Names lists all the signals.
func Names() []string { return slices.Clone(names[:]) }

// Musical lists the signals that need music.
func Musical() []string { return slices.Clone(names[1:]) }

// Named returns a signal, which must be one of the Names.
func (v Values) Named(name string) float64 { return v.inOrder()[slices.Index(names[:], name)] }

// A Formula may use the signals beside variables of its own.
type Formula struct {
	compiled   *engine.Formula
	hasSignals bool
}

// Compile reads a formula in the variables and the signals.
func Compile(text string, variables ...string) (*Formula, error) {
	// A head such as f(x) = renames a lone variable, and its name may be that of a signal.
	plain, err := engine.CompileFormula(text, variables...)
	if err == nil {
		return &Formula{compiled: plain}, nil
	}

	compiled, err := engine.CompileFormula(text, slices.Concat(variables, names[:])...)
	if err != nil {
		return nil, err
	}
	return &Formula{compiled: compiled, hasSignals: true}, nil
}

// At takes the signals, and a value for each of the formula's own variables.
func (f *Formula) At(now Values, variables ...float64) float64 {
	if !f.hasSignals {
		return f.compiled.At(variables...)
	}
	signals := now.inOrder()
	return f.compiled.At(slices.Concat(variables, signals[:])...)
}

// Heeds lists the musical signals that the formula uses. A nil formula uses none.
func (f *Formula) Heeds() []string {
	return slices.DeleteFunc(Musical(), func(name string) bool { return !f.uses(name) })
}

// RunsOn reports whether the formula uses a signal that only ever rises.
func (f *Formula) RunsOn() bool { return f.uses("time") || f.uses("beats") }

func (f *Formula) uses(signal string) bool {
	return f != nil && f.hasSignals && f.compiled.Uses(signal)
}
