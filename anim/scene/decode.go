package scene

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// version is the scene format that this package writes. It reads every earlier one.
const version = 1

// decode fills in the scene from a scene file.
func (s *Scene) decode(file, text string) error {
	root, err := parseDocument(file, text)
	if err != nil {
		return err
	}
	if err := checkHead(root); err != nil {
		return err
	}
	firstLine, _, _ := strings.Cut(text, "\n")
	if comment, ok := strings.CutPrefix(firstLine, "#"); ok && !s.stored {
		s.summary = strings.TrimSpace(comment)
	}

	r := reader{scene: s, folder: filepath.Dir(file)}
	if err := r.nameLayers(root); err != nil {
		return err
	}
	if err := r.sections(root); err != nil {
		return err
	}
	s.sheet, err = each(root, "sheet", r.axisTable)
	if err != nil {
		return err
	}

	if err := s.checkLayerPaths(); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}

// checkHead checks the two keys that every scene has.
func checkHead(root *node) error {
	v := root.fields["version"]
	switch {
	case v == nil:
		return root.errorf("a scene begins with version = %d: add that line", version)
	case v.value.Float() > version:
		return v.errorf("this scene is of version %s, and this frond reads up to %d: install a newer frond",
			v.value, version)
	case v.value.Float() != version:
		return v.errorf("version must be the number %d", version)
	case root.fields["system"] == nil:
		return root.errorf(`the scene names no system: add a line such as system = "chaos" above its tables`)
	}
	return nil
}

// sections reads the top of the file, its [sweep], its variants and its [[part]]s.
func (r reader) sections(root *node) error {
	s := r.scene
	top, err := r.section(root, nil, settings.Names(),
		"version", "system", "sweep", "part", "sheet", shapeTall, shapeTiny)
	if err != nil {
		return err
	}
	// Laying it over nothing spells out the lists whose elements it sets.
	s.section, err = new(newSection(top.system)).under(&top)
	if err != nil {
		return root.blame(err)
	}

	if table := root.fields["sweep"]; table != nil {
		allowed := slices.DeleteFunc(settings.Names(), func(name string) bool { return name == "mode" })
		sweep, err := r.section(table, s.system, allowed)
		if err != nil {
			return err
		}
		s.sweep = &sweep
	}

	if err := r.variants(root); err != nil {
		return err
	}

	s.parts, err = each(root, "part", func(table *node) (section, error) {
		return r.section(table, s.system, flagsThatAre(inherited|perPart|partOnly), "system")
	})
	return err
}

// section reads a table. It may have the allowed settings, parameters, layers, tracks, and the other keys.
func (r reader) section(n *node, system *engine.System, allowed []string, others ...string) (section, error) {
	sec := newSection(system)
	if own := n.fields["system"]; own != nil {
		named, err := systemNamed(own.value.String())
		if err != nil {
			return sec, own.blame(err)
		}
		sec.system = named
	}
	widened, err := r.widenedByTable(n, sec.system)
	if err != nil {
		return sec, err
	}
	sec.system = widened
	if err := r.layerTables(&sec, n); err != nil {
		return sec, err
	}

	shorthands := flagsThatAre(shorthand)
	known := slices.Concat(allowed, shorthands, others, []string{"params", "vary", "layer"})
	for _, key := range n.keys() {
		field := n.fields[key]
		var err error
		switch {
		case slices.Contains(allowed, key):
			entry, _ := flagNamed(key)
			err = field.blame(r.setting(sec.settings, entry, field.value))
		case slices.Contains(shorthands, key):
			err = r.params(&sec, key, field)
		case key == "params":
			err = r.params(&sec, "", field)
		case slices.Contains(known, key):
		case slices.Contains(sec.system.AllParams().Names(), key):
			err = field.errorf("%s is a parameter: move it under [params]", key)
		case r.scene.kindOfFlag(key) != nil:
			err = field.errorf("%s is a kind of layer: write a [[layer]] with kind = %[1]q", key)
		}
		if err != nil {
			return sec, err
		}
	}
	if err := n.onlyKeys(known...); err != nil {
		return sec, err
	}

	sec.vary, err = r.trackTables(n, sec.system)
	return sec, err
}

// params reads a parameter, or a table of them; TOML makes one of a dotted key such as weights.2.
func (r reader) params(sec *section, path string, n *node) error {
	if n.fields == nil {
		if !declares(sec.system, path) && slices.Contains(settings.Names(), path) {
			return n.errorf("%s is a setting: move it above [params]", path)
		}
		return n.blame(r.param(sec, path, n.value))
	}

	for _, key := range n.keys() {
		if err := r.params(sec, strings.TrimPrefix(path+"."+key, "."), n.fields[key]); err != nil {
			return err
		}
	}
	return nil
}
