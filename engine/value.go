package engine

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/palette"
)

// A Value is a number, a text, a switch, or a list of values. The zero Value
// is unset. Accessors return zero values for the other types, so code that has
// checked a Value against its Param reads it without error handling.
type Value struct {
	form   form
	number float64
	text   string // of a number, its digits if the float64 has lost some
	items  []Value
	// blend is set in a value between two palettes, of which the text can only list the colours.
	blend *palette.Palette
	// expanded is set in the value of a parameter that has already been replaced by those it stands for.
	expanded bool
}

type form uint8

const (
	unset form = iota
	number
	word
	onOff
	list
)

// Number returns the value x.
func Number(x float64) Value { return Value{form: number, number: x} }

// Text returns the value s.
func Text(s string) Value { return Value{form: word, text: s} }

// Switch returns the value true or false.
func Switch(on bool) Value { return Value{form: onOff, text: strconv.FormatBool(on)} }

// List returns the list of the items.
func List(items ...Value) Value { return Value{form: list, items: slices.Clone(items)} }

// Numbers returns the list of the numbers.
func Numbers(xs ...float64) Value {
	v := Value{form: list, items: make([]Value, len(xs))}
	for i, x := range xs {
		v.items[i] = Number(x)
	}
	return v
}

// MapTable returns affine maps as the value of a KindMaps parameter.
func MapTable(maps []Affine) Value {
	v := Value{form: list}
	for _, m := range maps {
		v.items = append(v.items, Numbers(m.A, m.B, m.C, m.D, m.E, m.F))
	}
	return v
}

// IsSet reports whether v is not the zero Value.
func (v Value) IsSet() bool { return v.form != unset }

// IsNumber reports whether v is a number.
func (v Value) IsNumber() bool { return v.form == number }

// IsText reports whether v is a text.
func (v Value) IsText() bool { return v.form == word }

// IsList reports whether v is a list.
func (v Value) IsList() bool { return v.form == list }

// Float returns the number, or the nearest float64 that is finite and has its sign.
func (v Value) Float() float64 { return v.number }

// Int returns the number as a whole one.
func (v Value) Int() int { return int(v.number) }

// On reports whether v is the switch true.
func (v Value) On() bool { return v.form == onOff && v.text == "true" }

// Text returns the text.
func (v Value) Text() string {
	if v.form == number {
		return ""
	}
	return v.text
}

// Items returns the items of a list. The caller must not change them.
func (v Value) Items() []Value { return v.items }

// Floats returns the numbers of a list, those of inner lists included, or the one number.
func (v Value) Floats() []float64 {
	if v.form == number {
		return []float64{v.number}
	}
	var xs []float64
	for _, item := range v.items {
		xs = append(xs, item.Floats()...)
	}
	return xs
}

// Point returns a list of two numbers.
func (v Value) Point() Point {
	if len(v.items) != 2 {
		return Point{}
	}
	return Point{v.items[0].number, v.items[1].number}
}

// Maps returns the rows of a KindMaps value.
func (v Value) Maps() []Affine {
	var maps []Affine
	for _, row := range v.items {
		if x := row.Floats(); len(x) == 6 {
			maps = append(maps, Affine{x[0], x[1], x[2], x[3], x[4], x[5]})
		}
	}
	return maps
}

// String writes v as a flag takes it: commas between numbers, semicolons
// between rows and texts.
func (v Value) String() string {
	switch v.form {
	case number:
		if v.isLong() {
			return v.text
		}
		if size := math.Abs(v.number); size != 0 && (size < 1e-7 || size >= 1e16) {
			return strconv.FormatFloat(v.number, 'g', -1, 64)
		}
		return strconv.FormatFloat(v.number+0, 'f', -1, 64)
	case list:
		separator, parts := ",", make([]string, len(v.items))
		for i, item := range v.items {
			parts[i] = item.String()
			if item.form != number {
				separator = ";"
			}
		}
		return strings.Join(parts, separator)
	default:
		return v.text
	}
}
