package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame"
)

var (
	xformAttributes = sync.OnceValue(flame.Attributes)
	variations      = flame.Variations()

	// harmless attributes label an xform, or act only along z, which a flat camera does not see.
	harmless = regexp.MustCompile(`^(name|var_color|var_order|var_type|flatten|normal|material(_speed)?|mod_\w+|color_type|antialias_\w+|` +
		`\w+_fx_priority|splits_z|waves2_(freq|scale)z|wfield_\w+|(direct_|dc_)?color_?index)$`)
	mobiusParam = regexp.MustCompile(`^(re|im)_[a-d]$`)
)

func (r *flameReader) transforms() {
	var lines []engine.Value
	solo := int(r.number(r.flame, "soloxform", -1))
	for _, e := range r.flame.children {
		switch e.name {
		case "xform":
			line := r.transform(e, len(lines))
			if solo >= 0 && solo != len(lines) {
				line += " opacity=0"
			}
			lines = append(lines, engine.Text(line))
		case "finalxform":
			if r.figure.Params["final"].IsSet() {
				r.lacks = append(r.lacks, "a second finalxform")
			} else if e.get("enabled") != "0" {
				r.figure.Params["final"] = engine.Text(r.transform(e, len(lines)))
			}
		case "symmetry":
			lines = append(lines, r.symmetry(e)...)
		}
	}
	if r.figure.Params["xforms"] = engine.List(lines...); len(lines) == 0 {
		r.fail(r.flame, "the flame has no <xform>")
	}
}

// symmetry returns the xforms that turn, and for a negative kind mirror, the whole flame.
func (r *flameReader) symmetry(e *element) (lines []engine.Value) {
	const forRandom, most = 3, 200
	kind := math.Round(r.number(e, "kind", 0))
	if kind == 0 {
		kind, r.figure.Notes = forRandom, append(r.figure.Notes, "the symmetry of kind 0 is meant to be picked at random: taking kind 3")
	} else if math.Abs(kind) > most {
		r.fail(e, "the symmetry's kind is past the limit of %d", most)
		return nil
	}
	add := func(coefs ...float64) {
		lines = append(lines, engine.Text("weight=1 color_speed=0 animate=0 linear=1 coefs="+engine.Numbers(coefs...).String()))
	}
	if kind < 0 {
		add(-1, 0, 0, 1, 0, 0)
	}
	for k := 1.0; k < math.Abs(kind); k++ {
		u := engine.Polar(1, 360*k/math.Abs(kind))
		add(u.X, u.Y, -u.Y, u.X, 0, 0)
	}
	return lines
}

// A wordList is an xform's line, in which a name stands once.
type wordList struct {
	names  []string
	values map[string][]float64
}

func (w *wordList) set(name string, values ...float64) {
	if _, ok := w.values[name]; !ok {
		w.names = append(w.names, name)
	}
	w.values[name] = values
}

func (w *wordList) add(name string, weight float64) {
	if weight != 0 {
		w.set(name, weight+append(w.values[name], 0)[0])
	}
}

func (r *flameReader) transform(e *element, index int) string {
	w := &wordList{values: map[string][]float64{}}
	if e.name == "xform" {
		w.set("weight", 0)
	}
	w.set("color", float64(index%2))
	r.attributes(w, e)
	for _, child := range e.children {
		switch child.name {
		case "variationgroup":
			r.attributes(w, child)
		case "motion":
			r.motion(w, child)
		}
	}
	if r.number(e, "wfield_type", 0) != 0 {
		r.lacks = append(r.lacks, "a weighting field (wfield_type)")
	}
	words := make([]string, len(w.names))
	for i, name := range w.names {
		words[i] = name + "=" + engine.Numbers(w.values[name]...).String()
	}
	return strings.Join(words, " ")
}

func (r *flameReader) motion(w *wordList, e *element) {
	amounts := &wordList{values: map[string][]float64{}}
	r.attributes(amounts, e)
	for _, name := range amounts.names {
		key := fmt.Sprintf("%s@%s@%v", name, strings.ToLower(e.get("motion_function")), r.number(e, "motion_frequency", 0))
		for i := range min(len(w.values[key]), len(amounts.values[name])) {
			amounts.values[name][i] += w.values[key][i]
		}
		w.set(key, amounts.values[name]...)
	}
}

// standardName returns flam3's name for an attribute of another program.
func standardName(name string) string {
	switch name = strings.TrimPrefix(name, "jwf_"); {
	case name == "linear3d":
		return "linear"
	case mobiusParam.MatchString(name):
		return "mobius_" + name
	case strings.HasPrefix(name, "oscope_"):
		return "oscillo" + name[1:]
	}
	return name
}

func (r *flameReader) attributes(w *wordList, e *element) {
	for _, a := range e.attributes {
		_, known := slices.BinarySearch(xformAttributes(), standardName(a.name))
		switch name := standardName(a.name); {
		case harmless.MatchString(name) || strings.HasPrefix(name, "motion_") || a.value == "":
		case name == "plotmode":
			if strings.EqualFold(a.value, "off") {
				w.set("opacity", 0)
			}
		case name == "symmetry":
			symmetry := r.number(e, name, 0)
			w.set("color_speed", (1-symmetry)/2)
			w.set("animate", 1-min(max(math.Ceil(symmetry), 0), 1))
		case name == "var" || name == "var1":
			r.numbered(w, e, a)
		case name == "coefs" || name == "post" || name == "chaos":
			w.set(name, r.list(e, a)...)
		case slices.Contains(variations, name):
			w.add(name, r.number(e, a.name, 0))
		case known:
			w.set(name, r.number(e, a.name, 0))
		case !idle(e, a):
			r.lacks = append(r.lacks, fmt.Sprintf("%.40s", name))
		}
	}
}

// numbered reads the oldest files' variations: var1 is one number, var a weight for each.
func (r *flameReader) numbered(w *wordList, e *element, a attribute) {
	for i, x := range r.list(e, a) {
		if a.name == "var1" {
			i, x = int(x), 1
		}
		if i < 0 || i >= len(variations)-1 {
			r.lacks = append(r.lacks, fmt.Sprintf("variation number %d", i))
		} else {
			w.add(variations[i], x)
		}
	}
}

// idle reports whether an unknown attribute changes nothing, or is the parameter of a variation that is named anyway.
func idle(e *element, a attribute) bool {
	if x, ok := finite(a.value); ok && x == 0 || a.name == "enabled" {
		return true
	}
	return slices.ContainsFunc(e.attributes, func(owner attribute) bool {
		weight, _ := finite(owner.value)
		_, known := slices.BinarySearch(xformAttributes(), standardName(owner.name))
		return strings.HasPrefix(a.name, owner.name+"_") && (weight == 0 || !known)
	})
}
