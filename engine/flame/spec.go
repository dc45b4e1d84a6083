package flame

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
)

// A spec is a transform as it is written: the numbers of each attribute and motion.
type spec map[string][]float64

var identity = []float64{1, 0, 0, 1, 0, 0}

// defaults holds every name that a transform may have. The list chaos is of any length.
var defaults = sync.OnceValue(func() spec {
	s := spec{
		"weight":        {1},
		"color":         {0},
		"color_speed":   {0.5},
		"var_color":     {1},
		"opacity":       {1},
		"animate":       {1},
		"coefs":         identity,
		"post":          identity,
		"interpolation": {0},
		"layer":         {0},
		"chaos":         {},
	}
	for _, form := range variation.Forms() {
		s[form.Name] = []float64{0}
		s[form.Name+rankSuffix] = []float64{0}
		for name, standard := range form.Params {
			s[form.Name+"_"+name] = []float64{standard}
		}
	}
	return s
})

// Variations lists the variations: flam3's 99 in the order of their numbers, hemisphere,
// the plug-ins of other programs, and then the pre_ and post_ forms of them all.
func Variations() []string {
	names := make([]string, len(variation.Forms()))
	for i, form := range variation.Forms() {
		names[i] = form.Name
	}
	return names
}

// Attributes lists every name that a transform's line may hold.
func Attributes() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(defaults())), maps.Keys(variation.Aliases()))
	names = slices.DeleteFunc(names, isRank)
	slices.Sort(names)
	return slices.Compact(names)
}

// parseSpec reads a line. Colours alternate by index where they are not given.
func parseSpec(line string, index int) (spec, error) {
	s := spec{"color": {float64(index % 2)}}
	var written []string
	for word := range strings.FieldsSeq(strings.ToLower(line)) {
		key, text, _ := strings.Cut(word, "=")
		key = ownName(key)
		attribute, _, err := parseKey(key)
		if err != nil {
			return nil, err
		}
		values, err := parseNumbers(key, text)
		if err != nil {
			return nil, err
		}

		want := len(standard(attribute))
		if len(values) != want && attribute != "chaos" {
			return nil, fmt.Errorf("%s needs %d numbers, with commas and no blanks between them; it has %d",
				key, want, len(values))
		}
		s[key] = values
		written = append(written, attribute)
	}
	s.rank(written)

	isNegative := func(x float64) bool { return x < 0 }
	if s.number("weight") < 0 || slices.ContainsFunc(s["chaos"], isNegative) {
		return nil, errors.New("weight and chaos may not be negative")
	}
	return s, nil
}

// ownName returns a key as frond spells it, since other programs have other names for some attributes.
func ownName(key string) string {
	attribute, _, _ := strings.Cut(key, "@")
	attribute, _, _ = strings.Cut(attribute, "#")
	own, isAlias := variation.Aliases()[attribute]
	if !isAlias {
		return key
	}
	return own + key[len(attribute):]
}

// parseNumbers reads a list with commas. An error names the key.
func parseNumbers(key, text string) ([]float64, error) {
	list := engine.Param{Name: key, Kind: engine.KindNumbers}
	v, err := list.Parse(text)
	return v.Floats(), err
}

// numbers returns what is written, or else the default. That of a motion is no motion.
func (s spec) numbers(name string) []float64 {
	if values, ok := s[name]; ok {
		return values
	}
	if attribute, _, isMotion := strings.Cut(name, "@"); isMotion {
		return make([]float64, len(standard(attribute)))
	}
	return standard(name)
}

func (s spec) number(name string) float64 { return s.numbers(name)[0] }

// chaos scales the chance of a transform after this one.
func (s spec) chaos(next int) float64 {
	if next < len(s["chaos"]) {
		return s["chaos"][next]
	}
	return 1
}

// affine reads a map that is listed by columns.
func (s spec) affine(name string) engine.Affine {
	c := s.numbers(name)
	return engine.Affine{A: c[0], B: c[2], C: c[1], D: c[3], E: c[4], F: c[5]}
}

// byColumns lists a map as flame files do.
func byColumns(m engine.Affine) []float64 { return []float64{m.A, m.C, m.B, m.D, m.E, m.F} }

func (s spec) String() string {
	var words []string
	for _, name := range s.names() {
		words = append(words, name+"="+engine.Numbers(s[name]...).String())
	}
	return strings.Join(words, " ")
}
