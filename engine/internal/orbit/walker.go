package orbit

import "github.com/frond/frond/engine"

// A Batch is consecutive steps in the kernel's coordinates. Step i belongs to lane i mod Lanes.
type Batch struct {
	X, Y, Tint [BatchSize]float32
	Choice     [BatchSize]int32
}

// lanes is the state of a block's orbits, laid out for vector loads.
type lanes struct {
	x, y, tint      [Lanes]float32
	last, run       [Lanes]int32
	counter, stride [Lanes]uint32
	z               [Lanes]float32
}

// random returns 31 bits: a hash of a counter, which vectorises where a chained generator does not.
func (l *lanes) random(lane int) int32 {
	l.counter[lane] += l.stride[lane]
	z := l.counter[lane]
	z = (z ^ z>>16) * hashFirst
	z = (z ^ z>>15) * hashSecond
	return int32(z >> 1)
}

// Multipliers of Chris Wellons's lowbias32 hash (public domain).
const (
	hashFirst  = 0x7feb352d
	hashSecond = 0x846ca68b
)

// A Walker makes a sequence's batches for one thread. Going on to the next batch is cheapest.
type Walker struct {
	*Batch   // apart, so that it is aligned for vectors
	sequence *Sequence
	next     int64 // the batch that the state below leads to
	exact    State
	states   *[BatchSize]State // room for the true orbit
	lanes    lanes
}

const batchesPerBlock = BlockSize / BatchSize

// Walk returns a new walker.
func (q *Sequence) Walk() *Walker { return &Walker{Batch: &Batch{}, sequence: q} }

// Load fills the walker's Batch with batch number index.
func (w *Walker) Load(index int64) {
	if first := index - index%batchesPerBlock; w.next < first || w.next > index+1 {
		w.next = first
	}
	for ; w.next <= index; w.next++ {
		switch {
		case w.next < batchesPerBlock:
			w.walkTrue()
			continue
		case w.next%batchesPerBlock == 0:
			w.beginBlock(w.next / batchesPerBlock)
		}
		w.sequence.kernel.run(&w.lanes, w.Batch)
	}
}

func (w *Walker) walkTrue() {
	q := w.sequence
	if w.next == 0 {
		w.exact = q.start
	}
	if w.states == nil {
		w.states = new([BatchSize]State)
	}
	states := w.states
	q.source.trace(w.exact, q.key, int(w.next)*BatchSize, states[:])
	w.exact = states[BatchSize-1]
	m, b := q.kernel.plane.Inverse(), w.Batch // it only scales and shifts
	for i := range states {
		s := &states[i]
		b.X[i], b.Y[i], b.Tint[i], b.Choice[i] = float32(float64(m.A*s.At.X)+m.E), float32(float64(m.D*s.At.Y)+m.F), float32(s.Tint), s.Last
	}
}

// beginBlock sets each lane on a settled state, and runs until it is its own orbit.
func (w *Walker) beginBlock(block int64) {
	const warmUpBatches = 2
	q, l := w.sequence, &w.lanes
	toKernel := q.kernel.plane.Inverse()
	for lane := range Lanes {
		key := q.key.Child(-1 - block).Child(int64(lane))
		s := q.pool[uint64(key.Child(0))%uint64(len(q.pool))]
		p := toKernel.Apply(s.At).Add(engine.Point{X: key.Float(1), Y: key.Float(2)}.Mul(q.kernel.jitter))
		l.x[lane], l.y[lane], l.tint[lane] = float32(p.X), float32(p.Y), float32(s.Tint)
		l.z[lane], l.last[lane], l.run[lane] = float32(s.Z), s.Last, s.Run
		l.counter[lane], l.stride[lane] = uint32(key), uint32(key>>32)|1
	}
	for range warmUpBatches {
		q.kernel.run(l, w.Batch)
	}
}
