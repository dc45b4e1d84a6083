package scene

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/frond/frond/anim/scene/internal/importer"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// A reader turns what a file or a flag says into checked values. It brings in
// the files and sources that they name, so that a scene stands on its own.
type reader struct {
	scene  *Scene
	folder string // that relative paths start from
}

// value reads v as a value of p. Text may stand for any kind, as in a flag.
func (r reader) value(p engine.Param, v engine.Value) (engine.Value, error) {
	if p.Kind == engine.KindText && v.IsNumber() {
		v = engine.Text(v.String())
	}
	if !v.IsText() {
		if p.Kind == engine.KindPalette && v.IsList() {
			v = engine.Text(v.String())
		}
		return v, p.Check(v)
	}
	typed := strings.ToValidUTF8(v.Text(), "\ufffd")
	parsed, err := p.Parse(typed)
	switch {
	case p.Kind == engine.KindPalette && err != nil && strings.ContainsAny(typed, `./\`):
		return r.paletteFile(typed)
	case p.Kind == engine.KindFile && err == nil && typed != "" && !slices.Contains(p.Words, parsed.Text()):
		path, err := r.locate(v.Text())
		return engine.Text(path), err
	}
	return parsed, err
}

func (r reader) locate(path string) (_ string, err error) {
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.folder, path)
	}
	if path, err = r.scene.options.locate(path); err == nil {
		r.scene.inputs = append(r.scene.inputs, path)
	}
	return path, err
}

func (r reader) paletteFile(name string) (engine.Value, error) {
	path, err := r.locate(name)
	var data []byte
	if err == nil {
		data, err = readFile(path, maxAssetBytes)
	}
	var p palette.Palette
	if err == nil {
		p, err = importer.Palette(name, data)
	}
	if err != nil {
		return engine.Value{}, fmt.Errorf("palette: %w", err)
	}
	return engine.Text(p.String()), nil
}

// setting adds a setting's value to changes.
func (r reader) setting(changes engine.Values, p engine.Param, v engine.Value) (err error) {
	if p.Name == "output" { // a path may hold the semicolons that part other lists
		paths := v.Items()
		if v.IsText() {
			paths = []engine.Value{v}
		}
		if v = engine.List(slices.Concat(changes[p.Name].Items(), paths)...); len(paths) == 0 {
			return errors.New("output must be a path, or a list of paths")
		}
	}
	if changes[p.Name], err = r.value(p, v); err != nil {
		return err
	}
	return checkText(p.Name, changes[p.Name].Text())
}

// param adds a parameter's value to changes. Maps may be given as the source that has them.
func (r reader) param(changes engine.Values, system *engine.System, path string, v engine.Value) error {
	params := system.AllParams()
	p, err := params.Lookup(path)
	if err != nil {
		return fmt.Errorf("%s: %w", system.Name, err)
	}
	changes[path], err = r.value(p, v)
	if name := v.Text(); err == nil || p.Kind != engine.KindMaps || name == "" || strings.ContainsAny(name, ",;") {
		return err
	}
	borrowed, err := r.borrow(v.Text())
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	changes[path] = borrowed["maps"]
	weights := strings.TrimSuffix(path, "maps") + "weights"
	if slices.Contains(params.Names(), weights) && !changes[weights].IsSet() {
		changes[weights] = borrowed["weights"]
	}
	return nil
}

// borrow returns the maps and weights of another source.
func (r reader) borrow(source string) (engine.Values, error) {
	const deepest = 4
	options := Options{Locate: r.scene.options.Locate, depth: r.scene.options.depth + 1}
	if options.depth > deepest {
		return nil, errors.New("the scenes take their maps from one another: write the maps out")
	}
	if !isBuiltIn(source) && !filepath.IsAbs(source) {
		source = filepath.Join(r.folder, source)
	}
	other, err := Load(source, options)
	if err != nil {
		return nil, err
	}
	r.scene.inputs, r.scene.notes = append(r.scene.inputs, other.inputs...), append(r.scene.notes, other.notes...)
	return other.asMaps()
}

func (s *Scene) asMaps() (engine.Values, error) {
	figure, err := s.system.New(context.Background(), s.params)
	if err != nil {
		return nil, err
	}
	if mapped, ok := figure.(engine.Mapped); ok {
		if table, weights := mapped.Maps(); table != nil {
			if weights == nil {
				weights = slices.Repeat([]float64{1}, len(table))
			}
			return engine.Values{"maps": engine.MapTable(table), "weights": engine.Numbers(weights...)}, nil
		}
	}
	return nil, fmt.Errorf("%s is not made of affine maps alone: use an affine system, a copy machine, or a chaos game without a rule", s.name)
}

// becomeAffine turns another system that is made of maps into the affine one, and keeps its look.
func (s *Scene) becomeAffine() error {
	if s.system.Name == "affine" {
		return nil
	}
	params, err := s.asMaps()
	if err != nil {
		return err
	}
	s.system, _ = systemNamed("affine")
	maps.DeleteFunc(s.params, func(name string, _ engine.Value) bool { return !slices.Contains(shorthands, name) })
	maps.Copy(s.params, params)
	s.sweep, s.parts, s.vary, s.sheet = nil, nil, nil, nil
	return nil
}
