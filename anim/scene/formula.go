package scene

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

var (
	mentionsTime = regexp.MustCompile(`\b(t|` + strings.Join(signal.Names(), "|") + `)\b`)
	lettersOnly  = regexp.MustCompile(`^\s*\pL+\s*$`)
	// The letters of 1e7 and 10M belong to their numbers, and are no names.
	numberWithLetter = regexp.MustCompile(`[\d.]([eE][-+]?\d|[kKMGBT]\b)`)
)

// isFormula reports whether the text of a --vary is meant as a formula, and not
// as a list of values. A faulty formula counts, so that its error can point at the fault.
func isFormula(p engine.Param, text string) bool {
	if isComplex(p) {
		_, errValue := p.Parse(text)
		isFaultyCall := errValue != nil && strings.Contains(text, "(") && !strings.ContainsAny(text, ",;")
		return isFaultyCall || mentionsTime.MatchString(strings.Map(blankNonLatin, text))
	}
	if !isNumeric(p) || slices.Contains(p.Words, text) {
		return false
	}
	if mentionsTime.MatchString(text) {
		return true
	}
	_, errValue := p.Parse(text)
	_, errFormula := signal.Compile(text, "t")
	if errValue == nil && errFormula != nil || len(splitList(text, ",;")) > 1 {
		return false
	}

	// A lone word is more likely a misspelt value, unless it is one like πt.
	if lettersOnly.MatchString(text) {
		return errFormula == nil
	}
	return strings.ContainsFunc(numberWithLetter.ReplaceAllString(text, ""), unicode.IsLetter)
}

// blankNonLatin leaves only the letters a to z, so that the t of 2t and of 2πt stands alone.
func blankNonLatin(r rune) rune {
	if r < 'a' || r > 'z' {
		return ' '
	}
	return r
}

// splitList parts text at each of the separators that stands outside all brackets.
func splitList(text, separators string) (items []string) {
	var start, depth int
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case depth == 0 && strings.ContainsRune(separators, r):
			items = append(items, text[start:i])
			start = i + 1
		}
	}
	return append(items, text[start:])
}
