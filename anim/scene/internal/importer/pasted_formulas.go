package importer

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/frond/frond/anim/internal/lazy"
)

// letterSettings are the book's letters, which are settings unless a formula uses them.
var letterSettings = map[string]string{"n": "depth", "N": "depth", "d": "angle", "e": "tropism", "T": "toward"}

var (
	identifier = lazy.Regexp(`[\pL_][\pL\pN_]*`)
	// Formulas stand in arguments, conditions and definitions.
	formulaPart = lazy.Regexp(`\([^→>\n]*?\)(?:[-+*/^,][^()\n]*\))*|:[^:\n]*[<>=][^:\n]*(?:->|→)|#define.*`)
	numeric     = lazy.Regexp(`^\(?-?[\d.]+[-\d.,)\s]*$`)
)

// placeFormulas decides what each assignment is, now that it is known which names the rules compute with.
func (p *pastedSystem) placeFormulas() {
	computed := p.computedNames()

	var defines []string
	for _, f := range p.formulas {
		value := degreeWord().ReplaceAllString(f.value, "")
		param := settingNamed(f.name)
		if param == "" && !computed[f.name] && numeric().MatchString(value) {
			param = letterSettings[f.name]
		}
		if param != "" {
			p.settings[param] = value
		}

		switch {
		case computed[f.name]:
			defines = append(defines, "#define "+f.name+" "+value)
		case param != "" || slices.Contains(slices.Collect(maps.Values(p.settings)), f.name):
		case utf8.RuneCountInString(f.name) == 1 && !numeric().MatchString(value):
			p.rules = append(p.rules, f.name+" = "+f.value)
		default:
			p.unused = append(p.unused, f.name+" = "+f.value)
		}
	}
	p.rules = append(defines, p.rules...)
}

// computedNames are those in the formulas of the axiom and the rules, and in the assignments that these need.
func (p *pastedSystem) computedNames() map[string]bool {
	text := p.axiom + "\n" + strings.Join(p.rules, "\n")
	values := map[string]string{}
	for _, f := range p.formulas {
		values[f.name] = f.value
		text += "\n" + f.value
	}

	names := map[string]bool{}
	queue := identifier().FindAllString(strings.Join(formulaPart().FindAllString(text, -1), " "), -1)
	for ; len(queue) > 0; queue = queue[1:] {
		if !names[queue[0]] {
			names[queue[0]] = true
			queue = append(queue, identifier().FindAllString(values[queue[0]], -1)...)
		}
	}
	return names
}
