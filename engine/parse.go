package engine

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/engine/internal/suggest"
)

// Parse reads and checks a value as it is typed in a flag. A number may be
// written 1e7, 10M, 10_000 or as a formula such as 2^10, and a point as
// -0.8+0.156i. Commas part numbers; semicolons part rows and texts.
func (p Param) Parse(typed string) (Value, error) {
	v, _, err := p.Read(typed)
	return v, err
}

// Read is Parse, with a note for the user where the text could have meant something else.
func (p Param) Read(typed string) (v Value, note string, err error) {
	r := valueReader{Param: p, hasCommas: strings.Contains(typed, ",")}
	v, err = r.value(typed)
	if err == nil {
		return v, r.note, p.Check(v)
	}

	advice := ": " + err.Error()
	if errors.Is(err, errUnreadable) {
		advice = suggest.Hint(typed, p.Words)
	}
	return Value{}, "", fmt.Errorf("%s must be %s, not %q%s", p.Name, p.Expects(), typed, advice)
}

// A valueReader reads one typed value of a parameter.
type valueReader struct {
	Param
	hasCommas bool
	note      string
}

func (r *valueReader) value(typed string) (Value, error) {
	lower := strings.ToLower(strings.TrimSpace(typed))
	if slices.Contains(r.Words, lower) {
		return Text(lower), nil
	}

	switch r.Kind {
	case KindNumber, KindInteger:
		return r.preciseNumber(plainSigns(typed))
	case KindSwitch:
		return parseSwitch(lower)
	case KindTuple, KindNumbers:
		return r.row(r.unpasted(plainSigns(typed)))
	case KindTable, KindMaps:
		return r.table(plainSigns(typed))
	case KindLines:
		return parseLines(typed), nil
	default:
		return Text(typed), nil
	}
}

func parseSwitch(word string) (Value, error) {
	switch word {
	case "true", "on", "yes", "1":
		return Switch(true), nil
	case "false", "off", "no", "0":
		return Switch(false), nil
	}
	return Value{}, errUnreadable
}

func parseLines(typed string) Value {
	var lines []Value
	for line := range strings.FieldsFuncSeq(typed, func(r rune) bool { return r == ';' || r == '\n' }) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, Text(line))
		}
	}
	return List(lines...)
}
