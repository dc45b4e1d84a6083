// Package vector runs short programs of float32 arithmetic on many points at once.
//
// A [Builder] records the arithmetic, and a [Machine] interprets it: in AVX2 where
// there is that, and otherwise in Go, with the same bits. Only the bits of a NaN may
// differ, so no operation lets them show in a number.
package vector

import (
	"runtime"
	"slices"

	"github.com/frond/frond/engine/internal/simd"
)

// Preferred says whether machines should take the place of plain Go, which is faster than one without its kernels.
// On amd64 they do so even without them, so that all builds give the same bits.
const Preferred = runtime.GOARCH == "amd64"

// Kernels reports whether the assembly is in use.
func Kernels() bool { return hasAssembly && simd.AVX2 }

// Width is the number of points that a machine takes at once: enough to repay
// the decoding of an instruction, and few enough that a short batch wastes little.
const Width = 32

// A Register holds a number for each point.
type Register = [Width]float32

// registerBytes is the step between the addresses of registers.
const registerBytes = 4 * Width

type opcode uint32

const (
	opStop   opcode = iota // hands over to Go: for a call, or at the end
	opAdd                  // a + b
	opSub                  // a - b
	opMul                  // a * b
	opDiv                  // a / b
	opMulAdd               // a*b + c, rounded twice
	opMulSub               // a*b - c
	opSubMul               // c - a*b
	opMax                  // a if it is above b, else b
	opMin                  // a if it is below b, else b
	opPick                 // b if a is negative, else c
	opSqrt
	opFloor
	opTrunc
	opAbs
	opSinPi // the sine of a half turns
	opAtan2
	opExp2
	opLog2
	opRandom // uniform in [0, 1), from each point's stream
	opCheck  // fails the run unless a < b; has no result

	// These occur only in a builder.
	opConstant
	opGiven // by the caller of Run, or by a call
)

// An instruction names its registers by their addresses in a machine's memory.
type instruction struct {
	op           opcode
	out, a, b, c uint32
	_            [1<<instructionShift - 5*4]byte
}

// instructionShift gives an instruction's size in bytes, as a power of two.
const instructionShift = 5

// A Call is a step of a program that is written in Go. It reads x and y, and fills u and v.
// It gets the random streams that Run was given: one for each point that counts.
type Call func(random []uint64, x, y, u, v *Register)

// A Program is what a builder has recorded. Machines may share it.
type Program struct {
	code    []instruction // each call and the end are an opStop
	calls   []Call
	memory  []Register // at the start: the inputs, the constants, and room for the rest
	outputs []uint32
}

// A Machine is a program with memory of its own.
type Machine struct{ Program }

// NewMachine returns a machine for one thread.
func (p *Program) NewMachine() Machine {
	m := Machine{*p}
	m.memory = slices.Clone(p.memory)
	return m
}

// Input is the register of the builder's i-th input. A run leaves it as it is.
func (m *Machine) Input(i int) *Register { return &m.memory[i] }

// Output is the register of the program's i-th result.
func (m *Machine) Output(i int) *Register { return m.at(m.outputs[i]) }

func (m *Machine) at(address uint32) *Register { return &m.memory[address/registerBytes] }

// Run works out the outputs, and reports whether every point passed every check.
// Calls are made for the first n points only, but any of the streams may move on.
func (m *Machine) Run(random *Streams, n int) (passed bool) {
	code := m.code
	passed = true
	for call := 0; ; call++ {
		done, ok := run(code, m.memory, random)
		passed = passed && ok
		if call == len(m.calls) {
			return passed
		}

		stop := &code[done]
		m.calls[call](random[:n], m.at(stop.a), m.at(stop.b), m.at(stop.out), m.at(stop.c))
		code = code[done+1:]
	}
}

// run follows the code up to its first opStop, whose index it returns.
func run(code []instruction, memory []Register, random *Streams) (done int, passed bool) {
	if Kernels() {
		return runAVX2(&code[0], &memory[0], random)
	}
	return runPortable(code, memory, random)
}
