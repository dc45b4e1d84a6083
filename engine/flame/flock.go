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
	orbits   points               // sorted by their latest transforms
	samples  *points              // the orbits, seen through the final transform
	queues   []points             // the orbits that have chosen each transform
	counts   [256]uint32          // of each queue
	machines []vector.Machine     // for each transform, and then the final one
	single   *walker              // takes over the orbits that diverge
}

// points holds samples with an array for each field.
type points struct {
	x, y, color [flockRoom]float32
	tag         [flockRoom]tag
	random      [flockRoom]uint64
}

// A tag holds a sample's lane, and above it the transform that made it.
type tag uint32

const tagChoiceShift = 16

func newTag(lane int, choice uint8) tag { return tag(lane) | tag(choice)<<tagChoiceShift }

func (t tag) lane() int { return int(t % flockLanes) }

func (t tag) choice() uint8 { return uint8(t >> tagChoiceShift) }

func (p *points) at(i int) sample {
	return sample{
		x: float64(p.x[i]), y: float64(p.y[i]), color: float64(p.color[i]),
		random: variation.Random(p.random[i]), choice: p.tag[i].choice(),
	}
}

func (p *points) set(i, lane int, s sample) {
	p.x[i], p.y[i], p.color[i] = float32(s.x), float32(s.y), float32(s.color)
	p.random[i], p.tag[i] = uint64(s.random), newTag(lane, s.choice)
}

// newFlock starts so many blocks, from the first on.
func (g *genome) newFlock(first int64, blocks int) *flock {
	f := &flock{genome: g, size: blocks * lanes, queues: make([]points, len(g.transforms))}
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
	f.samples = &f.orbits
	if g.final != nil {
		f.machines = append(f.machines, g.final.program().NewMachine())
		f.samples = new(points)
	}
	return f
}

// seek goes on to a round.
func (f *flock) seek(round int64) {
	for f.round < round {
		f.round++
		f.step()
		if f.final != nil && f.round == round {
			f.applyFinal()
		}
	}
}

// step moves every orbit once.
func (f *flock) step() {
	counts := f.counts[:len(f.queues)]
	clear(counts)
	f.deal()

	at := 0
	for choice, count := range counts {
		queue := &f.queues[choice]
		if !transformAll(&f.machines[choice], &f.orbits, at, queue, int(count)) {
			f.retry(at, at+int(count))
		}
		at += int(count)
	}
}

// deal gives each orbit its random number, and puts it in the queue of the transform that this chooses.
func (f *flock) deal() {
	o := &f.orbits
	for i, last := range o.tag[:f.size] {
		random := uint64(f.keys[last.lane()].Child(f.round * lanes))
		choice := f.nextChoice[last.choice()][random>>(64-choiceBits)]

		queue, at := &f.queues[choice], f.counts[choice]%flockLanes
		f.counts[choice]++
		queue.x[at], queue.y[at], queue.color[at] = o.x[i], o.y[i], o.color[i]
		queue.random[at], queue.tag[at] = random, newTag(last.lane(), choice)
	}
}

// transformAll takes the first n points of from through a machine, to a place in another set.
// It overwrites some after them, and reports true only if none diverged.
func transformAll(m *vector.Machine, to *points, at int, from *points, n int) bool {
	copy(to.tag[at:], from.tag[:n])
	random := to.random[at : at+n]
	copy(random, from.random[:n])

	passed := true
	for i := 0; i < n; i += vector.Width {
		*m.Input(registerX) = vector.Register(from.x[i:])
		*m.Input(registerY) = vector.Register(from.y[i:])
		*m.Input(registerColor) = vector.Register(from.color[i:])
		passed = m.Run(random[i:min(i+vector.Width, n)]) && passed
		*(*vector.Register)(to.x[at+i:]) = *m.Output(registerX)
		*(*vector.Register)(to.y[at+i:]) = *m.Output(registerY)
		*(*vector.Register)(to.color[at+i:]) = *m.Output(registerColor)
	}
	return passed
}

// diverged is the check of a transform's program, to the bit.
func (p *points) diverged(i int) bool {
	return !(float32(p.x[i]*p.x[i])+float32(p.y[i]*p.y[i]) < divergenceRadius*divergenceRadius)
}

// retry has the walker put back those of the orbits from..to that have diverged.
func (f *flock) retry(from, to int) {
	for i := from; i < to; i++ {
		if f.orbits.diverged(i) {
			orbit := &f.single.orbits[0]
			*orbit = f.orbits.at(i)
			orbit.restart()
			f.single.retry(0)
			f.orbits.set(i, f.orbits.tag[i].lane(), *orbit)
		}
	}
}

// applyFinal takes copies of the orbits through the final transform, whose opacity is the chance of that.
func (f *flock) applyFinal() {
	from := &f.orbits
	translucent := f.final.opacity < 1
	if translucent {
		for i := range f.size {
			from.random[i]++ // the number that decides comes before those of the variations
		}
	}

	if !transformAll(&f.machines[len(f.transforms)], f.samples, 0, from, f.size) {
		for i := range f.size {
			if f.samples.diverged(i) {
				s := f.samples.at(i)
				s.restart()
				f.samples.set(i, from.tag[i].lane(), s)
			}
		}
	}

	for i := 0; translucent && i < f.size; i++ {
		before := variation.Random(from.random[i] - 1)
		if before.Float() >= f.final.opacity {
			f.samples.set(i, from.tag[i].lane(), from.at(i))
		}
	}
}
