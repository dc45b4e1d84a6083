package importer

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"github.com/frond/frond/engine"
)

const fraktalerEnding = ".f3.toml"

var fraktalerSign = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^\s*(\[location\]|location\.(real|imag|zoom)\s*=|program\s*=\s*"fraktaler-3")`)
})

// IsFraktaler reports whether a file seems to be one of Fraktaler 3, which are TOML as scenes are.
func IsFraktaler(name, text string) bool {
	if Knows(name) {
		return extension(name) == fraktalerEnding
	}
	mayBe := strings.Contains(text, "location") || strings.Contains(text, "fraktaler-3")
	return mayBe && fraktalerSign().MatchString(text)
}

// fraktalerEntries reads a .f3.toml file of Fraktaler 3, which holds one location.
func fraktalerEntries(stem, text string) ([]Entry, error) {
	var document map[string]any
	err := toml.Unmarshal([]byte(text), &document)
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	if err != nil {
		return nil, err
	}

	location, _ := document["location"].(map[string]any)
	for _, name := range []string{"real", "imag", "zoom"} {
		if _, isRounded := location[name].(float64); isRounded {
			return nil, fmt.Errorf("location.%s must be in quotes, which keep its digits", name)
		}
	}

	// Formulas take turns, so several of the same are one.
	if formulas, ok := document["formula"].([]any); ok && len(formulas) > 0 {
		differs := func(other any) bool { return fmt.Sprint(other) != fmt.Sprint(formulas[0]) }
		if slices.ContainsFunc(formulas, differs) {
			return nil, fmt.Errorf("a hybrid of %d formulas is not supported: %s", len(formulas), knownFormulas)
		}
		document["formula"] = formulas[0]
	}
	return locationEntry(stem, dottedKeys("", document), (*locationReader).readFraktaler), nil
}

// dottedKeys lists the values of a table and of those within it.
func dottedKeys(prefix string, table map[string]any) []fileKey {
	var keys []fileKey
	for _, name := range slices.Sorted(maps.Keys(table)) {
		if inner, ok := table[name].(map[string]any); ok {
			keys = append(keys, dottedKeys(prefix+name+".", inner)...)
		} else {
			keys = append(keys, fileKey{prefix + name, strings.Join(strings.Fields(fmt.Sprint(table[name])), " ")})
		}
	}
	return keys
}

// These change no picture: they choose the arithmetic, the search for minibrots, the files that
// Fraktaler 3 writes, and when it gives up on a pixel, which frond never does.
const (
	idleFraktalerTables = "reference algorithm newton opencl render"
	idleFraktalerKeys   = `program version location.period image.subsampling image.supersampling image.subframes
		image.dpi bailout.maximum_reference_iterations bailout.maximum_perturb_iterations bailout.maximum_bla_steps
		bailout.inscape_radius`
)

func (r *locationReader) readFraktaler() {
	const width, height, iterations, escapeRadius = 1024, 576, 1024, 625 // Fraktaler 3's defaults
	const centsPerOctave = 100

	size := engine.Point{X: r.number("image.width", width), Y: r.number("image.height", height)}
	if min(size.X, size.Y) < 1 {
		r.fail("its image is %gx%g, and must be at least 1x1", size.X, size.Y)
	}

	l := location{
		re: r.value("location.real", 0), im: r.value("location.imag", 0), zoom: r.value("location.zoom", 1),
		aspect: size.X / size.Y, rule: r.fraktalerRule(),
		mirrored: r.isOn("transform.reflect"), rotate: -r.number("transform.rotate", 0),
		stretch: r.number("transform.stretch_amount", 0) / centsPerOctave,
	}

	// The file's angle is one of the picture, before that is turned.
	turn := -l.rotate
	if l.mirrored {
		turn = l.rotate
	}
	l.stretchAngle = r.number("transform.stretch_angle", 0) + turn
	r.show(l)
	r.takeIfOff("transform.exponential_map")
	r.takeIfOff("transform.vertical_flip")

	r.readLimit("bailout.iterations", engine.Number(iterations))
	r.setBailout(r.number("bailout.escape_radius", escapeRadius))

	r.keys = slices.DeleteFunc(r.keys, func(key fileKey) bool {
		table, _, _ := strings.Cut(key.name, ".")
		return slices.Contains(strings.Fields(idleFraktalerTables), table)
	})
	r.nameTheRest(strings.Fields(idleFraktalerKeys))
}

func (r *locationReader) fraktalerRule() foldedPower {
	rule := foldedPower{
		absX: r.isOn("formula.abs_x"), absY: r.isOn("formula.abs_y"),
		negX: r.isOn("formula.neg_x"), negY: r.isOn("formula.neg_y"),
		power: r.number("formula.power", 2),
	}
	opcodes, _ := r.take("formula.opcodes")
	if opcodes == "" {
		return rule
	}

	rule, ok := runOpcodes(strings.Fields(strings.TrimSuffix(opcodes, "add")))
	if !ok {
		r.fail("the formula with the opcodes %.80q is not supported: %s", opcodes, knownFormulas)
	}
	return rule
}

// runOpcodes finds the rule that a list of operations on z amounts to, if all its folds come before the powers.
func runOpcodes(opcodes []string) (rule foldedPower, ok bool) {
	rule.power = 1
	stored := 0.0 // the power of z that mul multiplies by

	for _, opcode := range opcodes {
		mayFold := rule.power == 1 && stored == 0
		switch {
		case opcode == "absx" && mayFold:
			rule.absX, rule.negX = true, false
		case opcode == "absy" && mayFold:
			rule.absY, rule.negY = true, false
		case opcode == "negx" && mayFold:
			rule.negX = !rule.negX
		case opcode == "negy" && mayFold:
			rule.negY = !rule.negY
		case opcode == "store":
			stored = rule.power
		case opcode == "sqr":
			rule.power *= 2
		case opcode == "mul" && stored > 0:
			rule.power += stored
		default:
			return rule, false
		}
	}
	return rule, true
}
