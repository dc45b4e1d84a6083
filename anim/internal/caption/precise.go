package caption

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
)

// A Precision says how to write a field whose numbers keep all their digits. The zero value is for other fields.
type Precision struct {
	// Scale marks a zoom or a radius, which may need an exponent.
	Scale bool
	// Place marks coordinates. Decimals is how many of theirs the camera tells apart, if that is more than usual.
	Place    bool
	Decimals int
}

const (
	// A scale gets exponents if it ever leaves this range, and then wherever it is outside the plain one.
	leastScale, greatestScale = 1e-7, 1e13
	leastPlain, greatestPlain = 1e-2, 1e4

	// mostPlaceDecimals keeps a coordinate within a line.
	mostPlaceDecimals = 36
	// shownBits are enough for the 99 decimals that a field can ask for.
	shownBits = 512
)

// MarkPrecise gives each field its Precision.
func (t *Template) MarkPrecise(precision func(name string) Precision) {
	for i := range t.fields {
		t.fields[i].precision = precision(t.fields[i].name)
	}
}

// scaleText writes a positive number as 1.2e533, or as 120 where that is as short.
func scaleText(value engine.Value, decimals int) string {
	if x := value.Float(); x >= leastPlain && x < greatestPlain {
		wholeDigits := int(math.Floor(math.Log10(x))) + 1
		return strconv.FormatFloat(x, 'f', max(decimals+1-wholeDigits, 0), 64)
	}

	// The decimal exponent is kept apart, as converting a huge number would be slow.
	digits, power, _ := strings.Cut(value.String(), "e")
	x, _ := strconv.ParseFloat(digits, 64)
	mantissa, rest, _ := strings.Cut(strconv.FormatFloat(x, 'e', decimals, 64), "e")
	exponent, _ := strconv.Atoi(power) // 0 if there is none
	more, _ := strconv.Atoi(rest)
	return mantissa + "e" + strings.Replace(strconv.Itoa(exponent+more), "-", "−", 1)
}

// placeText writes the size of a coordinate with its true decimals.
func placeText(value engine.Value, decimals int) string {
	return new(big.Float).SetPrec(shownBits).Abs(value.Big()).Text('f', decimals)
}

// decimalsOf counts those that it takes to write a value in full.
func decimalsOf(value engine.Value) int {
	most := 0
	for _, item := range value.Items() {
		most = max(most, decimalsOf(item))
	}
	if !value.IsNumber() {
		return most
	}

	digits, power, _ := strings.Cut(value.String(), "e")
	_, fraction, _ := strings.Cut(digits, ".")
	exponent, _ := strconv.Atoi(power) // 0 if there is none
	return max(len(fraction)-exponent, 0)
}

// Abridged writes a value as a flag takes it, but for the middle of each long number.
func Abridged(value engine.Value) string {
	const head, tail = 14, 10 // together they hold any float64

	numbers := strings.Split(value.String(), ",")
	for i, number := range numbers {
		if len(value.Floats()) == len(numbers) && len(number) > head+tail+1 {
			numbers[i] = number[:head] + "…" + number[len(number)-tail:]
		}
	}
	return strings.Join(numbers, ",")
}
