package scene

// TOML's numbers are 64 bits wide. Longer ones are written as strings, and are read with or without the quotes.

import (
	"math"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/frond/frond/engine"
)

// longMark begins the string that takes a long number past the TOML library.
const longMark = "\x00"

// anyNumber reads the numbers of a file, before it is known what they are for.
func anyNumber(text string) (engine.Value, error) {
	p := engine.Param{Kind: engine.KindNumber, Min: -math.MaxFloat64, Max: math.MaxFloat64, Precise: true}
	return p.Parse(text)
}

// isLong reports whether v is a number that a float64 does not hold.
func isLong(v engine.Value) bool {
	return v.IsNumber() && v.String() != engine.Number(v.Float()).String()
}

// shortened drops the digits that a float64 does not hold.
func shortened(v engine.Value) engine.Value {
	if v.IsNumber() {
		return engine.Number(v.Float())
	}
	if !v.IsList() {
		return v
	}

	items := make([]engine.Value, len(v.Items()))
	for i, item := range v.Items() {
		items[i] = shortened(item)
	}
	return engine.List(items...)
}

// markLongNumbers turns each bare number that the library might round or refuse into a marked string.
func markLongNumbers(text string) string {
	var parser unstable.Parser
	var marked strings.Builder
	done := 0

	var visit func(n *unstable.Node)
	visit = func(n *unstable.Node) {
		if (n.Kind == unstable.Float || n.Kind == unstable.Integer) && mayBeLong(string(n.Data)) {
			start := int(parser.Range(n.Data).Offset)
			marked.WriteString(text[done:start] + quote(longMark+string(n.Data)))
			done = start + len(n.Data)
		}
		for children := n.Children(); children.Next(); {
			visit(children.Node())
		}
	}

	parser.Reset([]byte(text))
	for parser.NextExpression() { // the library reports a fault later
		visit(parser.Expression())
	}
	return marked.String() + text[done:]
}

// mayBeLong reports whether a TOML number is a decimal with over 15 characters, or with three in its exponent.
func mayBeLong(number string) bool {
	const safeDigits, safeExponent = 15, 2
	_, exponent, _ := strings.Cut(number, "e")
	isDecimal := !strings.ContainsAny(number, "xob")
	return isDecimal && (len(number) > safeDigits || len(strings.TrimLeft(exponent, "+-")) > safeExponent)
}

// stringValue is the value of a TOML string, which may be a marked number.
func stringValue(text string) engine.Value {
	digits, isNumber := strings.CutPrefix(text, longMark)
	if !isNumber {
		return engine.Text(text)
	}
	v, err := anyNumber(digits)
	if err != nil {
		return engine.Text(digits) // its parameter will name the limit
	}
	return v
}
