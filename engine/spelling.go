package engine

// A formula is computed in float64. So the usual ways to write a long number or a deep place are read here instead.

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// floatDigits is the most that any float64 needs.
const floatDigits = 17

// longForms match numbers that are written with more than digits.
type longForms struct {
	power    *regexp.Regexp // 1.5*10^400 or 2^3000, without blanks
	complex  *regexp.Regexp // a+bi, a+b*i, a+i*b, a+i or bi, without blanks
	labelled *regexp.Regexp // Re: a Im: b
	broken   *regexp.Regexp // decimals that go on after blanks or line breaks
	digits   *regexp.Regexp // of a number that a float64 may not hold
}

var spellings = sync.OnceValue(func() longForms {
	const (
		unsigned = `[\d._]+(?:[eE][-+]?\d+)?`
		unit     = `[ijIJ𝑖ⅈ]`
	)
	return longForms{
		power: regexp.MustCompile(`^(?:(-?[\d.]+)[*xX×·])?(\d+)(?:\^|\*\*)\(?([-+]?[\d.]+)\)?$`),
		complex: regexp.MustCompile(
			`^(?:([-+]?` + unsigned + `)([-+])|([-+]?))(?:(-?` + unsigned + `)\*?` + unit + `|` + unit + `(?:\*?(` +
				unsigned + `))?)$`),
		labelled: regexp.MustCompile(`(?is)^\s*re(?:al)?\s*[:=](.*?)[\s,;]+im(?:ag)?\s*[:=](.*)$`),
		broken:   regexp.MustCompile(`\.\d+(?:\\?\s+\d+)+\.?`),
		digits:   regexp.MustCompile(`[1-9](?:[._]?\d){` + strconv.Itoa(floatDigits) + `}`),
	}
})

// decimal reads plain digits, if the parameter keeps them all.
func (r *valueReader) decimal(text string) (Value, bool) {
	d, ok := parseDecimal(strings.ReplaceAll(strings.TrimSpace(text), "_", ""))
	if !ok || !r.Precise {
		return Value{}, false
	}
	return d.value(), true
}

// preciseNumber reads one real number, with all its digits if the parameter keeps them.
func (r *valueReader) preciseNumber(text string) (Value, error) {
	bare := strings.TrimSpace(text)
	if r.Unit == UnitTimes {
		bare = unitSigns[UnitTimes].ReplaceAllString(bare, "")
	}
	if v, ok := r.decimal(bare); ok {
		return v, nil
	}
	if v, ok := r.hugePower(bare); ok {
		return v, nil
	}

	x, err := r.number(text)
	if err == nil {
		r.noteLostDigits(text)
	}
	return Number(x), err
}

// hugePower reads a power that lies outside the range of float64.
func (r *valueReader) hugePower(text string) (Value, bool) {
	const floatExponent = 300
	if !r.Precise || !strings.ContainsAny(text, "^*") {
		return Value{}, false
	}
	match := spellings().power.FindStringSubmatch(strings.ReplaceAll(text, " ", ""))
	if match == nil {
		return Value{}, false
	}

	factor, errFactor := strconv.ParseFloat(match[1], 64)
	base, _ := strconv.ParseFloat(match[2], 64) // the pattern admits only digits
	power, err := strconv.ParseFloat(match[3], 64)
	if match[1] == "" {
		factor = 1
	} else if errFactor != nil {
		return Value{}, false
	}

	exponent := power * math.Log10(base)
	if base == 10 {
		exponent = power
	}
	if size := math.Abs(exponent); err != nil || !(size > floatExponent && size < math.MaxInt32) {
		return Value{}, false
	}

	whole, fraction := math.Modf(exponent)
	mantissa := factor
	if fraction != 0 {
		const goodDigits = 1e10 // that a logarithm in the thousands leaves
		mantissa = math.Round(factor*math.Pow(10, fraction)*goodDigits) / goodDigits
	}
	d := Number(mantissa).decimal()
	d.exponent += int(whole)
	return d.value(), d.digits != ""
}

// complexDecimal reads a+bi, if both parts are plain digits and the parameter keeps them all.
func (r *valueReader) complexDecimal(text string) (cell, bool) {
	if !r.Precise {
		return cell{}, false
	}
	match := spellings().complex.FindStringSubmatch(withoutBlanksAtSigns(text))
	if match == nil {
		return cell{}, false
	}

	realPart, sign, imaginary := cmp.Or(match[1], "0"), match[2]+match[3], cmp.Or(match[4], match[5], "1")
	re, okReal := r.decimal(realPart)
	im, okImaginary := r.decimal(strings.TrimPrefix(sign, "+") + imaginary)
	return cell{re: re, im: im, imaginary: true}, okReal && okImaginary
}

// withoutBlanksAtSigns keeps only the blanks between digits, which part two numbers.
func withoutBlanksAtSigns(text string) string {
	isDigit := func(char byte) bool { return char >= '0' && char <= '9' || char == '.' }

	joined := ""
	for word := range strings.FieldsSeq(text) {
		if joined != "" && isDigit(joined[len(joined)-1]) && isDigit(word[0]) {
			joined += " "
		}
		joined += word
	}
	return joined
}

// unpasted makes a plain point of one that was copied with its labels, or with breaks among its many decimals.
func (r *valueReader) unpasted(text string) string {
	if !r.Precise {
		return text
	}
	text = spellings().labelled.ReplaceAllString(text, "$1,$2")
	if !strings.ContainsAny(text, ",ij") { // then blanks part the numbers
		return text
	}

	return spellings().broken.ReplaceAllStringFunc(text, func(decimals string) string {
		joined := strings.Join(strings.Fields(strings.ReplaceAll(decimals, `\`, "")), "")
		if len(joined) <= floatDigits || strings.HasSuffix(joined, ".") {
			return decimals
		}
		return joined
	})
}

// noteLostDigits is for a text that was computed as a formula.
func (r *valueReader) noteLostDigits(formula string) {
	if r.Precise && len(formula) > floatDigits && spellings().digits.MatchString(formula) {
		r.note = r.Name + " is given as a formula, which keeps only 16 digits: write plain numbers to keep them all"
	}
}
