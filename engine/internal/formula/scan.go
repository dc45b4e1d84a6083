package formula

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/frond/frond/engine/internal/lazy"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	superscriptToken // a raised whole number
	nameToken
	symbolToken // an operator, a bracket or a keyword
)

type token struct {
	kind  tokenKind
	text  string  // in its plain spelling
	value float64 // of a number or a superscript
	at    int
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

var (
	numberForm = lazy.Regexp(`^(\d[\d_]*(\.[\d_]*)?|\.\d[\d_]*)([eE][+−\p{Pd}]?_*\d[\d_]*)?`)
	radixForm  = lazy.Regexp(`^0([xX](_*[[:xdigit:]])+|[oO](_*[0-7])+|[bB](_*[01])+)_*`)
	raisedForm = lazy.Regexp(`^⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	anyDash    = lazy.Regexp(`\p{Pd}`)
	wordForm   = lazy.Regexp(`^[\pL_][\pL\d_]*`)
	symbolForm = lazy.Regexp(`^(\*\*|//|<=|>=|==|!=|&&|\?\?|::|[-+*/%^<>=!?:,;'|(){}])`)

	plainDigits = strings.NewReplacer(
		"_", "", "−", "-", "⁻", "-",
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9",
	)

	// typeset holds the signs that come with text pasted from a book or a page.
	typeset = map[rune]token{
		'−': {kind: symbolToken, text: "-"},
		'×': {kind: symbolToken, text: "*"},
		'·': {kind: symbolToken, text: "*"},
		'⋅': {kind: symbolToken, text: "*"},
		'∗': {kind: symbolToken, text: "*"},
		'÷': {kind: symbolToken, text: "/"},
		'∧': {kind: symbolToken, text: "^"},
		'≤': {kind: symbolToken, text: "<="},
		'≥': {kind: symbolToken, text: ">="},
		'≠': {kind: symbolToken, text: "!="},
		'’': {kind: symbolToken, text: "'"},
		'′': {kind: symbolToken, text: "'"},
		'π': {kind: nameToken, text: "pi"},
		'τ': {kind: nameToken, text: "tau"},
		'√': {kind: nameToken, text: "sqrt"},
	}

	keywords = []string{"and", "or", "not", "if", "else"}
)

// scan cuts a text into tokens, of which the last is an endToken.
func scan(text string) ([]token, error) {
	if len(text) > MaxLength {
		fitting := strings.ToValidUTF8(text[:MaxLength], "") // without half a character
		return nil, errorAt(text, len(fitting), "it is %d bytes long; the limit is %d", len(text), MaxLength)
	}

	var tokens []token
	for rest := text; ; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		at := len(text) - len(rest)
		if rest == "" {
			return append(tokens, token{kind: endToken, at: at}), nil
		}

		next, size, err := scanToken(rest)
		if err != nil {
			return nil, errorAt(text, at, "the number is too large")
		}
		if size == 0 {
			stray, _ := utf8.DecodeRuneInString(rest)
			return nil, errorAt(text, at, "%q has no meaning in a formula", stray)
		}

		next.at = at
		tokens = append(tokens, next)
		rest = rest[size:]
	}
}

// scanToken returns the token that text begins with and its size in bytes, 0 if there is none.
func scanToken(text string) (next token, size int, err error) {
	first, size := utf8.DecodeRuneInString(text)
	if plain, ok := typeset[first]; ok {
		return plain, size, nil
	}
	if unicode.Is(unicode.Dash, first) && first != '⁻' {
		return token{kind: symbolToken, text: "-"}, size, nil
	}

	if digits := radixForm().FindString(text); digits != "" {
		whole, err := strconv.ParseUint(plainDigits.Replace(digits), 0, 64)
		return token{kind: numberToken, value: float64(whole)}, len(digits), err
	}
	if digits := numberForm().FindString(text); digits != "" {
		value, err := strconv.ParseFloat(anyDash().ReplaceAllString(plainDigits.Replace(digits), "-"), 64)
		return token{kind: numberToken, value: value}, len(digits), err
	}
	if digits := raisedForm().FindString(text); digits != "" {
		value, err := strconv.ParseFloat(plainDigits.Replace(digits), 64)
		return token{kind: superscriptToken, value: value}, len(digits), err
	}

	word := wordForm().FindString(text)
	if end := strings.IndexAny(word, "πτ"); end >= 0 {
		word = word[:end]
	}
	if slices.Contains(keywords, word) {
		return token{kind: symbolToken, text: word}, len(word), nil
	}
	if word != "" {
		return token{kind: nameToken, text: word}, len(word), nil
	}

	symbol := symbolForm().FindString(text)
	return token{kind: symbolToken, text: symbol}, len(symbol), nil
}
