package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Kind is the type of a parameter.
type Kind string

// The kinds of parameter.
const (
	KindNumber  Kind = "number"
	KindInteger Kind = "integer"
	KindSwitch  Kind = "switch"
	KindWord    Kind = "word"    // one of the Words
	KindText    Kind = "text"    // any text
	KindFile    Kind = "file"    // a path, or one of the Words
	KindPalette Kind = "palette" // what palette.Parse reads
	KindTuple   Kind = "tuple"   // a number for each of the Columns
	KindNumbers Kind = "numbers" // a list of any length
	KindTable   Kind = "table"   // a list of tuples
	KindMaps    Kind = "maps"    // a table of affine maps
	KindLines   Kind = "lines"   // a list of texts
)

// A Unit is what a parameter's numbers measure. It decides which signs may be typed with them.
type Unit string

// The units. Most parameters have none.
const (
	UnitDegrees Unit = "degrees" // 25°, or radians as in pi/3
	UnitSeconds Unit = "seconds" // 5s
	UnitTimes   Unit = "times"   // 200x
)

// A Param declares a parameter. Flags, scene files, sweeps, the reference
// pages and the studio's controls are all made from these declarations.
type Param struct {
	Name    string
	Kind    Kind
	Help    string
	Default Value // may be unset

	// Min and Max limit every number in the value. When both are 0 the limit is ±1e15.
	Min, Max float64
	// Words are texts allowed in place of a value of the Kind.
	Words []string
	// Columns names the numbers of a tuple or of a table's row.
	Columns []string
	// Ratio makes a sweep move by equal ratios, not by equal differences.
	Ratio bool
	// Period is the change that leaves the picture as it was; 0 if there is none.
	Period float64
	// Fields marks a layer's text, in which {step} and the like are filled in.
	Fields bool
	// Unit is that of every number in the value.
	Unit Unit
	// Adds marks a list that grows when flags set it again, as an L-system's rules do.
	Adds bool
	// Precise numbers keep all their digits, for Value.Big, and may lie outside the range of float64.
	Precise bool

	// Supersedes names those earlier values that a new value v of this
	// parameter makes void, as p does to jump.
	Supersedes func(v Value, earlier Values) []string
	// Implied spells out a value that is unset or a word, so that it can be
	// shown, or one of its elements changed.
	Implied func(Values) (Value, error)
	// Blend gives the value a share of the way from a to b, for one that is not made of numbers.
	Blend func(a, b Value, share float64) Value
	// Expand is for a parameter that stands for values of others, as a mutation does for changed transforms.
	// When the parameter is set, it gets a copy of the values, without defaults, to change.
	Expand func(Values)
	// Attributes lets a path reach into the parameter's texts, as "xforms.2.weight" does.
	Attributes Attributes
}

// Replacing returns the Supersedes that always voids these parameters.
func Replacing(names ...string) func(Value, Values) []string {
	return func(Value, Values) []string { return names }
}

const (
	maxMagnitude = 1e15
	maxItems     = 1024
	maxText      = 64 << 10
)

// Limits returns the least and the greatest number allowed.
func (p Param) Limits() (low, high float64) {
	if p.Min == 0 && p.Max == 0 {
		return -maxMagnitude, maxMagnitude
	}
	return p.Min, p.Max
}

func (p Param) columns() []string {
	if p.Kind == KindMaps {
		return []string{"a", "b", "c", "d", "e", "f"}
	}
	return p.Columns
}

// Check reports why v is not a value of p, or nil.
func (p Param) Check(v Value) error {
	if v.form == word && slices.Contains(p.Words, v.text) {
		return nil
	}
	switch {
	case len(v.items) > maxItems:
		return fmt.Errorf("%s has %d items; the limit is %d", p.Name, len(v.items), maxItems)
	case len(v.text) > maxText:
		return fmt.Errorf("%s is %d bytes long; the limit is %d", p.Name, len(v.text), maxText)
	case v.form == word && p.Kind == KindWord:
		return Unknown(p.Name, v.text, p.Words)
	case v.form != p.form():
		return fmt.Errorf("%s must be %s, not %q", p.Name, p.Expects(), v)
	case v.form == number:
		return p.checkNumber(v)
	case p.Kind == KindPalette:
		_, err := parsePalette(v.text)
		return err
	case p.Kind == KindTuple && len(v.items) != len(p.Columns):
		return fmt.Errorf("%s must be %s, not %q", p.Name, p.Expects(), v)
	}
	for i, item := range v.items {
		if err := p.element(i).Check(item); err != nil {
			return err
		}
	}
	return nil
}

func (p Param) form() form {
	switch p.Kind {
	case KindNumber, KindInteger:
		return number
	case KindSwitch:
		return onOff
	case KindWord, KindText, KindFile, KindPalette:
		return word
	default:
		return list
	}
}

func (p Param) checkNumber(v Value) error {
	x := v.number
	low, high := p.Limits()
	switch {
	case math.IsInf(x, 1) && high == math.MaxFloat64:
		return fmt.Errorf("%s is too large for a formula, whose numbers end at 1e308: write a plain number "+
			"such as 1e400, or to sweep it a range such as 1..1e400", p.Name)
	case x < 0 && low == math.SmallestNonzeroFloat64:
		return fmt.Errorf("%s must be above 0, not %s", p.Name, v.brief())
	case x == 0 && low == math.SmallestNonzeroFloat64:
		return fmt.Errorf("%s must be above 0; a formula rounds to 0 below 1e-308, so write a smaller number "+
			"plainly, as in 1e-400 or 1..1e-400", p.Name)
	case math.IsNaN(x) || math.IsInf(x, 0):
		return fmt.Errorf("%s must be a finite number, not %v", p.Name, x)
	case x < low:
		return fmt.Errorf("%s = %s is below the limit of %s", p.Name, v.brief(), Number(low))
	case x > high:
		return fmt.Errorf("%s = %s is above the limit of %s", p.Name, v.brief(), Number(high))
	case p.Kind == KindInteger && x != math.Trunc(x):
		return fmt.Errorf("%s must be a whole number, not %s", p.Name, Number(x))
	case v.isLong():
		return p.checkDigits(v)
	}
	return nil
}

// element declares item i of a list.
func (p Param) element(i int) Param {
	e := Param{Name: fmt.Sprintf("%s.%d", p.Name, i+1), Kind: KindNumber, Help: p.Help, Min: p.Min, Max: p.Max}
	e.Unit = p.Unit
	e.Precise = p.Precise
	switch p.Kind {
	case KindTable, KindMaps:
		e.Kind, e.Columns = KindTuple, p.columns()
	case KindLines:
		e.Kind = KindText
	default:
	}
	return e
}

// Expects says in a few words what values p takes.
func (p Param) Expects() string {
	columns := strings.Join(p.columns(), ",")
	kind := map[Kind]string{
		KindNumber:  "a number",
		KindInteger: "a whole number",
		KindSwitch:  "true or false",
		KindText:    "text",
		KindFile:    "a file",
		KindPalette: "a palette",
		KindTuple:   "the numbers " + columns,
		KindNumbers: "a list of numbers",
		KindTable:   "rows of " + columns,
		KindMaps:    "rows of " + columns,
		KindLines:   "a list of texts",
	}[p.Kind]
	if kind == "" {
		return "one of " + strings.Join(p.Words, ", ")
	}
	return strings.Join(append([]string{kind}, p.Words...), " or ")
}
