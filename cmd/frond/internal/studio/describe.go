package studio

import (
	"fmt"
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
}

// A number is one that can be swept: a parameter, or an element of one.
type number struct {
	Path  string  `json:"path"`
	Value float64 `json:"value"`
}

func (s *Server) newControl(p engine.Param, v engine.Value) control {
	c := control{Name: p.Name, Kind: p.Kind, Help: p.Help, Value: v.String(), Words: append([]string{}, p.Words...), Ratio: p.Ratio, Period: p.Period}
	if c.Min, c.Max = p.Limits(); p.Kind == engine.KindFile {
		c.Value = strings.TrimPrefix(c.Value, s.files.uploads())
	}
	return c
}

func (s *Server) describe(shot shot, clip anim.Clip, plan *anim.Plan) *description {
	part := clip.Parts[0]
	d := &description{
		Name: shot.scene.Name(), Summary: shot.scene.Summary(), System: part.System.Name, Format: shot.Format, Command: shot.command(),
		Notes: append(append([]string{}, shot.scene.Notes()...), plan.Notes()...), Entries: []string{},
		Width: clip.Size.X, Height: clip.Size.Y, Margins: [2]float64{clip.MarginTop, clip.MarginBottom},
	}
	if names, _ := scene.Entries(shot.Source, scene.Options{Locate: s.files.locate}); len(names) > 1 { // an example is no file
		d.Entries = names
	}
	params := part.System.AllParams()
	for _, p := range params {
		v, _ := params.Get(part.Values, p.Name) // the plan has checked the values
		c := s.newControl(p, v)
		c.Swept = slices.ContainsFunc(part.Tracks, func(t anim.Track) bool { return strings.HasPrefix(t.Param+".", p.Name+".") })
		if d.Params = append(d.Params, c); v.IsList() || p.Kind == engine.KindNumber || p.Kind == engine.KindInteger {
			d.Numbers = appendNumbers(d.Numbers, params, p.Name, v)
		}
	}
	values := scene.Settings().WithDefaults(shot.scene.Settings())
	values["fps"], values["duration"], values["size"] = engine.Number(clip.FPS), engine.Number(seconds(clip)), engine.Text(fmt.Sprintf("%dx%d", d.Width, d.Height))
	values["hold"], values["poster"] = engine.Number(clip.Parts[len(clip.Parts)-1].Hold), engine.Switch(clip.Poster)
	for _, p := range scene.Settings() {
		d.Settings = append(d.Settings, s.newControl(p, values[p.Name]))
	}
	return d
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
	if p.Kind == engine.KindNumber || p.Kind == engine.KindInteger {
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
