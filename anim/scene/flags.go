package scene

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// A Flag changes a scene as the command's flag of that name does. Flags lists
// them. A switch's Value is "true" or "false".
type Flag struct{ Name, Value string }

// A FlagError says which flag is at fault.
type FlagError struct {
	Flag Flag
	Err  error
}

func (e *FlagError) Error() string { return e.Err.Error() }

func (e *FlagError) Unwrap() error { return e.Err }

// With returns the scene that the flags make of s. They override what s says.
func (s *Scene) With(flags ...Flag) (*Scene, error) {
	return s.WithContext(context.Background(), flags...)
}

// WithContext is like With, but gives up the search of a dive when ctx ends.
func (s *Scene) WithContext(ctx context.Context, flags ...Flag) (*Scene, error) {
	own := s.clone()
	if err := own.prepareMorph(flags); err != nil {
		return nil, fmt.Errorf("--morph-to: %w", err)
	}

	system, err := own.widenedByFlags(flags)
	if err != nil {
		return nil, err
	}
	own.system = system

	given, err := own.readFlags(flags)
	if err != nil {
		return nil, err
	}
	if err := own.obey(given); err != nil {
		return nil, err
	}
	if err := own.checkRandomFlame(s); err != nil {
		return nil, err
	}

	if err := own.forgetUndeclared(flags); err != nil {
		return nil, err
	}
	if err := own.checkLayersOf(flags); err != nil {
		return nil, err
	}
	own.forgetAbsentLayers()
	if err := own.dive(ctx); err != nil {
		return nil, err
	}
	if own.mode() == modeSweep && len(own.vary) == 0 && len(own.parts) == 0 {
		const advice = "add --vary NAME=A..B; frond show %s lists the parameters"
		return nil, fmt.Errorf("nothing is left to sweep: "+advice, own.name)
	}
	if err := own.checkUse(given); err != nil {
		return nil, err
	}
	own.suitDescentTo(given)
	return own, nil
}

// readFlags gathers what the flags say in a section.
func (s *Scene) readFlags(flags []Flag) (*section, error) {
	r := reader{scene: s}
	given := new(newSection(s.system))

	// The flags that add layers come first, since any of the others may name those.
	var others []Flag
	for _, f := range flags {
		kind := s.kindOfFlag(f.Name)
		if kind == nil {
			others = append(others, f)
		} else if err := r.layerFlag(given, kind, f.Value); err != nil {
			return nil, &FlagError{f, err}
		}
	}
	yieldToTracks(given, others)
	for _, f := range s.mergeRepeats(given.system, others) {
		if err := r.flag(given, f); err != nil {
			return nil, &FlagError{f, err}
		}
	}

	s.suitCopiesToMaps(given)

	// Maps to morph to mean the whole morph, unless the flags say how far.
	saysHowFar := given.sets("morph") || given.varies("morph") || given.mode() == modeSheet
	if (given.sets("to-maps") || given.sets("to-xforms")) && !saysHowFar {
		whole := anim.Track{Param: "morph", Keys: evenKeys(engine.Numbers(0, 1).Items()), Ease: "in-out-sine"}
		given.vary = append(given.vary, whole)
	}
	lightenFlameMorph(given)
	return given, nil
}

func (r reader) flag(given *section, f Flag) error {
	entry, known := flagNamed(f.Name)
	switch {
	case !known || entry.is(partOnly):
		var names []string
		for _, info := range describeFlags(r.scene.options.layerKinds()) {
			names = append(names, info.Name)
		}
		return engine.Unknown("flag", f.Name, names)

	case f.Name == "set":
		path, value, ok := cutAssignment(f.Value)
		if !ok {
			return fmt.Errorf("--set takes NAME=VALUE, not %q", f.Value)
		}
		if _, err := r.scene.lookup(given.system, path); err != nil && isSetting(path) {
			return fmt.Errorf("%s is no parameter of %s, but a flag: write --%[1]s", path, given.system.Name)
		}
		return r.param(given, path, engine.Text(value))

	case f.Name == "vary":
		track, err := r.track(given.system, f.Value)
		given.vary = append(given.vary, track)
		return err

	case f.Name == "morph-to" && given.system.Name == "flame":
		return r.borrowFlame(given, f.Value)

	case f.Name == "morph-to":
		return r.param(given, "to-maps", engine.Text(f.Value))

	case entry.is(shorthand):
		if !declares(given.system, f.Name) {
			return fmt.Errorf("--%s does not apply to the system %s: leave it out; frond show lists what does",
				f.Name, given.system.Name)
		}
		return r.param(given, f.Name, engine.Text(f.Value))
	}
	return r.setting(given.settings, entry, engine.Text(f.Value))
}

func isSetting(name string) bool { return slices.Contains(settings.Names(), name) }

// cutAssignment parts the PATH=VALUE of --set and --vary.
func cutAssignment(text string) (path, value string, ok bool) {
	path, value, ok = strings.Cut(text, "=")
	return strings.ToLower(strings.TrimSpace(path)), value, ok
}

// checkUse refuses flags that could change nothing.
func (s *Scene) checkUse(given *section) error {
	for _, name := range slices.Sorted(maps.Keys(given.settings)) {
		value := given.settings[name]
		if why := s.whyUseless(name, value); why != "" {
			return &FlagError{Flag{name, value.String()}, fmt.Errorf("--%s would change nothing, as %s", name, why)}
		}
	}
	return nil
}

// whyUseless returns "" for a setting that has an effect.
func (s *Scene) whyUseless(name string, value engine.Value) string {
	tracks := slices.Clone(s.vary)
	for _, part := range s.parts {
		tracks = append(tracks, part.vary...)
	}
	hasRange := slices.ContainsFunc(tracks, func(t anim.Track) bool { return len(t.Values) == 0 })
	grows := s.mode() != modeSweep || s.has("curve")
	entry, _ := flagNamed(name)

	switch {
	case entry.is(timed) && s.mode() == modeStill:
		return "a still has no time: use grow or sweep"
	case slices.Contains(lessonSettings, name) && !slices.ContainsFunc(s.sections(), (*section).explains):
		return "it is for lessons: add --explain"
	case name == "ease" && !hasRange:
		return "it shapes a range: add --vary NAME=A..B, or use --curve for growth"
	case name == "tailor" && value.On() && !s.has("for"):
		return "it suits a clip to a target: add --for"
	case name == "cyclic" && len(tracks) == 0:
		return "it is for sweeps"
	case name == "audio-start" && !s.has("audio"):
		return "there is no audio: add --audio FILE"
	case name == "gif-quality" && !slices.Contains(s.outputFormats(), formatGIF):
		return "no output is a GIF: use --quality"
	case name == "gif-size" && !s.writesOnlyGIFs():
		return "not every output is a GIF: use --size"
	case name == "poster" && value.On() && !grows:
		return "a sweep opens on a finished figure anyway"
	}
	return ""
}
