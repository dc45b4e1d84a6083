package maptable

// This file finds the header of a grid, among its rows or in its remarks.

import (
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

func (g *grid) readHeader(r row) error {
	if strings.Contains(r.text, "+") && strings.Contains(r.text, "=") {
		return nil // an equation has the same letters
	}

	h := newHeader(r.cells, g.legend)
	if h == nil {
		h = newHeader(strings.FieldsFunc(r.text, isSeparator), g.legend)
	}
	if h == nil {
		return nil
	}
	g.header = h
	return h.check()
}

// settleHeader returns the header, or one for rows that have none. It refuses one that it cannot understand.
func (g *grid) settleHeader(notes *Table) (*header, error) {
	if g.header != nil {
		return g.header, nil
	}

	first := g.rows[0]
	width := len(valueRun(first.cells))
	for _, title := range g.titles {
		words := slices.DeleteFunc(slices.Clone(title.cells), func(cell string) bool { return !hasLetter(cell) })
		switch {
		case len(words) < min(width, coefficients-1) || strings.Contains(title.text, "="):
		case g.separator != blanks && len(words) >= width && !strings.Contains(title.text, ", "), areSymbols(words):
			return nil, title.unknownHeader(words)
		case len(words) == width || len(words) == len(first.cells):
			notes.note("line %d was read as a title, and the columns as a b c d e f", title.number)
		}
	}

	if h := g.headerInRemarks(width); h != nil {
		return h, nil
	}
	if err := g.checkRemarks(width); err != nil {
		return nil, err
	}
	if width != coefficients && width != coefficients+1 {
		const hint = "name the columns in a header, and part cells with ; if decimals have commas"
		return nil, first.errorf("the row has %d cells, and a map is a b c d e f and perhaps a weight: %s", width, hint)
	}
	return plainHeader(width, g.legend), nil
}

var identifier = lazy.Regexp(`\b[\pL_]\w*|\pL`)

func hasLetter(cell string) bool { return identifier().MatchString(cell) }

// areSymbols reports whether most of the words look like the names of columns.
func areSymbols(words []string) bool {
	n := 0
	for _, word := range words {
		if symbolic().MatchString(strings.Trim(word, " *$\"")) || isKnown(heading(word)) {
			n++
		}
	}
	return n >= fewestColumns && 2*n > len(words)
}

// headerInRemarks finds the names of so many columns side by side, as in a comment or a list of strings.
func (s source) headerInRemarks(width int) *header {
	for _, l := range s.lines {
		for _, text := range []string{l.comment, l.text} {
			var run []string
			for _, word := range append(identifier().FindAllString(text, -1), "") {
				if isKnown(heading(word)) {
					run = append(run, word)
					continue
				}
				if h := s.headerOfWidth(run, width); h != nil && !strings.Contains(text, "+") {
					return h
				}
				run = nil
			}
		}
	}
	return nil
}

// headerOfWidth returns the header that the names make for rows of that width, or nil.
func (s source) headerOfWidth(names []string, width int) *header {
	if len(names) == coefficients && width == coefficients+1 {
		names = append(names, "p")
	}
	if len(names) != width {
		return nil
	}

	h := newHeader(names, s.legend)
	if h == nil || slices.Max(h.columns)-slices.Min(h.columns) < width-1 {
		return nil
	}
	return h
}
