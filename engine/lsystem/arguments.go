package lsystem

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine/internal/formula"
	"github.com/frond/frond/engine/internal/lazy"
)

// maxArgument is the limit of any parameter. Above it a counter would soon stop counting.
const maxArgument = 1e15

// A span is where a module's arguments lie among those of its whole word.
type span struct{ first, count int32 }

func (s span) in(values []float64) []float64 { return values[s.first : s.first+s.count] }

// An argumentList holds the arguments of all modules of the axiom or a successor, which are computed together.
type argumentList struct {
	program *formula.Program // nil if the values depend on no parameter
	values  []float64        // those that the program would give
	modules []string         // as they were written, one for each value
}

// appendTo computes the arguments from a rule's parameters, and appends them.
func (a *argumentList) appendTo(values, parameters []float64) []float64 {
	start := len(values)
	values = append(values, a.values...)
	if a.program != nil {
		a.program.Eval(values[start:], parameters)
	}
	return values
}

// check refuses the first value that is no usable number.
func (a *argumentList) check(values []float64) error {
	for i, x := range values {
		if math.IsNaN(x) {
			return fmt.Errorf("%s has an argument that is not a number, as 0/0 and sqrt(-1) are not", a.modules[i])
		}
		if math.Abs(x) > maxArgument {
			return fmt.Errorf("%s has the argument %.3g, beyond the limit of %g", a.modules[i], x, maxArgument)
		}
	}
	return nil
}

// A scope gathers the formulas of one rule, or of the axiom.
type scope struct {
	*definitions
	parameters []string
	formulas   []*formula.Formula
	modules    []string // one for each formula
}

// add reads what stands between a module's round brackets.
func (s *scope) add(module, list string) (span, error) {
	var formulas []*formula.Formula
	for _, text := range formula.Split(list, ",") {
		f, err := s.parse(text, s.parameters)
		if err != nil {
			return span{}, err
		}
		formulas = append(formulas, f)
	}

	at := span{int32(len(s.formulas)), int32(len(formulas))}
	s.formulas = append(s.formulas, formulas...)
	s.modules = append(s.modules, slices.Repeat([]string{module}, len(formulas))...)
	return at, nil
}

func (s *scope) arguments() (argumentList, error) {
	a := argumentList{values: make([]float64, len(s.formulas)), modules: s.modules}
	if len(s.formulas) == 0 {
		return a, nil
	}

	program, err := formula.Compile(formula.Inputs{Varying: s.parameters}, s.formulas...)
	if err != nil {
		return a, err
	}
	if len(s.parameters) > 0 {
		a.program = program
		return a, nil
	}
	program.Eval(a.values, nil)
	return a, a.check(a.values)
}

var (
	loneEquals  = lazy.Regexp(`(^|[^<>=!])=($|[^=])`)
	conjunction = lazy.Regexp(`&+|\band\b`)
	disjunction = lazy.Regexp(`∨|\bor\b`)
	// Between two comparisons, a wedge is no power and a bar no absolute value.
	joiningWedge = lazy.Regexp(`([<>=][^&|]*)[∧^](\s*[(\pL][^&|∧^]*[<>=])`)
	joiningBar   = lazy.Regexp(`([<>=][^&|]*[^&|\s<>=]\s*)\|([^&|]*[<>=])`)
)

// condition compiles a rule's condition. It returns nil for one that always holds.
func (s *scope) condition(text string) (*formula.Program, error) {
	text = strings.TrimSpace(text)
	if text == "" || text == "*" {
		return nil, nil //nolint:nilnil // no program is needed
	}

	text = loneEquals().ReplaceAllString(text, "$1==$2")
	text = conjunction().ReplaceAllString(text, "&&")
	text = disjunction().ReplaceAllString(text, "||")
	for joiningWedge().MatchString(text) {
		text = joiningWedge().ReplaceAllString(text, "$1&&$2")
	}

	f, err := s.parse(text, s.parameters)
	if err != nil {
		for joiningBar().MatchString(text) {
			text = joiningBar().ReplaceAllString(text, "$1||$2")
		}
		f, err = s.parse(text, s.parameters)
	}
	if err != nil {
		return nil, err
	}
	return formula.Compile(formula.Inputs{Varying: s.parameters}, f)
}

// cutArguments parts text that begins with round brackets into what they hold and what follows them.
func cutArguments(text []rune) (list string, rest []rune, closed bool) {
	open := 0
	for i, c := range text[:min(len(text), formula.MaxLength)] {
		switch c {
		case '(':
			open++
		case ')':
			open--
		}
		if open == 0 {
			return string(text[1:i]), text[i+1:], true
		}
	}
	return "", text, false
}
