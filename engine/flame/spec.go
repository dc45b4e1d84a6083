package flame

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
)

// A spec is a transform as it is written. A name such as "swirl@sin@2" adds to
// swirl as the flame spins: its value times a wave of that frequency.
type spec map[string][]float64

var identity = []float64{1, 0, 0, 1, 0, 0}

// defaults holds every name that a transform may have. The list chaos is of any length.
var defaults = func() spec {
	s := spec{"weight": {1}, "color": {0}, "color_speed": {0.5}, "opacity": {1}, "animate": {1}, "coefs": identity, "post": identity, "chaos": {}}
	for _, v := range variation.All {
		s[v.Name] = []float64{0}
		for name, standard := range v.Params {
			s[v.Name+"_"+name] = []float64{standard}
		}
	}
	return s
}()

// Variations lists the variations: flam3's 99 in the order of their numbers, and hemisphere.
func Variations() []string {
	names := make([]string, len(variation.All))
	for i, v := range variation.All {
		names[i] = v.Name
	}
	return names
}

// Attributes lists every name that a transform's line may hold.
func Attributes() []string { return slices.Sorted(maps.Keys(defaults)) }

var waves = map[string]func(turns float64) float64{
	"sin":      func(u float64) float64 { return math.Sin(2 * math.Pi * u) },
	"hill":     func(u float64) float64 { return (1 - math.Cos(2*math.Pi*u)) / 2 },
	"triangle": func(u float64) float64 { return 1 - 4*math.Abs(math.Remainder(u-0.25, 1)) },
}

var numberList = engine.Param{Kind: engine.KindNumbers}

// parseSpec reads a line. Colours alternate by index where they are not given.
func parseSpec(line string, index int) (spec, error) {
	s := spec{"color": {float64(index % 2)}}
	for word := range strings.FieldsSeq(strings.ToLower(line)) {
		key, text, _ := strings.Cut(word, "=")
		name, _, _, err := splitMotion(key)
		if err != nil {
			return nil, err
		}
		list := numberList
		list.Name = key
		v, err := list.Parse(text)
		if err != nil {
			return nil, err
		}
		if s[key] = v.Floats(); len(s[key]) != len(defaults[name]) && name != "chaos" {
			return nil, fmt.Errorf("%s needs %d numbers, with commas and no blanks between them; it has %d", key, len(defaults[name]), len(s[key]))
		}
	}
	if slices.Min(append([]float64{s.one("weight")}, s["chaos"]...)) < 0 {
		return nil, errors.New("weight and chaos may not be negative")
	}
	return s, nil
}

// splitMotion returns a key's attribute and, if it is a motion, its wave and frequency.
func splitMotion(key string) (name string, wave func(float64) float64, frequency float64, err error) {
	parts := strings.Split(key, "@")
	if name = parts[0]; defaults[name] == nil {
		return "", nil, 0, engine.Unknown("variation or attribute", name, Attributes())
	}
	if len(parts) == 1 {
		return name, nil, 0, nil
	}
	if v, err := numberList.Parse(parts[len(parts)-1]); err == nil && len(v.Items()) == 1 && len(parts) == 3 && waves[parts[1]] != nil && name != "chaos" {
		return name, waves[parts[1]], v.Floats()[0], nil
	}
	return "", nil, 0, fmt.Errorf("%s is not a motion: write NAME@WAVE@FREQUENCY, with the wave sin, hill or triangle", key)
}

func (s spec) get(name string) []float64 {
	if values, ok := s[name]; ok {
		return values
	}
	if attribute, _, isMotion := strings.Cut(name, "@"); isMotion {
		return make([]float64, len(defaults[attribute]))
	}
	return defaults[name]
}

func (s spec) one(name string) float64 { return s.get(name)[0] }

// xaos scales the chance of a transform after this one.
func (s spec) xaos(next int) float64 {
	if next < len(s["chaos"]) {
		return s["chaos"][next]
	}
	return 1
}

// at returns the transform at a phase of the loop.
func (s spec) at(spin float64, turns bool) spec {
	out := maps.Clone(s)
	for _, key := range slices.Sorted(maps.Keys(s)) {
		if name, wave, frequency, _ := splitMotion(key); wave != nil {
			out[name] = slices.Clone(out.get(name))
			for i, amount := range s[key] {
				out[name][i] += amount * wave(frequency*spin)
			}
		}
	}
	if turns && s.one("animate") != 0 {
		m := out.affine("coefs")
		turned := engine.Similarity(1, 360*spin, engine.Point{}).After(m)
		out["coefs"] = []float64{turned.A, turned.C, turned.B, turned.D, m.E, m.F}
	}
	return out
}

// affine reads a map that is listed by columns.
func (s spec) affine(name string) engine.Affine {
	c := s.get(name)
	return engine.Affine{A: c[0], B: c[2], C: c[1], D: c[3], E: c[4], F: c[5]}
}

func (s spec) String() string {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(s)) {
		words = append(words, name+"="+engine.Numbers(s[name]...).String())
	}
	return strings.Join(words, " ")
}
