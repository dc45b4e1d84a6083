// Package scene is the one description of a clip. Examples, scene files, the
// files of other fractal programs and flags all fill in a Scene, and one method
// renders it. The file format is in docs/scenes.md.
package scene

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/await"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/engine"
)

// A Scene is a system, its parameters and how to show them. It never changes: With returns another.
type Scene struct {
	section
	sweep *section  // what the verb sweep shows when no --vary is given
	parts []section // each laid over the scene's own section
	sheet []anim.Axis
	// variants has the parameters that a tailored scene changes in a frame of some shape, by the shape's name.
	variants map[string]*section
	// kindOf has the kind of each layer that a section adds. A name means one kind all through a scene.
	kindOf map[string]*engine.LayerKind

	name    string
	summary string
	builtIn bool // it is an example or a bare system, and not the user's own
	stored  bool // it came out of a picture or a video
	// sweepGuessed tells that an importer made the sweep up, as its source has none.
	sweepGuessed bool
	inputs       []string
	notes        []string
	options      Options
}

func (s *Scene) clone() *Scene {
	own := *s
	own.section = s.section.clone()
	own.sheet = slices.Clone(s.sheet)
	own.kindOf = maps.Clone(s.kindOf)
	own.inputs = slices.Clone(s.inputs)
	own.notes = slices.Clone(s.notes)

	own.parts = nil
	for _, part := range s.parts {
		own.parts = append(own.parts, part.clone())
	}
	if s.sweep != nil {
		own.sweep = new(s.sweep.clone())
	}
	own.variants = map[string]*section{}
	for shape, variant := range s.variants {
		own.variants[shape] = new(variant.clone())
	}
	return &own
}

// sections lists the scene's own section, its variants, its sweep and its parts.
func (s *Scene) sections() []*section {
	all := []*section{&s.section}
	for _, shape := range slices.Sorted(maps.Keys(s.variants)) {
		all = append(all, s.variants[shape])
	}
	if s.sweep != nil {
		all = append(all, s.sweep)
	}
	for i := range s.parts {
		all = append(all, &s.parts[i])
	}
	return all
}

func (s *Scene) mode() string {
	if !s.has("mode") && len(s.sheet) > 0 && len(s.vary) == 0 {
		return modeSheet
	}
	return s.section.mode()
}

func (s *Scene) note(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

// Name is the example's, or the file's without its extension.
func (s *Scene) Name() string { return s.name }

// System is the one that the scene names; its parts may name others.
func (s *Scene) System() *engine.System { return s.system }

// Summary is the comment in a scene file's first line.
func (s *Scene) Summary() string { return s.summary }

// Notes tell what was chosen or left out in reading the source.
func (s *Scene) Notes() []string { return slices.Clone(s.notes) }

// Settings returns the settings that are set, and the mode in any case.
func (s *Scene) Settings() engine.Values {
	values := maps.Clone(s.settings)
	values["mode"] = engine.Text(s.mode())
	return values
}

// Prepare checks the scene and its outputs, and returns the job that writes them.
func (s *Scene) Prepare(ctx context.Context, machine output.Machine) (*output.Job, error) {
	own := s.clone()
	own.options.FFmpeg = cmp.Or(machine.FFmpeg, s.options.FFmpeg)

	// Finding the length of a lesson may take seconds.
	clip, err := await.Result(ctx, func() (anim.Clip, error) { return own.ClipContext(ctx) })
	if err != nil {
		return nil, err
	}
	paths, options := s.Outputs()
	return machine.Prepare(ctx, clip, paths, options)
}

// Outputs returns the paths that the scene is written to, and how.
func (s *Scene) Outputs() ([]string, output.Options) {
	budget, _ := parseBytes(s.settings["max-size"].Text()) // checked when it was set
	o := output.Options{
		Format:   s.settings["format"].Text(),
		For:      s.settings["for"].Text(),
		Quality:  s.settings["quality"].Int(),
		MaxBytes: budget,
		Audio:    s.settings["audio"].Text(),
		Sonify:   s.settings["sonify"].On(),
		Identity: s.portable(),
		Inputs:   slices.Clone(s.inputs),

		AudioStart: s.settings["audio-start"].Float(),
		GIFQuality: s.settings["gif-quality"].Int(),
	}
	if s.setting("metadata").On() {
		o.Scene = o.Identity
	}
	return s.destinations(), o
}

// destinations are the paths that are given, or else one that is named after the scene.
func (s *Scene) destinations() []string {
	o := output.Options{
		Format: s.settings["format"].Text(),
		For:    s.settings["for"].Text(),
		Audio:  s.settings["audio"].Text(),
		Sonify: s.settings["sonify"].On(),
	}
	switch {
	case s.has("output"):
		return s.outputPaths()
	case o.Format == "" && s.isPicture():
		return []string{s.name + ".png"}
	case o.Format == "" && o.For == "" && s.isLongDescent():
		return []string{s.name + ".mp4"}
	}
	return []string{s.name + "." + o.Extension()}
}

// isPicture reports whether the scene is a still, or a sheet that says nothing of time.
func (s *Scene) isPicture() bool {
	moves := s.hasAny(flagsThatAre(timed)...) || s.hasAny("for", "audio")
	return s.mode() == modeStill || s.mode() == modeSheet && !moves
}
