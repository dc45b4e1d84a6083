package importer

import (
	"errors"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

// fractintEntries lists the IFS and L-system entries, and after them the parameter sets.
// Formulas are entries only in a file without any of those, since they are there to serve them.
func fractintEntries(stem, text string) ([]Entry, error) {
	blocks := namedBlocks(text)

	var figures, parameterSets []Entry
	for _, b := range blocks {
		kind, _ := cutKind(b.name)
		switch {
		case b.isParameterSet():
			parameterSets = append(parameterSets, b.entry(func(o Options) (Figure, error) {
				return readParameterSet(b, blocks, o)
			}))
		case b.isFormula():
		case kind == "lsys" || b.hasLine(turtleWord()):
			figures = append(figures, b.entry(func(Options) (Figure, error) { return b.lsystem() }))
		default:
			figures = append(figures, b.entry(func(Options) (Figure, error) { return b.affine() }))
		}
	}

	switch {
	case len(figures)+len(parameterSets) > 0:
		return append(figures, parameterSets...), nil
	case len(blocks) > 0:
		return formulaEntries(stem, text)
	default:
		return nil, errNoEntry
	}
}

var errNoEntry = errors.New("there is no IFS or L-system in it, and no formula or parameter set: " +
	"an entry is a name, a {, its lines and a }")

// namedBlocks passes over the blocks that are prose.
func namedBlocks(text string) []*block {
	return slices.DeleteFunc(splitBlocks(text), func(b *block) bool {
		_, name := cutKind(b.name)
		return name == "" || strings.EqualFold(name, "comment")
	})
}

func (b *block) isParameterSet() bool {
	kind, _ := cutKind(b.name)
	return kind == "par" || kind != "frm" && (b.hasLine(parameterSet()) || typeKey().MatchString(b.opening))
}

func (b *block) isFormula() bool {
	kind, _ := cutKind(b.name)
	return kind == "frm" || kind == "" && formulaLine().MatchString(b.body()) && !b.hasLine(turtleWord())
}

// cutKind splits a name such as "ifs:fern", by which one file can hold entries of several kinds.
func cutKind(full string) (kind, name string) {
	kind, name, found := strings.Cut(full, ":")
	kind = strings.ToLower(kind)
	if !found || !slices.Contains([]string{"ifs", "lsys", "frm", "par"}, kind) {
		return "", full
	}
	return kind, name
}

// These tell an entry's kind by its lines.
var (
	turtleWord   = lazy.Regexp(`(?i)^(angle|axiom)\b`)
	parameterSet = lazy.Regexp(`(?i)\b(reset|type|corners|center-mag|3d|filename)=`)
	typeKey      = lazy.Regexp(`(?i)\btype=`)
	formulaLine  = lazy.Regexp(`(?i)=.*\bpixel\b|\|\w+\|\s*<`)
)

var (
	numberRow = lazy.Regexp(`^[-+.\d][-+.,\deE\s]*$`)
	codeMark  = lazy.Regexp(`[=:\\\[]|\{\s*\{`)
	objectKey = lazy.Regexp(`(?i)^angle\s*:`)
)

// bracesAreCode reports whether a text's braces are those of a program or of LaTeX, and not of Fractint's entries.
func bracesAreCode(text string) bool {
	isEntry := func(b *block) bool {
		_, name := cutKind(b.name)
		isIFS := name != "" && !strings.ContainsAny(b.header, `=\`) && b.hasLine(numberRow())
		isFormula := b.isFormula() && strings.Contains(b.body(), ":")
		return isIFS || b.hasLine(turtleWord()) && !b.hasLine(objectKey()) || b.isParameterSet() || isFormula
	}
	return codeMark().MatchString(text) && !slices.ContainsFunc(splitBlocks(text), isEntry)
}
