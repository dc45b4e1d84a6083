package maptable

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
)

// A literal is a number, a list or a matrix in a program's text.
type literal struct {
	name   string      // of the variable or key that it is in
	rows   [][]float64 // a number or a list has one row
	scalar bool
	added  bool // it follows a plus sign
}

func (l literal) is(rows, columns int) bool { return len(l.rows) == rows && len(l.rows[0]) == columns }

func (l literal) values() []float64 { return slices.Concat(l.rows...) }

// code is the literals of a text, in order. No one language is parsed: all write their lists much alike.
type code struct {
	source

	literals  []literal
	constants map[string]float64
	fault     error // the first list that has something other than numbers among its numbers
}

func parseCode(s source) *code {
	var text strings.Builder
	for _, l := range s.lines {
		text.WriteString(l.text + "\n")
	}

	c := &code{source: s, constants: map[string]float64{}}
	for _, item := range splitOutside(apply(codeRules, text.String()), ",;\n") {
		c.literals = append(c.literals, c.parseItem(item, "", 0)...)
	}
	return c
}

var (
	codeRules = []rewrite{
		rule(`(\d\.\d*|\.\d+)[fF]\b|(\d)L\b`, "$1$2"), // the types of numbers in C and R
		rule(`([\d.])[ \t]+([a-z]\d*\s*=)`, "$1, $2"), // a=0.5 b=0
		rule(`(=|<-)[ \t]*\n\s*`, "$1 "),
	}
	itemName = lazy.Regexp(
		`^(?:[\w.\[\]<>]+\s+)*?["']?(?:\w+\.)?([\pL_][\pL\w.]*)["']?(?:\[\w*\])*\s*(?::=|=>|<-|=|:)\s*`)
	callee = lazy.Regexp(`[\w.]*$`)
	// The calls whose few numbers are data, and not the size of a picture or the like.
	listMaker = lazy.Regexp(`(?i)^$|^c$|(array|matrix|list|tuple|vec\w*|point|bind)$`)
)

// splitOutside cuts text at the separators that are in no brackets, and drops the empty parts.
func splitOutside(text, separators string) []string {
	depth := 0
	var parts []string
	start := 0
	for i, r := range text {
		depth = max(depth+bracketStep(r), 0)
		if depth == 0 && strings.ContainsRune(separators, r) {
			parts = append(parts, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	parts = append(parts, strings.TrimSpace(text[start:]))
	return slices.DeleteFunc(parts, func(part string) bool { return part == "" })
}

func bracketStep(r rune) int {
	switch r {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// cutBrackets returns the text before, in and after the first pair of brackets. One left open runs to the end.
func cutBrackets(text string) (before, inside, after string, found bool) {
	open := strings.IndexAny(text, "([{")
	if open < 0 {
		return text, "", "", false
	}

	depth := 0
	for i, r := range text[open:] {
		depth += bracketStep(r)
		if depth == 0 {
			return text[:open], text[open+1 : open+i], text[open+i+1:], true
		}
	}
	return text[:open], text[open+1:], "", true
}

// number reads an item of a list, which may use the constants that came before.
func (c *code) number(item string) (float64, bool) {
	if strings.ContainsAny(item, "[]{}\n;") || len(splitOutside(item, ",")) > 1 || c.areNumbers(item) {
		return 0, false
	}
	if x, ok := cellNumber(item); ok && !strings.Contains(item, ",") {
		return x, true
	}

	formula, values, err := c.compile(item)
	if err != nil || strings.ContainsAny(item, "=<>") || strings.EqualFold(item, "e") {
		return 0, false
	}
	x := formula(values...)
	return x, isFinite(x)
}

// compile returns a formula in the given variables and then the constants, and the values of those.
func (c *code) compile(text string, variables ...string) (func(...float64) float64, []float64, error) {
	var values []float64
	for _, name := range slices.Sorted(maps.Keys(c.constants)) {
		variables = append(variables, name)
		values = append(values, c.constants[name])
	}

	formula, err := compile(text, variables...)
	if err != nil {
		return nil, nil, err
	}
	return formula.At, values, nil
}

// areNumbers reports whether an item is several numbers with blanks between them, as numpy and MATLAB have it.
func (c *code) areNumbers(item string) bool {
	words := strings.Fields(item)
	return len(words) > 1 && !strings.ContainsAny(item, "[]{},") && countNumbers(words) == len(words)
}

var (
	constantName = lazy.Regexp(`^[a-z]\w*$`)
	reservedName = lazy.Regexp(`^([xy]|e|pi|tau)$`)
)

func (c *code) parseItem(item, name string, depth int) []literal {
	const (
		maxDepth     = 12
		maxConstants = 32
	)
	if depth > maxDepth {
		return nil
	}

	match := itemName().FindStringSubmatch(item)
	if match != nil {
		name = match[1]
		item = item[len(match[0]):]
	}
	if x, ok := c.number(item); ok {
		key := strings.ToLower(name)
		isConstant := depth == 0 && constantName().MatchString(key) && !reservedName().MatchString(key)
		if isConstant && len(c.constants) < maxConstants {
			c.constants[key] = x
		}
		return []literal{{name: name, rows: [][]float64{{x}}, scalar: true}}
	}
	if depth > 0 && c.areNumbers(item) {
		return c.parseList(strings.Join(strings.Fields(item), ","), name, "", depth)
	}

	var found []literal
	for {
		before, inside, after, ok := cutBrackets(item)
		if !ok {
			break
		}

		call := callee().FindString(before)
		isIndex := call != "" && item[len(before)] == '['
		if !isIndex {
			inner := c.parseList(inside, name, call, depth)
			for i := range inner {
				inner[i].added = inner[i].added || strings.HasSuffix(strings.TrimSpace(before), "+")
			}
			found = append(found, inner...)
		}
		if strings.HasPrefix(after, ".T") && len(found) > 0 {
			found[len(found)-1].rows = transpose(found[len(found)-1].rows)
		}
		if found != nil && scaling().MatchString(after) || scaled().MatchString(before) && len(found) > 0 {
			c.fail(fmt.Errorf("%.40q is arithmetic on a list: write out its numbers", item))
		}
		item = after
	}

	if x, ok := cellNumber(item); ok && found != nil {
		found = append(found, literal{name: name, rows: [][]float64{{x}}, scalar: true})
	}
	return found
}

var (
	scaling = lazy.Regexp(`^\s*[*/]\s*[\d.]`)
	scaled  = lazy.Regexp(`(^\s*-|[\d.]\s*\*|\d\s)\s*[\w.]*$`)
)

func (c *code) fail(err error) {
	if c.fault == nil {
		c.fault = err
	}
}

// parseList reads what stands between brackets, which may be those of a call.
func (c *code) parseList(text, name, call string, depth int) []literal {
	items := splitOutside(text, ";")
	if len(items) == 1 {
		items = splitOutside(text, ",\n")
	} else {
		for i, item := range items {
			if len(splitOutside(item, ",\n")) > 1 {
				items[i] = "[" + item + "]"
			}
		}
	}

	var found []literal
	stranger := ""
	for _, item := range items {
		inner := c.parseItem(item, name, depth+1)
		found = append(found, inner...)
		if inner == nil && !notData().MatchString(item) {
			stranger = item
		}
	}

	own := func(l literal) bool { return l.name == name }
	isNumber := func(l literal) bool { return own(l) && l.scalar }
	if call == "matrix" && len(found) > 0 && len(found[0].rows) == 1 && !found[0].scalar {
		return []literal{shapeAsInR(found, text)}
	}
	if len(found) == 0 || !all(found, own) {
		return found
	}

	if all(found, isNumber) {
		if !listMaker().MatchString(call) && len(found) < coefficients-1 {
			return nil
		}
		if stranger != "" {
			c.fail(fmt.Errorf("%.40q in a list is not a number, such as -0.25 or sqrt(3)/4", stranger))
		}
		var values []float64
		for _, l := range found {
			values = append(values, l.rows[0][0])
		}
		return []literal{{name: name, rows: [][]float64{values}}}
	}
	return stack(found, call)
}

// notData matches the items that may stand among numbers: strings, options, and the point that is mapped.
var notData = lazy.Regexp(`^["']|[=:]|^[xy]\b`)

func all(literals []literal, test func(literal) bool) bool {
	return !slices.ContainsFunc(literals, func(l literal) bool { return !test(l) })
}

// stack makes a matrix of lists that are equally long.
func stack(lists []literal, call string) []literal {
	width := len(lists[0].rows[0])
	if len(lists) == 1 || !all(lists, func(l literal) bool { return l.is(1, width) && !l.scalar }) {
		return lists
	}

	matrix := literal{name: lists[0].name}
	for _, l := range lists {
		matrix.rows = append(matrix.rows, l.rows[0])
	}
	if call == "cbind" {
		matrix.rows = transpose(matrix.rows)
	}
	return []literal{matrix}
}

// shapeAsInR reads the arguments of R's matrix, which fills its columns first unless it is told otherwise.
func shapeAsInR(arguments []literal, text string) literal {
	data := arguments[0]
	values := data.rows[0]

	height := 0
	for i, l := range arguments[1:] {
		n := int(l.rows[0][0])
		switch {
		case !l.scalar || n < 1 || height > 0:
		case l.name == "ncol":
			height = len(values) / n
		case l.name == "nrow" || i == 0:
			height = n
		}
	}
	if height == 0 || len(values)%height != 0 {
		return data
	}

	data.rows = transpose(slices.Collect(slices.Chunk(values, height)))
	if byRow().MatchString(text) {
		data.rows = slices.Collect(slices.Chunk(values, len(values)/height))
	}
	return data
}

var byRow = lazy.Regexp(`,\s*(byrow\s*=\s*)?T(RUE)?\b`)

func transpose(rows [][]float64) [][]float64 {
	columns := make([][]float64, len(rows[0]))
	for _, r := range rows {
		for i, x := range r {
			columns[i] = append(columns[i], x)
		}
	}
	return columns
}
