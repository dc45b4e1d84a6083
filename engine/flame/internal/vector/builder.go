package vector

import "math"

// A Value is a number that a program works out for each point, or a constant.
type Value int

// A node says how a value is made. Its operands come before it; those that it does not need are 0.
type node struct {
	op       opcode
	a, b, c  Value
	constant float64
}

// A Builder records a program. It works out constants at once, in float64, and records nothing twice.
type Builder struct {
	nodes  []node
	known  map[node]Value
	inputs int
	calls  []Call
}

// NewBuilder starts a program, whose inputs are the values from 0 up to a count of at least 1.
func NewBuilder(inputs int) *Builder {
	b := &Builder{known: map[node]Value{}, inputs: inputs}
	for range inputs {
		b.add(node{op: opGiven})
	}
	return b
}

func (b *Builder) add(n node) Value {
	b.nodes = append(b.nodes, n)
	return Value(len(b.nodes) - 1)
}

func (b *Builder) record(n node) Value {
	v, ok := b.known[n]
	if !ok {
		v = b.add(n)
		b.known[n] = v
	}
	return v
}

// Constant is k for every point.
func (b *Builder) Constant(k float64) Value {
	return b.record(node{op: opConstant, constant: k})
}

// ConstantOf returns the number that v is, if it is a constant.
func (b *Builder) ConstantOf(v Value) (float64, bool) {
	return b.nodes[v].constant, b.nodes[v].op == opConstant
}

func (b *Builder) is(v Value, k float64) bool {
	return b.nodes[v] == node{op: opConstant, constant: k}
}

// binary records an operation, unless its operands are constants, for which f stands in.
func (b *Builder) binary(op opcode, x, y Value, f func(x, y float64) float64) Value {
	p, xConstant := b.ConstantOf(x)
	q, yConstant := b.ConstantOf(y)
	if xConstant && yConstant {
		return b.Constant(f(p, q))
	}
	return b.record(node{op: op, a: x, b: y})
}

func (b *Builder) unary(op opcode, x Value, f func(float64) float64) Value {
	return b.binary(op, x, x, func(x, _ float64) float64 { return f(x) })
}

// withProduct records an operation on a product and another value.
func (b *Builder) withProduct(op opcode, product, other Value) Value {
	return b.record(node{op: op, a: b.nodes[product].a, b: b.nodes[product].b, c: other})
}

// Add is x + y.
func (b *Builder) Add(x, y Value) Value {
	switch {
	case b.is(x, 0):
		return y
	case b.is(y, 0):
		return x
	case b.nodes[y].op == opMul:
		return b.withProduct(opMulAdd, y, x)
	case b.nodes[x].op == opMul:
		return b.withProduct(opMulAdd, x, y)
	}
	return b.binary(opAdd, x, y, func(x, y float64) float64 { return x + y })
}

// Sub is x - y.
func (b *Builder) Sub(x, y Value) Value {
	switch {
	case b.is(y, 0):
		return x
	case b.nodes[y].op == opMul:
		return b.withProduct(opSubMul, y, x)
	case b.nodes[x].op == opMul:
		return b.withProduct(opMulSub, x, y)
	}
	return b.binary(opSub, x, y, func(x, y float64) float64 { return x - y })
}

// Mul is x * y. A constant 0 makes it 0, whatever the other factor.
func (b *Builder) Mul(x, y Value) Value {
	switch {
	case b.is(x, 1) || b.is(y, 0):
		return y
	case b.is(y, 1) || b.is(x, 0):
		return x
	}
	return b.binary(opMul, x, y, func(x, y float64) float64 { return x * y })
}

// Scale is k * x.
func (b *Builder) Scale(k float64, x Value) Value { return b.Mul(b.Constant(k), x) }

// Div is x / y.
func (b *Builder) Div(x, y Value) Value {
	return b.binary(opDiv, x, y, func(x, y float64) float64 { return x / y })
}

// Max is the greater of x and y.
func (b *Builder) Max(x, y Value) Value { return b.binary(opMax, x, y, math.Max) }

// Min is the lesser of x and y.
func (b *Builder) Min(x, y Value) Value { return b.binary(opMin, x, y, math.Min) }

// Pick is ifNegative where test is negative, and otherwise elsewhere.
func (b *Builder) Pick(test, ifNegative, otherwise Value) Value {
	k, constant := b.ConstantOf(test)
	switch {
	case !constant:
		return b.record(node{op: opPick, a: test, b: ifNegative, c: otherwise})
	case k < 0:
		return ifNegative
	}
	return otherwise
}

// Sqrt is the square root.
func (b *Builder) Sqrt(x Value) Value { return b.unary(opSqrt, x, math.Sqrt) }

// Floor rounds down.
func (b *Builder) Floor(x Value) Value { return b.unary(opFloor, x, math.Floor) }

// Trunc rounds towards 0.
func (b *Builder) Trunc(x Value) Value { return b.unary(opTrunc, x, math.Trunc) }

// Abs is x without its sign.
func (b *Builder) Abs(x Value) Value { return b.unary(opAbs, x, math.Abs) }

func (b *Builder) sinPi(x Value) Value {
	return b.unary(opSinPi, x, func(x float64) float64 { return math.Sin(pi * x) })
}

// Sin takes radians. Beyond some 25,000 of them it gives NaN.
func (b *Builder) Sin(x Value) Value { return b.sinPi(b.Scale(1/pi, x)) }

// Cos is like Sin.
func (b *Builder) Cos(x Value) Value { return b.sinPi(b.Add(b.Constant(0.5), b.Scale(1/pi, x))) }

// Atan2 is the angle of a point from the x axis.
func (b *Builder) Atan2(y, x Value) Value { return b.binary(opAtan2, y, x, math.Atan2) }

// Exp2 is 2 to the power of x.
func (b *Builder) Exp2(x Value) Value { return b.unary(opExp2, x, math.Exp2) }

// Log2 is the logarithm to the base 2.
func (b *Builder) Log2(x Value) Value { return b.unary(opLog2, x, math.Log2) }

// Random is the next number of each point's stream, uniform in [0, 1).
func (b *Builder) Random() Value { return b.add(node{op: opRandom}) }

// Check makes a run fail unless x is below the limit for every point.
func (b *Builder) Check(x Value, limit float64) {
	b.add(node{op: opCheck, a: x, b: b.Constant(limit)})
}

// Call has f make two values of two others. All calls are made, in their order.
func (b *Builder) Call(f Call, x, y Value) (u, v Value) {
	b.calls = append(b.calls, f)
	return b.add(node{op: opStop, a: x, b: y}), b.add(node{op: opGiven})
}
