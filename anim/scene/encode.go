package scene

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// storedMark begins a scene that is stored in an output.
const storedMark = "# Made with frond."

// TOML returns the scene as a file that loads to the same scene. Each key has a
// comment, and those that are not set stand commented out.
func (s *Scene) TOML() []byte {
	w := writer{scene: s.spelledOut(), explained: true}
	w.document("# " + cmp.Or(s.summary, s.system.Summary))
	return []byte(w.String())
}

// portable returns the scene without comments, and without anything that belongs to this machine.
func (s *Scene) portable() string {
	own := s.spelledOut()
	for _, sec := range own.sections() {
		sec.unset(flagsThatAre(local)...)
	}

	w := writer{scene: own}
	w.document(storedMark)
	return w.String()
}

// A writer writes a scene as TOML.
type writer struct {
	strings.Builder
	scene     *Scene
	explained bool // otherwise it is bare, and files lose their folders
}

func (w *writer) document(head string) {
	s := w.scene
	fmt.Fprintf(w, "%s\nversion = %d\nsystem = %s\n", strings.Map(printable, head), version, quote(s.system.Name))
	w.declared(settings, s.settings)

	w.WriteString("\n[params]\n")
	w.declared(s.system.AllParams(), s.params)
	if values := s.layerParams(); len(values) > 0 {
		w.comment("\n# the parameters of layers\n")
		w.byPath(s.system, values, quote)
	}
	for _, layer := range s.addedLayers() {
		w.layerHead("layer", layer)
		w.declared(layer.Kind.AllParams(), layer.Values)
	}
	w.tracks("vary", &s.section)
	for _, axis := range s.sheet {
		w.axis(axis)
	}

	for _, shape := range slices.Sorted(maps.Keys(s.variants)) {
		w.comment("\n# What tailor changes in a " + shape + " frame.")
		w.WriteString("\n[" + shape + "]\n")
		w.overlay(shape, s.variants[shape])
	}
	if s.sweep != nil {
		w.comment("\n# What `frond sweep` shows when it is given no --vary.")
		w.WriteString("\n[sweep]\n")
		w.overlay("sweep", s.sweep)
	}
	for _, part := range s.parts {
		w.WriteString("\n[[part]]\n")
		if part.system.Name != s.system.Name {
			fmt.Fprintf(w, "system = %s\n", quote(part.system.Name))
		}
		w.overlay("part", &part)
	}
}

func (w *writer) comment(text string) {
	if w.explained {
		w.WriteString(text)
	}
}

// declared writes every parameter of a table: those that are not set, as comments.
func (w *writer) declared(params engine.Params, values engine.Values) {
	for _, p := range params {
		help := p.Help
		if len(p.Words) > 0 {
			help += " (" + p.Expects() + ")"
		}
		w.comment("\n# " + help + "\n")
		switch {
		case values[p.Name].IsSet():
			fmt.Fprintf(w, "%s = %s\n", p.Name, w.literal(p, values[p.Name]))
		case p.Default.IsSet():
			standard := strings.ReplaceAll(w.literal(p, p.Default), "\n", "\n# ")
			w.comment("# " + p.Name + " = " + standard + "\n")
		default:
			w.comment("# " + p.Name + " =\n")
		}
	}
}

// overlay writes the [sweep] or a [[part]]: only what it sets.
func (w *writer) overlay(table string, sec *section) {
	for _, name := range slices.Sorted(maps.Keys(sec.settings)) {
		fmt.Fprintf(w, "%s = %s\n", name, w.literal(engine.Param{}, sec.settings[name]))
	}

	ofLayers := sec.layerParams()
	if len(sec.params)+len(ofLayers) > 0 {
		fmt.Fprintf(w, "\n[%s.params]\n", table)
	}
	w.byPath(sec.system, sec.params, func(path string) string { return path })
	w.byPath(sec.system, ofLayers, quote) // unquoted, guides.opacity could not stand beside guides

	for _, layer := range sec.addedLayers() {
		w.layerHead(table+".layer", layer)
		for _, path := range slices.Sorted(maps.Keys(layer.Values)) {
			p, _ := layer.Kind.AllParams().Lookup(path)
			key := path
			if strings.Contains(path, ".") {
				key = quote(path)
			}
			fmt.Fprintf(w, "%s = %s\n", key, w.literal(p, layer.Values[path]))
		}
	}
	w.tracks(table+".vary", sec)
}

func (w *writer) byPath(system *engine.System, values engine.Values, key func(path string) string) {
	for _, path := range slices.Sorted(maps.Keys(values)) {
		p, _ := w.scene.lookup(system, path)
		fmt.Fprintf(w, "%s = %s\n", key(path), w.literal(p, values[path]))
	}
}

func (w *writer) layerHead(table string, layer anim.Layer) {
	fmt.Fprintf(w, "\n[[%s]]\nkind = %s\n", table, quote(layer.Kind.Name))
	if layer.Name != layer.Kind.Name {
		fmt.Fprintf(w, "name = %s\n", quote(layer.Name))
	}
}

func (w *writer) axis(a anim.Axis) {
	p, _ := w.scene.lookup(w.scene.system, a.Param)
	fmt.Fprintf(w, "\n[[sheet]]\nparam = %s\nvalues = %s\n", quote(a.Param), w.literal(p, engine.List(a.Values...)))
	if len(a.Labels) > 0 {
		fmt.Fprintf(w, "labels = %s\n", w.literal(engine.Param{}, engine.List(texts(a.Labels)...)))
	}
}

func (w *writer) tracks(table string, sec *section) {
	for _, t := range sec.vary {
		p, _ := w.scene.lookup(sec.system, t.Param)
		fmt.Fprintf(w, "\n[[%s]]\nparam = %s\n", table, quote(t.Param))
		switch {
		case t.Formula != "":
			fmt.Fprintf(w, "formula = %s\n", quote(t.Formula))
		case len(t.Values) > 0:
			fmt.Fprintf(w, "values = %s\n", w.literal(p, engine.List(t.Values...)))
		default:
			w.keys(p, t.Keys)
		}
		if t.Ease != "" {
			fmt.Fprintf(w, "ease = %s\n", quote(t.Ease))
		}
	}
}

// keys writes a track's keys in the shortest form that says all.
func (w *writer) keys(p engine.Param, keys []anim.Key) {
	stops := make([]engine.Value, len(keys))
	for i, key := range keys {
		stops[i] = key.Value
	}
	even := slices.EqualFunc(keys, evenKeys(stops), func(a, b anim.Key) bool { return a.At == b.At && a.Ease == "" })

	switch {
	case even && len(keys) == 2:
		fmt.Fprintf(w, "from = %s\nto = %s\n", w.literal(p, stops[0]), w.literal(p, stops[1]))
	case even && len(keys) > 0:
		fmt.Fprintf(w, "through = %s\n", w.literal(p, engine.List(stops...)))
	default:
		w.WriteString("keys = [\n")
		for _, key := range keys {
			fmt.Fprintf(w, "  { at = %s, value = %s", engine.Number(key.At), w.literal(p, key.Value))
			if key.Ease != "" {
				fmt.Fprintf(w, ", ease = %s", quote(key.Ease))
			}
			w.WriteString(" },\n")
		}
		w.WriteString("]\n")
	}
}

func (w *writer) literal(p engine.Param, v engine.Value) string {
	const longestLine = 90 // a longer list gets a line for each item, unless those are numbers
	switch {
	case v.IsText() && asRead(p, v).Kind == engine.KindFile && !w.explained:
		return quote(filepath.Base(v.Text()))
	case v.IsText():
		return quote(v.Text())
	case isLong(v):
		return quote(v.String())
	case !v.IsList():
		return v.String()
	}

	items := make([]string, len(v.Items()))
	for i, item := range v.Items() {
		items[i] = w.literal(p, item)
	}
	line := strings.Join(items, ", ")
	if len(line) <= longestLine || v.Items()[0].IsNumber() {
		return "[" + line + "]"
	}
	return "[\n  " + strings.ReplaceAll(strings.Join(items, ",\n"), "\n", "\n  ") + ",\n]"
}

func printable(char rune) rune {
	if unicode.IsControl(char) {
		return ' '
	}
	return char
}

// quote writes a TOML string; Go's own quoting has escapes that TOML lacks.
func quote(text string) string {
	var out strings.Builder
	for _, char := range text {
		switch {
		case char == '"' || char == '\\':
			out.WriteString(`\` + string(char))
		case unicode.IsControl(char) || char == '\ufeff':
			fmt.Fprintf(&out, `\u%04x`, char)
		default:
			out.WriteRune(char)
		}
	}
	return `"` + out.String() + `"`
}
