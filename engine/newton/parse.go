package newton

import (
	"fmt"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A parser reads, by recursive descent:
//
//	sum     = product {("+" | "-") product}
//	product = power {["*" | "/"] power}
//	power   = {"+" | "-"} atom ["^" digits]
//	atom    = number | "i" | "z" | "(" sum ")"
//
// After the first error it reads nothing more.
type parser struct {
	text    []rune
	at      int
	nesting int
	err     error
}

var (
	plainSigns   = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "**", "^")
	superscripts = regexp.MustCompile(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	plainDigits  = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	numberForm   = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
)

func parsePolynomial(typed string) (polynomial, error) {
	const longest = 2000
	if len(typed) > longest {
		return nil, fmt.Errorf("the polynomial is %d characters long; the limit is %d", len(typed), longest)
	}
	text := superscripts.ReplaceAllStringFunc(plainSigns.Replace(typed), func(s string) string { return "^" + plainDigits.Replace(s) })
	p := &parser{text: []rune(text)}
	f := p.sum()
	if p.take("=") {
		f = f.plus(p.sum().times(polynomial{-1}))
	}
	if p.peek() != 0 || p.at < len(p.text) {
		p.fail("expected an operator")
	}
	switch {
	case p.err != nil:
		return nil, p.err
	case slices.ContainsFunc(f, func(c complex128) bool { return !(cmplx.Abs(c) < 1e100) }):
		return nil, fmt.Errorf("the polynomial %q has a coefficient above the limit of 1e100", typed)
	case len(f) < 2:
		return nil, fmt.Errorf("the polynomial %q is constant, so it has no roots to find: use z, as in z^3 - 1", typed)
	}
	return f, nil
}

func (p *parser) fail(reason string) polynomial {
	if p.err == nil {
		p.err = fmt.Errorf("cannot read the polynomial at character %d: %s\n    %s\n    %s^", p.at+1, reason, string(p.text), strings.Repeat(" ", p.at))
	}
	return polynomial{0}
}

// peek returns the next character that is not a space; 0 at the end.
func (p *parser) peek() rune {
	for p.at < len(p.text) && unicode.IsSpace(p.text[p.at]) {
		p.at++
	}
	if p.at == len(p.text) || p.err != nil {
		return 0
	}
	return unicode.ToLower(p.text[p.at])
}

// take passes the next character if it is one of these.
func (p *parser) take(these string) bool {
	if !strings.ContainsRune(these, p.peek()) {
		return false
	}
	p.at++
	return true
}

func (p *parser) sum() polynomial {
	f := p.product()
	for p.peek() == '+' || p.peek() == '-' {
		f = f.plus(p.product())
	}
	return f
}

func (p *parser) product() polynomial {
	f := p.power()
	for {
		switch {
		case p.take("/"):
			divisor := p.power()
			if len(divisor) > 1 || divisor[0] == 0 {
				return p.fail("a polynomial may be divided only by a number that is not 0")
			}
			f = f.times(polynomial{1 / divisor[0]})
		case p.take("*") || strings.ContainsRune("zxij(", p.peek()):
			f = p.limited(f.times(p.power()))
		default:
			return f
		}
	}
}

func (p *parser) limited(f polynomial) polynomial {
	if len(f)-1 > maxDegree {
		return p.fail(fmt.Sprintf("the degree is above the limit of %d", maxDegree))
	}
	return f
}

func (p *parser) power() polynomial {
	f := polynomial{1}
	for sign := p.peek(); p.take("+-"); sign = p.peek() {
		if sign == '-' {
			f[0] = -f[0]
		}
	}
	base, exponent := p.atom(), 1.0
	if p.take("^") {
		start := p.at
		var ok bool
		if exponent, ok = p.number(); !ok || exponent != float64(int(exponent)) || exponent > maxDegree {
			p.at = start
			return p.fail(fmt.Sprintf("expected a whole power from 0 to %d", maxDegree))
		}
	}
	for range int(exponent) {
		f = p.limited(f.times(base))
	}
	return f
}

func (p *parser) atom() polynomial {
	const deepest = 100
	switch {
	case p.take("zx"):
		return polynomial{0, 1}
	case p.take("ij"):
		return polynomial{1i}
	case p.take("("):
		if p.nesting++; p.nesting > deepest {
			return p.fail(fmt.Sprintf("brackets are nested deeper than the limit of %d", deepest))
		}
		f := p.sum()
		if p.nesting--; !p.take(")") {
			return p.fail("expected )")
		}
		return f
	}
	if x, ok := p.number(); ok {
		return polynomial{complex(x, 0)}
	}
	return p.fail("expected a number, z, i or (")
}

func (p *parser) number() (float64, bool) {
	if p.peek() == 0 {
		return 0, false
	}
	digits := numberForm.FindString(string(p.text[p.at:]))
	x, err := strconv.ParseFloat(digits, 64)
	if err == nil {
		p.at += len(digits)
	}
	return x, err == nil
}
