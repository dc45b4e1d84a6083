package gif

// An extender is what the vector kernel needs to lengthen strings. The kernel finds the same strings as
// compressor.extend. That walks a list of children, whose end the processor cannot guess; the kernel
// weighs eight at once.
type extender struct {
	// broods has one for each code, and after those the full ones that they have set aside.
	// It comes first, so that each lies in one cache line.
	broods [maxCodes + maxCodes/broodSize]brood
	used   uint16

	children      *dictionary
	indices, same *uint8
	length        int
	leeway        *leeway
}

const broodSize = 8

// A brood is the latest children of a string that end in a colour, side by side.
type brood struct {
	colors [broodSize]uint32
	codes  [broodSize]uint16 // 0 where there is no child yet
	count  uint16
	older  uint16   // the brood of the children before these, or 0
	_      [12]byte // to the size of a cache line
}

// begin turns to a patch.
func (e *extender) begin(children *dictionary, p *patch) {
	e.children, e.leeway = children, &p.leeway
	e.indices, e.same, e.length = &p.indices[0], &p.same[0], len(p.indices)
	e.restart()
}

// restart forgets the children of the literals. Other codes are cleared as they are added.
func (e *extender) restart() {
	clear(e.broods[:MaxColors+1])
	e.used = maxCodes
}

// add notes a new string.
func (e *extender) add(parent uint16, symbol uint8, code uint16) {
	e.broods[code] = brood{}
	if symbol == transparent {
		return
	}

	b := &e.broods[parent]
	if b.count == broodSize {
		e.broods[e.used] = *b
		*b = brood{older: e.used}
		e.used++
	}
	b.colors[b.count], b.codes[b.count] = e.leeway.colors[symbol], code
	b.count++
}
