// Package freenames makes parameters of the free names in a system's formulas.
package freenames

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/formula"
)

// most bounds the controls and the registers that a formula can ask for.
const most = 32

// Names are free names as they were written, in the order of their first use.
type Names []string

// Of gathers the free names of formulas.
func Of(formulas ...*formula.Formula) Names {
	var names Names
	for _, f := range formulas {
		for _, name := range f.FreeNames() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// param is a name's parameter. Those are all in small letters, since flags ignore case.
func param(name string) string { return strings.ToLower(name) }

// DeclareReal declares a number for each name, for the Declare of a system with these own parameters.
// Only e has a default.
func (names Names) DeclareReal(own engine.Params) (engine.Params, error) {
	declared, err := names.declare(own, engine.Param{Kind: engine.KindNumber, Help: "a number in the formula"})
	if i := slices.Index(names, "e"); i >= 0 && err == nil {
		declared[i].Default = engine.Number(math.E)
	}
	return declared, err
}

// DeclareComplex is DeclareReal for complex numbers.
func (names Names) DeclareComplex(own engine.Params) (engine.Params, error) {
	return names.declare(own, engine.Param{
		Kind: engine.KindTuple, Columns: []string{"re", "im"}, Help: "a complex number in the formula",
		// So that a track of one part needs no value for the other.
		Implied: func(engine.Values) (engine.Value, error) { return engine.Numbers(0, 0), nil },
	})
}

// Taken lists the names that a text cannot give to a parameter, in a system with these own ones.
// The camera's radius yields its name, which is a natural one for a formula to use.
func Taken(own engine.Params) []string {
	names := (&engine.System{Params: own}).AllParams().Names()
	common := slices.DeleteFunc(names[len(own):], func(name string) bool { return name == "radius" })
	return append(own.Names(), common...)
}

func (names Names) declare(own engine.Params, like engine.Param) (engine.Params, error) {
	if len(names) > most {
		return nil, fmt.Errorf("the formula has %d free names; the limit is %d", len(names), most)
	}
	taken := Taken(own)

	var declared engine.Params
	for i, name := range names {
		like.Name = param(name)
		if slices.Contains(taken, like.Name) {
			return nil, fmt.Errorf("the formula's %s has the name of a parameter of the system: rename it", name)
		}
		if twin := slices.Index(declared.Names(), like.Name); twin >= 0 {
			return nil, fmt.Errorf("the formula's %s and %s differ only in case, which --set ignores: rename one",
				names[twin], names[i])
		}
		declared = append(declared, like)
	}
	return declared, nil
}

// Values lists the names' numbers as a program takes its uniform inputs: a complex name has two.
func (names Names) Values(v engine.Values) ([]float64, error) {
	var numbers []float64
	for _, name := range names {
		value := v[param(name)]
		if !value.IsSet() {
			return nil, fmt.Errorf("the formula's %s has no value: add --set %s=NUMBER", name, param(name))
		}
		numbers = append(numbers, value.Floats()...)
	}
	return numbers, nil
}
