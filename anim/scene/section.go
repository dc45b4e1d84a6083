package scene

import (
	"maps"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

const (
	modeGrow  = "grow"
	modeSweep = "sweep"
	modeStill = "still"
	modeSheet = "sheet"
)

// A section is what the top of a scene file says, or its [sweep], or one [[part]], or the flags.
type section struct {
	system   *engine.System
	settings engine.Values
	params   engine.Values // the system's, by path
	layers   []layerEntry
	vary     []anim.Track
}

func newSection(system *engine.System) section {
	return section{system: system, settings: engine.Values{}, params: engine.Values{}}
}

func (sec *section) clone() section {
	own := newSection(sec.system)
	maps.Copy(own.settings, sec.settings)
	maps.Copy(own.params, sec.params)
	own.vary = slices.Clone(sec.vary)
	for _, layer := range sec.layers {
		layer.values = maps.Clone(layer.values)
		own.layers = append(own.layers, layer)
	}
	return own
}

// under returns the section with another laid over it.
func (sec *section) under(top *section) (section, error) {
	out := sec.clone()
	if top.system.Name != sec.system.Name {
		out.system = top.system
		out.params = nil
		out.vary = slices.DeleteFunc(out.vary, func(t anim.Track) bool { return declares(sec.system, t.Param) })
	}
	out.system = joined(out.system, top.system)
	out.override(top.settings)

	out.vary = slices.DeleteFunc(out.vary, func(t anim.Track) bool {
		return top.varies(t.Param) || top.varies(out.rival(t.Param))
	})
	out.vary = append(out.vary, top.vary...)

	params, err := out.system.AllParams().Apply(out.params, top.params)
	if err != nil {
		return out, err
	}
	out.params = params

	for _, layer := range top.layers {
		if err := out.overrideLayer(layer); err != nil {
			return out, err
		}
	}
	return out, nil
}

// override sets settings, and drops the earlier ones that they would contradict.
func (sec *section) override(changes engine.Values) {
	set := func(name string) bool { return changes[name].IsSet() }

	// Any two of frames, fps and duration decide the third.
	if set("frames") || set("fps") && sec.has("frames") {
		sec.unset("duration")
	}
	if set("duration") {
		sec.unset("frames")
	}
	if set("frames") && set("duration") {
		sec.unset("fps")
	}

	// The background was chosen to suit the theme, and the ink to suit the background.
	if set("theme") {
		sec.unset("background")
	}
	if set("theme") || set("background") {
		sec.unset("ink")
	}

	maps.Copy(sec.settings, changes)
}

// setting returns a setting's value, or its default.
func (sec *section) setting(name string) engine.Value {
	v, _ := settings.Get(sec.settings, name) // the names are the package's own
	return v
}

func (sec *section) has(name string) bool { return sec.settings[name].IsSet() }

func (sec *section) hasAny(names ...string) bool { return slices.ContainsFunc(names, sec.has) }

func (sec *section) unset(names ...string) {
	for _, name := range names {
		delete(sec.settings, name)
	}
}

// sets reports whether the section gives a value to a parameter of the system or of a layer.
func (sec *section) sets(path string) bool {
	return sec.params[path].IsSet() || slices.ContainsFunc(sec.layers, func(layer layerEntry) bool {
		return layer.byPath()[path].IsSet()
	})
}

// rival returns the other way to say what a parameter says, as radius is to zoom, or else "".
func (sec *section) rival(path string) string {
	if slices.Contains(sec.system.Params.Names(), "radius") { // it is not the camera's
		return ""
	}
	return map[string]string{"zoom": "radius", "radius": "zoom"}[path]
}

func (sec *section) varies(path string) bool {
	return slices.ContainsFunc(sec.vary, func(t anim.Track) bool { return t.Param == path })
}

func (sec *section) mode() string {
	switch {
	case sec.has("mode"):
		return sec.settings["mode"].Text()
	case len(sec.vary) > 0 || sec.has("dive"):
		return modeSweep
	}
	return modeGrow
}

func (sec *section) outputPaths() (paths []string) {
	for _, path := range sec.settings["output"].Items() {
		paths = append(paths, path.Text())
	}
	return paths
}

func declares(system *engine.System, path string) bool {
	_, err := system.AllParams().Lookup(path)
	return err == nil
}
