package importer

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/anim/scene/internal/textfile"
)

// formulaEntries lists the formulas of a .frm file. Each is drawn as Fractint does when nothing else is set.
func formulaEntries(_, text string) ([]Entry, error) {
	var entries []Entry
	for _, b := range formulaBlocks(text) {
		entries = append(entries, b.entry(func(o Options) (Figure, error) {
			r := newParReader("", o)
			r.useFormula(b)
			if constantName().MatchString(b.body()) {
				r.note("the formula has constants, which a .frm file leaves at 0: set them as in --set p1=0.3,0.5")
			}
			return r.finish()
		}))
	}

	if len(entries) == 0 {
		return nil, errNoEntry
	}
	return entries, nil
}

var (
	constantName = lazy.Regexp(`(?i)\bp[1-5]\b`)
	viewKey      = lazy.Regexp(`(?i)\b(formulaname|center-mag|corners)=`)
	lineBreak    = lazy.Regexp(`\s*,?\s*\n\s*`)
	// A formula's name may be followed by (symmetry) and by [settings].
	headerSymmetry = lazy.Regexp(`\(\s*(\w+)\s*\)`)
	headerSettings = lazy.Regexp(`\[(.*)\]`)
)

func formulaBlocks(text string) []*block {
	return slices.DeleteFunc(namedBlocks(text), func(b *block) bool {
		kind, _ := cutKind(b.name)
		return kind != "frm" && (kind != "" || b.hasLine(viewKey()))
	})
}

// findFormula looks among the blocks of the parameter set's own file, and then in the file that it names.
func (r *parReader) findFormula(own []*block) (*block, error) {
	name, _ := r.take("formulaname")
	file, hasFile := r.take("formulafile")
	if name == "" {
		return nil, errors.New("type=formula needs a formulaname")
	}
	if !hasFile {
		file = "fractint.frm"
	}

	embedded := slices.DeleteFunc(slices.Clone(own), func(b *block) bool { return b.isParameterSet() })
	if b := formulaNamed(embedded, name); b != nil {
		return b, nil
	}

	text, err := r.beside(file, ".frm")
	if errors.Is(err, fs.ErrNotExist) {
		const advice = "put that file beside this one, or paste the formula into this one as frm:%[1]s { ... }"
		return nil, fmt.Errorf("the formula %s is in %s, which is missing: "+advice, name, file)
	}
	if err != nil {
		return nil, err
	}

	if b := formulaNamed(formulaBlocks(textfile.Plain(text)), name); b != nil {
		return b, nil
	}
	return nil, fmt.Errorf("%s has no formula %s: frond list %[1]s names those that it has", file, name)
}

// formulaNamed prefers the whole name to the 18 letters that Fractint compares.
func formulaNamed(blocks []*block, name string) *block {
	for _, layout := range []string{"%s", "%.18s"} {
		for _, b := range blocks {
			if _, own := cutKind(b.name); strings.EqualFold(fmt.Sprintf(layout, own), fmt.Sprintf(layout, name)) {
				return b
			}
		}
	}
	return nil
}

// useFormula takes a formula's text, its symmetry, and those of its settings that the parameter set lacks.
func (r *parReader) useFormula(b *block) {
	if !b.closed {
		r.fail("the formula on line %d is never closed: end it with }", b.start)
	}

	// On one line, a formula is easy to read in a scene and to copy to a flag.
	r.formula = strings.ReplaceAll(lineBreak().ReplaceAllString(b.body(), ", "), ":,", ":")

	if match := headerSymmetry().FindStringSubmatch(headerSettings().ReplaceAllString(b.header, "")); match != nil {
		r.ownSymmetry = strings.ToLower(match[1])
	}
	if match := headerSettings().FindStringSubmatch(b.header); match != nil {
		r.keys = append(splitKeys(match[1]), r.keys...)
	}
}
