package flame

import (
	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/work"
)

const (
	// flockBlocks is the most that a flock walks at once: enough to fill
	// the vectors of many transforms, while its points stay in the cache.
	flockBlocks = 8
	flockLanes  = flockBlocks * lanes
	flockRoom   = flockLanes + vector.Width // a run of a machine writes whole registers
)

// A flock is a walker in float32 and vectors, for the orbits of several blocks of a plain flame.
// An orbit has the start and the random numbers that a walker gives it, whichever others are in its flock.
type flock struct {
	*genome
	round    int64
	size     int                  // the number of orbits
	keys     [flockLanes]work.Key // of each lane; its child round*lanes is the lane's random number in a round
	orbits   *points              // sorted by their latest transforms
	before   *points              // the orbits a step ago; then free for the final transform
	random   [flockLanes]uint64   // of each lane in this round
	choices  [flockLanes]uint8
	queues   queues
	machines []vector.Machine // for each transform, and then the final one
	single   *walker          // repeats the steps that fail
}

// newFlock starts so many blocks, from the first on.
func (g *genome) newFlock(first int64, blocks int) *flock {
	f := &flock{genome: g, size: blocks * lanes, orbits: new(points), before: new(points)}
	f.queues = newQueues(len(g.transforms))
	for block := range blocks {
		f.single = g.newWalker(first + int64(block))
		for i, orbit := range &f.single.orbits {
			lane := block*lanes + i
			f.orbits.set(lane, lane, orbit)
			f.keys[lane] = f.single.key + work.Key(i)*work.GoldenGamma
		}
	}
	f.round = f.single.round

	for _, t := range g.transforms {
		f.machines = append(f.machines, t.program().NewMachine())
	}
	if g.final != nil {
		f.machines = append(f.machines, g.final.program().NewMachine())
	}
	return f
}

// seek goes on to a round, and returns its samples: the orbits, seen through the final transform.
func (f *flock) seek(round int64) *points {
	for f.round < round {
		f.round++
		f.step()
	}
	if f.final == nil {
		return f.orbits
	}
	f.applyFinal()
	return f.before
}

// step moves every orbit once.
func (f *flock) step() {
	f.orbits, f.before = f.before, f.orbits
	f.choose()
	f.queues.fill(f.choices[:f.size])

	at := 0
	for choice := range f.transforms {
		queue := f.queues.of(choice)
		if !f.transformQueue(uint8(choice), queue, at) {
			f.redo(uint8(choice), queue, at)
		}
		at += len(queue)
	}
}

// choose gives each orbit its random number, and the transform that follows from it.
func (f *flock) choose() {
	o, next := f.before, f.nextChoice
	vector.Children(f.random[:], f.keys[:f.size], f.round*lanes)
	for i, last := range o.tag[:f.size] {
		f.choices[i] = next[last.choice()][f.random[last.lane()]>>(64-choiceBits)]
	}
}

// transformQueue moves the orbits that have chosen a transform to the places from at on.
// It overwrites some after them, and reports true only if none failed.
func (f *flock) transformQueue(choice uint8, queue []uint16, at int) bool {
	m := &f.machines[choice]
	passed := true
	for len(queue) > 0 {
		n := min(len(queue), vector.Width)
		f.gather(m, at, queue[:n], choice)
		passed = f.orbits.receive(m, at, n) && passed
		queue, at = queue[n:], at+n
	}
	return passed
}

// gather loads a machine with some points, and moves their other fields to the places from at on.
func (f *flock) gather(m *vector.Machine, at int, places []uint16, choice uint8) {
	from, to := f.before, f.orbits
	x, y, color := m.Input(registerX), m.Input(registerY), m.Input(registerColor)
	tags, random := (*[vector.Width]tag)(to.tag[at:]), (*[vector.Width]uint64)(to.random[at:])
	made := newTag(0, choice)
	_, _, _, _ = x[0], y[0], color[0], from.x[0] // takes the checks for nil out of the loop

	for i, place := range places[:min(len(places), vector.Width)] {
		place %= flockLanes
		x[i], y[i], color[i] = from.x[place], from.y[place], from.color[place]
		lane := from.tag[place] % flockLanes
		tags[i], random[i] = made|lane, f.random[lane]
	}
}

// redo has the walker repeat the steps of a queue that failed. It may be that
// only a float32 was too coarse or too small; if not, the walker puts the orbit back.
func (f *flock) redo(choice uint8, queue []uint16, at int) {
	w := f.single
	for i, place := range queue {
		if !f.orbits.failed(at + i) {
			continue
		}
		lane := f.before.tag[place].lane()
		w.orbits[0] = f.before.at(int(place))
		w.orbits[0].choice, w.orbits[0].random = choice, variation.Random(f.random[lane])
		w.apply(&f.transforms[choice], &w.orbits, []uint8{0})
		w.retry(0)
		f.orbits.set(at+i, lane, w.orbits[0])
	}
}

// applyFinal takes copies of the orbits through the final transform, whose opacity is the chance of that.
func (f *flock) applyFinal() {
	from, to := f.orbits, f.before
	copy(to.tag[:], from.tag[:f.size])
	copy(to.random[:], from.random[:f.size])
	translucent := f.final.opacity < 1
	for i := 0; translucent && i < f.size; i++ {
		to.random[i]++ // the number that decides comes before those of the variations
	}

	m := &f.machines[len(f.transforms)]
	for at := 0; at < f.size; at += vector.Width {
		*m.Input(registerX) = vector.Register(from.x[at:])
		*m.Input(registerY) = vector.Register(from.y[at:])
		*m.Input(registerColor) = vector.Register(from.color[at:])
		if !to.receive(m, at, vector.Width) {
			f.redoFinal(at, at+vector.Width)
		}
	}

	for i := 0; translucent && i < f.size; i++ {
		s := from.at(i)
		if s.random.Float() >= f.final.opacity {
			to.set(i, from.tag[i].lane(), s)
		}
	}
}

// redoFinal has the walker repeat the final transform for those of the samples from..to that failed.
func (f *flock) redoFinal(from, to int) {
	w := f.single
	for i := from; i < to; i++ {
		if !f.before.failed(i) {
			continue
		}
		w.orbits[0] = f.orbits.at(i)
		if f.final.opacity < 1 {
			w.orbits[0].random++
		}
		w.apply(f.final, &w.orbits, []uint8{0})
		f.before.set(i, f.orbits.tag[i].lane(), w.orbits[0])
	}
}
