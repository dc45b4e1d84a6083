package engine

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/engine/internal/formula"
)

var (
	leadingName = regexp.MustCompile(`^\s*\pL[\pL\pN_]*\s*=`)
	zeroLedTrio = regexp.MustCompile(`\d,0\d\d($|[^\d.])`)
)

// A cell is one number of a list.
type cell struct {
	re, im    Value
	imaginary bool // it was written with i
}

func isImaginary(c cell) bool { return c.imaginary }

func realParts(cells []cell) []Value {
	xs := make([]Value, len(cells))
	for i, c := range cells {
		xs[i] = c.re
	}
	return xs
}

// isComplex reports whether the parameter is a complex number, or a table of them.
func (p Param) isComplex() bool { return slices.Equal(p.Columns, []string{"re", "im"}) }

// isPoint reports whether the parameter is a point of the plane, or a table of them.
func (p Param) isPoint() bool { return p.isComplex() || slices.Equal(p.Columns, []string{"x", "y"}) }

// row reads a tuple, a list of numbers or a row of a table.
func (r *valueReader) row(text string) (Value, error) {
	cells, err := r.cells(text)
	if err != nil {
		return Value{}, err
	}
	return r.rowOf(cells)
}

func (r *valueReader) rowOf(cells []cell) (Value, error) {
	switch {
	case r.isPoint() && len(cells) == 1:
		z := cells[0]
		if !z.imaginary && !r.isComplex() {
			r.note = fmt.Sprintf("%s takes x,y, so %s is taken as %[2]s,0", r.Name, z.re.brief())
		}
		return List(z.re, z.im), nil
	case !slices.ContainsFunc(cells, isImaginary):
		return List(realParts(cells)...), nil
	case len(cells) == 2 && !cells[0].imaginary && cells[1].re.number == 0: // -0.8, 0.156i
		return List(cells[0].re, cells[1].im), nil
	}
	return Value{}, errors.New("a point is one complex number, and ; parts points")
}

// table takes rows parted by semicolons, a list of complex numbers, or one run of numbers cut to the table's width.
func (r *valueReader) table(text string) (Value, error) {
	var rows []Value
	if strings.Contains(text, ";") {
		for line := range strings.SplitSeq(strings.Trim(text, "; "), ";") {
			row, err := r.row(line)
			if err != nil {
				return Value{}, err
			}
			rows = append(rows, row)
		}
		return List(rows...), nil
	}

	cells, err := r.cells(text)
	if slices.ContainsFunc(cells, isImaginary) {
		for _, c := range cells {
			rows = append(rows, List(c.re, c.im))
		}
		return List(rows...), err
	}
	for row := range slices.Chunk(realParts(cells), len(r.columns())) {
		rows = append(rows, List(row...))
	}
	return List(rows...), err
}

// cells reads numbers that are parted by commas or blanks, in any brackets.
func (r *valueReader) cells(text string) ([]cell, error) {
	if zeroLedTrio.MatchString(text) {
		r.note = r.Name + " takes several numbers, so each comma parts two of them, and none marks thousands"
	}
	if cells, ok := r.plainCells(text); ok {
		return cells, nil
	}
	return r.formulaCells(leadingName.ReplaceAllString(text, ""), 0)
}

// plainCells reads a list without formulas, in which every blank and bracket parts numbers.
func (r *valueReader) plainCells(text string) (cells []cell, ok bool) {
	isSeparator := func(r rune) bool { return strings.ContainsRune(", \n()[]", r) }
	for field := range strings.FieldsFuncSeq(text, isSeparator) {
		x, ok := plainNumber(field)
		re, isDecimal := r.decimal(field)
		if !ok && !isDecimal {
			return nil, false
		}
		if !isDecimal {
			re = Number(x)
			r.noteLostDigits(field)
		}
		cells = append(cells, cell{re: re, im: Number(0)})
	}
	return cells, true
}

// formulaCells parts a text at its commas or, if it has none, at its blanks if each word is a number.
func (r *valueReader) formulaCells(text string, depth int) ([]cell, error) {
	const deepest = 12 // each level reads the text again
	if depth > deepest {
		return nil, errUnreadable
	}

	text = strings.TrimSpace(text)
	if pieces := formula.Split(text, ",\n"); len(pieces) > 1 {
		return r.eachCell(pieces, depth)
	}

	whole, err := r.cell(text)
	words := formula.Split(text, " ")
	if len(words) == 1 {
		if inner, ok := unbracketed(text); ok {
			return r.formulaCells(inner, depth+1)
		}
		return []cell{whole}, err
	}

	// Blanks lie within a number where commas part the list, and in a complex number such as 1 + 2 i.
	if err == nil && (depth > 0 && r.hasCommas || whole.imaginary && r.Kind == KindTuple) {
		return []cell{whole}, nil
	}
	apart, errApart := r.eachCell(words, depth)
	if errApart != nil {
		return []cell{whole}, err
	}
	if err == nil {
		r.note = fmt.Sprintf("%s: %q is taken as %d numbers; for one, leave out the blanks", r.Name, text, len(apart))
	}
	return apart, nil
}

func (r *valueReader) eachCell(pieces []string, depth int) (all []cell, err error) {
	for _, piece := range pieces {
		if strings.TrimSpace(piece) == "" {
			continue
		}
		cells, err := r.formulaCells(piece, depth+1)
		if err != nil {
			return nil, err
		}
		all = append(all, cells...)
	}
	return all, nil
}

func (r *valueReader) cell(text string) (cell, error) {
	x, err := r.preciseNumber(text)
	if errors.Is(err, errUnreadable) && r.isPoint() {
		if whole, ok := r.complexDecimal(text); ok {
			return whole, nil
		}
		z, err := evaluate(text, math.Pi, true)
		r.noteLostDigits(text)
		return cell{re: Number(real(z)), im: Number(imag(z)), imaginary: true}, err
	}
	return cell{re: x, im: Number(0)}, err
}

// unbracketed returns what stands in a pair of brackets that enclose the whole text.
func unbracketed(text string) (string, bool) {
	for _, pair := range []string{"()", "[]", "{}"} {
		inner, opens := strings.CutPrefix(text, pair[:1])
		inner, closes := strings.CutSuffix(inner, pair[1:])

		// In (1+i)/(1-i) the first bracket closes early.
		if opens && closes && len(formula.Split(inner, pair[1:])) == 1 {
			return inner, true
		}
	}
	return "", false
}
