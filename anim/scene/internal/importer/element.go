package importer

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/lazy"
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

// numberedName matches the names that JWildfire gives to a variation that stands
// again, as in log#1# and log#1#_base. XML has no # in a name, so they get dots.
var numberedName = lazy.Regexp(`(\s\w+)#(\d+)#(\w*\s*=)`)

// flameElements finds the flames at any depth. The XML need not be well formed:
// it may have several roots, or a bare & in a name.
func flameElements(text string) ([]*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(numberedName().ReplaceAllString(text, "$1.$2.$3")))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) {
		return input, nil // the text is UTF-8 by now, whatever it declares
	}

	var tree treeBuilder
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		switch t := token.(type) {
		case nil:
			return tree.flames, tree.finish(err)
		case xml.StartElement:
			tree.start(newElement(t, line))
		case xml.EndElement:
			tree.end()
		case xml.CharData:
			if len(tree.open) > 0 {
				tree.innermost().text.Write(t)
			}
		}
	}
}

// maxDepth takes in a flame, a layer, an xform and its motion. Deeper lies only the history of edits.
const maxDepth = 4

// A treeBuilder gathers the flames from a stream of tags.
type treeBuilder struct {
	flames  []*element
	open    []*element // from a flame inwards
	skipped int        // open elements below maxDepth
}

func (t *treeBuilder) innermost() *element { return t.open[len(t.open)-1] }

func (t *treeBuilder) start(e *element) {
	switch {
	case len(t.open) == maxDepth:
		t.skipped++
	case len(t.open) > 0:
		parent := t.innermost()
		parent.children = append(parent.children, e)
		t.open = append(t.open, e)
	case e.name == "flame" || e.name == "jwf-flame":
		t.flames = append(t.flames, e)
		t.open = append(t.open, e)
	}
}

func (t *treeBuilder) end() {
	if t.skipped > 0 {
		t.skipped--
	} else if len(t.open) > 0 {
		t.open = t.open[:len(t.open)-1]
	}
}

// finish takes the error that ended the stream. It blames a break on
// the flame that it lies in, so that those before it still open.
func (t *treeBuilder) finish(err error) error {
	atEnd := errors.Is(err, io.EOF)
	switch {
	case len(t.open) > 0 && atEnd:
		t.open[0].fault = fmt.Errorf("line %d: this <flame> is never closed: the file is cut short", t.open[0].line)
	case len(t.open) > 0:
		t.open[0].fault = err
	case len(t.flames) == 0 && atEnd:
		return errors.New("there is no <flame> element in it")
	case len(t.flames) == 0:
		return err
	}
	return nil
}

func newElement(start xml.StartElement, line int) *element {
	e := &element{name: strings.ToLower(start.Name.Local), line: line}
	for _, a := range start.Attr {
		e.attributes = append(e.attributes, attribute{strings.ToLower(a.Name.Local), strings.TrimSpace(a.Value)})
	}
	return e
}

// get returns the value of the last attribute with this name, or "".
func (e *element) get(name string) string {
	for _, a := range slices.Backward(e.attributes) {
		if a.name == name {
			return a.value
		}
	}
	return ""
}
