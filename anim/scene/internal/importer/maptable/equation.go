package maptable

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

// The ways to write a coordinate: x, x', x_{n+1}, x[i-1], xn, nextX, p.x and the like.
const (
	coordinatePrefix = `(?:\w+\.)?(?:(?:next|new|old|prev|last|temp|tmp|cur|n|t)_?)?`
	coordinateSuffix = `(?:_?(?:next|new|old|prev|temp|tmp|[012txy])\b|_?\{[^{}]*\}|\[[^\]]*\]|` +
		`_?\([nik](?: ?[-+] ?1)?\)|_?[nk]\b|_i\b|\b)`
)

var (
	variableRules = []rewrite{
		rule(`\b(?:p|pt|v|z|point|pos|xy)\[0\]`, "x"),
		rule(`\b(?:p|pt|v|z|point|pos|xy)\[1\]`, "y"),
		rule(`(\d)([xy])`, "$1 $2"),
		rule(`\b(?:[a-z]\w*\.)?(?:(?:old|prev|last|cur)_?)?([xy])`+coordinateSuffix, "$1"),
	}

	assignment = lazy.Regexp(`(?i)\b` + coordinatePrefix + `([xy])(?: ?_?n ?\+ ?1|` + coordinateSuffix + `)'?` +
		`(?:\s*(?::=|<-|=|:)|\.(?:append|push)\()`)
	pairStart = lazy.Regexp(`(?i)(?:[=:>]|<-|\breturn\b|^)\s*(?:c|(?:np\.)?array\(|new \w+)?\s*[(\[]|` +
		`\breturn\b|\b\w*x\w*\s*,\s*\w*y\w*\s*[=:]`)
	coordinate = lazy.Regexp(`\b[xy]\b`)
	remark     = lazy.Regexp(`(?i)\s+(with|and|for|if|else|where|then|end)\b.*|\s+\(\pL{3}[\pL ]*\)\s*$|[\s.]+$`)

	errNotAffine = errors.New("is not affine: a map may only add up multiples of x and y, and a number")
)

// An equationReader gathers maps from equations, whether in print or in the branches of a program.
type equationReader struct {
	*code

	table     Table
	pending   *[3]float64 // the terms of an x' whose y' is still to come
	setsX     bool        // that equation assigns to x itself
	overwrote bool        // a program set x, and then used it for y
	fault     error
}

func readEquations(s source, c *code) (*Table, error) {
	r := equationReader{code: c}
	for _, l := range s.lines {
		text := strings.ToLower(apply(codeRules, strings.ReplaceAll(l.text, "$", "")))
		text = statedChance().ReplaceAllString(text, ";")
		if !r.readPairs(l, text) {
			r.readAssignments(l, text)
		}
	}

	t := &r.table
	switch {
	case r.fault != nil && (t.Maps != nil || errors.Is(r.fault, errNotAffine)):
		return nil, r.fault
	case t.Maps == nil:
		return nil, errNoMaps
	case r.pending != nil && *r.pending != [3]float64{1, 0, 0}:
		return nil, errors.New("the last equation for x has none for y")
	case r.overwrote:
		t.note("each y was read as a function of the x before the step, although the line above it sets x")
	}

	if !t.takeThresholds(s) && !t.takeStatedChances(s) {
		c.addWeightsTo(t)
	}
	if t.Weights == nil && condition().MatchString(s.text()) {
		t.note("the conditions were not read as chances; give those with --set weights=...")
	}
	return t, nil
}

// readPairs reads maps that are written as pairs, such as (0.5x, 0.5y + 1).
func (r *equationReader) readPairs(l line, text string) (found bool) {
	const mostInLine = 200 // each may have the rest of the line read again
	starts := pairStart().FindAllStringIndex(text, mostInLine)
	if len(starts) == mostInLine {
		r.fail(l, text, errors.New("has too many equations: give each a line"))
		return true
	}

	for _, at := range starts {
		parts := leadingList(text[at[1]:])
		if len(parts) != 2 || assignment().MatchString(parts[0]) || assignment().MatchString(parts[1]) {
			continue
		}

		x, errX := r.terms(parts[0])
		y, errY := r.terms(parts[1])
		switch {
		case errX == nil && errY == nil:
			r.add(l, x, y)
			found = true
		case errX != nil && isEquation(parts[0]):
			r.fail(l, parts[0], errX)
		case errY != nil && isEquation(parts[1]):
			r.fail(l, parts[1], errY)
		}
	}
	return found
}

// leadingList returns the items of the list that a text starts with, whether or not it has brackets.
func leadingList(text string) []string {
	text, _, _ = strings.Cut(text, ";")
	before, inside, _, _ := cutBrackets(text)
	if items := splitOutside(inside, ","); strings.TrimSpace(before) == "" && len(items) > 1 {
		return items
	}
	return splitOutside(untilClosed(text), ",")
}

// untilClosed returns the text up to a bracket that it did not open.
func untilClosed(text string) string {
	depth := 0
	for i, r := range text {
		depth += bracketStep(r)
		if depth < 0 {
			return text[:i]
		}
	}
	return text
}

// readAssignments reads the equations for x and for y, which make a map in pairs.
func (r *equationReader) readAssignments(l line, text string) {
	matches := assignment().FindAllStringSubmatchIndex(text, -1)
	for i, at := range matches {
		end := len(text)
		if i+1 < len(matches) {
			end = matches[i+1][0]
		}
		parts := splitOutside(untilClosed(text[at[1]:end]), ",;:&|")
		if len(parts) == 0 {
			continue
		}

		terms, err := r.terms(parts[0])
		isX := text[at[2]] == 'x'
		switch {
		case err != nil && isEquation(parts[0]):
			r.fail(l, parts[0], err)
		case err != nil:
		case len(parts) > 1 && brokenDecimal().MatchString(text[at[1]:end]):
			r.fail(l, text[at[1]:end], errors.New("has a decimal comma: write a point"))
		case isX && r.pending != nil && (r.pending[0] != 0 || r.pending[1] != 0) && *r.pending != [3]float64{1, 0, 0}:
			r.fail(l, parts[0], errors.New("follows an equation for x that has none for y"))
		case isX:
			r.pending = &terms
			r.setsX = strings.TrimRight(text[at[0]:at[1]], " :=<-") == "x"
		case r.pending != nil:
			usesNewX := r.setsX && terms[0] != 0 && plainX().MatchString(parts[0])
			r.overwrote = r.overwrote || usesNewX
			r.add(l, *r.pending, terms)
			r.pending = nil
		case terms[0] != 0 || terms[1] != 0 && terms != [3]float64{0, 1, 0}:
			r.fail(l, parts[0], errors.New("is for y, and no equation for x comes before it"))
		}
	}
}

var (
	brokenDecimal = lazy.Regexp(`\d,\d`)
	plainX        = lazy.Regexp(`(\b|\d)x\b`)
)

// isEquation reports whether a text that could not be read has a coordinate and a number, and was meant as a map.
func isEquation(text string) bool {
	text = apply(variableRules, text)
	isArithmetic := strings.ContainsAny(text, "0123456789*^²") && !strings.ContainsAny(text, "=[:")
	return isArithmetic && coordinate().MatchString(text)
}

func (r *equationReader) fail(l line, text string, err error) {
	if r.fault == nil {
		r.fault = l.errorf("%.60q %w", text, err)
	}
}

func (r *equationReader) add(l line, x, y [3]float64) {
	m := Map{x[0], x[1], y[0], y[1], x[2], y[2]}
	switch {
	case m == Map{1, 0, 0, 1}: // a copy, or the left side of f(x, y) = ...
	case [4]float64(m[:4]) == [4]float64{}: // the point to start from
	case math.Abs(m[0]*m[3]-m[1]*m[2]) > 1:
		r.table.note("the map in line %d enlarges, as one onto a screen does, and was not used", l.number)
	default:
		r.table.Maps = append(r.table.Maps, m)
	}
}

// terms returns the factors of x and y in an expression, and its constant.
func (r *equationReader) terms(text string) ([3]float64, error) {
	formula, constants, err := r.compile(apply(variableRules, remark().ReplaceAllString(text, "")), "x", "y")
	if err != nil {
		return [3]float64{}, errors.New("is not arithmetic on x, y and numbers")
	}

	at := func(x, y float64) float64 { return formula(append([]float64{x, y}, constants...)...) }
	constant := at(0, 0)
	terms := [3]float64{tidy(at(1, 0) - constant), tidy(at(0, 1) - constant), constant}

	const slack = 1e-8
	for _, p := range [][2]float64{{-1.7, 0.3}, {2.9, -3.1}, {0.37, 7.3}} {
		want := terms[0]*p[0] + terms[1]*p[1] + constant
		if !(math.Abs(at(p[0], p[1])-want) <= slack*(1+math.Abs(want))) { // also if it is not a number
			return terms, errNotAffine
		}
	}
	return terms, nil
}

const chanceNumber = `(\d*\.?\d+(?:\s*/\s*\d*\.?\d+)?(?:\s*%)?)`

var (
	statedChance = lazy.Regexp(`(?i)\(?(?:with )?\b(?:p_?\{?\d*\}?\s*[=:]|(?:prob\w*|chance|weight)\W{0,4}?` +
		`(?: of)?)\s*` + chanceNumber + `\)?|\(?(\d*\.?\d+\s*%)(?:\)|\s*$| of\b)`)
	outOfHundred = lazy.Regexp(`\b(99|100|101)\b`)
	condition    = lazy.Regexp(`(?i)\b(?:if|elif|elseif|elsif|case|when)\b.*[<>]`)
	threshold    = lazy.Regexp(`(?i)\b(?:if|elif|elseif|elsif|case|when)\b.*?[a-z)]\s*<=?\s*` +
		`([\d.]+(?:\s*[+/]\s*[\d.]+)*)`)
)

// takeStatedChances takes chances such as "p = 0.85" or "85% of the time", if there is one for each map.
func (t *Table) takeStatedChances(s source) bool {
	var chances []float64
	for l := range strings.Lines(s.text()) {
		for _, match := range statedChance().FindAllStringSubmatch(l, -1) {
			if x, ok := cellNumber(match[1] + match[2]); ok {
				chances = append(chances, x)
			}
		}
	}

	switch {
	case len(chances) == len(t.Maps):
		t.Weights = chances
	case len(chances) > 1:
		t.note("the text has %d chances for %d maps, so they were not used", len(chances), len(t.Maps))
	}
	return t.Weights != nil
}

// takeThresholds takes the chances from a chain such as if r < 0.01 ... elif r < 0.86 ... else.
func (t *Table) takeThresholds(s source) bool {
	var sums []float64
	for _, l := range s.lines {
		for _, match := range threshold().FindAllStringSubmatch(l.text, -1) {
			if x, ok := evaluate(match[1]); ok {
				sums = append(sums, x)
			}
		}
	}
	if len(sums) == 0 || !slices.IsSorted(sums) {
		return false
	}

	// The last branch takes the rest of 1, or of 100.
	if slices.Max(sums) > 1 && outOfHundred().MatchString(s.text()) {
		for i := range sums {
			sums[i] /= 100
		}
	}
	if len(sums) == len(t.Maps)-1 && slices.Max(sums) < 1 {
		sums = append(sums, 1)
	}
	if len(sums) != len(t.Maps) {
		return false
	}

	t.Weights = sums
	t.weighting = runningSums
	return true
}
