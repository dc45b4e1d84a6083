package formula

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/frond/frond/engine/internal/lazy"
)

// The limits of a Script, which are far above those of Fractint's own formulas.
const (
	MaxScriptLength = 20_000 // bytes, without comments and blanks
	maxScriptDepth  = 200    // of brackets, signs and branches
)

// A Script is a formula in Fractint's language: statements that set a point up,
// and after a colon those that are repeated while the last of them is true.
type Script struct {
	setup, loop []*term
	named       map[string]bool // every variable in the text
	set         map[string]bool // those that any statement assigns
	setInLoop   map[string]bool
}

// A term is a statement of a Script, or a part of one.
type term struct {
	kind            termKind
	name            string // of the variable, function or operator
	value           complex128
	args            []*term
	then, otherwise []*term
}

type termKind int

const (
	termNumber termKind = iota
	termVariable
	termAssignment
	termCall
	termOperator
	termBranch
)

// Uses reports whether a variable occurs in the script.
func (s *Script) Uses(name string) bool { return s.named[name] }

// ParseScript reads the body of a Fractint formula, which is what stands between its braces.
func ParseScript(text string) (*Script, error) {
	s := &Script{named: map[string]bool{}, set: map[string]bool{}, setInLoop: map[string]bool{}}
	p := &scriptParser{script: s, text: compactScript(text)}
	if len(p.text) > MaxScriptLength {
		return nil, errorAt(p.text, MaxScriptLength, "it is longer than the limit of %d characters", MaxScriptLength)
	}

	if strings.Contains(p.text, ":") {
		s.setup = p.statements()
		p.expect(":")
		clear(s.setInLoop)
	}
	s.loop = p.statements()

	switch {
	case p.take(":"):
		p.fail("a formula has only one colon, between its setup and its loop")
	case p.rest() != "":
		p.fail("this has no if before it")
	case len(s.loop) == 0:
		p.fail("there is nothing to repeat: write, say, z = pixel: z = z*z + pixel, |z| < 4")
	}
	return s, p.err
}

var (
	scriptComment      = lazy.Regexp(`;.*`)
	scriptContinuation = lazy.Regexp(`\\[ \t\r]*\n`)

	scriptName   = lazy.Regexp(`^[a-z_][a-z_\d]*`)
	scriptNumber = lazy.Regexp(`^` + decimalPattern)
	scriptPair   = lazy.Regexp(`^\(([-+]?` + decimalPattern + `),([-+]?` + decimalPattern + `)\)`)
)

const decimalPattern = `(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`

// compactScript drops what Fractint ignores, which is case and blanks too, and turns line breaks into commas.
func compactScript(text string) string {
	text = scriptContinuation().ReplaceAllString(scriptComment().ReplaceAllString(text, ""), "")
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return ','
		case unicode.IsSpace(r):
			return -1
		default:
			return unicode.ToLower(r)
		}
	}, text)
}

// A scriptParser keeps its first error, and from then on finds only the end of the text.
type scriptParser struct {
	script *Script
	text   string
	at     int
	depth  int
	inBars bool // a | closes the |z| that is open, and starts no ||
	err    error
}

func (p *scriptParser) rest() string { return p.text[p.at:] }

func (p *scriptParser) name() string { return scriptName().FindString(p.rest()) }

func (p *scriptParser) fail(format string, args ...any) *term {
	if p.err == nil {
		p.err = errorAt(p.text, p.at, format, args...)
	}
	p.at = len(p.text)
	return &term{}
}

func (p *scriptParser) take(token string) bool {
	found := strings.HasPrefix(p.rest(), token)
	if found {
		p.at += len(token)
	}
	return found
}

func (p *scriptParser) expect(token string) {
	if !p.take(token) {
		p.fail("%s is missing here", token)
	}
}

// nested reads a part that may hold others of its kind.
func (p *scriptParser) nested(read func() *term) *term {
	if p.depth == maxScriptDepth {
		return p.fail("it is nested deeper than the limit of %d", maxScriptDepth)
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

// statements reads up to the end of the text, the setup or a branch.
func (p *scriptParser) statements() []*term {
	var list []*term
	for {
		switch {
		case p.take(","):
		case p.rest() == "" || p.rest()[0] == ':' || slices.Contains([]string{"elseif", "else", "endif"}, p.name()):
			return list
		case p.take("if("):
			list = append(list, p.nested(p.branch))
		default:
			list = append(list, p.expression())
			if p.rest() != "" && !strings.ContainsAny(p.rest()[:1], ",:") {
				p.fail("an operator or a comma is missing here")
			}
		}
	}
}

// branch reads what follows "if(" or "elseif(", with the endif.
func (p *scriptParser) branch() *term {
	t := &term{kind: termBranch, args: []*term{p.enclosed(")")}}
	t.then = p.statements()
	if p.take("elseif(") {
		t.otherwise = []*term{p.nested(p.branch)}
		return t
	}

	if p.take("else") {
		t.otherwise = p.statements()
	}
	p.expect("endif")
	return t
}

func (p *scriptParser) enclosed(closing string) *term {
	outer := p.inBars
	p.inBars = closing == "|"
	t := p.nested(p.expression)
	p.inBars = outer

	p.expect(closing)
	return t
}

func (p *scriptParser) expression() *term {
	name := p.name()
	if name == "" || strings.HasPrefix(p.rest(), name+"==") || !p.take(name+"=") {
		return p.operation(0)
	}

	p.script.named[name] = true
	p.script.set[name] = true
	p.script.setInLoop[name] = true
	return &term{kind: termAssignment, name: name, args: []*term{p.nested(p.expression)}}
}

// scriptRanks has the operators from the loosest to the tightest. All group from the left, even ^.
var scriptRanks = [][]string{{"&&", "||"}, {"<=", ">=", "==", "!=", "<", ">"}, {"+", "-"}, {"*", "/"}, {"^"}}

func (p *scriptParser) operation(rank int) *term {
	if rank == len(scriptRanks) {
		return p.operand()
	}

	left := p.operation(rank + 1)
	for !p.inBars || !strings.HasPrefix(p.rest(), "|") {
		i := slices.IndexFunc(scriptRanks[rank], p.take)
		if i < 0 {
			break
		}
		left = &term{kind: termOperator, name: scriptRanks[rank][i], args: []*term{left, p.operation(rank + 1)}}
	}
	return left
}

// operand takes a sign with it, so that -z^2 is (-z)^2, as in Fractint.
func (p *scriptParser) operand() *term {
	if parts := scriptPair().FindStringSubmatch(p.rest()); parts != nil {
		p.take(parts[0])
		return &term{value: complex(p.decimal(parts[1]), p.decimal(parts[2]))}
	}
	if digits := scriptNumber().FindString(p.rest()); digits != "" {
		p.take(digits)
		return &term{value: complex(p.decimal(digits), 0)}
	}

	switch {
	case p.take("+"):
		return p.nested(p.operand)
	case p.take("-"):
		return negated(p.nested(p.operand))
	case p.take("("):
		return p.enclosed(")")
	case p.take("|"):
		return &term{kind: termCall, name: squaredModulus, args: []*term{p.enclosed("|")}}
	default:
		return p.variableOrCall()
	}
}

// negated keeps a negative number at the angle +π, which an imaginary part of -0 would make -π.
func negated(t *term) *term {
	if t.kind == termNumber {
		return &term{value: complex(-real(t.value), 0-imag(t.value))}
	}
	return &term{kind: termCall, name: negation, args: []*term{t}}
}

func (p *scriptParser) decimal(digits string) float64 {
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		p.fail("the number before this is too large")
	}
	return x
}

func (p *scriptParser) variableOrCall() *term {
	name := p.name()
	isCall := strings.HasPrefix(p.rest(), name+"(")
	switch {
	case name == "":
		return p.fail("a number, a name or a bracket is missing here")
	case isCall && scriptFunctions[name] == nil && !slices.Contains(chosenFunctions, name):
		return p.fail("%s is not one of Fractint's functions; a product needs a *", name)
	case isCall:
		p.take(name)
		if scriptPair().MatchString(p.rest()) {
			return &term{kind: termCall, name: name, args: []*term{p.operand()}}
		}
		p.take("(")
		return &term{kind: termCall, name: name, args: []*term{p.enclosed(")")}}
	}

	p.take(name)
	p.script.named[name] = true
	return &term{kind: termVariable, name: name}
}
