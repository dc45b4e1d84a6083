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
	w := writer{explained: true}
	w.scene(s, "# "+cmp.Or(s.summary, s.system.Summary))
	return []byte(w.String())
}

// portable returns the scene without comments, and without anything that belongs to this machine.
func (s *Scene) portable() string {
	own := s.clone()
	for _, l := range []*layer{&own.layer, own.sweep} {
		for _, name := range []string{"output", "format", "font", "audio", "metadata"} {
			if l != nil {
				delete(l.settings, name)
			}
		}
	}
	var w writer
	w.scene(own, storedMark)
	return w.String()
}

type writer struct {
	strings.Builder
	explained bool // otherwise it is bare, and files lose their folders
}

func (w *writer) scene(s *Scene, head string) {
	fmt.Fprintf(w, "%s\nversion = %d\nsystem = %s\n", strings.Map(printable, head), version, quote(s.system.Name))
	w.declared(settings, s.settings)
	w.WriteString("\n[params]\n")
	w.declared(s.system.AllParams(), s.params)
	w.tracks("vary", s.layer)
	for _, a := range s.sheet {
		p, _ := s.system.AllParams().Lookup(a.Param)
		fmt.Fprintf(w, "\n[[sheet]]\nparam = %s\nvalues = %s\n", quote(a.Param), w.literal(p, engine.List(a.Values...)))
		if len(a.Labels) > 0 {
			fmt.Fprintf(w, "labels = %s\n", w.literal(engine.Param{}, engine.List(texts(a.Labels)...)))
		}
	}
	if s.sweep != nil {
		w.comment("\n# What `frond sweep` shows when it is given no --vary.")
		w.WriteString("\n[sweep]\n")
		w.overlay("sweep", *s.sweep)
	}
	for _, part := range s.parts {
		if w.WriteString("\n[[part]]\n"); part.system.Name != s.system.Name {
			fmt.Fprintf(w, "system = %s\n", quote(part.system.Name))
		}
		w.overlay("part", part)
	}
}

func (w *writer) comment(text string) {
	if w.explained {
		w.WriteString(text)
	}
}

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
			w.comment(fmt.Sprintf("# %s = %s\n", p.Name, strings.ReplaceAll(w.literal(p, p.Default), "\n", "\n# ")))
		default:
			w.comment("# " + p.Name + " =\n")
		}
	}
}

func (w *writer) overlay(table string, l layer) {
	for _, name := range slices.Sorted(maps.Keys(l.settings)) {
		fmt.Fprintf(w, "%s = %s\n", name, w.literal(engine.Param{}, l.settings[name]))
	}
	if len(l.params) > 0 {
		fmt.Fprintf(w, "\n[%s.params]\n", table)
	}
	for _, path := range slices.Sorted(maps.Keys(l.params)) {
		p, _ := l.system.AllParams().Lookup(path)
		fmt.Fprintf(w, "%s = %s\n", path, w.literal(p, l.params[path]))
	}
	w.tracks(table+".vary", l)
}

func (w *writer) tracks(table string, l layer) {
	for _, t := range l.vary {
		p, _ := l.system.AllParams().Lookup(t.Param)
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
			if fmt.Fprintf(w, "  { at = %s, value = %s", engine.Number(key.At), w.literal(p, key.Value)); key.Ease != "" {
				fmt.Fprintf(w, ", ease = %s", quote(key.Ease))
			}
			w.WriteString(" },\n")
		}
		w.WriteString("]\n")
	}
}

func (w *writer) literal(p engine.Param, v engine.Value) string {
	const longestLine = 90
	switch {
	case v.IsText() && p.Kind == engine.KindFile && !w.explained:
		return quote(filepath.Base(v.Text()))
	case v.IsText():
		return quote(v.Text())
	case !v.IsList():
		return v.String()
	}
	items := make([]string, len(v.Items()))
	for i, item := range v.Items() {
		items[i] = w.literal(p, item)
	}
	if line := strings.Join(items, ", "); len(line) <= longestLine || v.Items()[0].IsNumber() {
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
