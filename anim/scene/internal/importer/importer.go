// Package importer reads the files of other fractal programs. The formats are
// described in docs/imports.md.
package importer

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene/internal/textfile"
	"github.com/frond/frond/engine"
)

// An Entry is one figure of a file. It is read only when it is wanted, so a bad one spoils no other.
type Entry struct {
	Name string
	Read func(lenient bool) (Figure, error)
	// Keyframes, if the entry is the first of a file's keyframes, returns the tracks through all of them.
	Keyframes func(lenient bool) ([]anim.Track, error)
}

// A Figure is what an entry says, in a scene's terms.
type Figure struct {
	System           string
	Params, Settings engine.Values
	Sweep            []anim.Track
	SweepParams      engine.Values
	Notes            []string
}

// A format finds the entries of a file's text.
type format func(stem, text string) ([]Entry, error)

var formats = map[string]format{
	".ifs": fractintEntries, ".l": fractintEntries, ".par": fractintEntries,
	".flame": flameEntries, ".flam3": flameEntries,
	".csv": tableEntries, ".tsv": tableEntries,
}

// Knows reports whether a file's extension tells its format.
func Knows(name string) bool { return formats[strings.ToLower(filepath.Ext(name))] != nil }

var (
	flameTag     = regexp.MustCompile(`(?i)<flame[\s>]`)
	fractintHead = regexp.MustCompile(`(?m)^\s*[^\s{]+[^{\n]*\{[^\n]*\n`)
)

// Entries lists a file's figures; there is at least one.
func Entries(name, text string) ([]Entry, error) {
	extension := strings.ToLower(filepath.Ext(name))
	read := formats[extension]
	switch {
	case extension == ".map" || extension == ".gpl":
		return nil, fmt.Errorf("%s is a palette, not a figure: use it with --palette", name)
	case strings.ContainsRune(text, 0):
		return nil, fmt.Errorf("%s is not text: give a scene, .ifs, .l, flame or CSV file, or a PNG, GIF or MP4 that frond wrote", name)
	case read != nil:
	case flameTag.MatchString(text):
		read = flameEntries
	case fractintHead.MatchString(text):
		read = fractintEntries
	default:
		read = tableEntries
	}
	entries, err := read(strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), textfile.Plain(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return entries, nil
}

// turning is the track that takes a parameter once round.
func turning(param string, from, period float64) []anim.Track {
	return []anim.Track{{Param: param, Keys: []anim.Key{{Value: engine.Number(from)}, {At: 1, Value: engine.Number(from + period)}}}}
}

// swaying is the track that swings a parameter to either side of its value.
func swaying(param string, value, reach float64) []anim.Track {
	return []anim.Track{{Param: param, Formula: fmt.Sprintf("%s + %.3g * sin(2*pi*t)", engine.Number(value), reach)}}
}
