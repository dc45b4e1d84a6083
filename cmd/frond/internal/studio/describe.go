package studio

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

// A description is what the page needs to show a scene's controls.
type description struct {
	Name     string    `json:"name"`
	Summary  string    `json:"summary"`
	System   string    `json:"system"`
	Format   string    `json:"format"`
	Command  string    `json:"command"`
	Notes    []string  `json:"notes"`
	Entries  []string  `json:"entries"`
	Params   []control `json:"params"`
	Settings []control `json:"settings"`
	Numbers  []number  `json:"numbers"`
	Width    int       `json:"width"`
	Height   int       `json:"height"`
	// Margins are the shares of the height, at the top and the bottom, that a site covers.
	Margins [2]float64 `json:"margins"`
}

// A control is a declared parameter and its present value.
type control struct {
	Name   string      `json:"name"`
	Kind   engine.Kind `json:"kind"`
	Help   string      `json:"help"`
	Value  string      `json:"value"`
	Words  []string    `json:"words"`
	Min    float64     `json:"min"`
	Max    float64     `json:"max"`
	Ratio  bool        `json:"ratio"`
	Period float64     `json:"period"`
	Swept  bool        `json:"swept"`
	Layer  string      `json:"layer"` // the name of the layer whose parameter it is, if any
	// Precise says that the value is set, and that each of its digits counts.
	Precise bool `json:"precise"`
}

// A number is one that can be swept: a parameter, or an element of one.
type number struct {
	Path  string  `json:"path"`
	Value float64 `json:"value"`
}

func (s *Server) newControl(p engine.Param, v engine.Value) control {
	c := control{
		Name: p.Name, Kind: p.Kind, Help: p.Help, Value: v.String(),
		Words: append([]string{}, p.Words...), Ratio: p.Ratio, Period: p.Period,
	}
	c.Min, c.Max = p.Limits()
	if p.Kind == engine.KindFile || p.Name == "background" {
		c.Value = strings.TrimPrefix(c.Value, s.files.uploads())
	}
	if layer, _, ok := strings.Cut(p.Name, "."); ok {
		c.Layer = layer
	}
	return c
}

func (s *Server) describe(loaded loadedState, clip anim.Clip, plan *anim.Plan) *description {
	// The lists are never nil, since the page would get null.
	d := &description{
		Name:    loaded.scene.Name(),
		Summary: loaded.scene.Summary(),
		System:  clip.Parts[0].System.Name,
		Format:  loaded.Format,
		Command: loaded.command(),
		Notes:   append(append([]string{}, loaded.scene.Notes()...), plan.Notes()...),
		Entries: []string{},
		Width:   clip.Size.X,
		Height:  clip.Size.Y,
		Margins: [2]float64{clip.MarginTop, clip.MarginBottom},
	}

	entries, _ := scene.Entries(loaded.Source, scene.Options{Locate: s.files.locate}) // an example is no file
	if len(entries) > 1 {
		d.Entries = entries
	}
	d.Params, d.Numbers = s.paramControls(clip.Parts[0])
	d.Settings = s.settingControls(loaded.scene, clip)
	return d
}

// paramControls describes the parameters of a part's system and of its layers.
func (s *Server) paramControls(part anim.Part) (controls []control, numbers []number) {
	params := part.Params()
	values := valuesByPath(part)
	for _, p := range params {
		if p.Name == "title.text" && part.Title != "" || p.Name == "caption.text" && part.Caption != "" {
			continue // the setting has a control
		}
		v, _ := params.Get(values, p.Name) // the plan has checked the values
		c := s.newControl(p, v)
		c.Precise = p.Precise && values[p.Name].IsSet()
		c.Swept = slices.ContainsFunc(part.Tracks, func(t anim.Track) bool {
			return t.Param == p.Name || v.IsList() && strings.HasPrefix(t.Param, p.Name+".")
		})
		controls = append(controls, c)

		if v.IsList() || isNumber(p) {
			numbers = appendNumbers(numbers, params, p.Name, v)
		}
	}
	return controls, numbers
}

func valuesByPath(part anim.Part) engine.Values {
	values := engine.Values{}
	for _, layer := range part.Layers {
		for name, v := range layer.Values {
			values[layer.Name+"."+name] = v
		}
	}
	maps.Copy(values, part.Values)
	return values
}

func (s *Server) settingControls(shown *scene.Scene, clip anim.Clip) (controls []control) {
	values := scene.Settings().WithDefaults(shown.Settings())

	// These follow from other settings when they are unset, so the clip knows best.
	values["fps"] = engine.Number(clip.FPS)
	values["duration"] = engine.Number(seconds(clip))
	values["size"] = engine.Text(fmt.Sprintf("%dx%d", clip.Size.X, clip.Size.Y))
	values["hold"] = engine.Number(clip.Parts[len(clip.Parts)-1].Hold)
	values["poster"] = engine.Switch(clip.Poster)

	// Music changes the clip's times, and the controls keep what was asked for.
	for _, name := range []string{"duration", "hold"} {
		if given := shown.Settings()[name]; given.IsText() || given.IsSet() && clip.FollowsMusic() {
			values[name] = given
		}
	}

	for _, p := range scene.Settings() {
		controls = append(controls, s.newControl(p, values[p.Name]))
	}
	return append(controls, s.layerSwitches(clip.Parts[0])...)
}

// layerSwitches describes the flags that add a glow and a watermark, which are no settings.
func (s *Server) layerSwitches(part anim.Part) []control {
	glows := slices.ContainsFunc(part.Layers, func(l anim.Layer) bool { return l.Name == "glow" })
	values := valuesByPath(part)
	mark := values["watermark.text"].Text()
	if path := values["watermark.picture"].Text(); path != "" {
		mark = filepath.Base(path)
	}

	glow := engine.Param{Name: "glow", Kind: engine.KindSwitch, Help: "a halo of the figure's own colours"}
	watermark := engine.Param{Name: "watermark", Kind: engine.KindText, Help: "a text, or a dropped picture's name"}
	return []control{s.newControl(glow, engine.Switch(glows)), s.newControl(watermark, engine.Text(mark))}
}

func isNumber(p engine.Param) bool {
	return p.Kind == engine.KindNumber || p.Kind == engine.KindInteger
}

func seconds(clip anim.Clip) float64 {
	frames := 0
	for _, part := range clip.Parts {
		frames += part.Frames
	}
	return float64(frames) / clip.FPS
}

func appendNumbers(numbers []number, params engine.Params, path string, v engine.Value) []number {
	p, _ := params.Lookup(path)
	if isNumber(p) {
		low, high := p.Limits()
		return append(numbers, number{path, min(max(v.Float(), low), high)})
	}

	for i, item := range v.Items() {
		name := fmt.Sprint(i + 1)
		if p.Kind == engine.KindTuple {
			name = p.Columns[i]
		}
		numbers = appendNumbers(numbers, params, path+"."+name, item)
	}
	return numbers
}
