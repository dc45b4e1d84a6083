package flame

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// A motion adds to an attribute as the flame spins. Its key is NAME@WAVE@FREQUENCY:
// "swirl@sin@2=0.3" adds 0.3 times a sine wave to swirl, twice in a turn.
type motion struct {
	wave      func(turns float64) float64
	frequency float64
}

// waves are flam3's motion functions. Each is 0 at the whole turns, and 1 at its peak.
var waves = map[string]func(turns float64) float64{
	"sin":      func(u float64) float64 { return math.Sin(2 * math.Pi * u) },
	"hill":     func(u float64) float64 { return (1 - math.Cos(2*math.Pi*u)) / 2 },
	"triangle": func(u float64) float64 { return 1 - 4*math.Abs(math.Remainder(u-0.25, 1)) },
}

// parseKey returns the attribute that a key names, and its motion, or nil if it has none.
func parseKey(key string) (attribute string, m *motion, err error) {
	attribute, rest, isMotion := strings.Cut(key, "@")
	if standard(attribute) == nil || isRank(attribute) {
		return "", nil, engine.Unknown("variation or attribute", attribute, Attributes())
	}
	if !isMotion {
		return attribute, nil, nil
	}

	waveName, frequencyText, _ := strings.Cut(rest, "@")
	frequency, err := parseNumbers(key, frequencyText)
	if err != nil || len(frequency) != 1 || waves[waveName] == nil || attribute == "chaos" {
		const form = "NAME@WAVE@FREQUENCY, with the wave sin, hill or triangle"
		return "", nil, fmt.Errorf("%s is not a motion: write %s", key, form)
	}
	return attribute, &motion{waves[waveName], frequency[0]}, nil
}

// withMotions returns a copy of the transform, with its motions added at this spin.
func (s spec) withMotions(spin float64) spec {
	moved := maps.Clone(s)
	for _, key := range slices.Sorted(maps.Keys(s)) { // sorted, so that the sums have a fixed order
		attribute, m, _ := parseKey(key) // parseSpec has checked it
		if m == nil {
			continue
		}
		values := slices.Clone(moved.numbers(attribute))
		for i, amplitude := range s[key] {
			values[i] += amplitude * m.wave(m.frequency*spin)
		}
		moved[attribute] = values
	}

	// As in flam3, the sums are held to their ranges.
	if moved.number("weight") < 0 {
		moved["weight"] = []float64{0}
	}
	if moved.number("color") != s.number("color") {
		moved["color"] = []float64{min(max(moved.number("color"), 0), 1)}
	}
	return moved
}

// spun adds the motions and, unless animate is 0, turns the coefs. Their offset stays where it is.
func (s spec) spun(spin float64) spec {
	moved := s.withMotions(spin)
	if s.number("animate") == 0 {
		return moved
	}

	m := moved.affine("coefs")
	turned := engine.Similarity(1, 360*spin, engine.Point{}).After(m)
	turned.E, turned.F = m.E, m.F
	moved["coefs"] = byColumns(turned)
	return moved
}
