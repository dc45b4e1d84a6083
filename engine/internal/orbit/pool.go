package orbit

// vectorPoints is the most points that a kernel takes at once, and so the room that it needs past the last.
const vectorPoints = 16

// A pool is fair points of a game's attractor, in the kernel's coordinates, and sorted by the state of the rule.
type pool struct {
	x, y, tint [poolSize + vectorPoints]float32
	starts     []int // of each state's points, and then the end of the last

	unsorted *unsortedPool // only under a rule
}

type unsortedPool struct {
	x, y, tint [poolSize]float32
	state      [poolSize]int32
}

// size is the number of points in a state.
func (p *pool) size(state int32) int { return p.starts[state+1] - p.starts[state] }

// fill takes the points from early in a block, which must not be the first orbit.
func (p *pool) fill(w *Walker, g *Game, block int64) {
	first := block * BatchesPerBlock
	if !g.hasRule() {
		for at := 0; at < poolSize; at += BatchSize {
			w.Load(first + int64(at/BatchSize))
			w.copyTo(p.x[at:], p.y[at:], p.tint[at:])
		}
		p.starts = append(p.starts[:0], 0, poolSize)
		return
	}

	if p.unsorted == nil {
		p.unsorted = &unsortedPool{}
	}
	u := p.unsorted

	// A batch holds only the choices, so the runs are followed from where the batch before left them.
	w.Load(first)
	last, run := w.lanes.last, w.lanes.run
	for at := 0; at < poolSize; at += BatchSize {
		w.Load(first + 1 + int64(at/BatchSize))
		w.copyTo(u.x[at:], u.y[at:], u.tint[at:])
		states := u.state[at:][:BatchSize]
		for i, choice := range &w.Choice {
			lane := i % Lanes
			last[lane], run[lane] = choice, g.runAfter(choice, last[lane], run[lane])
			states[i] = g.state(choice, run[lane])
		}
	}
	p.sort(g.states())
}

func (b *Batch) copyTo(x, y, tint []float32) {
	copy(x, b.X[:])
	copy(y, b.Y[:])
	copy(tint, b.Tint[:])
}

// sort is a counting sort of the unsorted points into the pool.
func (p *pool) sort(states int) {
	u := p.unsorted

	// Each entry is first the end of its state's points, and falls to their start as they are placed.
	starts := make([]int, states+1)
	for _, state := range &u.state {
		starts[state]++
	}
	for state := range states {
		starts[state+1] += starts[state]
	}

	for i, state := range &u.state {
		at := starts[state] - 1
		starts[state] = at
		p.x[at], p.y[at], p.tint[at] = u.x[i], u.y[i], u.tint[i]
	}
	p.starts = starts
}
