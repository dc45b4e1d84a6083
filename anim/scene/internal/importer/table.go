package importer

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// weightColumn follows those of a to f.
const weightColumn = 6

// A table is affine maps as people copy them from books and spreadsheets.
type table struct {
	columns map[int]int // from a to f and the weight, to cells; nil without a header
	width   int         // of the header, or of the first row
	rows    [][]float64
}

func tableEntries(stem, text string) ([]Entry, error) {
	var t table
	split := splitter(text)
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimRight(line, " "); strings.HasPrefix(strings.TrimSpace(line), "#") && !spreadsheetError.MatchString(line) {
			continue
		}
		if err := t.add(split(line)); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	if len(t.rows) == 0 {
		return nil, errors.New("there is no table of maps in it: each row needs the numbers a b c d e f, and may end in a weight")
	}
	var maps []engine.Value
	weights := make([]float64, len(t.rows))
	for i, row := range t.rows {
		if maps = append(maps, engine.Numbers(row[:weightColumn]...)); len(row) > weightColumn {
			weights[i] = row[weightColumn]
		}
	}
	f := Figure{System: "affine", Params: engine.Values{"maps": engine.List(maps...)}, Sweep: mapSweep(maps, weights), SweepParams: engine.Values{"steps": engine.Number(2e6)}}
	if slices.Max(weights) > 0 {
		f.Params["weights"] = engine.Numbers(weights...)
	}
	return []Entry{{Name: stem, Read: func(bool) (Figure, error) { return f, nil }}}, nil
}

var (
	spreadsheetError = regexp.MustCompile(`^\s*#(N/A|[A-Z/0]+[!?]|#+[,;\t])`)
	digits           = regexp.MustCompile(`\d+`)
	decimalComma     = regexp.MustCompile(`^[^\s,.]*(\d,\d+)?%?$`)
)

// splitter picks the separator from the first line that has six numbers.
func splitter(text string) func(line string) []string {
	sample := ""
	for line := range strings.Lines(text) {
		if n := len(digits.FindAllString(line, 15)); n >= weightColumn && n > len(digits.FindAllString(sample, 15)) && !strings.HasPrefix(line, "#") {
			sample = line
		}
	}
	words := strings.Fields(sample)
	for _, separator := range "\t;|&," {
		if strings.Count(sample, string(separator)) < weightColumn-1 {
			continue
		}
		if separator == ',' && len(words) >= weightColumn && !slices.ContainsFunc(words, func(w string) bool { return !decimalComma.MatchString(w) }) {
			break // the commas are decimal ones
		}
		return func(line string) []string {
			r := csv.NewReader(strings.NewReader(strings.Trim(line, `|\ `)))
			r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
			cells, _ := r.Read() // a line that is not CSV has no cells
			return cells
		}
	}
	return strings.Fields
}

// cellNumber reads a decimal with a point or a comma, a fraction or a percentage.
func cellNumber(cell string) (float64, bool) {
	if cell = strings.TrimSpace(cell); strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") {
		return 0, false // an accountant's minus, or only brackets: there is no telling
	}
	cell = strings.Replace(strings.Trim(cell, " \t$()[]{},;"), ",", ".", 1)
	if percent, ok := strings.CutSuffix(cell, "%"); ok {
		x, ok := finite(strings.TrimSpace(percent))
		return x / 100, ok
	}
	if top, bottom, ok := strings.Cut(cell, "/"); ok {
		a, okTop := finite(top)
		b, okBottom := finite(bottom)
		return a / b, okTop && okBottom && b != 0
	}
	return finite(cell)
}

func (t *table) add(cells []string) error {
	for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	count := 0
	for _, cell := range cells {
		if _, ok := cellNumber(cell); ok {
			count++
		}
	}
	// A title or a remark may hold a number or two.
	if count < 3 || count < weightColumn-1 && 2*count < len(cells) {
		if len(t.rows) > 0 && count > 0 && count == len(cells) {
			return fmt.Errorf("the row has only %d numbers, and a map needs a b c d e f", count)
		}
		return t.header(cells)
	}
	row, err := t.row(cells)
	switch {
	case err != nil:
		return err
	case len(t.rows) > 0 && len(row) != len(t.rows[0]):
		return errors.New("some rows have a weight and some have none: give all or none")
	case len(row) > weightColumn && row[weightColumn] < 0:
		return fmt.Errorf("the weight %v is negative", row[weightColumn])
	}
	t.rows = append(t.rows, row)
	return nil
}

// header takes the columns from a line that names a to f. Any other text is a title.
func (t *table) header(cells []string) error {
	columns, weights := map[int]int{}, []int(nil)
	for i, cell := range cells {
		switch name := strings.ToLower(strings.Trim(cell, " \t*$_()")); {
		case len(name) == 1 && name >= "a" && name <= "f":
			if _, twice := columns[int(name[0]-'a')]; twice && len(cells) >= weightColumn {
				return fmt.Errorf("the header names %s twice", name)
			}
			columns[int(name[0]-'a')] = i
		case name == "w":
			weights = append(weights, i) // books head the maps' names with w, so any other heading wins
		case name == "p" || name == "chance" || strings.HasPrefix(name, "weight") || strings.HasPrefix(name, "prob"):
			weights = slices.Insert(weights, 0, i)
		}
	}
	if len(columns) < 4 || len(t.rows) > 0 {
		return nil
	}
	if len(columns) < weightColumn {
		return errors.New("the header must name all of a, b, c, d, e and f")
	}
	if len(weights) > 0 && (weights[0] > 0 || !strings.EqualFold(strings.TrimSpace(cells[0]), "w")) {
		columns[weightColumn] = weights[0]
	}
	t.columns, t.width = columns, len(cells)
	return nil
}

func (t *table) row(cells []string) ([]float64, error) {
	isLabel := func(cell string) bool {
		_, ok := cellNumber(cell)
		return !ok && !strings.ContainsAny(cell[:min(len(cell), 1)], "0123456789-.#")
	}
	// Labels may stand before and after the numbers, and have no heading.
	for len(cells) > max(t.width, weightColumn) && isLabel(cells[0]) {
		cells = cells[1:]
	}
	for len(cells) > max(t.width, weightColumn) && isLabel(cells[len(cells)-1]) && (t.columns != nil || len(cells) > weightColumn+1 || len(t.rows) == 0 || len(t.rows[0]) == weightColumn) {
		cells = cells[:len(cells)-1]
	}
	if t.columns == nil && (len(cells) < weightColumn || len(cells) > weightColumn+1) || t.columns != nil && len(cells) > t.width {
		return nil, fmt.Errorf("the row has %d cells, and a map is a b c d e f and perhaps a weight: name the columns in a header, and part cells with ; if decimals have commas", len(cells))
	}
	row := make([]float64, len(t.columns))
	if t.columns == nil {
		row = make([]float64, len(cells))
	}
	for i := range row {
		at, ok := t.columns[i]
		if !ok {
			at = i
		}
		if at >= len(cells) && i == weightColumn {
			return row[:weightColumn], nil
		} else if at >= len(cells) {
			return nil, fmt.Errorf("the row has %d cells, and the header %d", len(cells), t.width)
		}
		if row[i], ok = cellNumber(cells[at]); !ok {
			return nil, fmt.Errorf("cell %d, %.40q, is not a plain number, such as -0.25 or 1/3", at+1, cells[at])
		}
	}
	return row, nil
}
