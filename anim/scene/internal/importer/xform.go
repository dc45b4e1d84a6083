package importer

import (
	"fmt"
	"math"
	"strings"

	"github.com/frond/frond/engine"
)

// readTransforms reads the xforms of a flame or a layer, as lines of the flame system.
func (r *flameReader) readTransforms(parent *element) (l layer) {
	solo := int(r.number(parent, "soloxform", -1)) // the only one that is plotted
	for _, e := range parent.children {
		switch {
		case e.name == "xform":
			words := r.transformWords(e, len(l.xforms))
			if solo >= 0 && solo != len(l.xforms) {
				words.set("opacity", 0)
			}
			l.xforms = append(l.xforms, words)
		case e.name == "finalxform" && e.get("enabled") == "0":
			r.unseen[e] = true
		case e.name == "finalxform":
			l.finals = append(l.finals, r.transformWords(e, len(l.xforms)))
		case e.name == "symmetry":
			l.xforms = append(l.xforms, r.symmetryLines(e)...)
		}
	}

	if len(l.xforms) == 0 {
		r.fail(parent, "the %s has no <xform>", strings.TrimPrefix(parent.name, "jwf-"))
	}
	return l
}

// symmetryLines returns the xforms that turn, and for a negative kind mirror, the whole flame.
func (r *flameReader) symmetryLines(e *element) []*wordList {
	const (
		kindForRandom = 3   // a picture must be the same each time
		maxOrder      = 200 // each turn is an xform, and a flame has room for only so many
	)
	kind := math.Round(r.number(e, "kind", 0))
	if kind == 0 {
		kind = kindForRandom
		r.note(fmt.Sprintf("the symmetry of kind 0 is meant to be picked at random: taking kind %d", kindForRandom))
	}
	order := math.Abs(kind)
	if order > maxOrder {
		r.fail(e, "the symmetry's kind is past the limit of %d", maxOrder)
		return nil
	}

	var lines []*wordList
	if kind < 0 {
		lines = append(lines, symmetryLine(-1, 0, 0, 1, 0, 0))
	}
	for k := 1.0; k < order; k++ {
		u := engine.Polar(1, 360*k/order)
		lines = append(lines, symmetryLine(u.X, u.Y, -u.Y, u.X, 0, 0))
	}
	return lines
}

// symmetryLine is an affine map that keeps a point's colour, and stays still as the flame spins.
func symmetryLine(coefs ...float64) *wordList {
	words := newWordList()
	words.set("weight", 1)
	words.set("color", 0)
	words.set("color_speed", 0)
	words.set("animate", 0)
	words.set("linear", 1)
	words.set("coefs", coefs...)
	return words
}

func (r *flameReader) transformWords(e *element, index int) *wordList {
	// These are flam3's defaults.
	words := newWordList()
	if e.name == "xform" {
		words.set("weight", 0)
	}
	words.set("color", float64(index%2))

	r.readAttributes(words, e)
	for _, child := range e.children {
		switch child.name {
		case "variationgroup":
			r.readAttributes(words, child)
		case "motion":
			r.readMotion(words, child)
		}
	}

	r.settleDialect(words)
	if r.isImplicitlyFlat(e) {
		words.set("flatten", 1)
	}
	r.readColorType(words, e)
	if !isNeutral(attribute{value: e.get("wfield_type")}) {
		r.lack("a weighting field (wfield_type)")
	}
	return words
}

// readMotion adds a word NAME@WAVE@FREQUENCY for each attribute that moves. Motions with the same name add up.
func (r *flameReader) readMotion(words *wordList, e *element) {
	moving := newWordList()
	r.readAttributes(moving, e)

	offset := attribute{"motion_offset", e.get("motion_offset")}
	if !isNeutral(offset) {
		r.skipAttribute(offset)
	}

	wave := strings.ToLower(e.get("motion_function"))
	for _, name := range moving.names {
		key := fmt.Sprintf("%s@%s@%v", name, wave, r.number(e, "motion_frequency", 0))
		amplitudes, earlier := moving.values[name], words.values[key]
		for i := range min(len(earlier), len(amplitudes)) {
			amplitudes[i] += earlier[i]
		}
		words.set(key, amplitudes...)
	}
}

// A wordList is an xform's line, in which a name stands once.
type wordList struct {
	names  []string // in the file's order
	values map[string][]float64
}

func newWordList() *wordList { return &wordList{values: map[string][]float64{}} }

func (w *wordList) set(name string, values ...float64) {
	if _, ok := w.values[name]; !ok {
		w.names = append(w.names, name)
	}
	w.values[name] = values
}

// addVariation sums the weights of a variation that is given more than once.
func (w *wordList) addVariation(name string, weight float64) {
	if weight == 0 {
		return
	}
	if earlier, ok := w.values[name]; ok {
		weight += earlier[0]
	}
	w.set(name, weight)
}

func (w *wordList) String() string {
	words := make([]string, len(w.names))
	for i, name := range w.names {
		words[i] = name + "=" + engine.Numbers(w.values[name]...).String()
	}
	return strings.Join(words, " ")
}
