package engine

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/frond/frond/engine/internal/formula"
)

// errUnreadable says no more than that a text is not of the kind wanted.
var errUnreadable = errors.New("unreadable")

var (
	exponents = map[byte]string{'k': "e3", 'K': "e3", 'M': "e6", 'G': "e9", 'B': "e9", 'T': "e12"}

	unitSigns = map[Unit]*regexp.Regexp{
		UnitDegrees: regexp.MustCompile(`(?i) *([°º˚]|deg(rees?)?)$`),
		UnitSeconds: regexp.MustCompile(` *(s|secs?|seconds?)$`),
		UnitTimes:   regexp.MustCompile(`^[xX×] *| *[xX×]$`),
	}
	radianSign = regexp.MustCompile(` *rad(ians?)?$`)
	inverseArc = regexp.MustCompile(`^-?a(sin|cos|tan2?)\(`)

	thousands    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d{3})+|( \d{3})+|(['’]\d{3})+)(\.\d+)?$`)
	withoutGaps  = strings.NewReplacer(",", "", " ", "", "'", "", "’", "")
	decimalComma = regexp.MustCompile(`^[-+]?\d+,\d+$`)

	// As formulas, 10-50 would be -40 and 2e would be 5.44, which nobody means.
	dashedRange = regexp.MustCompile(`^-?[\d.]+( *- *[\d.]+)+$`)
	cutExponent = regexp.MustCompile(`[\d.]e($|[^-+\d\pL]|[-+]\D)`)

	timesTen      = regexp.MustCompile(`(\d) *[xX] *10`)
	degreesInCall = regexp.MustCompile(`(sin|cos|tan) *\(([-\d. ]+)°\)`)
)

// plainSigns makes every dash a minus, and every blank but a line break a space.
func plainSigns(typed string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r != '⁻' && unicode.Is(unicode.Dash, r):
			return '-'
		case r != '\n' && unicode.IsSpace(r):
			return ' '
		}
		return r
	}, typed)
}

// plainNumber reads a number that needs no formula: 1e7, 10M, 10_000 or 1/3.
func plainNumber(text string) (float64, bool) {
	text = strings.ReplaceAll(text, "_", "")
	if top, bottom, ok := strings.Cut(text, "/"); ok {
		a, errTop := strconv.ParseFloat(top, 64)
		b, errBottom := strconv.ParseFloat(bottom, 64)
		return a / b, errTop == nil && errBottom == nil
	}

	last := len(text) - 1
	if last > 0 && exponents[text[last]] != "" {
		text = text[:last] + exponents[text[last]]
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil
}

// number reads one real number, which may bear the sign of the parameter's unit.
func (r *valueReader) number(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if x, ok := plainNumber(text); ok {
		return x, nil
	}

	if sign := unitSigns[r.Unit]; sign != nil && sign.MatchString(text) {
		return r.bareNumber(sign.ReplaceAllString(text, ""))
	}
	if r.Unit == UnitDegrees {
		return r.angle(text)
	}
	if unitSigns[UnitDegrees].MatchString(text) {
		return 0, errors.New("it is not measured in degrees")
	}
	return r.bareNumber(text)
}

// angle reads an angle that has no degree sign, and returns it in degrees.
func (r *valueReader) angle(text string) (float64, error) {
	const halfTurn = 180

	bare := radianSign.ReplaceAllString(text, "")
	x, err := r.bareNumber(bare)
	if err != nil {
		return 0, err
	}

	// What grows in step with pi is in radians, as 2pi/5 is and 180/pi is not.
	degrees := x * halfTurn / math.Pi
	exact, err := evaluate(bare, halfTurn, false)
	isMultipleOfPi := err == nil && x != 0 && nearlyEqual(real(exact), degrees)
	if isMultipleOfPi {
		degrees = real(exact)
	}

	switch {
	case bare != text:
		return degrees, nil
	case isMultipleOfPi:
		r.note = fmt.Sprintf("%s is in degrees, so %s is taken as radians: %.6g°", r.Name, text, degrees)
		return degrees, nil
	case inverseArc.MatchString(text) && math.Abs(x) <= math.Pi:
		r.note = fmt.Sprintf("%s is in degrees, so %s is %.6g°; for radians write %[2]s rad", r.Name, text, x)
	}
	return x, nil
}

// bareNumber reads a real number without a unit.
func (r *valueReader) bareNumber(text string) (float64, error) {
	if x, ok := plainNumber(text); ok {
		return x, nil
	}

	if thousands.MatchString(text) {
		digits := withoutGaps.Replace(text)
		isRoundZoom := r.Unit == UnitTimes && strings.HasSuffix(text, ",000")
		if decimalComma.MatchString(text) && r.Kind != KindInteger && !isRoundZoom {
			r.note = fmt.Sprintf("%s = %s is taken as %s; decimals are written with a point", r.Name, text, digits)
		}
		x, _ := strconv.ParseFloat(digits, 64) // one that overflows is infinite, and is refused as such
		return x, nil
	}
	if decimalComma.MatchString(text) {
		return 0, fmt.Errorf("decimals are written with a point, as in %s", strings.Replace(text, ",", ".", 1))
	}

	z, err := evaluate(text, math.Pi, false)
	x := real(z)
	if r.Kind == KindInteger && nearlyEqual(x, math.Round(x)) {
		x = math.Round(x)
	}
	return x, err
}

// nearlyEqual allows for the rounding errors of a short formula.
func nearlyEqual(a, b float64) bool {
	const tolerance = 1e-14
	return math.Abs(a-b) <= tolerance*math.Abs(b)
}

// evaluate computes a formula without variables, in which pi has the value given.
func evaluate(text string, pi float64, isComplex bool) (complex128, error) {
	switch {
	case dashedRange.MatchString(text):
		return 0, errors.New("a range is written A..B, in --vary")
	case cutExponent.MatchString(text):
		return 0, errors.New("an exponent is written as in 2e3, and a multiple of e as in 2*e")
	case strings.ContainsAny(text, "<>≤≥≠!?:;%&") || strings.Contains(text, "=="):
		return 0, errUnreadable // 16:9 and 50% are no arithmetic
	}
	text = timesTen.ReplaceAllString(text, "$1*10")
	text = degreesInCall.ReplaceAllString(text, "$1($2*pi/180)")

	names := []string{"pi", "tau"}
	values := []float64{pi, 2 * pi}
	syntax := formula.Syntax{Variables: names, Complex: isComplex}
	if isComplex {
		values = []float64{pi, 0, 2 * pi, 0}
		syntax.Aliases = map[string]string{"j": "i", "I": "i", "J": "i", "𝑖": "i", "ⅈ": "i"}
	}

	parsed, err := formula.Parse(text, syntax)
	if err != nil {
		return 0, errUnreadable
	}
	program, err := formula.Compile(formula.Inputs{Varying: names}, parsed)
	if err != nil {
		return 0, errUnreadable
	}

	var parts [2]float64
	if isComplex {
		program.Eval(parts[:], values)
	} else {
		program.Eval(parts[:1], values)
	}
	return complex(parts[0]+0, parts[1]+0), nil // adding 0 turns -0 into 0
}
