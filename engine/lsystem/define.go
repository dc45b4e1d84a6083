package lsystem

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/formula"
	"github.com/frond/frond/engine/internal/freenames"
	"github.com/frond/frond/engine/internal/lazy"
)

var (
	identifier   = lazy.Regexp(`[\pL_][\pL\d_]*`)
	trigonometry = lazy.Regexp(`\b(a?(sin|cos|tan)|atan2)\b`)
	halfTurn     = lazy.Regexp(`(\b|\d)(pi|tau)\b|[πτ]`)
)

// definitions are the values of the #define lines. They read every formula of a grammar.
type definitions struct {
	values  map[string]float64
	used    map[string]bool
	degrees bool // some formula's trigonometry was read in degrees
}

// newDefinitions computes each #define from those before it, unless its parameter is set.
func newDefinitions(defines []define, v engine.Values) (*definitions, error) {
	d := &definitions{values: map[string]float64{}, used: map[string]bool{}}
	for i, parameter := range parameterNames(defines) {
		name := defines[i].name
		if _, ok := d.values[name]; ok {
			return nil, fmt.Errorf("%s is defined twice: keep one #define", name)
		}

		value, err := d.compute(defines[i].formula)
		if err != nil {
			return nil, fmt.Errorf("#define %s: %w", name, err)
		}
		if set := v[parameter]; set.IsSet() {
			value = set.Float()
		}
		if math.IsNaN(value) || math.Abs(value) > maxArgument {
			return nil, fmt.Errorf("#define %s comes to %v, but must be a number within ±%g", name, value, maxArgument)
		}
		d.values[name] = value
	}
	return d, nil
}

func (d *definitions) compute(text string) (float64, error) {
	f, err := d.parse(text, nil)
	if err != nil {
		return 0, err
	}
	program, err := formula.Compile(formula.Inputs{}, f)
	if err != nil {
		return 0, err
	}

	var value [1]float64
	program.Eval(value[:], nil)
	return value[0], nil
}

// parse reads a formula. Its trigonometry is in degrees, as the turtle's turns are, unless it mentions pi.
func (d *definitions) parse(text string, parameters []string) (*formula.Formula, error) {
	for _, name := range identifier().FindAllString(text, -1) {
		d.used[name] = d.used[name] || !slices.Contains(parameters, name)
	}

	degrees := !halfTurn().MatchString(text)
	d.degrees = d.degrees || degrees && trigonometry().MatchString(text)
	syntax := formula.Syntax{Variables: parameters, Constants: d.values, WholeNames: true, Degrees: degrees}
	return formula.Parse(text, syntax)
}

// notes tells what could not be guessed from the text of the defines and formulas.
func (d *definitions) notes(defines []define) []string {
	var notes []string
	for i, parameter := range parameterNames(defines) {
		name := defines[i].name
		switch {
		case !d.used[name]:
			notes = append(notes, fmt.Sprintf("#define %s changes nothing, as no formula uses it", name))
		case parameter != strings.ToLower(name):
			notes = append(notes, fmt.Sprintf("#define %s is the parameter %s, as the name %s is taken",
				name, parameter, strings.ToLower(name)))
		}
	}
	if d.degrees {
		notes = append(notes, "the rules' trigonometry is in degrees; a formula that mentions pi is in radians")
	}
	return notes
}

// parameterNames gives each #define its name in lower case, with -2, -3 and so on if that is taken.
// The system's own parameters choose first, and then the defines that are written in lower case.
func parameterNames(defines []define) []string {
	if len(defines) == 0 {
		return nil
	}
	taken := map[string]bool{}
	for _, name := range freenames.Taken(params()) {
		taken[name] = true
	}

	names := make([]string, len(defines))
	for _, lowerCase := range []bool{true, false} {
		for i, d := range defines {
			plain := strings.ToLower(d.name)
			if (plain == d.name) != lowerCase {
				continue
			}

			names[i] = plain
			for n := 2; taken[names[i]]; n++ {
				names[i] = fmt.Sprintf("%s-%d", plain, n)
			}
			taken[names[i]] = true
		}
	}
	return names
}

// declare makes a parameter of each #define. It is unset by default, so that the text's own value holds.
func declare(v engine.Values) (engine.Params, error) {
	defines := definesOf(v)
	var declared engine.Params
	for i, parameter := range parameterNames(defines) {
		d := defines[i]
		declared = append(declared, engine.Param{
			Name: parameter, Kind: engine.KindNumber,
			Help:    fmt.Sprintf("takes the place of #define %s %s", d.name, d.formula),
			Implied: func(v engine.Values) (engine.Value, error) { return definedValue(v, parameter) },
		})
	}
	return declared, nil
}

// definesOf finds the defines even among rules that cannot be read. A later flag may mend
// those, and otherwise the user should hear of their fault, and not of an unknown parameter.
func definesOf(v engine.Values) []define {
	if written, err := notationOf(v); err == nil {
		return written.defines
	}

	var defines []define
	for _, item := range v["rules"].Items() {
		for line := range strings.Lines(item.Text()) {
			alone, _ := readNotation("", []string{line}, false)
			defines = append(defines, alone.defines...)
		}
	}
	return defines
}

// definedValue reads the rules again, since they may have changed since the parameter was declared.
func definedValue(v engine.Values, parameter string) (engine.Value, error) {
	written, err := notationOf(v)
	if err != nil {
		return engine.Value{}, err
	}
	d, err := newDefinitions(written.defines, v)
	if err != nil {
		return engine.Value{}, err
	}

	i := slices.Index(parameterNames(written.defines), parameter)
	if i < 0 {
		return engine.Value{}, nil
	}
	return engine.Number(d.values[written.defines[i].name]), nil
}
