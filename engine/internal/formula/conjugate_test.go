package formula_test

import (
	"math/cmplx"
	"testing"

	"github.com/frond/frond/engine/internal/formula"
)

func TestKeepsConjugatesAgreesWithTheValues(t *testing.T) {
	fixed := map[string]complex128{"p": 2.5, "a": 1 + 2i}
	for _, text := range []string{
		"z^p + 1/z", "sin(z) exp(-z)", "z i^2", "sqrt(z) - 3", "2^z",
		"z + i", "a z", "(-2)^z", "z sqrt(-1)", "z + im(z)", "sqrt(-abs(z))", "z^a",
	} {
		f, err := formula.Parse(text, formula.Syntax{Variables: []string{"z"}, Complex: true, FreeNames: true})
		if err != nil {
			t.Fatal(err)
		}
		program, err := formula.Compile(formula.Inputs{Varying: []string{"z"}, Fixed: fixed}, f)
		if err != nil {
			t.Fatal(err)
		}

		var above, below [2]float64
		program.Eval(above[:], []float64{0.3, 0.7})
		program.Eval(below[:], []float64{0.3, -0.7})
		keeps := cmplx.Abs(complex(above[0]-below[0], above[1]+below[1])) < 1e-12
		if f.KeepsConjugates(fixed) != keeps {
			t.Errorf("%s is %v and %v at conjugate points, but KeepsConjugates is %v", text, above, below, !keeps)
		}
	}
}
