package maptable

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/engine"
)

// separators are those that a table's cells may have between them. Commas come last, since they may be decimal ones.
const separators = "\t;|&,"

var (
	wordRun      = lazy.Regexp(`\pL{3,}`)
	digitRun     = lazy.Regexp(`\d+`)
	decimalComma = lazy.Regexp(`^[^\s,.]*(\d,\d+)?%?$`)
)

// blanks stands for the separator of cells that have none.
const blanks = ' '

// findSeparator returns what parts the cells of the lines.
func findSeparator(lines []line) rune {
	sample := sampleRow(lines)
	_, isColumn := namedRow(strings.FieldsFunc(sample, isSeparator))
	fewest := fewestColumns - 1
	if isColumn {
		fewest = 2 // a name and two maps
	}

	for _, separator := range separators {
		if strings.Count(sample, string(separator)) < fewest || separator == ',' && hasDecimalCommas(sample) {
			continue
		}
		// A description may have commas, and blanks may be mixed with tabs.
		if countNumbers(splitAt(separator, sample)) >= min(coefficients-1, countNumbers(splitAt(blanks, sample))) {
			return separator
		}
	}
	return blanks
}

func isSeparator(r rune) bool { return r == blanks || strings.ContainsRune(separators, r) }

// sampleRow returns the first of the lines with the most numbers.
func sampleRow(lines []line) string {
	const enough = 15 // runs of digits: a label, and seven numbers with decimals

	sample := ""
	most := 0
	for _, l := range lines {
		runs := len(digitRun().FindAllString(l.text, enough))
		if runs > most && 2*len(wordRun().FindAllString(l.text, enough)) < runs+enough {
			sample = l.text
			most = runs
		}
	}
	return sample
}

// hasDecimalCommas reports whether blanks part the row's numbers, and every comma lies within one.
func hasDecimalCommas(row string) bool {
	words := strings.Fields(row)
	allFit := !slices.ContainsFunc(words, func(word string) bool { return !decimalComma().MatchString(word) })
	return allFit && countNumbers(words) > 1
}

var (
	spacedPercent = lazy.Regexp(`(\d) +([%°])`)
	spacedUnit    = lazy.Regexp(`(?i) +(\((?:deg\w*|rad\w*|%|°)\))`)
)

// splitAt cuts a line into cells, without the empty ones at its end.
func splitAt(separator rune, text string) []string {
	text = spacedUnit().ReplaceAllString(spacedPercent().ReplaceAllString(text, "$1$2"), "$1")
	text = strings.Trim(text, `|\ `) // the ends of a row in Markdown or LaTeX
	if separator == blanks {
		return strings.Fields(text)
	}

	if label, rest, ok := strings.Cut(text, ":"); ok && !strings.ContainsAny(label, separators+`"`) {
		first, _, _ := strings.Cut(rest, string(separator))
		if isNumber(first) && strings.Count(rest, string(separator)) >= coefficients-1 {
			text = label + ":" + string(separator) + rest // a label that only a colon parts from its row
		}
	}

	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.LazyQuotes = true
	r.TrimLeadingSpace = separator != '\t' // which would swallow empty cells
	cells, _ := r.Read()                   // a line that is not CSV has no cells
	for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

var (
	accountantsMinus = lazy.Regexp(`^\([\d.,%\s]*\)$`)
	rowNumber        = lazy.Regexp(`^(\[\d+,\]|\d+[:)])$`)
	arithmetic       = lazy.Regexp(`^[^=<>!|?:]*([/*^√π]|sqrt|sin|cos|tan|pi)[^=<>!|?:]*$`)
	libraryPrefix    = lazy.Regexp(`\b(?:np|numpy|[Mm]ath)\.`)
	degreeMark       = lazy.Regexp(`([\d.]+)°`)
)

// cellNumber reads a decimal with a point or a comma, a percentage, an angle, or arithmetic such as sqrt(3)/4.
func cellNumber(cell string) (float64, bool) {
	cell = strings.TrimSpace(cell)
	if accountantsMinus().MatchString(cell) || rowNumber().MatchString(cell) {
		return 0, false
	}

	cell = strings.Trim(cell, " \t$[]{},;*`\"")
	plain := strings.Replace(strings.Trim(cell, " ()[]°"), ",", ".", 1)
	if percent, ok := strings.CutSuffix(plain, "%"); ok {
		x, ok := parseFinite(strings.TrimSpace(percent))
		return x / 100, ok
	}
	if x, ok := parseFinite(strings.Replace(plain, "- ", "-", 1)); ok {
		return x, true
	}

	if !arithmetic().MatchString(strings.ToLower(cell)) {
		return 0, false
	}
	if x, ok := evaluate(cell); ok {
		return x, true
	}
	return evaluate(plain)
}

func parseFinite(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	return x, err == nil && isFinite(x)
}

// compile reads arithmetic, also in the spelling of a program.
func compile(text string, variables ...string) (*engine.Formula, error) {
	text = degreeMark().ReplaceAllString(libraryPrefix().ReplaceAllString(text, ""), "($1*pi/180)")
	return engine.CompileFormula(strings.ToLower(text), variables...)
}

func evaluate(text string) (float64, bool) {
	formula, err := compile(text)
	if err != nil {
		return 0, false
	}
	x := formula.At()
	return x, isFinite(x)
}

func isNumber(cell string) bool {
	_, ok := cellNumber(cell)
	return ok
}

func countNumbers(cells []string) (n int) {
	for _, cell := range cells {
		if isNumber(cell) {
			n++
		}
	}
	return n
}

var (
	ordinal     = lazy.Regexp(`^\d+(st|nd|rd|th|[:)]$)`)
	numberStart = lazy.Regexp(`^[-\d.#]|^\(\d*[.,]\d+\)$`)
)

// isLabel reports whether a cell is text, and not a number, a mistyped number or a spreadsheet's error.
func isLabel(cell string) bool {
	cell = strings.TrimSpace(cell)
	return ordinal().MatchString(cell) || !isNumber(cell) && !numberStart().MatchString(cell)
}

func allLabels(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isLabel(cell) })
}
