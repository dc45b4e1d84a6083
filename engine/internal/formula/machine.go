package formula

import (
	"slices"

	"github.com/frond/frond/engine/internal/simd"
)

// The machine is an interpreter in assembly for runs of plain arithmetic. It takes a
// block of lanes through a whole run, and keeps the latest result, the accumulator,
// in eight vector registers. Most results are therefore never written to memory.

// A move is an instruction of the machine. a and b are the byte offsets of registers.
type move struct{ kind, a, b int64 }

// The kinds of move, by what they do to the accumulator x. Products are rounded before they are added.
const (
	moveLoad       = iota // a
	moveProduct           // a b
	moveStore             // a = x
	moveAdd               // x + a
	moveSub               // x - a
	moveSubFrom           // a - x
	moveMul               // x a
	moveDiv               // x / a
	moveAddProduct        // x + a b
	moveSubProduct        // x - a b
	moveDouble            // x + x
	moveSquare            // x x
	moveAbs               // |x|
	moveHorner            // x a + b, where b is the same in all lanes
	moveLess              // 1 if x < a, and else 0
	moveSelect            // a if x is not 0, and else b
	moveSqrt
	moveToExponent
	moveFromExponent
	moveEnd
)

// The lanes in a block.
const (
	blockAVX2   = 32
	blockAVX512 = 64
)

// WholeBlocks rounds up to a number of lanes that a Batch runs no slower, as none is left to do one by one.
func WholeBlocks(lanes int) int {
	if !hasAssembly || !simd.AVX2 {
		return lanes
	}
	return (lanes + blockAVX2 - 1) / blockAVX2 * blockAVX2
}

// A passage is a run of instructions that the machine can do, with its moves, or one that it cannot.
type passage struct {
	code  []instruction
	moves []move
}

// runMachine does the passage on whole blocks of the first so many lanes, and returns the number of lanes done.
func (p *passage) runMachine(cells []float64, lanes int) (done int) {
	if !hasAssembly || !simd.AVX2 || p.moves == nil {
		return 0
	}
	for ; simd.AVX512 && done+blockAVX512 <= lanes; done += blockAVX512 {
		runAVX512(&p.moves[0], &cells[done])
	}
	for ; done+blockAVX2 <= lanes; done += blockAVX2 {
		runAVX2(&p.moves[0], &cells[done])
	}
	return done
}

// movesOf gives the move that does an op whose first argument is in the accumulator.
var movesOf = map[op]int64{
	opAdd: moveAdd, opSub: moveSub, opMul: moveMul, opDiv: moveDiv, opAbs: moveAbs, opSqrt: moveSqrt,
	opLess: moveLess, opSelect: moveSelect, opToExponent: moveToExponent, opFromExponent: moveFromExponent,
}

// reversedMovesOf is movesOf for the second argument.
var reversedMovesOf = map[op]int64{opAdd: moveAdd, opSub: moveSubFrom, opMul: moveMul}

func (o op) hasMove() bool {
	_, ok := movesOf[o]
	return ok || o == opCopy
}

// passages cuts up the body for a batch of so many lanes.
func (p *Program) passages(lanes int) []passage {
	const cellBytes = 8

	varies := make([]bool, len(p.initial))
	for register := range p.varying {
		varies[register] = true
	}
	for _, in := range p.body {
		varies[in.dst] = true
	}

	var all []passage
	for from := 0; from < len(p.body); {
		to := from
		for to < len(p.body) && p.body[to].op.hasMove() {
			to++
		}

		if to == from {
			to++
			all = append(all, passage{code: p.body[from:to]})
		} else {
			t := translator{Program: p, stride: int64(lanes * cellBytes), held: noRegister, varies: varies}
			all = append(all, passage{code: p.body[from:to], moves: t.translate(from, to)})
		}
		from = to
	}
	return all
}

const noRegister = -1

// A translator turns instructions into moves.
type translator struct {
	*Program
	stride int64  // bytes from one register to the next
	held   int32  // the register whose value is in the accumulator, and not yet in memory
	varies []bool // by register
	moves  []move
}

func (t *translator) translate(from, to int) []move {
	for i := from; i < to; i++ {
		if i+1 < to && (t.joinProduct(i) || t.joinHorner(i)) {
			i++
		} else {
			t.single(i)
		}
		t.held = t.body[i].dst
	}

	t.emit(moveStore, t.held, 0)
	t.emit(moveEnd, 0, 0)
	return t.moves
}

func (t *translator) emit(kind int64, a, b int32) {
	t.moves = append(t.moves, move{kind, int64(a) * t.stride, int64(b) * t.stride})
}

// keep stores the accumulator if an instruction from i on, or the caller, reads it.
func (t *translator) keep(i int) {
	if t.held != noRegister && t.isRead(t.held, i) {
		t.emit(moveStore, t.held, 0)
	}
}

// isRead reports whether the value that a register has before instruction i is still needed.
func (p *Program) isRead(register int32, i int) bool {
	for _, in := range p.body[i:] {
		if in.a == register || in.b == register || in.c == register {
			return true
		}
		if in.dst == register {
			return false
		}
	}
	return slices.Contains(p.outputs, int(register))
}

// joinProduct makes one move of instructions i and i+1, if they add a product to the accumulator or subtract one.
func (t *translator) joinProduct(i int) bool {
	product, sum := t.body[i], t.body[i+1]
	if product.op != opMul || product.a == t.held || product.b == t.held || t.isRead(product.dst, i+2) {
		return false
	}

	inOrder := sum.a == t.held && sum.b == product.dst
	reversed := sum.b == t.held && sum.a == product.dst
	kind := int64(moveAddProduct)
	switch {
	case sum.op == opAdd && (inOrder || reversed):
	case sum.op == opSub && inOrder:
		kind = moveSubProduct
	default:
		return false
	}

	t.keep(i + 2)
	t.emit(kind, product.a, product.b)
	return true
}

// joinHorner makes one move of instructions i and i+1, if they multiply the accumulator and add a uniform value.
func (t *translator) joinHorner(i int) bool {
	product, sum := t.body[i], t.body[i+1]
	factor, multiplies := product.beside(t.held)
	term, adds := sum.beside(product.dst)
	if product.op != opMul || sum.op != opAdd || !multiplies || !adds || t.varies[term] || t.isRead(product.dst, i+2) {
		return false
	}

	t.keep(i + 1)
	t.emit(moveHorner, factor, term)
	return true
}

// beside returns the other of two arguments, if just one of them is this register.
func (in instruction) beside(register int32) (other int32, ok bool) {
	if in.a == register {
		return in.b, in.b != register
	}
	return in.a, in.b == register
}

// single translates instruction i alone.
func (t *translator) single(i int) {
	in := t.body[i]
	if kind, ok := reversedMovesOf[in.op]; ok && in.a != t.held && in.b == t.held {
		t.keep(i + 1)
		t.emit(kind, in.a, 0)
		return
	}

	sameTwice := in.a == in.b && (in.op == opAdd || in.op == opMul)
	if in.a == t.held && in.c != t.held && (in.b != t.held || sameTwice) {
		t.keep(i + 1)
	} else {
		t.keep(i)
	}

	if in.a != t.held {
		if in.op == opMul && !sameTwice {
			t.emit(moveProduct, in.a, in.b)
			return
		}
		t.emit(moveLoad, in.a, 0)
	}

	switch {
	case sameTwice:
		t.emit([opCount]int64{opAdd: moveDouble, opMul: moveSquare}[in.op], 0, 0)
	case in.op != opCopy:
		t.emit(movesOf[in.op], in.b, in.c)
	}
}
