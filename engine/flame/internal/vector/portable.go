package vector

import "math"

// runPortable is the twin of runAVX2. Here and in the functions that it calls,
// the conversion of each product forbids a fused multiply-add.
func runPortable(code []instruction, memory []Register, random *Streams) (done int, passed bool) {
	passed = true
	for ; code[done].op != opStop; done++ {
		in := &code[done]
		a, b, c := &memory[in.a/registerBytes], &memory[in.b/registerBytes], &memory[in.c/registerBytes]
		out := &memory[in.out/registerBytes]

		switch {
		case in.op == opCheck:
			for i := range a {
				passed = passed && a[i] < b[i]
			}
		case in.op == opRandom:
			drawUniform(out, random)
		case in.op <= opSubMul:
			arithmetic(in.op, out, a, b, c)
		default:
			for i := range out {
				out[i] = function(in.op, a[i], b[i], c[i])
			}
		}
	}
	return done, passed
}

// arithmetic has a loop for each of the commonest operations.
func arithmetic(op opcode, out, a, b, c *Register) {
	switch op {
	case opAdd:
		for i := range out {
			out[i] = a[i] + b[i]
		}
	case opSub:
		for i := range out {
			out[i] = a[i] - b[i]
		}
	case opMul:
		for i := range out {
			out[i] = a[i] * b[i]
		}
	case opDiv:
		for i := range out {
			out[i] = a[i] / b[i]
		}
	case opMulAdd:
		for i := range out {
			out[i] = float32(a[i]*b[i]) + c[i]
		}
	case opMulSub:
		for i := range out {
			out[i] = float32(a[i]*b[i]) - c[i]
		}
	default:
		for i := range out {
			out[i] = c[i] - float32(a[i]*b[i])
		}
	}
}

func function(op opcode, a, b, c float32) float32 {
	switch op {
	case opMax:
		if a > b {
			return a
		}
		return b
	case opMin:
		if a < b {
			return a
		}
		return b
	case opPick:
		if a < 0 {
			return b
		}
		return c
	case opSqrt:
		return float32(math.Sqrt(float64(a)))
	case opFloor:
		return float32(math.Floor(float64(a)))
	case opTrunc:
		return float32(math.Trunc(float64(a)))
	case opAbs:
		return abs(a)
	case opSinPi:
		return sinPi(a)
	case opAtan2:
		return atan2(a, b)
	case opExp2:
		return exp2(a)
	default:
		return log2(a)
	}
}
