package maptable

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

const (
	fewestColumns = 4 // scale, angle, and two offsets
	knownColumns  = "frond knows a b c d e f, a11 a12 a21 a22 b1 b2, a b c d tx ty and r s theta phi e f, " +
		"in any order, and p or weight"
)

// The names that sources give to the parts of a map. Any of the first two kinds goes with any offsets.
var (
	matrixNames = fields("a b c d", "a00 a01 a10 a11", "a11 a12 a21 a22", "m00 m01 m10 m11", "m11 m12 m21 m22",
		"xx xy yx yy")
	// Two scales and two angles, as in a = r cos θ, b = -s sin φ, c = r sin θ, d = s cos φ.
	polarNames = fields("r s theta phi", "r s theta theta", "sx sy theta phi", "sx sy theta theta",
		"r r theta theta", "s s theta theta", "scale scale theta theta")
	offsetNames = fields("e f", "tx ty", "dx dy", "b1 b2", "b0 b1", "t1 t2", "c1 c2", "a02 a12", "a13 a23",
		"m02 m12", "m13 m23", "h k", "x0 y0", "bx by", "x y")

	synonyms = map[string]string{
		"θ": "theta", "ϑ": "theta", "angle": "theta", "rotation": "theta", "rotate": "theta", "rot": "theta",
		"φ": "phi", "ϕ": "phi", "varphi": "phi", "psi": "phi", "ψ": "phi",
		"scalex": "sx", "scaley": "sy", "xscale": "sx", "yscale": "sy", "scaling": "scale", "ratio": "scale",
		"translatex": "tx", "translatey": "ty", "translationx": "tx", "translationy": "ty",
		"shiftx": "tx", "shifty": "ty", "xshift": "tx", "yshift": "ty",
		"offsetx": "tx", "offsety": "ty", "xoffset": "tx", "yoffset": "ty",
	}

	weightName = lazy.Regexp(`^(p[\dik]?|ps|pr|pct|percent\w*|%|chances?|weight.*|prob.*|freq\w*)$`)
	sumName    = lazy.Regexp(`^(cum|running|thresh|cdf|pcum)`)
	unit       = lazy.Regexp(`(?i)\s*[(\[_ ](deg\w*|rad\w*|%|°)[)\]]?\s*$`)
	nameMarks  = lazy.Regexp("[\\s*$_(){}\\[\\]\"'`:=,.\\\\°]+")
)

func fields(lists ...string) [][]string {
	split := make([][]string, len(lists))
	for i, names := range lists {
		split[i] = strings.Fields(names)
	}
	return split
}

// heading is a column's name without its unit, and without the marks of Markdown, LaTeX and code.
func heading(cell string) string {
	name := strings.ToLower(nameMarks().ReplaceAllString(unit().ReplaceAllString(cell, ""), ""))
	if usual, ok := synonyms[name]; ok {
		return usual
	}
	return name
}

func isWeightName(name string) bool {
	return weightName().MatchString(name) || sumName().MatchString(name)
}

// isKnown reports whether a heading stands for a part of a map, or for its weight.
func isKnown(name string) bool {
	has := func(names []string) bool { return slices.Contains(names, name) }
	inMap := slices.ContainsFunc(matrixNames, has) || slices.ContainsFunc(polarNames, has)
	return inMap || slices.ContainsFunc(offsetNames, has) || isWeightName(name)
}

// A header says which columns hold what.
type header struct {
	cells   []string
	columns []int // of a to f, or of r s theta phi e f; then of the weight, if there is one
	polar   bool
	legend  []string // if the text's equations changed the meaning of the letters
}

// plainHeader is that of rows which have none.
func plainHeader(width int, legend []string) *header {
	cells := strings.Fields("a b c d e f p")
	if slices.Equal(slices.Sorted(slices.Values(legend)), cells[:coefficients]) {
		return newHeader(cells[:width], legend)
	}
	return newHeader(cells[:width], nil)
}

// newHeader returns nil if the cells do not name all the parts of a map.
func newHeader(cells, legend []string) *header {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = heading(cell)
	}

	h := &header{cells: cells}
	h.findMap(names)
	if own := positions(names, legend); own != nil && !slices.Equal(own, h.columns) {
		h = &header{cells: cells, columns: own, legend: legend}
	}
	if h.columns == nil {
		return nil
	}

	if at := findWeights(names); at >= 0 && !slices.Contains(h.columns, at) {
		h.columns = append(h.columns, at)
	}
	return h
}

func (h *header) findMap(names []string) {
	for i, linear := range slices.Concat(matrixNames, polarNames) {
		for _, offsets := range offsetNames {
			h.columns = positions(names, slices.Concat(linear, offsets))
			h.polar = i >= len(matrixNames)
			if h.columns != nil && !slices.Contains(linear, offsets[0]) && !slices.Contains(linear, offsets[1]) {
				return
			}
		}
	}
	h.columns = nil
}

// positions returns where each wanted name is, or nil if one is missing.
func positions(names, wanted []string) []int {
	var at []int
	for _, name := range wanted {
		i := slices.Index(names, name)
		if i < 0 {
			return nil
		}
		at = append(at, i)
	}
	return at
}

// findWeights returns the column of the weights, or -1. Books head the maps'
// names with w, so that counts only if nothing else does, and not in the first cell.
func findWeights(names []string) int {
	for _, pattern := range []*regexp.Regexp{weightName(), sumName()} {
		for i, name := range slices.Backward(names) {
			if pattern.MatchString(name) {
				return i
			}
		}
	}
	if at := slices.Index(names, "w"); at > 0 {
		return at
	}
	return -1
}

func weightingOf(name string) weighting {
	switch {
	case sumName().MatchString(name):
		return runningSums
	case strings.HasPrefix(name, "weight"):
		return relative
	}
	return unstated
}

func (l line) unknownHeader(words []string) error {
	return l.errorf("the header %.80q does not name a map's columns: %s", strings.Join(words, " "), knownColumns)
}

// check refuses a header that names a column twice, or that is for maps in space.
func (h *header) check() error {
	var names []string
	for _, cell := range h.cells {
		names = append(names, heading(cell))
	}
	for _, at := range h.columns[:coefficients] {
		if slices.Contains(names[at+1:], names[at]) {
			return fmt.Errorf("the header names %s twice", names[at])
		}
	}
	for _, spatial := range fields("g h i", "a33", "tz") {
		if positions(names, spatial) != nil {
			return fmt.Errorf("the header is for maps in space, which go in --set maps of affine3d: %s", knownColumns)
		}
	}
	return nil
}

// table makes maps from rows whose numbers are in the order of h.columns. Their text may tell the unit of angles.
func (h *header) table(rows [][]float64, text string) *Table {
	t := &Table{}
	for _, row := range rows {
		t.Maps = append(t.Maps, Map(row))
		t.Weights = append(t.Weights, row[coefficients:]...)
	}

	if len(h.columns) > coefficients {
		t.weighting = weightingOf(heading(h.cells[h.columns[coefficients]]))
	}
	if h.legend != nil {
		l := h.legend
		t.note("the columns were read as the text's equations have them: x' = %s x + %s y + %s, y' = %s x + %s y + %s",
			l[0], l[1], l[4], l[2], l[3], l[5])
	}
	if h.polar {
		t.fromPolar(text)
	}
	return t
}

// pick returns the numbers of a row that has one for each of the header's cells.
func (h *header) pick(row []float64) []float64 {
	picked := make([]float64, len(h.columns))
	for i, at := range h.columns {
		picked[i] = row[at]
	}
	return picked
}

var (
	saysDegrees = lazy.Regexp(`(?i)°|(\b|_)deg(rees?)?\b`)
	saysRadians = lazy.Regexp(`(?i)π|(\b|\d)pi\b|(\b|_)rad(ians?)?\b`)
)

// fromPolar turns maps that hold r s theta phi e f into a to f.
func (t *Table) fromPolar(text string) {
	largest := 0.0
	whole := true
	for _, m := range t.Maps {
		largest = max(largest, math.Abs(m[2]), math.Abs(m[3]))
		whole = whole && m[2] == math.Round(m[2]) && m[3] == math.Round(m[3])
	}

	const fullTurn = 6.3 // in radians, rounded up
	perUnit := math.Pi / 180
	switch {
	case largest == 0 || largest > fullTurn || saysDegrees().MatchString(text):
	case saysRadians().MatchString(text):
		perUnit = 1
	case whole:
		t.note(`the angles were read as degrees; head them "theta (rad)" if they are radians`)
	default:
		perUnit = 1
		t.note(`the angles are all small, and were read as radians; head them "theta (deg)" if they are degrees`)
	}

	for i, m := range t.Maps {
		sinTheta, cosTheta := math.Sincos(m[2] * perUnit)
		sinPhi, cosPhi := math.Sincos(m[3] * perUnit)
		r, s := m[0], m[1]
		t.Maps[i] = Map{tidy(r * cosTheta), tidy(-s * sinPhi), tidy(r * sinTheta), tidy(s * cosPhi), m[4], m[5]}
	}
}

const (
	legendName = `([a-z]\d{0,2}|t[xy])(?:\[\w+\]|\([a-z]\))?`
	legendTerm = legendName + `\s*[*·]?\s*`
)

var (
	legendSum = lazy.Regexp(
		`\b` + legendTerm + `x\s*\+\s*` + legendTerm + `y\s*\+\s*` + legendName + `(?:[^\w]|$)`)
	legendGlued  = lazy.Regexp(`\b([a-f])([xy])`)
	legendMatrix = lazy.Regexp(`\[\s*\[?\s*([a-f])[\s,]+([a-f])[\s,]+([a-f])\s*(?:;|\][\s,]*\[)` +
		`\s*([a-f])[\s,]+([a-f])[\s,]+([a-f])\s*[;\]]`)
	legendProduct = lazy.Regexp(`\[\s*([a-f])[\s,]+([a-f])\s*;\s*([a-f])[\s,]+([a-f])\s*\]` +
		`[^+\n]*\+[\s{]*\[\s*([a-f])\s*;\s*([a-f])\s*\]`)
)

// findLegend returns the names of a to f in general equations, such as x' = a x + b y + c, y' = d x + e y + f.
func findLegend(text string) []string {
	text = strings.ToLower(text)
	if m := legendMatrix().FindStringSubmatch(text); m != nil {
		return []string{m[1], m[2], m[4], m[5], m[3], m[6]}
	}
	if m := legendProduct().FindStringSubmatch(text); m != nil {
		return m[1:]
	}

	text = apply(variableRules, legendGlued().ReplaceAllString(text, "$1 $2"))
	sums := legendSum().FindAllStringSubmatch(strings.ReplaceAll(text, "_", ""), 2)
	if len(sums) < 2 || sums[0][1] == sums[1][1] {
		return nil
	}
	x, y := sums[0], sums[1]
	return []string{x[1], x[2], y[1], y[2], x[3], y[3]}
}
