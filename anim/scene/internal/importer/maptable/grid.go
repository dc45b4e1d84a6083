package maptable

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

// A grid is lines of cells, with a row or a column for each map.
type grid struct {
	source

	separator      rune
	header         *header // nil if the text has none
	rows           []row
	rest           []row // the lines after the first row that are no maps
	countedColumns int   // by a line of placeholders
	titles         []row // the lines before it
}

type row struct {
	line

	cells []string
}

func newGrid(s source) *grid { return &grid{source: s, separator: findSeparator(s.lines)} }

func (g *grid) read() (*Table, error) {
	byColumn, columnErr := g.readColumns()
	byRow, rowErr := g.readRows()
	switch {
	case byColumn == nil && columnErr == nil, rowErr == nil && (g.header != nil || columnErr != nil):
		return byRow, rowErr
	case rowErr != nil || byColumn.Weights != nil:
		return byColumn, columnErr
	}

	// Six lines that start with a to f may also be six maps with those names.
	capitals := strings.TrimSpace(g.rows[0].cells[0]) == "A"
	if byRow.contracts() && (capitals || !byColumn.contracts()) {
		byRow.note("each row was read as a map, and its letter as its name")
		return byRow, nil
	}
	byColumn.note("each column was read as a map, since the rows are named like coefficients")
	return byColumn, nil
}

// isBare reports whether the rows are numbers, and not the pieces of equations.
func (g *grid) isBare() bool {
	return !slices.ContainsFunc(g.rows, func(r row) bool { return assignment().MatchString(r.text) })
}

var (
	totalLabel = lazy.Regexp(`(?i)^\W*(grand )?(totals?|sums?|summe|gesamt|Σ|∑)([^\pL]|$)`)
	// The names that pandas, R and spreadsheets make up for columns.
	placeholder = lazy.Regexp(`(?i)^(?:v|x|col|column|var|field)?(\d+)$`)
	weightList  = lazy.Regexp(`(?i)^\s*(p|prob\w*|weights|chances)\s*(=|:|<-)\s*c?[(\[]`)
	// The size that pandas prints under a data frame.
	frameSize = lazy.Regexp(`^\[\d+ rows x \d+ columns\]`)
	// What a heading looks like, and a word of a title does not.
	symbolic = lazy.Regexp(`^\pL$|^\pL+_?\d+$|^\pL+_\pL+$|^\pL[xy]$|^[xy]\pL$|\p{Ll}[XY]$`)
)

func (g *grid) readRows() (*Table, error) {
	if err := g.sortLines(); err != nil {
		return nil, err
	}
	if len(g.rows) == 0 {
		return nil, errNoMaps
	}

	var notes Table
	g.labelRowNumbers(&notes)
	h, err := g.settleHeader(&notes)
	if err != nil {
		return nil, err
	}

	numbers := make([][]float64, len(g.rows))
	for i, r := range g.rows {
		numbers[i], err = g.parseRow(h, r)
		if err != nil {
			return nil, err
		}
		if len(numbers[i]) != len(numbers[0]) {
			return nil, r.errorf("some rows have a weight and some have none: give all or none")
		}
	}
	if endsInTotals(numbers) {
		numbers = numbers[:len(numbers)-1]
		notes.note("the last row was read as the totals of the others, and not as a map")
	}

	t := h.table(numbers, g.text())
	t.Notes = append(t.Notes, notes.Notes...)
	g.noteUnusedColumns(t)
	return t, g.checkRest(t)
}

func (s source) text() string {
	var text strings.Builder
	for _, l := range s.lines {
		text.WriteString(l.text + " " + l.comment + "\n")
	}
	return text.String()
}

// sortLines takes each line as a row, as the header, or as other text.
func (g *grid) sortLines() error {
	for _, l := range g.lines {
		r := row{l, splitAt(g.separator, l.text)}
		switch {
		case len(r.cells) == 0 || frameSize().MatchString(l.text):
		case len(g.rows) > 0 && totalLabel().MatchString(l.text):
		case len(g.rows) == 0 && arePlaceholders(r.cells):
			g.countedColumns = len(r.cells)
		case len(g.rows) > 0 && weightList().MatchString(l.text):
		case isRow(r.cells):
			g.rows = append(g.rows, r)
		case len(g.rows) > 0:
			g.rest = append(g.rest, r)
		default:
			g.titles = append(g.titles, r)
			if err := g.readHeader(r); err != nil {
				return l.errorf("%w", err)
			}
		}
	}
	return nil
}

// isRow tells a map from a title, which may hold a number or two, and more if most of it is words.
// A row with one mistyped cell is still a row, so that it gets its error.
func isRow(cells []string) bool {
	const mostInTitle = 2
	numbers := countNumbers(cells)
	mostlyWords := numbers < coefficients-1 && 2*numbers < len(cells)
	return numbers > mostInTitle && !mostlyWords
}

// arePlaceholders reports whether the cells only count the columns.
func arePlaceholders(cells []string) bool {
	var counts []float64
	for _, cell := range cells {
		name := heading(cell)
		if match := placeholder().FindStringSubmatch(name); match != nil && !strings.Contains(cell, ".") {
			count, _ := parseFinite(match[1])
			counts = append(counts, count)
		} else if name != "" {
			return false
		}
	}
	return len(counts) >= coefficients && countsUp(counts)
}

// countsUp reports whether the numbers are 0, 1, 2... or 1, 2, 3...
func countsUp(xs []float64) bool {
	for i, x := range xs {
		if x != xs[0]+float64(i) {
			return false
		}
	}
	return xs[0] == 0 || xs[0] == 1
}

// valueRun returns a row's cells without the labels before them, and the description after them.
func valueRun(cells []string) []string {
	for len(cells) > coefficients && isLabel(cells[0]) {
		cells = cells[1:]
	}
	for i := coefficients; i < len(cells); i++ {
		if isLabel(cells[i]) {
			return cells[:i]
		}
	}
	return cells
}

// labelRowNumbers turns a first column that counts the rows into labels.
func (g *grid) labelRowNumbers(notes *Table) {
	var counts []float64
	for _, r := range g.rows {
		count, _ := cellNumber(r.cells[slices.IndexFunc(r.cells, isNumber)])
		counts = append(counts, count)
	}
	if !countsUp(counts) {
		return
	}

	first := g.rows[0].cells
	width := len(valueRun(first))
	switch {
	case g.header != nil:
		before := slices.IndexFunc(first, isNumber) < slices.Min(g.header.columns)
		spare := countNumbers(first) > len(slices.Compact(slices.Sorted(slices.Values(g.header.columns))))
		fillsHeader := countNumbers(first) == len(g.header.cells)
		if !before && (!spare || fillsHeader) {
			return
		}
	case width == g.countedColumns+1:
	case width == coefficients+1 && slices.Max(counts) > 1:
		notes.note("the first column was read as the rows' numbers, and the rest as a b c d e f")
	case width != coefficients+2 || len(counts) == 1:
		return
	}

	for _, r := range g.rows {
		r.cells[slices.IndexFunc(r.cells, isNumber)] = "row"
	}
}

// parseRow returns a row's numbers in the order of the header's columns.
func (g *grid) parseRow(h *header, r row) ([]float64, error) {
	shift, ok := g.align(h, r.cells)
	if !ok && len(r.cells) > len(h.cells) {
		labels := slices.IndexFunc(r.cells, func(cell string) bool { return !isLabel(cell) })
		shift = min(labels, len(r.cells)-len(h.cells))
	}

	var numbers []float64
	for i, at := range h.columns {
		at += shift
		switch {
		case at >= len(r.cells) && i == coefficients:
			continue
		case at >= len(r.cells):
			return nil, r.errorf("the row has %d cells, and needs %d", len(r.cells), len(h.cells))
		}
		x, ok := cellNumber(r.cells[at])
		if !ok {
			return nil, r.errorf("cell %d, %.40q, is not a number, such as -0.25 or sqrt(3)/4", at+1, r.cells[at])
		}
		numbers = append(numbers, x)
	}

	if !ok && len(r.cells) > len(h.cells) {
		const hint = "give every row the same columns, and part cells with ; if decimals have commas"
		return nil, r.errorf("the row has %d cells, and there are %d columns: %s", len(r.cells), len(h.cells), hint)
	}
	return numbers, nil
}

// align returns how far right of their headings a row's cells stand. Labels may
// have no heading, and between blanks a label or a heading may be several words.
func (g *grid) align(h *header, cells []string) (shift int, ok bool) {
	first, last := slices.Min(h.columns), slices.Max(h.columns)
	fits := func(shift int) bool {
		if last+shift >= len(cells) {
			return false
		}
		before := cells[:max(shift, 0)]
		if shift < 0 {
			before = cells[:first+shift]
		}
		after := cells[min(len(h.cells)+shift, len(cells)):]
		endsWell := len(after) == 0 || isLabel(after[0]) || g.separator == blanks && last < len(h.cells)-1
		isText := func(at int) bool { return !isNumber(cells[at+shift]) }
		return allLabels(before) && endsWell && !slices.ContainsFunc(h.columns, isText)
	}

	const longestLabel = 20 // words
	for shift := range min(max(len(cells)-len(h.cells), 0), longestLabel) + 1 {
		if fits(shift) {
			return shift, true
		}
	}
	for shift := longestLabel; g.separator == blanks && shift >= -first; shift-- {
		if fits(shift) {
			return shift, true
		}
	}
	return 0, false
}

// endsInTotals reports whether the last row is the sum of the others, and could not be a map of a fractal.
func endsInTotals(rows [][]float64) bool {
	const slack = 1e-6

	others, last := rows[:len(rows)-1], rows[len(rows)-1]
	for column, total := range last {
		for _, r := range others {
			total -= r[column]
		}
		if math.Abs(total) > slack {
			return false
		}
	}
	return len(others) > 1 && (len(last) > coefficients || !Map(last).contracts())
}

// checkRest refuses what may be a map among the lines that were not taken as rows.
func (g *grid) checkRest(t *Table) error {
	for _, r := range g.rest {
		numbers := countNumbers(r.cells)
		if h := newHeader(r.cells, g.legend); h != nil && r.number < g.rows[len(g.rows)-1].number {
			if g.header == nil || !slices.Equal(h.columns, g.header.columns) {
				return r.errorf("another header starts here: give one table at a time")
			}
		}
		if numbers == 0 || numbers < len(r.cells) {
			continue
		}

		total, _ := cellNumber(r.cells[0])
		if numbers > 1 || t.Weights == nil || !isWhole(total/sum(t.Weights)) {
			return r.errorf("the row has only %d numbers, and a map needs a b c d e f", numbers)
		}
	}
	return nil
}

func (g *grid) noteUnusedColumns(t *Table) {
	first := g.rows[0].cells
	if g.header == nil {
		return
	}

	shift, _ := g.align(g.header, first)
	var unused []string
	for i, name := range g.header.cells {
		at := i + shift
		if at > 0 && at < len(first) && isNumber(first[at]) && !slices.Contains(g.header.columns, i) {
			unused = append(unused, fmt.Sprintf("%.20q", strings.TrimSpace(name)))
		}
	}
	if unused != nil {
		t.note("the numbers under %s were not used: %s", strings.Join(unused, ", "), knownColumns)
	}
}
