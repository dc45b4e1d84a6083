package formula

import "slices"

// conjugating are the ops that take conjugate numbers to conjugate results, but on their branch cuts.
var conjugating = []op{
	opAdd, opSub, opMul, opDiv, opNeg, opPow,
	opSqrt, opExp, opLog, opSin, opCos, opTan, opSinh, opCosh, opTanh,
}

// KeepsConjugates reports whether conjugating the variables that are not fixed surely conjugates the result.
func (f *Formula) KeepsConjugates(fixed map[string]complex128) bool {
	// A part that never varies may lie on a cut all the time, as in sqrt(-1), so it goes by its value.
	type part struct {
		varies, keeps bool
		value         complex128
	}
	constant := func(value complex128) part { return part{keeps: imag(value) == 0, value: value} }

	return fold(f.root, func(n *node, args []part) part {
		if n.op == opNumber {
			return constant(complex(n.value, 0))
		}
		if n.op == opVariable {
			value, isFixed := fixed[n.name]
			return part{varies: !isFixed, keeps: imag(value) == 0, value: value}
		}

		whole := part{keeps: slices.Contains(conjugating, n.op)}
		var values []complex128
		for _, arg := range args {
			whole.varies = whole.varies || arg.varies
			whole.keeps = whole.keeps && arg.keeps
			values = append(values, arg.value)
		}
		if !whole.varies {
			return constant(f.calculate(n.op, values))
		}
		if n.op == opPow && real(args[0].value) < 0 { // the logarithm of such a base is not real
			whole.keeps = false
		}
		return whole
	}).keeps
}
