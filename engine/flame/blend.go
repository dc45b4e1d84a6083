package flame

import (
	"maps"
	"slices"

	"github.com/frond/frond/engine"
)

// blendTransforms pairs transforms in order. One without a partner gains or loses its weight.
func blendTransforms(a, b engine.Value, share float64) engine.Value {
	lines := make([]engine.Value, max(len(a.Items()), len(b.Items())))
	for i := range lines {
		line := func(own, other engine.Value) string {
			if i < len(own.Items()) {
				return own.Items()[i].Text()
			}
			return other.Items()[i].Text() + " weight=0"
		}
		lines[i] = blendLines(line(a, b), line(b, a), i, share)
	}
	return engine.List(lines...)
}

func blendFinals(a, b engine.Value, share float64) engine.Value {
	if a.Text() == b.Text() {
		return a
	}
	line := func(v engine.Value) string {
		if v.Text() == "" {
			return "linear=1 color_speed=0"
		}
		return v.Text()
	}
	return blendLines(line(a), line(b), 0, share)
}

// blendLines returns a line that does not parse as it is, so that building the flame says why.
func blendLines(a, b string, index int, share float64) engine.Value {
	from, err := parseSpec(a, index)
	if err != nil {
		return engine.Text(a)
	}
	to, err := parseSpec(b, index)
	if err != nil {
		return engine.Text(b)
	}
	out := spec{}
	for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(from)), maps.Keys(to)) {
		out[name] = blendAttribute(from, to, name, share)
	}
	return engine.Text(out.String())
}

func blendAttribute(from, to spec, name string, share float64) []float64 {
	if name == "coefs" || name == "post" {
		m := engine.Between(from.affine(name), to.affine(name), engine.Point{}, share)
		return []float64{m.A, m.C, m.B, m.D, m.E, m.F}
	}
	values := make([]float64, max(len(from.get(name)), len(to.get(name))))
	for i := range values {
		// A variation's parameter that only one side gives holds all the way.
		at := func(own, other spec) float64 {
			switch {
			case name == "chaos":
				return own.xaos(i)
			case own[name] == nil && isParameter(name):
				return other[name][i]
			}
			return own.get(name)[i]
		}
		values[i] = at(from, to) + (at(to, from)-at(from, to))*share
	}
	return values
}

func isParameter(name string) bool {
	variations := Variations()
	for i := range name {
		if name[i] == '_' && slices.Contains(variations, name[:i]) {
			return defaults[name] != nil && !slices.Contains(variations, name)
		}
	}
	return false
}
