package maptable

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

var (
	offsetsName = lazy.Regexp(`(?i)offset|shift|translat`)
	// The pairs of numbers in a program that draws maps, and that are no part of them.
	otherPairName = lazy.Regexp(`(?i)size|lim$|start|^(points?|pos|xy|v?[xy])$`)
)

func (l literal) isWeights() bool {
	name := heading(l.name)
	isList := len(l.rows) == 1 || len(l.rows[0]) == 1
	return isList && (isWeightName(name) || name == "w" && len(l.values()) != coefficients)
}

// hasMatrices reports whether any list is a map's matrix, so that its line is not a row of a to f.
func (c *code) hasMatrices() bool {
	return slices.ContainsFunc(c.literals, func(l literal) bool { return l.is(2, 3) || l.is(3, 3) })
}

// addWeightsTo gives a table without weights those that are listed by name.
func (c *code) addWeightsTo(t *Table) {
	// Chances and their running sums may both be there.
	for _, sums := range []bool{false, true} {
		if t.Weights != nil {
			return
		}
		for _, l := range c.literals {
			if l.isWeights() && sumName().MatchString(heading(l.name)) == sums {
				t.Weights = append(t.Weights, l.values()...)
				t.weighting = weightingOf(heading(l.name))
			}
		}
	}
}

// addListedWeightsTo does so for a grid, beside which a lone "p = 1" is only a remark.
func (c *code) addListedWeightsTo(t *Table) {
	if slices.ContainsFunc(c.literals, func(l literal) bool { return l.isWeights() && !l.scalar }) {
		c.addWeightsTo(t)
	}
}

// read makes maps from the literals: from those named after coefficients, or else by their shapes.
func (c *code) read() (*Table, error) {
	var lists namedLists
	for _, l := range c.literals {
		if len(l.rows) == 1 && (isKnown(heading(l.name)) || l.isWeights() || slices.Contains(c.legend, l.name)) {
			lists.add(l.name, l.rows[0]...)
		}
	}

	t, err := lists.table(c.source)
	if errors.Is(err, errNoMaps) {
		t, err = c.readShapes()
	}
	if !errors.Is(err, errNoMaps) && c.fault != nil {
		return nil, c.fault
	}
	return t, err
}

func (c *code) readShapes() (*Table, error) {
	t := &Table{}
	var rows [][]float64
	var rest []literal
	for _, l := range c.literals {
		width := len(l.rows[0])
		switch {
		case l.isWeights():
		case width == coefficients || width == coefficients+1:
			rows = append(rows, l.rows...)
		case len(l.rows) == 1 && len(c.literals) == 1 && width%coefficients == 0 && width%(coefficients+1) != 0:
			rows = slices.Collect(slices.Chunk(l.rows[0], coefficients))
			t.note("the list was read as maps of six numbers each")
		case l.is(2, 3) || l.is(3, 3):
			m, err := homogeneous(l.rows)
			if err != nil {
				return nil, err
			}
			t.Maps = append(t.Maps, m)
		case len(l.rows) > 1 && width > 2 && c.headerInRemarks(width) != nil:
			rows = append(rows, l.rows...)
		default:
			rest = append(rest, l)
		}
	}

	notes := t.Notes
	var err error
	switch {
	case rows != nil && t.Maps != nil:
		return nil, errors.New("some maps are rows and some are matrices: write them all in one way")
	case rows != nil:
		rows = append(rows, misfits(rest)...)
		t, err = c.fromRows(rows)
	case t.Maps == nil:
		t, rest, err = fromParts(rest)
	}
	if err != nil {
		return nil, err
	}

	t.Notes = append(notes, t.Notes...)
	c.addWeightsTo(t)
	c.useRest(t, rest)
	return t, nil
}

// misfits returns the lists that are a number too short or too long for a map, so that they get their error.
func misfits(literals []literal) (rows [][]float64) {
	for _, l := range literals {
		if (l.is(1, coefficients-1) || l.is(1, coefficients+2)) && !areChances(l.rows[0]) {
			rows = append(rows, l.rows[0])
		}
	}
	return rows
}

// homogeneous reads a matrix of 2 by 3, or of 3 by 3 with 0 0 1 for its last row or its last column.
func homogeneous(rows [][]float64) (Map, error) {
	unit := []float64{0, 0, 1}
	if len(rows) == 3 && !slices.Equal(rows[2], unit) {
		rows = transpose(rows) // it is for row vectors
	}
	if len(rows) == 3 && !slices.Equal(rows[2], unit) {
		return Map{}, errors.New("a 3 by 3 matrix is a map of the plane only if its last row is 0 0 1")
	}
	return Map{rows[0][0], rows[0][1], rows[1][0], rows[1][1], rows[0][2], rows[1][2]}, nil
}

func (c *code) fromRows(rows [][]float64) (*Table, error) {
	width := len(rows[0])
	if i := slices.IndexFunc(rows, func(r []float64) bool { return len(r) != width }); i >= 0 {
		const format = "map %d has %d numbers, and the first has %d: give all the same"
		return nil, fmt.Errorf(format, i+1, len(rows[i]), width)
	}

	h := c.headerInRemarks(width)
	unnamed := h == nil
	if unnamed {
		if err := c.checkRemarks(width); err != nil {
			return nil, err
		}
		h = plainHeader(width, c.legend)
	}

	picked := make([][]float64, len(rows))
	for i, r := range rows {
		picked[i] = h.pick(r)
	}
	t := h.table(picked, c.text())
	if unnamed && h.legend == nil && startsWithChances(rows) {
		for i, r := range rows {
			t.Maps[i] = Map(r[1:])
			t.Weights[i] = r[0]
		}
		t.note("the first number of each row was read as its chance, since those add up to 1 and the last do not")
	}
	return t, nil
}

// startsWithChances reports whether rows of seven numbers have their chances first.
func startsWithChances(rows [][]float64) bool {
	columns := transpose(rows)
	if len(columns) != coefficients+1 {
		return false
	}
	first, last := columns[0], columns[coefficients]
	return areChances(first) && slices.Min(last) <= 0 && slices.Max(last) != 0 && !areChances(last)
}

func areChances(xs []float64) bool {
	return slices.Min(xs) >= 0 && (isWhole(sum(xs)) || areRunningSums(xs))
}

// checkRemarks refuses a line that names so many columns, in words that frond does not know.
func (s source) checkRemarks(width int) error {
	for _, l := range s.lines {
		for _, text := range []string{l.text, l.comment} {
			words := strings.FieldsFunc(text, func(r rune) bool { return isSeparator(r) || bracketStep(r) != 0 })
			if len(words) == width && areSymbols(words) && !strings.Contains(text, "=") && !arePlaceholders(words) {
				return l.unknownHeader(words)
			}
		}
	}
	return nil
}

// fromParts pairs matrices of 2 by 2 with offsets, and returns the literals that are neither.
func fromParts(literals []literal) (t *Table, rest []literal, err error) {
	hasSquares := slices.ContainsFunc(literals, func(l literal) bool { return l.is(2, 2) })

	t = &Table{}
	var offsets [][]float64
	added := map[int][]float64{} // the offsets that follow a map's matrix and a plus sign
	for _, l := range literals {
		width := len(l.rows[0])
		switch {
		case l.scalar || otherPairName().MatchString(l.name) && len(l.values()) == 2:
			rest = append(rest, l)
		case l.is(2, 2) && !offsetsName().MatchString(l.name), width == 4 && !hasSquares:
			for v := range slices.Chunk(l.values(), 4) {
				t.Maps = append(t.Maps, Map{v[0], v[1], v[2], v[3]})
			}
		case l.is(3, 2) && !hasSquares && len(t.Maps) == len(offsets):
			v := l.values() // two rows of a matrix, and an offset
			t.Maps = append(t.Maps, Map{v[0], v[1], v[2], v[3]})
			offsets = append(offsets, v[4:])
		case width == 2 || l.is(2, 1):
			offsets = slices.AppendSeq(offsets, slices.Chunk(l.values(), 2))
			if l.added {
				added[len(t.Maps)-1] = l.values()
			}
		default:
			rest = append(rest, l)
		}
	}

	switch {
	case t.Maps == nil || offsets == nil && !hasSquares:
		return nil, nil, errNoMaps
	case len(added) > 0 && len(added) == len(offsets):
		for i := range t.Maps {
			copy(t.Maps[i][4:], added[i])
		}
	case len(offsets) == len(t.Maps):
		for i := range t.Maps {
			copy(t.Maps[i][4:], offsets[i])
		}
	default:
		const format = "there are %d matrices and %d offsets: give each matrix of 2 by 2 its offset"
		return nil, nil, fmt.Errorf(format, len(t.Maps), len(offsets))
	}
	return t, rest, nil
}

// useRest looks for weights among the literals that are no maps, and names the lists that stay unused.
func (c *code) useRest(t *Table, rest []literal) {
	var loose []float64
	for _, l := range rest {
		values := l.values()
		switch {
		case l.scalar && !isSetting(l, c.constants):
			loose = append(loose, values...)
		case l.scalar || len(values) == 1:
		case t.Weights == nil && len(values) == len(t.Maps) && areChances(values):
			t.Weights = values
			t.note("the list %s was read as the maps' chances", list(values))
		case len(t.Notes) < maxNotes:
			t.note("the list %s is not a map, and was not used", list(values))
		}
	}

	if t.Weights == nil && len(loose) == len(t.Maps) {
		t.Weights = loose
	}
	if t.Weights == nil {
		t.takeStatedChances(c.source)
	}
}

// maxNotes keeps a long program from burying the note that matters.
const maxNotes = 4

func isSetting(l literal, constants map[string]float64) bool {
	_, ok := constants[strings.ToLower(l.name)]
	return ok
}
