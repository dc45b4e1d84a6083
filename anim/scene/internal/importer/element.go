package importer

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// An element is a node of a flame's XML, with its names in lower case.
type element struct {
	name       string
	line       int
	attributes []attribute // in the file's order, since the later of two rivals wins
	children   []*element
	text       strings.Builder
	fault      error // why the file could not be read to the element's end
}

type attribute struct{ name, value string }

// flameElements finds the flames at any depth. The XML need not be well formed:
// it may have several roots, or a bare & in a name.
func flameElements(text string) ([]*element, error) {
	const deepest = 3 // a flame, an xform and its motion; deeper lies only the history of edits
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Strict, decoder.CharsetReader = false, func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var flames, open []*element
	for skipped := 0; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		switch t := token.(type) {
		case nil:
			return flames, endOfFile(err, open, len(flames))
		case xml.StartElement:
			switch e := newElement(t, line); {
			case skipped > 0 || len(open) == deepest:
				skipped++
			case len(open) > 0:
				parent := open[len(open)-1]
				parent.children, open = append(parent.children, e), append(open, e)
			case e.name == "flame":
				flames, open = append(flames, e), append(open, e)
			}
		case xml.EndElement:
			if skipped > 0 {
				skipped--
			} else if len(open) > 0 {
				open = open[:len(open)-1]
			}
		case xml.CharData:
			if len(open) > 0 {
				open[len(open)-1].text.Write(t)
			}
		}
	}
}

func newElement(start xml.StartElement, line int) *element {
	e := &element{name: strings.ToLower(start.Name.Local), line: line}
	for _, a := range start.Attr {
		e.attributes = append(e.attributes, attribute{strings.ToLower(a.Name.Local), strings.TrimSpace(a.Value)})
	}
	return e
}

// endOfFile blames a break on the flame that it lies in, so that those before it still open.
func endOfFile(err error, open []*element, flames int) error {
	switch {
	case len(open) > 0 && errors.Is(err, io.EOF):
		open[0].fault = fmt.Errorf("line %d: this <flame> is never closed: the file is cut short", open[0].line)
	case len(open) > 0:
		open[0].fault = err
	case flames == 0 && errors.Is(err, io.EOF):
		return errors.New("there is no <flame> element in it")
	case !errors.Is(err, io.EOF) && flames == 0:
		return err
	}
	return nil
}

// get returns the last of the attributes with one of these names, or "".
func (e *element) get(names ...string) (value string) {
	for _, a := range e.attributes {
		for _, name := range names {
			if a.name == name {
				value = a.value
			}
		}
	}
	return value
}

// A numberReader reads attributes as numbers, and keeps the first error.
type numberReader struct{ err error }

func (r *numberReader) fail(e *element, format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("line %d: %w", e.line, fmt.Errorf(format, args...))
	}
}

func (r *numberReader) list(e *element, a attribute) []float64 {
	var numbers []float64
	for word := range strings.FieldsSeq(a.value) {
		x, ok := finite(strings.Replace(word, ",", ".", 1))
		if numbers = append(numbers, x); !ok {
			r.fail(e, "%s=%.40q is not made of numbers", a.name, a.value)
		}
	}
	return numbers
}

// numbers returns as many as there are defaults, which hold when the attribute is missing.
func (r *numberReader) numbers(e *element, name string, defaults ...float64) []float64 {
	numbers := r.list(e, attribute{name, e.get(name)})
	if len(numbers) > 0 && len(numbers) < len(defaults) {
		r.fail(e, "%s needs %d numbers, and has %d", name, len(defaults), len(numbers))
	}
	copy(defaults, numbers)
	return defaults
}

func (r *numberReader) number(e *element, name string, standard float64) float64 {
	return r.numbers(e, name, standard)[0]
}
