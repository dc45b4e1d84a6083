package lsystem

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/frond/frond/engine/internal/lazy"
)

// This file finds the rules on a line, and the parts of each.

const maxWeight = 1e15 // keeps the sum of a rule's weights finite

// The pieces of which the patterns below are made.
const (
	arrowForm  = `(?:-{1,3}>|={1,2}>|::=|:=|[→⟶⇒⟹↦➔➝➞])`
	numberForm = `[0-9.]+(?:\s*/\s*[0-9.]+|\s*%)?`
	chanceForm = `(?:\(\s*` + numberForm + `\s*\)|` + numberForm + `)`
	labelForm  = `(?:(?i:p|r|rule|production)[ _]?\pN+\s*[:.)]|(?i:rule|production)s?\s*:|\d+(?:[.)]\s|:))\s*`

	moduleForm  = `(?:\pL(?:_?[lrLR]|_\w|\p{Lm}|\p{No})|[^\s\[\](),;])(?:\([^()]*\))?`
	contextForm = `[^\s<>]{1,40}`
	headForm    = `(?:` + labelForm + `)?(?:` + contextForm + `\s*<\s*)?` + moduleForm +
		`(?:\s*>\s*` + contextForm + `)?\s*` + chanceForm + `?\s*(?::\s*[*(\pL][^:;]{0,80}?)?`
)

var (
	simpleHead   = lazy.Regexp(`^\S\s*` + chanceForm + `?\s*(?:` + arrowForm + `|=)`)
	fractintRule = lazy.Regexp(`^(\S)\s*(` + chanceForm + `)?\s*(?:->|=>|→|=|:)(.*)$`)
	ruleLabel    = lazy.Regexp(`^` + labelForm)

	// The book writes a chance above the arrow, which is typed inside it or after it.
	longArrow = lazy.Regexp(`^(?:-{1,3}\s*(` + chanceForm + `)\s*(?:-+>|→)|` + arrowForm + `)`)

	ruleAfterComma = lazy.Regexp(`^\s*\(?\s*(?:` + headForm + `|\pL+\s*)(?:` + arrowForm + `|[=:])`)
	ruleAfterBlank = lazy.Regexp(`^` + headForm + `(?:` + arrowForm + `|=)`)

	chanceBeforeRule      = lazy.Regexp(`^(\(\s*` + numberForm + `\s*\)|\d*\.\d+\s|\d+%)\s*:?\s*`)
	chanceAfterHead       = lazy.Regexp(`^(\S|.*?[\s)])\s*(` + chanceForm + `)$`)
	chanceAfterArrow      = lazy.Regexp(`^(\(\s*` + numberForm + `\s*\)|0?\.\d+\s)\s*`)
	chanceAfterSuccessor  = lazy.Regexp(`\s*:\s*(-?` + chanceForm + `)$`)
	formulaAfterSuccessor = lazy.Regexp(`\s:\s*(\S.*)$`)
	bracketedChance       = lazy.Regexp(`\s+(\(\s*` + numberForm + `\s*\))$`)
	onlyChance            = lazy.Regexp(`^` + chanceForm + `$`)
)

func unreadable(line string) error {
	return fmt.Errorf("cannot read the rule %q: write one symbol, an arrow and its replacement, as in F -> F+F", line)
}

// indexOutside is the first place outside round brackets that is wanted, or -1.
func indexOutside(text string, wanted func(at int) bool) int {
	depth := 0
	for at, c := range text {
		if depth == 0 && wanted(at) {
			return at
		}
		if c == '(' {
			depth++
		} else if c == ')' && depth > 0 {
			depth--
		}
	}
	return -1
}

// cutOutside cuts at a sign outside round brackets. One at the very start is a symbol.
func cutOutside(text, sign string) (before, after string, found bool) {
	at := indexOutside(text, func(at int) bool { return at > 0 && strings.HasPrefix(text[at:], sign) })
	if at < 0 {
		return text, "", false
	}
	return strings.TrimSpace(text[:at]), strings.TrimSpace(text[at+len(sign):]), true
}

func splitOutside(text, sign string) (parts []string) {
	for found := true; found; {
		var part string
		part, text, found = cutOutside(text, sign)
		parts = append(parts, part)
	}
	return parts
}

// splitRules parts a line into its rules, and takes off their labels and the round brackets about them.
func splitRules(line string) (rules []string) {
	for line != "" {
		line = withoutLabel(line)
		if inner, rest, ok := cutBracketedRule(line); ok {
			rules = append(rules, withoutLabel(inner))
			line = strings.TrimLeft(rest, ",;. \t")
			continue
		}

		end := endOfRule(line)
		rules = append(rules, strings.TrimSpace(line[:end]))
		line = strings.TrimSpace(line[min(end+1, len(line)):])
	}
	return rules
}

// withoutLabel drops a label such as "p1:", unless that is the head of the rule, as in "1: 10" and "1 : * -> 0".
func withoutLabel(line string) string {
	rest := ruleLabel().ReplaceAllString(line, "")
	lacksHead := !strings.ContainsAny(rest, ">→=") || strings.HasPrefix(rest, "*")
	if lacksHead && line != "" && isDigit(rune(line[0])) {
		return line
	}
	return rest
}

// cutBracketedRule reads a rule as Wikipedia writes it: (A → AB).
func cutBracketedRule(line string) (rule, rest string, ok bool) {
	inside, opens := strings.CutPrefix(line, "(")
	end := indexOutside(inside, func(at int) bool { return inside[at] == ')' })
	if !opens || end < 0 {
		return "", "", false
	}

	rule = strings.TrimSpace(inside[:end])
	start, _ := findArrow(rule)
	return rule, inside[end+1:], start > 0
}

// endOfRule is the place of the comma, semicolon or blank after which another rule begins, or else the line's end.
func endOfRule(line string) int {
	_, arrowEnd := findArrow(line)
	successorStart := len(line) - len(strings.TrimLeft(line[arrowEnd:], " \t"))

	end := indexOutside(line, func(at int) bool {
		switch line[at] {
		case ',', ';':
			return at > 0 && ruleAfterComma().MatchString(line[at+1:])
		case ' ', '\t':
			return at > successorStart && ruleAfterBlank().MatchString(line[at+1:])
		}
		return false
	})
	if end < 0 {
		return len(line)
	}
	return end
}

// findArrow returns where a rule's arrow starts and ends, or zeros. Houdini's arrow is =, which may
// also stand in a condition, and some write a colon; so each counts only where no plainer arrow does.
func findArrow(rule string) (start, end int) {
	colon := indexOutside(rule, func(at int) bool { return at > 0 && rule[at] == ':' })
	long := indexOutside(rule, func(at int) bool { return at > 0 && longArrow().MatchString(rule[at:]) })
	equals := indexOutside(rule, func(at int) bool {
		if at == 0 || rule[at] != '=' {
			return false
		}
		compares := strings.ContainsAny(rule[at-1:at], "<>!=") || strings.HasPrefix(rule[at:], "==")
		return colon < 0 || at < colon || long < 0 && !compares
	})

	switch {
	case long > 0 && (equals < 0 || long <= equals):
		return long, long + len(longArrow().FindString(rule[long:]))
	case equals > 0:
		return equals, equals + 1
	case colon > 0:
		return colon, colon + 1
	}
	return 0, 0
}

func readRule(line string) (ruleText, error) {
	rule := ruleText{line: line}
	var chances []string
	cutChance := func(text string, form *regexp.Regexp) string {
		if parts := form.FindStringSubmatch(text); parts != nil && parts[1] != "" {
			chances = append(chances, parts[1])
		}
		return form.ReplaceAllString(text, "")
	}

	text := cutChance(line, chanceBeforeRule())
	start, end := findArrow(text)
	if start == 0 {
		return rule, unreadable(line)
	}
	cutChance(text[start:end], longArrow())
	rule.successor = cutChance(strings.TrimSpace(text[end:]), chanceAfterArrow())
	rule.successor = cutChance(rule.successor, chanceAfterSuccessor())
	if parts := formulaAfterSuccessor().FindStringSubmatch(rule.successor); parts != nil && hasLower(parts[1]) {
		chances = append(chances, parts[1]) // and is refused below
	}

	chances = append(chances, rule.readPredecessor(strings.TrimSpace(text[:start]))...)
	if rule.head == "" {
		return rule, unreadable(line)
	}
	if len(chances) > 1 {
		return rule, fmt.Errorf("the rule %q has more than one chance: keep one", line)
	}
	return rule, rule.setWeight(strings.Join(chances, ""))
}

// readPredecessor reads all that stands before the arrow, and returns the chances among it.
func (r *ruleText) readPredecessor(text string) (chances []string) {
	text, r.condition, _ = cutOutside(text, ":")
	if onlyChance().MatchString(r.condition) {
		chances = append(chances, r.condition)
		r.condition = ""
	}

	if left, rest, found := cutOutside(text, "<"); found {
		r.left, text = left, rest
	}
	text, r.right, _ = cutOutside(text, ">")

	r.head = text
	if parts := chanceAfterHead().FindStringSubmatch(text); parts != nil {
		r.head = parts[1]
		chances = append(chances, parts[2])
	}
	// After a context, only brackets tell a chance from the symbols 0 and 1.
	if parts := bracketedChance().FindStringSubmatch(r.right); parts != nil {
		r.right = strings.TrimSuffix(r.right, parts[0])
		chances = append(chances, parts[1])
	}

	for _, modules := range []*string{&r.left, &r.head, &r.right} {
		*modules = strings.Join(strings.Fields(*modules), "")
	}
	for _, optional := range []*string{&r.left, &r.right, &r.condition} {
		if *optional == "*" {
			*optional = ""
		}
	}
	return chances
}

// setWeight reads a chance such as 0.3, (1/3) or 30%. Without one, the weight is 1.
func (r *ruleText) setWeight(chance string) error {
	r.weight = 1
	if chance == "" {
		return nil
	}

	chance = strings.Trim(chance, "() \t")
	above, below, isFraction := strings.Cut(strings.Replace(chance, "%", "/100", 1), "/")
	r.weight, _ = strconv.ParseFloat(strings.TrimSpace(above), 64) // 0 is refused below
	if isFraction {
		divisor, _ := strconv.ParseFloat(strings.TrimSpace(below), 64)
		r.weight /= divisor
	}

	if r.weight > 0 && r.weight <= maxWeight {
		return nil
	}
	return fmt.Errorf("the rule %q needs a positive weight, written as a number, not %s", r.line, chance)
}

// takeBracketedChances reads "F -> F[+F] (0.5)". The number would be an argument,
// but for this: the symbol has several rules, and each of them ends so.
func (n *notation) takeBracketedChances() {
	alternatives := map[ruleText][]*ruleText{}
	for i, r := range n.rules {
		predecessor := ruleText{left: r.left, head: r.head, right: r.right, condition: r.condition}
		alternatives[predecessor] = append(alternatives[predecessor], &n.rules[i])
	}

	lacksChance := func(r *ruleText) bool { return r.weight != 1 || !bracketedChance().MatchString(r.successor) }
	for _, rules := range alternatives {
		if len(rules) == 1 || slices.ContainsFunc(rules, lacksChance) {
			continue
		}
		for _, r := range rules {
			parts := bracketedChance().FindStringSubmatch(r.successor)
			read := *r
			read.successor = strings.TrimSuffix(r.successor, parts[0])
			if read.setWeight(parts[1]) == nil {
				*r = read
			}
		}
	}
}

func hasLower(text string) bool { return strings.ToUpper(text) != text }

// letter is a rule's symbol, without the names of its parameters.
func (r *ruleText) letter() string {
	_, first := utf8.DecodeRuneInString(r.head)
	rest, _, _ := strings.Cut(r.head[first:], "(")
	return r.head[:first] + rest
}
