package caption

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/frond/frond/engine"
)

const (
	figureSpace      = '\u2007' // as wide as a digit
	punctuationSpace = '\u2008' // as wide as a comma

	unfitted     = -1 // the decimals of a field that gives none, until it is fitted
	mostDecimals = 12
	groupedFrom  = 1e5 // the size from which a field's numbers have commas
)

// A field is written with the same digits and the same width in every frame.
type field struct {
	name     string
	decimals int
	complex  bool // a pair of numbers is written as a + bi
	briefest bool // a pair is a complex number, to be written as a if b is always 0
	realOnly bool // it is so
	grouped  bool
	widest   string

	precision  Precision
	scientific bool // it is written with exponents
}

func (f *field) fit(frames int, source Source) error {
	seen := numberRange{low: math.Inf(1), high: math.Inf(-1)}
	parts := [2]numberRange{seen, seen} // real and imaginary
	inFull, widestScale := 0, ""
	for frame := range frames {
		value, err := source(f.name, frame)
		if err != nil {
			return err
		}
		if f.complex && (len(value.Floats()) == 0 || len(value.Floats())%2 != 0) {
			return fmt.Errorf("{%s} is %.40q, which is not a complex number: leave out the i", f.name, value)
		}
		seen.add(value)
		if f.precision.Place {
			inFull = max(inFull, decimalsOf(value))
		}
		if f.precision.Scale && value.IsNumber() {
			widestScale = wider(widestScale, scaleText(value, f.scaleDecimals()))
		}
		for i, x := range value.Floats() {
			parts[i%2].add(engine.Number(x))
		}
	}

	f.scientific = widestScale != "" && (seen.high > greatestScale || seen.low < leastScale)
	if f.scientific {
		f.widest = widestScale
		return nil
	}
	if f.decimals == unfitted && f.precision.Place && f.precision.Decimals > 0 {
		f.decimals = min(f.precision.Decimals, inFull, mostPlaceDecimals)
	}

	if f.briefest && !f.complex {
		f.realOnly = parts[1].low == 0 && parts[1].high == 0
		f.complex = !f.realOnly
	}
	if f.realOnly {
		seen = parts[0]
	}

	if f.decimals == unfitted && f.complex {
		f.decimals = max(parts[0].decimals(frames), parts[1].decimals(frames))
	}
	if f.decimals == unfitted {
		f.decimals = seen.decimals(frames)
	}
	f.grouped = max(-seen.low, seen.high) >= groupedFrom

	if seen.low <= seen.high && !seen.lists {
		f.widest = wider(f.number(engine.Number(seen.high)), f.number(engine.Number(seen.low)))
	}
	return nil
}

func wider(a, b string) string {
	if utf8.RuneCountInString(b) > utf8.RuneCountInString(a) {
		return b
	}
	return a
}

// scaleDecimals are those before an exponent.
func (f *field) scaleDecimals() int {
	if f.decimals == unfitted {
		return 1
	}
	return f.decimals
}

// A numberRange sums up the numbers that a field shows.
type numberRange struct {
	low, high float64
	exact     int // decimals that show all of them in full
	lists     bool
}

func (r *numberRange) add(value engine.Value) {
	const noise = 1e-13 // of float64 arithmetic, relative
	r.lists = r.lists || value.IsList()
	for _, x := range value.Floats() {
		r.low, r.high = min(r.low, x), max(r.high, x)
		for r.exact < mostDecimals && math.Abs(math.Remainder(x, math.Pow10(-r.exact))) > noise*math.Abs(x) {
			r.exact++
		}
	}
}

// decimals are enough to tell most frames apart; a constant gets about five figures.
func (r *numberRange) decimals(frames int) int {
	const fewestFrames, mostFrames = 40, 300 // more would flicker past unread
	resolution := (r.high - r.low) / float64(min(max(frames, fewestFrames), mostFrames)) * 2
	if !(resolution > 0) {
		resolution = math.Abs(r.high) / 1e4
	}

	shortInFull := r.exact <= 2 && r.high-r.low < 10
	if shortInFull || !(resolution > 0) {
		return r.exact
	}
	return min(r.exact, max(int(math.Ceil(-math.Log10(resolution))), 0))
}

func (f *field) number(value engine.Value) string {
	if f.scientific {
		return scaleText(value, f.scaleDecimals())
	}

	x := value.Float()
	text := strconv.FormatFloat(math.Abs(x), 'f', f.decimals, 64)
	if f.precision.Place && f.decimals > mostDecimals {
		text = placeText(value, f.decimals)
	}
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; f.grouped && at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	if x < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

func (f *field) format(value engine.Value) string {
	if value.IsNumber() {
		return f.number(value)
	}
	if !value.IsList() {
		return value.Text()
	}
	if f.realOnly {
		return f.number(value.Items()[0])
	}

	if xs := value.Items(); f.complex && len(xs) == 2 && xs[0].IsNumber() {
		if imaginary, negative := strings.CutPrefix(f.number(xs[1]), "−"); negative {
			return f.number(xs[0]) + " − " + imaginary + "i"
		}
		return f.number(xs[0]) + " + " + f.number(xs[1]) + "i"
	}

	parts := make([]string, len(value.Items()))
	for i, item := range value.Items() {
		parts[i] = f.format(item)
		if item.IsList() && !f.complex {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, ", ")
}

// padding is blanks as wide as the characters by which text falls short of the widest.
func (f *field) padding(text string) string {
	widest := []rune(f.widest)
	missing := widest[:max(len(widest)-utf8.RuneCountInString(text), 0)]
	return strings.Map(func(char rune) rune {
		if char == ',' {
			return punctuationSpace
		}
		return figureSpace
	}, string(missing))
}
