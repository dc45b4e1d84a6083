package lsystem

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/frond/frond/engine"
)

// An action is what the turtle does for a symbol that is not rewritten.
type action uint8

const (
	idle action = iota
	draw
	move
	turn
	turnRound // a turn that the mirror leaves alone
	branch
	mirror
	scale
	setColor
	addColor
)

// A token is a symbol, with its number if it owns one, or a bracketed branch.
type token struct {
	action action
	second bool         // acts along the second heading, as Fractint's D, M, \ and / do
	turn   engine.Point // cosine and sine
	amount float64
	symbol rune
	rule   *rule
	branch *body
}

// A body is a string of tokens: the axiom, a rule's successor or a branch.
type body struct {
	id     int
	tokens []token
}

type rule struct {
	successors []*body
	weights    []float64
	total      float64
}

type grammar struct {
	axiom    *body
	bodies   []*body // by id; a branch comes before the body that holds it
	branched bool
	random   bool
}

// A dialect reads the token at the start of text, and returns the rest.
type dialect func(text []rune) (token, []rune)

var (
	ruleForm = regexp.MustCompile(`^\s*(\S)\s*(?:\(\s*([0-9.]+)\s*\)|([0-9.]+))?\s*(?:->|=>|→|=|:)(.*)$`)
	nextRule = regexp.MustCompile(`,(\s*\S\s*(?:\([0-9. ]+\)|[0-9.]+)?\s*(?:->|=>|→|=|:))`)
)

func parseGrammar(v engine.Values) (*grammar, error) {
	p := parser{grammar: &grammar{}, rules: map[rune]*rule{}, read: textbook(v["angle"].Float(), v["draw"].Text())}
	if p.fractint = v["dialect"].Text() == "fractint"; p.fractint {
		p.read = fractint(v["angle"].Float(), v["draw"].Text())
	}
	var err error
	if p.axiom, err = p.parse("the axiom", v["axiom"].Text()); err != nil {
		return nil, err
	}
	for _, item := range v["rules"].Items() {
		lines := item.Text()
		if !p.fractint {
			lines = nextRule.ReplaceAllString(lines, "\n$1")
		}
		for line := range strings.Lines(lines) {
			if err := p.addRule(strings.TrimSpace(line)); err != nil {
				return nil, err
			}
		}
	}
	for _, b := range p.bodies {
		for i := range b.tokens {
			b.tokens[i].rule = p.rules[b.tokens[i].symbol]
		}
	}
	return p.grammar, nil
}

type parser struct {
	*grammar
	rules    map[rune]*rule
	read     dialect
	fractint bool
}

func (p *parser) addRule(line string) error {
	parts := ruleForm.FindStringSubmatch(line)
	if parts == nil {
		return fmt.Errorf("cannot read the rule %q: write one symbol, an arrow and its replacement, as in F -> F+F", line)
	}
	head, _ := p.read([]rune(parts[1]))
	if head.symbol == 0 || head.symbol == '[' || head.symbol == ']' {
		return fmt.Errorf("the rule %q rewrites %s, which is reserved: use a letter", line, parts[1])
	}
	weight := 1.0
	if text := parts[2] + parts[3]; text != "" {
		var err error
		if weight, err = strconv.ParseFloat(text, 64); err != nil || weight <= 0 || weight > 1e15 {
			return fmt.Errorf("the rule %q needs a positive weight, not %s", line, text)
		}
	}
	successor, err := p.parse("the rule for "+parts[1], strings.TrimSpace(parts[4]))
	if err != nil {
		return err
	}
	r := p.rules[head.symbol]
	if r == nil {
		r = &rule{}
		p.rules[head.symbol] = r
	}
	r.successors, r.weights, r.total = append(r.successors, successor), append(r.weights, weight), r.total+weight
	p.random = p.random || len(r.successors) > 1
	return nil
}

// parse nests a string's branches. Fractint closes open brackets at the end of
// a rule, and ends the rule at a stray one.
func (p *parser) parse(where, text string) (*body, error) {
	const mostBodies = 4096
	all, stack, opened := []rune(text), [][]token{nil}, []int(nil)
	closeBranch := func() {
		inner := p.newBody(stack[len(stack)-1])
		stack, opened = stack[:len(stack)-1], opened[:len(opened)-1]
		stack[len(stack)-1] = append(stack[len(stack)-1], token{action: branch, branch: inner})
		p.branched = true
	}
	for rest := all; len(rest) > 0; {
		var t token
		at := len(all) - len(rest) + 1
		switch t, rest = p.read(rest); {
		case t.symbol == '[':
			stack, opened = append(stack, nil), append(opened, at)
		case t.symbol == ']' && len(opened) > 0:
			closeBranch()
		case t.symbol == ']' && p.fractint:
			rest = nil
		case t.symbol == ']':
			return nil, fmt.Errorf("unbalanced brackets in %s: the ] at character %d of %q closes nothing", where, at, text)
		case !unicode.IsSpace(t.symbol):
			stack[len(stack)-1] = append(stack[len(stack)-1], t)
		}
	}
	if len(opened) > 0 && !p.fractint {
		return nil, fmt.Errorf("unbalanced brackets in %s: the [ at character %d of %q is never closed", where, opened[0], text)
	}
	for len(opened) > 0 {
		closeBranch()
	}
	if len(p.bodies) >= mostBodies {
		return nil, fmt.Errorf("there are over %d rules and pairs of brackets, which is the limit", mostBodies)
	}
	return p.newBody(stack[0]), nil
}

func (g *grammar) newBody(tokens []token) *body {
	b := &body{len(g.bodies), tokens}
	g.bodies = append(g.bodies, b)
	return b
}

// direction is exact at right angles, so that curves on a grid stay on it.
func direction(degrees float64) engine.Point {
	d := engine.Polar(1, degrees)
	if math.Mod(degrees, 90) == 0 {
		return engine.Point{X: math.Round(d.X), Y: math.Round(d.Y)}
	}
	return d
}
