// Package caption fills in the fields of titles, captions and other texts.
package caption

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
)

// A Template is text with fields such as {step}, {p:3} or {c:3i}. {{ and }} are plain braces.
type Template struct {
	literals []string // the text before each field, and after the last
	fields   []field
}

var (
	// markup matches an escape, or a field with its name, its decimals, and an i for a complex number.
	markup  = regexp.MustCompile(`\{\{|\}\}|\\n|\{([A-Za-z][\w.-]*)(?::(?:\.?(\d\d?)([fi]?)|(i)))?\}`)
	escapes = map[string]string{"{{": "{", "}}": "}", `\n`: "\n"}
)

// Parse finds the fields of a text, and reads \n as a line break.
func Parse(text string) *Template {
	t := &Template{}
	literal, done := "", 0
	for _, at := range markup.FindAllStringIndex(text, -1) {
		literal += text[done:at[0]]
		done = at[1]

		match := markup.FindStringSubmatch(text[at[0]:at[1]])
		if plain, ok := escapes[match[0]]; ok {
			literal += plain
			continue
		}
		f := field{name: match[1], decimals: unfitted, complex: match[3]+match[4] == "i"}
		if match[2] != "" {
			f.decimals, _ = strconv.Atoi(match[2]) // the pattern admits only digits
		}
		t.literals = append(t.literals, literal)
		t.fields = append(t.fields, f)
		literal = ""
	}
	t.literals = append(t.literals, literal+text[done:])
	return t
}

// Constant reports whether the text has no fields.
func (t *Template) Constant() bool { return len(t.fields) == 0 }

// Fields lists the names of the text's fields.
func (t *Template) Fields() (names []string) {
	for _, f := range t.fields {
		names = append(names, f.name)
	}
	return names
}

// MarkComplex names the fields that are complex numbers. One that is real in all frames is written as a real number.
func (t *Template) MarkComplex(isComplex func(name string) bool) {
	for i := range t.fields {
		t.fields[i].briefest = isComplex(t.fields[i].name)
	}
}

// A Source gives a field's value in a frame.
type Source func(name string, frame int) (engine.Value, error)

// Fit chooses each field's digits from its values in all the frames.
func (t *Template) Fit(frames int, source Source) error {
	for i := range t.fields {
		if err := t.fields[i].fit(frames, source); err != nil {
			return err
		}
	}
	return nil
}

// Fill returns the text of a frame. Call it after Fit, which has met any error of the source.
func (t *Template) Fill(frame int, source Source) string {
	var out strings.Builder
	out.WriteString(t.literals[0])
	for i, f := range t.fields {
		value, _ := source(f.name, frame)
		text, after := f.format(value), t.literals[i+1]

		// A number at the end grows to the right; elsewhere it stays beside what follows it.
		if after == "" || after[0] == '\n' {
			out.WriteString(text + f.padding(text) + after)
		} else {
			out.WriteString(f.padding(text) + text + after)
		}
	}
	return out.String()
}

// Zeroed makes all digits zeros. Digits are equally wide, so texts that take the same room become equal.
func Zeroed(text string) string {
	return strings.Map(func(char rune) rune {
		if char >= '0' && char <= '9' || char == figureSpace {
			return '0'
		}
		return char
	}, text)
}
