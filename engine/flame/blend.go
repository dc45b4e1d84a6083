package flame

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
)

// blendTransforms pairs transforms in order. One without a partner gains or loses its weight.
func blendTransforms(a, b engine.Value, share float64) engine.Value {
	way := byTurning
	if len(a.Items()) > 0 {
		way = interpolationOf(a.Items()[0].Text())
	}

	lines := make([]engine.Value, max(len(a.Items()), len(b.Items())))
	for i := range lines {
		lines[i] = way.blendLines(way.lineAt(a, b, i), way.lineAt(b, a, i), i, share)
	}
	return engine.List(lines...)
}

// lineAt returns own's i-th transform or, if it has too few, a partner for other's that has no weight.
func (way interpolation) lineAt(own, other engine.Value, i int) string {
	switch {
	case i < len(own.Items()):
		return own.Items()[i].Text()
	case way == byTurning:
		return other.Items()[i].Text() + " weight=0"
	}
	return way.standIn(other.Items()[i].Text()) + " weight=0"
}

// identityLine stands in for a missing final transform: it changes neither place nor colour.
const identityLine = "linear=1 color_speed=0"

func blendFinals(a, b engine.Value, share float64) engine.Value {
	if a.Text() == b.Text() {
		return a
	}

	from, to := cmp.Or(a.Text(), identityLine), cmp.Or(b.Text(), identityLine)
	way := interpolationOf(from)
	if way == byTurning {
		return way.blendLines(from, to, 0, share)
	}

	// A keyframe without a final transform has the identity, and then its colour and interpolation.
	standIn := func(own, other string) string {
		rest, isMissing := strings.CutPrefix(own, identityLine+" ")
		if !isMissing {
			return own
		}
		return way.standIn(other) + " color_speed=0 " + rest
	}
	return way.blendLines(standIn(from, to), standIn(to, from), 0, share)
}

// blendLines blends two transforms. A line that does not parse is returned
// as it is, so that building the flame reports the error.
func (way interpolation) blendLines(a, b string, index int, share float64) engine.Value {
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
		out[name] = way.blendAttribute(from, to, name, share)
	}
	delete(out, "interpolation")
	return engine.Text(out.String())
}

func (way interpolation) blendAttribute(from, to spec, name string, share float64) []float64 {
	if name == "coefs" || name == "post" {
		if way != byTurning {
			return way.between(from.numbers(name), to.numbers(name), share)
		}
		return byColumns(engine.Between(from.affine(name), to.affine(name), engine.Point{}, share))
	}

	values := make([]float64, max(len(from.numbers(name)), len(to.numbers(name))))
	for i := range values {
		start, end := endValue(from, to, name, i), endValue(to, from, name, i)
		values[i] = start + (end-start)*share
	}
	return values
}

// endValue is the i-th number of an attribute at own's end of a blend.
func endValue(own, other spec, name string, i int) float64 {
	switch {
	case name == "chaos":
		return own.chaos(i)
	case own[name] == nil && isParameter(name):
		return other[name][i] // a parameter that only one end gives holds all the way
	}
	return own.numbers(name)[i]
}

// isParameter reports whether name is a variation's parameter, such as julian_power.
// The names of some variations have underscores too, such as wedge_julia.
func isParameter(name string) bool {
	for i := range name {
		if name[i] == '_' && variation.Find(name[:i]) != nil {
			return defaults()[name] != nil && variation.Find(name) == nil
		}
	}
	return false
}
