package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/engine/flame"
)

var (
	xformAttributes = sync.OnceValue(flame.Attributes)
	variations      = sync.OnceValue(flame.Variations)
	mobiusParam     = lazy.Regexp(`^(re|im)_[a-d]$`)
)

// ignored matches the attributes that an xform's line has no use for.
var ignored = lazy.Regexp(`^(` + strings.Join([]string{
	// Labels and editors' settings.
	`name`, `var_order`, `var_type`, `(direct_|dc_)?color_?index`,
	`material(_speed)?`, `mod_\w+_speed`, `targetcolor`, `antialias_\w+`,
	// Fractorium does not read these either.
	`normal`, `splits_z`,
	// Fractorium writes these, though it works them out from other parameters.
	`(pre_|post_)?(auger_half_scale|pow(_block)?_power|rotate_[xyz]_(sin|cos))`,
	// These are read elsewhere.
	`color_type`, `enabled`, `wfield_\w+`, `motion_.*`,
}, "|") + `)$`)

// flam3Name returns flam3's name for an attribute of another program.
func flam3Name(name string) string {
	name = strings.TrimPrefix(name, "jwf_")
	if param, ok := strings.CutPrefix(name, "oscope_"); ok {
		return "oscilloscope_" + param
	}
	switch {
	case name == "linear3d":
		return "linear"
	case mobiusParam().MatchString(name):
		return "mobius_" + name
	}
	return name
}

var repeatNumber = lazy.Regexp(`\.(\d+)\.`)

// splitRepeat takes the number out of the name of a variation that stands again, or of its parameter.
func splitRepeat(name string) (plain, suffix string) {
	match := repeatNumber().FindStringSubmatch(name)
	if match == nil {
		return name, ""
	}
	return strings.Replace(name, match[0], "", 1), "#" + match[1]
}

// isSupported reports whether the flame system has an attribute of this name.
func isSupported(name string) bool {
	_, found := slices.BinarySearch(xformAttributes(), name)
	return found
}

// readAttributes adds an element's attributes to an xform's line.
func (r *flameReader) readAttributes(words *wordList, e *element) {
	r.markRead(e)
	r.skipMotionCurves(e)
	for _, a := range e.attributes {
		r.markRead(e, a.name)
		plain, repeat := splitRepeat(a.name)
		name := flam3Name(plain)
		stage := stageOf(e, a.name)
		if stage != "" {
			repeat = cmp.Or(repeat, "#") + stage
		}
		if a.value == "" || ignored().MatchString(name) || motionCurveOf(e, a.name) != "" {
			continue
		}

		switch {
		case strings.HasSuffix(name, prioritySuffix):
			r.checkPriority(e, a)
		case strings.HasPrefix(name, "mod_") || name == "animate_origin":
			if !isNeutral(a) {
				r.skipAttribute(a)
			}
		case name == "plotmode":
			if strings.EqualFold(a.value, "off") {
				words.set("opacity", 0)
			}
		case name == "symmetry":
			// Older files say two things by it: how much colour a point keeps, and, above 0, that the xform is still.
			symmetry := r.number(e, name, 0)
			words.set("color_speed", (1-symmetry)/2)
			words.set("animate", 1-clamp(math.Ceil(symmetry), 0, 1))
		case name == "var" || name == "var1":
			r.readNumberedVariations(words, e, a)
		case name == "coefs" || name == "post" || name == "chaos":
			words.set(name, r.list(e, a)...)
		case slices.Contains(variations(), name):
			words.addVariation(name+repeat, r.number(e, a.name, 0))
		case isSupported(name):
			words.set(name+repeat, r.number(e, a.name, 0))
		case needsReport(e, a):
			r.lack(fmt.Sprintf("%.40s", name))
		}
	}
}

// readNumberedVariations reads the oldest files' variations: var1 is one's number, var a weight for each.
func (r *flameReader) readNumberedVariations(words *wordList, e *element, a attribute) {
	numbered := variations()[:99] // flam3's
	for number, weight := range r.list(e, a) {
		if a.name == "var1" {
			number = int(weight)
			weight = 1
		}
		if number < 0 || number >= len(numbered) {
			r.lack(fmt.Sprintf("variation number %d", number))
		} else {
			words.addVariation(numbered[number], weight)
		}
	}
}

// needsReport says whether the user must be told of an unknown attribute. That is not so if it
// is 0, or is the parameter of a variation that has no weight or is itself reported.
func needsReport(e *element, a attribute) bool {
	x, isNumber := parseFinite(a.value)
	if isNumber && x == 0 {
		return false
	}
	if e.get(a.name+prioritySuffix) != "" { // JWildfire marks it as a variation
		return true
	}

	for _, owner := range e.attributes {
		weight, isWeight := parseFinite(owner.value)
		if !isWeight || !strings.HasPrefix(a.name, owner.name+"_") {
			continue
		}
		plain, _ := splitRepeat(owner.name)
		name := flam3Name(plain)
		isUnknown := !isSupported(name) && !ignored().MatchString(name) && name != "symmetry" && name != "var1"
		if isUnknown || weight == 0 && slices.Contains(variations(), name) {
			return false
		}
	}
	return true
}
