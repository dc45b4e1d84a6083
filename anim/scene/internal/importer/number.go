package importer

import (
	"fmt"
	"strings"
)

// A numberReader reads attributes as numbers, and keeps the first error and a record of what it was asked for.
type numberReader struct {
	err  error
	read map[*element]map[string]bool
}

// markRead records an element, and some of its attributes.
func (r *numberReader) markRead(e *element, names ...string) {
	if r.read[e] == nil {
		r.read[e] = map[string]bool{}
	}
	for _, name := range names {
		r.read[e][name] = true
	}
}

func (r *numberReader) wasRead(e *element, name string) bool { return r.read[e][name] }

// word returns an attribute's text, or "".
func (r *numberReader) word(e *element, name string) string {
	r.markRead(e, name)
	return e.get(name)
}

func (r *numberReader) fail(e *element, format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("line %d: %w", e.line, fmt.Errorf(format, args...))
	}
}

func (r *numberReader) list(e *element, a attribute) []float64 {
	var numbers []float64
	for word := range strings.FieldsSeq(a.value) {
		x, ok := parseFinite(strings.Replace(word, ",", ".", 1)) // some programs write their locale's decimal comma
		numbers = append(numbers, x)
		if !ok {
			r.fail(e, "%s=%.40q is not made of numbers", a.name, a.value)
		}
	}
	return numbers
}

// numbers returns as many as there are defaults, which hold when the attribute is missing.
func (r *numberReader) numbers(e *element, name string, defaults ...float64) []float64 {
	numbers := r.list(e, attribute{name, r.word(e, name)})
	if len(numbers) > 0 && len(numbers) < len(defaults) {
		r.fail(e, "%s needs %d numbers, and has %d", name, len(defaults), len(numbers))
	}
	copy(defaults, numbers)
	return defaults
}

func (r *numberReader) number(e *element, name string, standard float64) float64 {
	return r.numbers(e, name, standard)[0]
}
