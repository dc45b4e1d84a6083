package vector

// Program lays out the code that the outputs, the checks and the calls need.
func (b *Builder) Program(outputs ...Value) *Program {
	p := &Program{calls: b.calls}
	lastUse := b.lastUses(outputs)
	addresses := make([]uint32, len(b.nodes))

	// Registers are used again, so that few lines of the cache hold them all.
	var free []uint32
	take := func(fresh bool) uint32 {
		if fresh || len(free) == 0 {
			p.memory = append(p.memory, Register{})
			return uint32(len(p.memory)-1) * registerBytes
		}
		address := free[len(free)-1]
		free = free[:len(free)-1]
		return address
	}

	for i, n := range b.nodes {
		if lastUse[i] == unused {
			continue
		}
		addresses[i] = take(n.op == opConstant || n.op == opGiven)

		switch {
		case n.op == opConstant:
			for lane := range Width {
				p.memory[len(p.memory)-1][lane] = float32(n.constant)
			}
		case n.op == opGiven && i >= b.inputs: // a call's second result
			p.code[len(p.code)-1].c = addresses[i]
		case n.op != opGiven:
			in := instruction{op: n.op, out: addresses[i], a: addresses[n.a], b: addresses[n.b], c: addresses[n.c]}
			p.code = append(p.code, in)
		}

		for _, operand := range [...]Value{n.a, n.b, n.c} {
			if lastUse[operand] == i && b.nodes[operand].op < opConstant {
				free = append(free, addresses[operand])
				lastUse[operand] = unused // so that it is freed once
			}
		}
	}

	p.code = append(p.code, instruction{op: opStop})
	for _, v := range outputs {
		p.outputs = append(p.outputs, addresses[v])
	}
	return p
}

// unused is the last use of a value that nothing needs.
const unused = -1

// lastUses finds for each value the last node that reads it.
func (b *Builder) lastUses(outputs []Value) []int {
	lastUse := make([]int, len(b.nodes))
	for i, n := range b.nodes {
		lastUse[i] = unused
		if n.op == opStop || n.op == opRandom || n.op == opCheck || n.op == opGiven {
			lastUse[i] = i
		}
	}
	for _, v := range outputs {
		lastUse[v] = len(b.nodes)
	}

	for i := len(b.nodes) - 1; i >= 0; i-- {
		if lastUse[i] == unused {
			continue
		}
		n := b.nodes[i]
		for _, operand := range [...]Value{n.a, n.b, n.c} {
			lastUse[operand] = max(lastUse[operand], i)
		}
	}
	return lastUse
}
