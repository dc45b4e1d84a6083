package engine

import "github.com/frond/frond/engine/internal/formula"

// A Formula is arithmetic on real numbers, as a user types it: 1 + 0.1 sin(2πt).
// It is safe for concurrent use.
type Formula struct {
	parsed  *formula.Formula
	program *formula.Program
}

// CompileFormula reads a formula in the named variables. Its error shows the
// place of the fault, and has a method Offset() int that gives it in bytes.
func CompileFormula(text string, variables ...string) (*Formula, error) {
	parsed, err := formula.Parse(text, formula.Syntax{Variables: variables})
	if err != nil {
		return nil, err
	}

	program, err := formula.Compile(formula.Inputs{Varying: variables}, parsed)
	if err != nil {
		return nil, err
	}
	return &Formula{parsed, program}, nil
}

// Uses reports whether a variable occurs in the formula.
func (f *Formula) Uses(variable string) bool { return f.parsed.Uses(variable) }

// At takes a value for each variable, in their order. It returns NaN where the
// formula has no value.
func (f *Formula) At(values ...float64) float64 {
	var result [1]float64
	f.program.Eval(result[:], values)
	return result[0]
}
