package scene

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/anim/scene/internal/importer"
	"github.com/frond/frond/engine"
)

var unfitForNames = regexp.MustCompile(`[^\pL\pN_.+-]+`)

// adopt fills in the scene from an entry of another program's file.
func (s *Scene) adopt(name, text string) error {
	entries, err := importer.Entries(name, text)
	if err != nil {
		return err
	}
	entry, err := pick(entries, s.options.Entry)
	if err != nil {
		return fmt.Errorf("%s: %w (frond list %[1]s names them all)", name, err)
	}

	switch {
	case s.options.Entry != "":
		joined := fmt.Sprintf("%s-%.80s", s.name, entry.Name)
		s.name = strings.Trim(unfitForNames.ReplaceAllString(joined, "-"), "-.")
	case entry.Keyframes != nil:
		s.note("%s has %d keyframes: a sweep passes through them, and the rest shows the first; pick one with --entry",
			filepath.Base(name), len(entries))
	case len(entries) > 1:
		s.note("%s has %d entries: taking the first, %q; pick another with --entry",
			filepath.Base(name), len(entries), entry.Name)
	}

	if err := s.adoptEntry(name, entry); err != nil {
		return fmt.Errorf("%s, entry %q: %w", name, entry.Name, err)
	}
	return nil
}

func (s *Scene) adoptEntry(source string, entry importer.Entry) error {
	figure, err := entry.Read(importer.Options{
		Lenient: s.options.Lenient,
		Beside:  func(name string) (string, error) { return s.readBeside(source, name) },
	})
	if err != nil {
		return err
	}
	system, err := systemNamed(figure.System)
	if err != nil {
		return err
	}
	s.system, err = system.For(figure.Params)
	if err != nil {
		return err
	}
	s.params, err = s.system.AllParams().Apply(nil, figure.Params)
	if err != nil {
		return err
	}

	s.override(figure.Settings)
	s.settings["tailor"] = engine.Switch(true)
	s.summary = strings.Join(strings.Fields(entry.Name), " ")
	s.notes = append(s.notes, figure.Notes...)

	s.sweep = new(newSection(s.system))
	s.sweep.vary = figure.Sweep
	if figure.Descends {
		s.sweep, err = descent(s.system, s.params)
		if err != nil {
			return err
		}
		s.sweep.vary = append(s.sweep.vary, figure.Sweep...)
	}
	s.sweepGuessed = true
	maps.Copy(s.sweep.params, figure.SweepParams)
	if entry.Keyframes != nil && s.options.Entry == "" {
		tracks, notes, err := entry.Keyframes(s.options.Lenient)
		s.notes = append(s.notes, notes...)
		if err != nil {
			s.note("a sweep loops the first flame, since a later keyframe cannot be drawn: %v", err)
		} else if len(tracks) > 0 {
			s.sweep.vary = tracks
		}
	}
	return nil
}

func entryNames(entries []importer.Entry) []string {
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name
	}
	return names
}

// pick finds an entry by its exact name, in any case, by the 18 letters that Fractint compares, or by its number.
func pick(entries []importer.Entry, name string) (importer.Entry, error) {
	names := entryNames(entries)
	short := func(name string) string { return fmt.Sprintf("%.18s", name) }
	for _, matches := range []func(string) bool{
		func(own string) bool { return own == name || name == "" },
		func(own string) bool { return strings.EqualFold(own, name) },
		func(own string) bool { return strings.EqualFold(short(own), short(name)) },
	} {
		if i := slices.IndexFunc(names, matches); i >= 0 {
			return entries[i], nil
		}
	}

	n, err := strconv.Atoi(name)
	if err != nil || n < 1 || n > len(entries) {
		return importer.Entry{}, engine.Unknown("entry", name, names)
	}
	return entries[n-1], nil
}
