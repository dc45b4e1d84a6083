package scene

import (
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// layerFlagInfo describes the flag that adds a layer of a kind.
func layerFlagInfo(kind *engine.LayerKind) FlagInfo {
	var fields []string
	for _, name := range kind.Flag {
		p, _ := kind.AllParams().Lookup(name) // a test holds each kind to its own names
		if p.Kind == engine.KindTuple {
			name = strings.Join(p.Columns, ",")
		}
		fields = append(fields, strings.ToUpper(name))
	}

	info := FlagInfo{Name: kind.Name, Value: strings.Join(fields, ":"), Help: kind.Summary, Group: groupLayers}
	if kind.Repeats && len(fields) > 0 {
		info.Repeats = true
		info.Help += " (repeatable)"
	}
	return info
}

// kindOfFlag returns the kind of layer that a flag adds, or nil. The flags of the table keep their own meaning.
func (s *Scene) kindOfFlag(name string) *engine.LayerKind {
	if _, taken := flagNamed(name); taken {
		return nil
	}
	kind, _ := s.options.kindNamed(name)
	return kind
}

// layerFlag reads the flag of a kind of layer.
func (r reader) layerFlag(given *section, kind *engine.LayerKind, text string) error {
	if len(kind.Flag) == 0 {
		return r.layerSwitch(given, kind, text)
	}

	name := kind.Name
	if kind.Repeats {
		name = freeName(kind, func(name string) bool { return r.scene.kindOf[name] != nil })
	}
	r.addLayer(given, kind, name)

	if kind.Name == "watermark" && namesPicture(text) {
		return r.param(given, name+".picture", engine.Text(text))
	}
	for i, field := range strings.SplitN(text, ":", len(kind.Flag)) {
		if err := r.param(given, name+"."+kind.Flag[i], engine.Text(field)); err != nil {
			return fmt.Errorf("--%s takes %s: %w", kind.Name, layerFlagInfo(kind).Value, err)
		}
	}
	return nil
}

// yieldToTracks drops what the layers' own flags say of a parameter that --vary moves, since they must say something.
func yieldToTracks(given *section, flags []Flag) {
	for _, f := range flags {
		path, _, _ := cutAssignment(f.Value)
		name, param, _ := strings.Cut(path, ".")
		i := given.layerIndex(name)
		if f.Name == "vary" && i >= 0 {
			delete(given.layers[i].values, param)
		}
	}
}

// layerSwitch adds a layer, or takes all of its kind out of the scene.
func (r reader) layerSwitch(given *section, kind *engine.LayerKind, text string) error {
	v, err := engine.Param{Name: kind.Name, Kind: engine.KindSwitch}.Parse(text)
	if err != nil {
		return err
	}
	if v.On() {
		r.addLayer(given, kind, kind.Name)
		return nil
	}

	for _, sec := range append(r.scene.sections(), given) {
		sec.layers = slices.DeleteFunc(sec.layers, func(layer layerEntry) bool { return layer.kind.Name == kind.Name })
	}
	return nil
}

func (r reader) addLayer(sec *section, kind *engine.LayerKind, name string) {
	r.scene.kindOf[name] = kind
	if sec.layerIndex(name) < 0 {
		sec.layers = append(sec.layers, layerEntry{kind: kind, name: name, values: engine.Values{}, adds: true})
	}
}
