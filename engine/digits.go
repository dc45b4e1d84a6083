package engine

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

const (
	// maxDigits and maxExponent limit a number of a Precise parameter. Finding a place takes twice its depth in digits.
	maxDigits   = 2 * maxExponent
	maxExponent = 10_000

	bitsPerDigit = math.Ln10 / math.Ln2
	// leastPrecision places a short decimal such as -1.74 well within a pixel at the greatest zoom.
	leastPrecision = 34_000
	guardBits      = 64
)

// Precise returns the value x with all the digits that its precision warrants.
func Precise(x *big.Float) Value {
	if x.Sign() == 0 || x.IsInf() {
		nearest, _ := x.Float64()
		return Number(nearest)
	}

	// A decimal of this many digits survives the trip through x's precision, so one that x was read from comes back.
	digits := max(int(float64(x.Prec()-1)/bitsPerDigit), 1)
	short := roundedDecimal(x, digits)
	if short.big(x.Prec()).Cmp(x) == 0 {
		return short.value()
	}
	const tellingDigits = 3 // more, to tell x from its neighbours
	return roundedDecimal(x, digits+tellingDigits).value()
}

// Big returns the decimal that String writes. Its precision is enough for any
// zoom, and far more than most work needs: round it before computing with it.
func (v Value) Big() *big.Float {
	if math.IsInf(v.number, 0) {
		return big.NewFloat(v.number)
	}
	d := v.decimal()
	return d.big(max(uint(float64(len(d.digits))*bitsPerDigit)+guardBits, leastPrecision))
}

// Log2 returns the logarithm of a positive number of any size.
func (v Value) Log2() float64 {
	const leastNormal = 0x1p-1022 // below it a float64 has fewer digits
	if v.number <= 0 || v.number >= leastNormal && v.number != math.MaxFloat64 {
		return math.Log2(v.number)
	}

	d := v.decimal()
	mantissa, _ := strconv.ParseFloat("0."+d.digits, 64)
	return math.Log2(mantissa) + float64(float64(d.exponent+1)*bitsPerDigit)
}

// isLong reports whether v is a number that a float64 does not hold.
func (v Value) isLong() bool { return v.form == number && v.text != "" }

func (v Value) decimal() decimal {
	text := v.text
	if !v.isLong() {
		text = strconv.FormatFloat(v.number, 'e', -1, 64)
	}
	d, _ := parseDecimal(text)
	return d
}

// A decimal is the number d.ddd × 10^exponent. Its digits neither begin nor end with 0, and zero has none.
type decimal struct {
	negative bool
	digits   string
	exponent int
}

// parseDecimal reads digits with an optional sign, point and exponent.
func parseDecimal(text string) (decimal, bool) {
	mantissa, power, hasPower := strings.Cut(strings.ToLower(text), "e")
	if !hasPower {
		power = "0"
	}
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		mantissa = strings.TrimPrefix(mantissa, "+")
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	all := whole + fraction

	exponent, err := strconv.ParseInt(power, 10, 30) // it saturates, so that sums of exponents fit any int
	if errors.Is(err, strconv.ErrSyntax) || all == "" || strings.Trim(all, "0123456789") != "" {
		return decimal{}, false
	}
	significant := strings.TrimLeft(all, "0")
	if significant == "" {
		return decimal{}, true
	}
	first := int(exponent) + len(significant) - len(fraction) - 1
	return decimal{negative, strings.TrimRight(significant, "0"), first}, true
}

// roundedDecimal returns x, which is finite and not 0, to that many digits or one more. It is much faster than x.Text.
func roundedDecimal(x *big.Float, digits int) decimal {
	shift := digits - 1 - int(math.Floor(float64(x.MantExp(nil)-1)/bitsPerDigit))
	scaled := timesPowerOfTen(x, shift, x.Prec()+guardBits)
	whole, _ := scaled.Add(scaled, big.NewFloat(0.5*float64(x.Sign()))).Int(nil)

	d, _ := parseDecimal(whole.String())
	d.exponent -= shift
	return d
}

// timesPowerOfTen returns x × 10^n, rounded once.
func timesPowerOfTen(x *big.Float, n int, precision uint) *big.Float {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil)
	result := new(big.Float).SetPrec(precision)
	if n < 0 {
		return result.Quo(x, new(big.Float).SetInt(power))
	}
	return result.Mul(x, new(big.Float).SetInt(power))
}

func (d decimal) big(precision uint) *big.Float {
	whole, _ := new(big.Int).SetString("0"+d.digits, 10)
	if d.negative {
		whole.Neg(whole)
	}
	return timesPowerOfTen(new(big.Float).SetInt(whole), d.exponent+1-len(d.digits), precision)
}

// String writes d as Value.String writes a float64.
func (d decimal) String() string {
	const least, greatest = -7, 15 // the exponents that are written out

	sign := ""
	if d.negative {
		sign = "-"
	}
	point := func(digits string, at int) string {
		return sign + strings.TrimSuffix(digits[:at]+"."+digits[at:], ".")
	}

	switch {
	case d.exponent < least || d.exponent > greatest:
		return fmt.Sprintf("%se%+03d", point(d.digits, 1), d.exponent)
	case d.exponent < 0:
		return point(strings.Repeat("0", -d.exponent)+d.digits, 1)
	default:
		return point(d.digits+strings.Repeat("0", max(d.exponent+1-len(d.digits), 0)), d.exponent+1)
	}
}

// value is a plain Number if that has the same digits.
func (d decimal) value() Value {
	text := d.String()
	nearest, _ := strconv.ParseFloat(text, 64) // out of range, it is infinite or 0
	if d.digits != "" {
		size := min(max(math.Abs(nearest), math.SmallestNonzeroFloat64), math.MaxFloat64)
		nearest = math.Copysign(size, nearest)
	}

	v := Number(nearest)
	if v.decimal() != d {
		v.text = text
	}
	return v
}

// checkDigits applies the limits of a Precise parameter.
func (p Param) checkDigits(v Value) error {
	d := v.decimal()
	switch {
	case len(d.digits) > maxDigits:
		return fmt.Errorf("%s has %d digits; the limit is %d", p.Name, len(d.digits), maxDigits)
	case d.exponent > maxExponent || d.exponent == maxExponent && d.digits != "1":
		return fmt.Errorf("%s is above the limit of 1e%d", p.Name, maxExponent)
	case d.exponent < -maxDigits:
		return fmt.Errorf("%s is nearer to 0 than the limit of 1e-%d", p.Name, maxDigits)
	}
	return nil
}

// brief writes a number for a message, which has no room for thousands of digits.
func (v Value) brief() string {
	const shown = 20
	if !v.isLong() {
		return v.String()
	}
	d := v.decimal()
	d.digits = d.digits[:min(len(d.digits), shown)]
	return d.String()
}
