package lsystem

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/engine/internal/formula"
)

func (p *parser) addRule(written ruleText) error {
	head, _ := p.read([]rune(written.head))
	if head.symbol == noSymbol || head.symbol == '[' || head.symbol == ']' {
		return fmt.Errorf("the rule %q rewrites %s, which is reserved: use a letter", written.line, written.head)
	}

	made := &production{weight: written.weight, line: written.line, predecessor: written.predecessor()}
	s := &scope{definitions: p.defined}
	name, err := p.readPredecessor(written, made, s)
	if err != nil {
		return fmt.Errorf("in the rule %q: %w", written.line, err)
	}

	made.successor, err = p.parseWord("the rule for "+p.names.spell(written.head), written.successor, s)
	if err != nil {
		return err
	}
	made.arguments, err = s.arguments()
	if err != nil {
		return fmt.Errorf("in the rule %q: %w", written.line, err)
	}

	r := p.rules[name]
	if r == nil {
		r = &rule{}
		p.rules[name] = r
	}
	r.add(made, &p.notes)
	p.computed = p.computed || r.guarded || len(s.parameters) > 0
	return nil
}

// add notes a production that an earlier one always comes before.
func (r *rule) add(made *production, notes *[]string) {
	hides := func(p *production) bool { return p.guard == "" && !p.competes(made) }
	if len(r.productions) > 0 && hides(r.productions[0]) {
		*notes = append(*notes, fmt.Sprintf("the rule %q is never used, as %q matches first: swap them",
			made.line, r.productions[0].line))
	}

	r.productions = append(r.productions, made)
	r.total += made.weight
	r.guarded = r.guarded || made.guard != ""
}

// given reports whether a context or a condition asks for anything.
func given(part string) bool { return part != "" && part != "*" }

func (r ruleText) hasContext() bool { return given(r.left) || given(r.right) }

func (r ruleText) predecessor() string {
	text := r.head
	if given(r.left) {
		text = r.left + " < " + text
	}
	if given(r.right) {
		text += " > " + r.right
	}
	if given(r.condition) {
		text += " : " + r.condition
	}
	return text
}

// readPredecessor fills in a production's context and condition, and the scope's parameters.
func (p *parser) readPredecessor(written ruleText, made *production, s *scope) (signature, error) {
	head, err := p.readPattern(written.head, s)
	if err != nil {
		return signature{}, err
	}
	if len(head) != 1 {
		return signature{}, fmt.Errorf("a rule rewrites one module, not %s", written.head)
	}

	if given(written.left) {
		made.left, err = p.readPattern(written.left, s)
	}
	if err == nil && given(written.right) {
		made.right, err = p.readPattern(written.right, s)
	}
	if err != nil {
		return signature{}, err
	}
	if strings.Contains(written.left, "[") {
		return signature{}, errors.New("a left context is the way to the root, which has no branches: drop its [ ]")
	}

	if written.hasContext() || given(written.condition) {
		made.guard = strings.Join(strings.Fields(made.predecessor), "")
	}
	made.condition, err = s.condition(written.condition)
	return head[0].signature(), err
}

// readPattern reads modules that have names in place of arguments, and adds the names to the scope.
func (p *parser) readPattern(text string, s *scope) ([]token, error) {
	var levels [][]token // those of the open brackets
	var tokens []token
	for rest := trimBlanks([]rune(text)); len(rest) > 0; rest = trimBlanks(rest) {
		var t token
		t, rest = p.readSymbol(rest)

		switch {
		case t.symbol == '[':
			levels = append(levels, tokens)
			tokens = nil
		case t.symbol == ']' && len(levels) > 0:
			inner := token{action: branch, branch: &word{tokens: tokens}}
			tokens = levels[len(levels)-1]
			tokens = append(tokens, inner)
			levels = levels[:len(levels)-1]
		case t.symbol == ']':
			return nil, fmt.Errorf("the ] of %s closes nothing", text)
		case p.atArguments(rest):
			list, after, _ := cutArguments(trimBlanks(rest))
			if err := s.addParameters(&t, list); err != nil {
				return nil, err
			}
			rest = after
			fallthrough
		default:
			tokens = append(tokens, t)
			p.matched[t.signature()] = true
		}
	}

	if len(levels) > 0 {
		return nil, fmt.Errorf("the [ of %s is never closed", text)
	}
	return tokens, nil
}

func (s *scope) addParameters(module *token, list string) error {
	for _, name := range formula.Split(list, ",") {
		name = strings.TrimSpace(name)
		if name == "" || identifier().FindString(name) != name {
			return fmt.Errorf("the parameters before the arrow must be names, as in A(x,y), not %q", name)
		}
		if slices.Contains(s.parameters, name) {
			return fmt.Errorf("two parameters are called %s: rename one", name)
		}
		s.parameters = append(s.parameters, name)
		module.arguments.count++
	}
	return nil
}
