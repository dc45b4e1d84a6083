// Package importer reads the files of other fractal programs. The formats are
// described in docs/imports.md.
package importer

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/anim/scene/internal/textfile"
	"github.com/frond/frond/engine"
)

// An Entry is one figure of a file. It is read only when it is wanted, so a bad one spoils no other.
type Entry struct {
	Name string
	Read func(Options) (Figure, error)
	// Keyframes, if the entry is the first of a file's keyframes, returns the tracks through all of them,
	// and notes on what they do not follow.
	Keyframes func(lenient bool) (tracks []anim.Track, notes []string, err error)
}

// Options say how an entry is read.
type Options struct {
	// Lenient leaves out what cannot be drawn, instead of refusing the entry.
	Lenient bool
	// Beside returns the text of a file in the folder of the entry's own.
	Beside func(name string) (string, error)
}

// A Figure is what an entry says, in a scene's terms.
type Figure struct {
	System           string
	Params, Settings engine.Values
	Sweep            []anim.Track  // what moves when the figure is swept
	SweepParams      engine.Values // replace Params in a sweep, where every frame is drawn afresh
	Notes            []string
	// Descends adds to Sweep a zoom from the whole figure to the center and zoom of Params.
	Descends bool
}

// A format finds the entries of a file's text. Those without a name are called after stem, the file's own.
type format func(stem, text string) ([]Entry, error)

var formats = map[string]format{
	".ifs": fractintEntries, ".l": fractintEntries, ".par": fractintEntries, ".frm": formulaEntries,
	".flame": flameEntries, ".flam3": flameEntries,
	".kfr": kallesEntries, fraktalerEnding: fraktalerEntries,
	".csv": tableEntries, ".tsv": tableEntries,
}

// Knows reports whether a file's extension tells its format.
func Knows(name string) bool { return formats[extension(name)] != nil }

var (
	flameTag     = lazy.Regexp(`(?i)<(jwf-)?flame[\s>]`)
	fractintHead = lazy.Regexp(`(?m)^\s*[^\s{]+[^{\n]*\{[^\n]*\n`)
)

// Entries lists a file's figures; there is at least one.
func Entries(name, text string) ([]Entry, error) {
	entries, err := formatOf(name, text)(Stem(name), textfile.Plain(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return entries, nil
}

// formatOf goes by the extension, or else by the text.
func formatOf(name, text string) format {
	switch {
	case Knows(name):
		return formats[extension(name)]
	case IsFraktaler(name, text):
		return fraktalerEntries
	case isKalles(textfile.Plain(text)):
		return kallesEntries
	case flameTag().MatchString(text):
		return flameEntries
	case isPastedSystem(textfile.Plain(text)):
		return pastedEntries
	case fractintHead().MatchString(text) && !bracesAreCode(text):
		return fractintEntries
	}
	return tableEntries
}

func extension(name string) string { return strings.ToLower(ending(name)) }

// Stem is a file's name without its folder and its ending.
func Stem(name string) string { return strings.TrimSuffix(filepath.Base(name), ending(name)) }

func ending(name string) string {
	if last := name[max(len(name)-len(fraktalerEnding), 0):]; strings.EqualFold(last, fraktalerEnding) {
		return last
	}
	return filepath.Ext(name)
}

// parseFinite reads a number, and refuses the words for infinity and NaN.
func parseFinite(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

func clamp(x, low, high float64) float64 { return min(max(x, low), high) }
