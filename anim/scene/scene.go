// Package scene is the one description of a clip. Examples, scene files, the
// files of other fractal programs and flags all fill in a Scene, and one method
// renders it. The file format is in docs/scenes.md.
package scene

import (
	"context"
	"maps"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/engine"
)

// A Scene is a system, its parameters and how to show them. It never changes: With returns another.
type Scene struct {
	layer
	sweep *layer  // what the verb sweep shows when no --vary is given
	parts []layer // each laid over the scene's own layer
	sheet []anim.Axis

	name    string
	summary string
	stored  bool // it came out of a picture or a video
	inputs  []string
	notes   []string
	options Options
}

// A layer is what one table of a scene file says.
type layer struct {
	system   *engine.System
	settings engine.Values
	params   engine.Values // by path
	vary     []anim.Track
}

func (l layer) clone() layer {
	own := layer{system: l.system, settings: engine.Values{}, params: engine.Values{}, vary: slices.Clone(l.vary)}
	maps.Copy(own.settings, l.settings)
	maps.Copy(own.params, l.params)
	return own
}

// under returns l with another layer laid over it.
func (l layer) under(top layer) (_ layer, err error) {
	out := l.clone()
	if top.system.Name != l.system.Name {
		out.system, out.params, out.vary = top.system, nil, nil
	}
	out.override(top.settings)
	out.vary = slices.DeleteFunc(out.vary, func(t anim.Track) bool { return varies(top.vary, t.Param) })
	out.vary = append(out.vary, top.vary...)
	out.params, err = out.system.AllParams().Apply(out.params, top.params)
	return out, err
}

func varies(tracks []anim.Track, path string) bool {
	return slices.ContainsFunc(tracks, func(t anim.Track) bool { return t.Param == path })
}

func (s *Scene) clone() *Scene {
	own := *s
	own.layer, own.parts, own.sheet = s.layer.clone(), nil, slices.Clone(s.sheet)
	own.inputs, own.notes = slices.Clone(s.inputs), slices.Clone(s.notes)
	for _, part := range s.parts {
		own.parts = append(own.parts, part.clone())
	}
	if s.sweep != nil {
		own.sweep = new(s.sweep.clone())
	}
	return &own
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
	clip, err := s.Clip()
	if err != nil {
		return nil, err
	}
	paths, options := s.Outputs()
	return machine.Prepare(ctx, clip, paths, options)
}

// Outputs returns the paths that the scene is written to, and how.
func (s *Scene) Outputs() ([]string, output.Options) {
	v := s.settings
	budget, _ := parseBytes(v["max-size"].Text()) // checked when it was set
	o := output.Options{
		Format: v["format"].Text(), For: v["for"].Text(), Quality: v["quality"].Int(), MaxBytes: budget, Audio: v["audio"].Text(),
		Identity: s.portable(), Inputs: slices.Clone(s.inputs),
	}
	if s.setting("metadata").On() {
		o.Scene = o.Identity
	}
	var paths []string
	for _, path := range v["output"].Items() {
		paths = append(paths, path.Text())
	}
	if paths != nil {
		return paths, o
	}
	if o.Format == "" && (s.mode() == modeStill || s.mode() == modeSheet && !s.timed()) {
		return []string{s.name + ".png"}, o
	}
	return []string{s.name + "." + o.Extension()}, o
}
