package scene

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// A Flag changes a scene as the command's flag of that name does: it is one of
// the Settings, "set", "vary", "morph-to", or a parameter such as "steps" that
// has a flag of its own. A switch's Value is "true" or "false".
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
	own := s.clone()
	if slices.ContainsFunc(flags, func(f Flag) bool { return f.Name == "morph-to" }) {
		if err := own.becomeAffine(); err != nil {
			return nil, fmt.Errorf("--morph-to: %w", err)
		}
	}
	given := layer{system: own.system}.clone()
	for _, f := range flags {
		if err := (reader{scene: own}).flag(&given, f); err != nil {
			return nil, &FlagError{f, err}
		}
	}
	if given.params["to-maps"].IsSet() && !given.params["morph"].IsSet() && !varies(given.vary, "morph") && given.settings["mode"].Text() != modeSheet {
		given.vary = append(given.vary, anim.Track{Param: "morph", Keys: evenKeys(engine.Numbers(0, 1).Items()), Ease: "in-out-sine"})
	}
	for _, step := range []func(*layer) error{own.chooseMode, own.yieldTo, own.apply, own.checkUse} {
		if err := step(&given); err != nil {
			return nil, err
		}
	}
	return own, nil
}

func (r reader) flag(given *layer, f Flag) error {
	switch {
	case f.Name == "set":
		path, value, ok := strings.Cut(f.Value, "=")
		if !ok {
			return fmt.Errorf("--set takes NAME=VALUE, not %q", f.Value)
		}
		return r.param(given.params, given.system, strings.ToLower(strings.TrimSpace(path)), engine.Text(value))
	case f.Name == "vary":
		track, err := r.track(given.system, f.Value)
		given.vary = append(given.vary, track)
		return err
	case f.Name == "morph-to":
		return r.param(given.params, given.system, "to-maps", engine.Text(f.Value))
	case slices.Contains(shorthands, f.Name):
		if !slices.Contains(given.system.AllParams().Names(), f.Name) {
			return fmt.Errorf("--%s does not apply to the system %s: leave it out; frond show lists what does", f.Name, given.system.Name)
		}
		return r.param(given.params, given.system, f.Name, engine.Text(f.Value))
	}
	p, err := settings.Lookup(f.Name)
	if err != nil {
		return engine.Unknown("flag", f.Name, slices.Concat(settings.Names(), shorthands, []string{"set", "vary", "morph-to"}))
	}
	return r.setting(given.settings, p, engine.Text(f.Value))
}

// chooseMode settles what is shown, and drops what that makes of no use.
func (s *Scene) chooseMode(given *layer) (err error) {
	mode := s.mode()
	if given.has("mode") {
		mode = given.mode()
	} else if len(given.vary) > 0 && (!s.has("mode") || mode == modeStill) && mode != modeSheet {
		mode, given.settings["mode"] = modeSweep, engine.Text(modeSweep)
	}
	if mode == modeSweep && s.mode() != modeSweep {
		delete(s.settings, "curve")
	}
	switch {
	case mode == modeStill && len(given.vary) > 0:
		return errors.New("a still shows one set of values: use --set, or sheet or sweep for --vary (with --morph-to, add --set morph=0.5)")
	case mode == modeSheet && len(given.vary) > 0:
		s.sheet, s.parts = make([]anim.Axis, len(given.vary)), nil
		delete(s.settings, "columns")
		for i := 0; i < len(s.sheet) && err == nil; i++ {
			s.sheet[i], err = axis(s.system, given.vary[i])
		}
		given.vary = nil
	case mode == modeSheet && len(s.sheet) == 0:
		return errors.New("a sheet needs one or two lists: add --vary NAME=a,b,c")
	case len(given.vary) > 0:
		if s.parts != nil {
			s.notes, s.parts = append(s.notes, "--vary takes the place of the scene's parts"), nil
		}
	case mode == modeSweep && len(s.vary) == 0 && s.sweep != nil:
		s.layer, err = s.under(*s.sweep)
		s.parts = nil
	}
	if mode == modeSweep {
		s.sweep = nil
	}
	return err
}

// yieldTo drops what the scene says where the flags say otherwise.
func (s *Scene) yieldTo(given *layer) error {
	for _, t := range given.vary {
		if given.params[t.Param].IsSet() {
			return fmt.Errorf("%s is both set and varied: leave out one of them", t.Param)
		}
	}
	taken := func(path string) bool { return given.params[path].IsSet() || varies(given.vary, path) }
	s.sheet = slices.DeleteFunc(s.sheet, func(a anim.Axis) bool { return taken(a.Param) })
	if len(s.sheet) != 1 {
		delete(s.settings, "columns")
	}
	layers := []*layer{&s.layer, s.sweep}
	for i := range s.parts {
		layers = append(layers, &s.parts[i])
	}
	for i, l := range layers {
		if l != nil {
			l.yieldTo(given, i == len(layers)-1)
		}
	}
	if given.has("for") {
		s.yieldToTarget(given)
	}
	if s.stored && given.has("size") && !given.has("for") {
		s.leaveTarget()
	}
	if given.has("output") {
		delete(s.settings, "format")
	}
	return nil
}

func (l *layer) yieldTo(given *layer, last bool) {
	l.vary = slices.DeleteFunc(l.vary, func(t anim.Track) bool { return given.params[t.Param].IsSet() })
	maps.DeleteFunc(l.params, func(path string, _ engine.Value) bool { return given.params[path].IsSet() })
	for _, name := range []string{"curve", "ease", "camera", "motion-blur", "title", "caption", "hold"} {
		if given.has(name) && (name != "hold" || last) {
			delete(l.settings, name)
		}
	}
	for i := 0; i < len(l.vary) && given.has("ease"); i++ {
		l.vary[i].Ease, l.vary[i].Keys = "", slices.Clone(l.vary[i].Keys)
		for k := range l.vary[i].Keys {
			l.vary[i].Keys[k].Ease = ""
		}
	}
}

// yieldToTarget leaves size and rate to the site, and the length too where the scene's would not do.
func (s *Scene) yieldToTarget(given *layer) {
	probe := s.clone()
	probe.override(given.settings)
	target, _ := probe.target()
	before, _ := s.timing(target)
	limits := target.Limits
	if s.has("duration") || limits.Frames > 0 && before.frames > limits.Frames || float64(before.frames) < limits.MinSeconds*target.FPS {
		delete(s.settings, "frames")
	}
	if s.settings["duration"].Float() < limits.MinSeconds {
		delete(s.settings, "duration")
	}
	for _, name := range []string{"size", "fps", "output", "format", "max-size"} {
		delete(s.settings, name)
	}
	if target.Transparent {
		delete(s.settings, "background")
	}
}

// leaveTarget drops the limits of a file of another size, and keeps its timing.
func (s *Scene) leaveTarget() {
	if target, err := s.target(); err == nil && s.has("for") {
		if whole, err := s.timing(target); err == nil && s.mode() != modeStill && !s.has("frames") {
			s.settings["fps"] = engine.Number(whole.fps)
		}
		if !s.has("poster") && s.mode() == modeGrow {
			s.settings["poster"] = engine.Switch(true)
		}
	}
	delete(s.settings, "for")
	delete(s.settings, "max-size")
}

func (s *Scene) apply(given *layer) (err error) {
	s.layer, err = s.under(*given)
	if err == nil && s.mode() == modeSweep && len(s.vary)+len(s.parts) == 0 {
		err = fmt.Errorf("nothing is left to sweep: add --vary NAME=A..B; frond show %s lists the parameters", s.name)
	}
	return err
}

// checkUse refuses flags that could change nothing.
func (s *Scene) checkUse(given *layer) error {
	tracks, grows := s.vary, s.mode() != modeSweep || s.has("curve")
	for _, part := range s.parts {
		tracks = append(slices.Clone(tracks), part.vary...)
	}
	for _, name := range slices.Sorted(maps.Keys(given.settings)) {
		var why string
		switch {
		case s.mode() == modeStill && slices.Contains(timeSettings, name):
			why = "a still has no time: use grow or sweep"
		case name == "ease" && !slices.ContainsFunc(tracks, func(t anim.Track) bool { return len(t.Values) == 0 }):
			why = "it shapes a range: add --vary NAME=A..B, or use --curve for growth"
		case name == "cyclic" && len(tracks) == 0:
			why = "it is for sweeps"
		case name == "poster" && given.settings[name].On() && !grows:
			why = "a sweep opens on a finished figure anyway"
		default:
			continue
		}
		return &FlagError{Flag{name, given.settings[name].String()}, fmt.Errorf("--%s would change nothing, as %s", name, why)}
	}
	return nil
}
