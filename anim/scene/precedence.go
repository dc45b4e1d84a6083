package scene

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// obey makes the flags, gathered in given, part of the scene. Where two say different things, the first of these wins:
//
//  1. the flags;
//  2. a target that --for names;
//  3. a part, or the [sweep];
//  4. the rest of the scene;
//  5. a target that the scene names;
//  6. the defaults.
//
// Clip settles 3 to 6, by laying each part over the scene and filling in what is still unset. So all that is
// needed here is to take out of the scene what would stand in the way of 1 and 2, and to lay the flags over it.
func (s *Scene) obey(given *section) error {
	if err := s.yieldToLesson(given); err != nil {
		return err
	}
	s.yieldToDive(given)
	if err := s.chooseWhatToShow(given); err != nil {
		return err
	}

	if err := s.yieldToFlags(given); err != nil {
		return err
	}
	switch {
	case given.has("for"):
		s.yieldToTarget(given)
		s.yieldToTailoring(given)
	case given.has("size") && s.stored:
		s.leaveTarget()
	}

	var err error
	s.section, err = s.under(given)
	if err == nil {
		s.distinguishChoices(given)
	}
	return err
}

// chooseWhatToShow settles the mode, and which of the scene's tracks, sweep, parts and sheet it shows.
func (s *Scene) chooseWhatToShow(given *section) error {
	varied := len(given.vary) > 0
	if varied && !given.has("mode") && s.sweepsWhenVaried() {
		given.settings["mode"] = engine.Text(modeSweep)
	}
	mode := s.mode()
	if given.has("mode") {
		mode = given.mode()
	}

	switch {
	case mode == modeStill && varied:
		return errors.New("a still shows one set of values: use --set, or sheet or sweep for --vary " +
			"(with --morph-to, add --set morph=0.5)")
	case mode == modeSheet && varied:
		return s.becomeSheet(given)
	case mode == modeSheet && len(s.sheet) == 0:
		return errors.New("a sheet needs one or two lists: add --vary NAME=a,b,c")
	case varied && s.parts != nil:
		s.note("--vary takes the place of the scene's parts")
		s.parts = nil
	}

	if mode == modeSweep && !varied {
		if err := s.walkRound(given); err != nil {
			return err
		}
	}
	if mode == modeSweep {
		return s.becomeSweep(varied)
	}
	return nil
}

// sweepsWhenVaried reports whether --vary with no verb makes a sweep: not of a sheet, nor where the scene says grow.
func (s *Scene) sweepsWhenVaried() bool {
	return s.mode() == modeStill || !s.has("mode") && s.mode() != modeSheet
}

// becomeSheet turns the tracks of the flags into the axes of a new sheet.
func (s *Scene) becomeSheet(given *section) error {
	s.sheet = nil
	s.parts = nil
	s.unset("columns")

	for _, track := range given.vary {
		axis, err := s.axisOf(track)
		if err != nil {
			return err
		}
		s.sheet = append(s.sheet, axis)
	}
	given.vary = nil
	return nil
}

// becomeSweep falls back on the scene's [sweep] if neither the flags nor the scene vary anything.
func (s *Scene) becomeSweep(variedByFlags bool) (err error) {
	if s.mode() != modeSweep {
		s.unset("curve") // it was meant for the growth
	}
	if !variedByFlags && len(s.vary) == 0 && s.sweep != nil {
		s.section, err = s.under(s.sweep)
		s.parts = nil
	}
	s.sweep = nil
	return err
}

// yieldToFlags drops what the scene says, in any section, where the flags say otherwise.
func (s *Scene) yieldToFlags(given *section) error {
	for _, t := range given.vary {
		if given.sets(t.Param) {
			return fmt.Errorf("%s is both set and varied: leave out one of them", t.Param)
		}
	}
	gives := func(path string) bool { return given.sets(path) || given.varies(path) }
	if gives("zoom") && gives(given.rival("zoom")) {
		return errors.New("zoom and radius are two ways to say the same: leave out one of them")
	}

	s.sheet = slices.DeleteFunc(s.sheet, func(a anim.Axis) bool { return gives(a.Param) || gives(s.rival(a.Param)) })
	if len(s.sheet) != 1 {
		s.unset("columns")
	}

	sections := s.sections()
	for _, sec := range sections {
		sec.yieldTo(given)
	}
	for _, sec := range sections[1:] { // these would be laid over the flags' values
		for _, layer := range given.layers {
			sec.yieldToLayer(layer)
		}
	}
	s.yieldVariants(given)
	s.yieldText(given, "title")
	s.yieldText(given, "caption")

	if given.has("hold") { // it is about the clip's end, so the earlier parts keep theirs
		sections[len(sections)-1].unset("hold")
	}
	if given.has("output") { // its extension tells the format
		s.unset("format")
	}
	s.yieldGIFSettings(given)
	return nil
}

func (sec *section) yieldTo(given *section) {
	settled := func(path string) bool { return given.sets(path) || given.sets(sec.rival(path)) }
	sec.vary = slices.DeleteFunc(sec.vary, func(t anim.Track) bool { return settled(t.Param) })
	maps.DeleteFunc(sec.params, func(path string, _ engine.Value) bool { return settled(path) })

	for _, name := range flagsThatAre(inherited) {
		if given.has(name) {
			sec.unset(name)
		}
	}
	if given.has("ease") {
		for i, track := range sec.vary {
			sec.vary[i] = withoutEase(track)
		}
	}
}

// yieldText is for the settings title and caption, which say the same as the text of the layer of their name.
// Whichever of the two the flags give replaces both.
func (s *Scene) yieldText(given *section, name string) {
	path := name + ".text"
	switch {
	case given.sets(path):
		for _, sec := range append(s.sections(), given) {
			if sec.has(name) {
				sec.settings[name] = given.layerParams()[path]
			}
		}

	case given.has(name):
		for _, sec := range s.sections() {
			sec.vary = slices.DeleteFunc(sec.vary, func(t anim.Track) bool { return t.Param == path })
			i := sec.layerIndex(name)
			if i >= 0 && given.settings[name].Text() == "" {
				sec.layers = slices.Delete(sec.layers, i, i+1)
			} else if i >= 0 {
				delete(sec.layers[i].values, "text")
			}
		}
	}
}

func withoutEase(track anim.Track) anim.Track {
	track.Ease = ""
	track.Keys = slices.Clone(track.Keys)
	for i := range track.Keys {
		track.Keys[i].Ease = ""
	}
	return track
}

// yieldToTarget leaves size and rate to the site, and the length too where the scene's would not do.
func (s *Scene) yieldToTarget(given *section) {
	// Clip reports the errors of these steps.
	flagged := s.clone()
	flagged.override(given.settings)
	target, _ := flagged.target()
	own, _ := s.timing(target)

	limits := target.Limits
	tooLong := limits.Frames > 0 && own.frames > limits.Frames
	tooShort := float64(own.frames) < limits.MinSeconds*target.FPS
	if s.has("duration") || tooLong || tooShort {
		s.unset("frames")
	}
	if !s.lastsAsAudio() && s.settings["duration"].Float() < limits.MinSeconds {
		s.unset("duration")
	}

	s.unset(flagsThatAre(fromTarget)...)
	if target.Transparent && !flagged.keepsBackground() {
		s.unset("background")
	}
}

// leaveTarget is for a file that is made again at another size. It is no longer for its site and has none of
// that site's limits, but it keeps the rate and the poster that the site gave it.
func (s *Scene) leaveTarget() {
	target, err := s.target()
	if err == nil && s.has("for") {
		own, err := s.timing(target)
		if err == nil && s.mode() != modeStill && !s.has("frames") {
			s.settings["fps"] = engine.Number(own.fps)
		}
		if !s.has("poster") && s.mode() == modeGrow {
			s.settings["poster"] = engine.Switch(true)
		}
	}
	s.unset("for", "max-size")
}
