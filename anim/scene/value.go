package scene

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/anim/scene/internal/importer"
	"github.com/frond/frond/engine"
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
	if p.Check(v) != nil {
		v = asTyped(p, v)
	}
	if !v.IsText() {
		if p.Kind == engine.KindPalette && v.IsList() {
			v = engine.Text(v.String())
		}
		if !p.Precise {
			return shortened(v), p.Check(v)
		}
		return v, p.Check(v)
	}

	typed := strings.ToValidUTF8(v.Text(), "\ufffd")
	parsed, note, err := p.Read(typed)
	if note != "" && !slices.Contains(r.scene.notes, note) {
		r.scene.note("%s", note)
	}

	switch {
	case p.Kind == engine.KindPalette && err != nil && looksLikePath(typed):
		colors, fileErr := r.paletteFile(typed)
		switch {
		case fileErr == nil:
			return colors, nil
		case !pastedColors.MatchString(typed):
			return engine.Value{}, fmt.Errorf("palette: %w", fileErr)
		}
	case p.Name == "font" && err == nil && mayNameFamily(typed):
		return r.familyOrFile(typed)
	case isInsetSource(p) && err == nil:
		return r.inset(v.Text())
	case p.Kind == engine.KindFile && err == nil && typed != "" && !slices.Contains(p.Words, parsed.Text()):
		path, err := r.locate(v.Text())
		return engine.Text(path), err
	}
	return parsed, err
}

// asTyped turns a file's c = 0.285 or roots = ["1", "i"] into the text of a flag. It leaves other values alone.
func asTyped(p engine.Param, v engine.Value) engine.Value {
	isTable := p.Kind == engine.KindTable || p.Kind == engine.KindMaps
	isRow := p.Kind == engine.KindTuple || p.Kind == engine.KindNumbers
	if p.Kind == engine.KindTuple && v.IsNumber() {
		return engine.Text(v.String())
	}
	if !isTable && !isRow || !v.IsList() || !holdsText(v) {
		return v
	}

	var items []string
	for _, item := range v.Items() {
		items = append(items, asTyped(engine.Param{Kind: engine.KindNumbers}, item).String())
	}
	if isTable {
		return engine.Text(strings.Join(items, ";") + ";")
	}
	return engine.Text(strings.Join(items, ", "))
}

func holdsText(v engine.Value) bool { return v.IsText() || slices.ContainsFunc(v.Items(), holdsText) }

func (r reader) values(p engine.Param, given []engine.Value) ([]engine.Value, error) {
	values := make([]engine.Value, len(given))
	for i := range given {
		v, err := r.value(p, given[i])
		if err != nil {
			return nil, err
		}
		values[i] = v
	}
	return values, nil
}

func looksLikePath(text string) bool { return strings.ContainsAny(text, `./\`) }

// locate finds a file, and counts it among the scene's inputs.
func (r reader) locate(name string) (string, error) {
	path, err := r.scene.options.locate(r.inFolder(name))
	if err != nil {
		return "", err
	}
	r.scene.inputs = append(r.scene.inputs, path)
	return path, nil
}

func (r reader) inFolder(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(r.folder, path)
}

const reverseOption = ":reverse"

var (
	// pastedColors matches a list or an address. If that is faulty, it is no help to hear that no file has its name.
	pastedColors = regexp.MustCompile(`(?i)^(https?://|www\.|coolors\.co/)|[\])]\s*;?$|^[^a-z]*,[^a-z]*$`)
	// fileAndEntry matches the likes of "warm.ugr:Sunset".
	fileAndEntry = regexp.MustCompile(`^(.+\.\w+):([^/\\]+)$`)
)

func (r reader) paletteFile(name string) (engine.Value, error) {
	name, reversed := strings.CutSuffix(name, reverseOption)
	entry := ""
	if match := fileAndEntry.FindStringSubmatch(name); match != nil {
		name, entry = match[1], match[2]
	}

	path, err := r.locate(name)
	if err != nil {
		return engine.Value{}, err
	}
	data, err := readFile(path, maxAssetBytes)
	if err != nil {
		return engine.Value{}, err
	}
	file, err := importer.Palette(name, entry, data)
	if err != nil {
		return engine.Value{}, err
	}
	r.scene.notes = append(r.scene.notes, file.Notes...)
	if reversed {
		return engine.Text(file.Spec() + reverseOption), nil
	}
	return engine.Text(file.Spec()), nil
}

// setting adds a setting's value to changes.
func (r reader) setting(changes engine.Values, f flagEntry, v engine.Value) error {
	if f.is(repeats) {
		items := v.Items()
		if v.IsText() { // a path may hold the semicolons that part other lists
			items = []engine.Value{v}
		}
		if len(items) == 0 {
			return errors.New(f.name + " must be a path, or a list of paths")
		}
		v = engine.List(slices.Concat(changes[f.name].Items(), items)...)
	}

	v, err := r.value(asRead(f.param(), v), v)
	if err != nil {
		return err
	}
	changes[f.name] = v
	if f.check == nil {
		return nil
	}
	return f.check(f.name, v.Text())
}

// param gives a parameter of the system or of a layer its value in a section.
func (r reader) param(sec *section, path string, v engine.Value) error {
	p, err := r.scene.lookup(sec.system, path)
	if err != nil {
		return err
	}

	parsed, err := r.value(p, v)
	kind, name, rest := r.scene.layerAt(sec.system, path)
	switch {
	case kind != nil:
		sec.layerValues(kind, name)[rest] = parsed
	case err != nil && p.Kind == engine.KindMaps && namesSource(v):
		return r.borrowMaps(sec, path, v.Text())
	default:
		sec.params[path] = parsed
	}
	return err
}
