package scene

import (
	"fmt"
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
		s.name = strings.Trim(unfitForNames.ReplaceAllString(fmt.Sprintf("%s-%.80s", s.name, entry.Name), "-"), "-.")
	case entry.Keyframes != nil:
		s.notes = append(s.notes, fmt.Sprintf("%s has %d keyframes: a sweep passes through them, and the rest shows the first; pick one with --entry", filepath.Base(name), len(entries)))
	case len(entries) > 1:
		s.notes = append(s.notes, fmt.Sprintf("%s has %d entries: taking the first, %q; pick another with --entry", filepath.Base(name), len(entries), entry.Name))
	}
	figure, err := entry.Read(s.options.Lenient)
	if err == nil {
		s.system, err = systemNamed(figure.System)
	}
	if err == nil {
		s.params, err = s.system.AllParams().Apply(nil, figure.Params)
	}
	if err != nil {
		return fmt.Errorf("%s, entry %q: %w", name, entry.Name, err)
	}
	if entry.Keyframes != nil && s.options.Entry == "" {
		if tracks, err := entry.Keyframes(s.options.Lenient); err != nil {
			figure.Notes = append(figure.Notes, fmt.Sprintf("a sweep loops the first flame, since a later keyframe cannot be drawn: %v", err))
		} else if len(tracks) > 0 {
			figure.Sweep = tracks
		}
	}
	s.override(figure.Settings)
	s.summary, s.notes = strings.Join(strings.Fields(entry.Name), " "), append(s.notes, figure.Notes...)
	s.sweep = new(layer{system: s.system, params: figure.SweepParams, vary: figure.Sweep}.clone())
	return nil
}

// pick finds an entry by its exact name, in any case, by the 18 letters that Fractint compares, or by its number.
func pick(entries []importer.Entry, name string) (importer.Entry, error) {
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name
	}
	for _, matches := range []func(string) bool{
		func(own string) bool { return own == name || name == "" },
		func(own string) bool { return strings.EqualFold(own, name) },
		func(own string) bool { return strings.EqualFold(fmt.Sprintf("%.18s", own), fmt.Sprintf("%.18s", name)) },
	} {
		if i := slices.IndexFunc(names, matches); i >= 0 {
			return entries[i], nil
		}
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(entries) {
		return entries[n-1], nil
	}
	return importer.Entry{}, engine.Unknown("entry", name, names)
}
