package orbit

import "github.com/frond/frond/engine"

// A Batch is consecutive steps in the kernel's coordinates. Step i belongs to lane i mod Lanes.
type Batch struct {
	X, Y, Tint [BatchSize]float32
	Choice     [BatchSize]int32
}

// lanes is the State of each of a block's orbits, laid out for vector loads.
type lanes struct {
	x, y, tint      [Lanes]float32
	last, run       [Lanes]int32
	counter, stride [Lanes]uint32 // of the lane's random stream
	z               [Lanes]float32
}

// Multipliers of Chris Wellons's lowbias32 hash (public domain).
const (
	hashFirst  = 0x7feb352d
	hashSecond = 0x846ca68b
)

// random returns a lane's next number: a hash of a counter, which vectorises where a chained generator does not.
func (l *lanes) random(lane int) int32 {
	l.counter[lane] += l.stride[lane]
	z := l.counter[lane]
	z = (z ^ z>>16) * hashFirst
	z = (z ^ z>>15) * hashSecond
	return int32(z >> (32 - randomBits))
}

// A Walker makes a sequence's batches for one thread. Going on to the next batch is cheapest.
type Walker struct {
	*Batch   // allocated apart, so that it is aligned for vectors
	sequence *Sequence
	next     int64 // the batch that the states below lead to
	exact    int64 // how many batches are the first orbit's

	latest State             // of the first orbit
	states *[BatchSize]State // room for a batch of the first orbit
	lanes  lanes             // of a later block
	runner *mapRunner        // in place of lanes, for a Map
}

// Walk returns a new walker.
func (q *Sequence) Walk() *Walker { return q.WalkAfter(BlockSize) }

// WalkAfter returns a walker that follows the first orbit, which is slow, for only so many
// steps: whole batches, and at most a block. It makes the rest of that block as it does later ones.
func (q *Sequence) WalkAfter(steps int64) *Walker {
	w := &Walker{Batch: &Batch{}, sequence: q, exact: steps / BatchSize}
	if m, ok := q.source.(*Map); ok {
		w.runner = m.newRunner(q)
	}
	return w
}

// Load fills the walker's Batch with batch number index.
func (w *Walker) Load(index int64) {
	// A batch can be reached only through those before it in its block. The one made last is still in place.
	blockStart := index - index%BatchesPerBlock
	if w.next < blockStart || w.next > index+1 {
		w.next = blockStart
	}

	for ; w.next <= index; w.next++ {
		block := w.next / BatchesPerBlock
		begins := w.next%BatchesPerBlock == 0 || w.next == w.exact
		switch {
		case w.next < w.exact || w.sequence.blockStarts != nil:
			w.walkFirstOrbit()
		case w.runner != nil:
			if begins {
				w.runner.begin(block, w.Batch)
			}
			w.runner.run(w.Batch)
		default:
			if begins {
				w.beginBlock(block)
			}
			w.sequence.kernel.run(&w.lanes, w.Batch)
		}
	}
}

// walkFirstOrbit makes the next batch of the first orbit.
func (w *Walker) walkFirstOrbit() {
	q := w.sequence
	if w.next == 0 {
		w.latest = q.start
	} else if w.next%BatchesPerBlock == 0 {
		w.latest = q.blockStarts[min(int(w.next/BatchesPerBlock), len(q.blockStarts)-1)]
	}
	if w.states == nil {
		w.states = new([BatchSize]State)
	}

	states := w.states
	q.source.trace(w.latest, q.key, int(w.next)*BatchSize, states[:])
	w.latest = states[BatchSize-1]

	toKernel := q.kernel.toPlane.Inverse() // only scales and shifts
	b := w.Batch
	for i := range states {
		s := &states[i]
		b.X[i] = float32(float64(toKernel.A*s.At.X) + toKernel.E)
		b.Y[i] = float32(float64(toKernel.D*s.At.Y) + toKernel.F)
		b.Tint[i] = float32(s.Tint)
		b.Choice[i] = s.Last
	}
}

// beginBlock sets each lane on a settled state, and runs until it is its own orbit.
func (w *Walker) beginBlock(block int64) {
	q := w.sequence
	l := &w.lanes
	toKernel := q.kernel.toPlane.Inverse()
	blockKey := q.key.Child(-1 - block) // the children from 0 up are the first orbit's

	for lane := range Lanes {
		key := blockKey.Child(int64(lane))
		s := q.settled[uint64(key.Child(0))%uint64(len(q.settled))]
		jitter := engine.Point{X: key.Float(1), Y: key.Float(2)}.Mul(q.kernel.jitter)
		p := toKernel.Apply(s.At).Add(jitter)

		l.x[lane], l.y[lane], l.z[lane] = float32(p.X), float32(p.Y), float32(s.Z)
		l.tint[lane] = float32(s.Tint)
		l.last[lane], l.run[lane] = s.Last, s.Run
		l.counter[lane] = uint32(key)
		l.stride[lane] = uint32(key>>32) | 1 // odd, so that the counter takes every value before it repeats
	}

	// Blocks share the settled states, so their first steps would pile up around those.
	const warmUpBatches = 2
	for range warmUpBatches {
		q.kernel.run(l, w.Batch)
	}
}
