package flame

import (
	"math"

	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/internal/work"
)

// A block is so many orbits, which start afresh as often as flam3's and wait as
// long to settle: in a flame that mixes slowly, both show.
const (
	lanes     = 128
	blockSize = lanes * 10000
	settle    = 15
)

// A walker makes the rounds of one block: a step of each of its orbits.
type walker struct {
	*genome
	key      work.Key
	round    int64 // that the samples belong to
	strays   int
	orbits   [lanes]sample
	samples  *[lanes]sample // the orbits, seen through the final transform
	queues   [][lanes]uint8 // the orbits that have picked each transform
	passages [lanes]passage
}

func (g *genome) walk(block int64) *walker {
	w := &walker{genome: g, key: g.key.Child(block), round: -1 - settle, queues: make([][lanes]uint8, len(g.transforms))}
	for i := range w.orbits {
		// The starts are spread evenly, by the plastic ratio, since some flames never forget them.
		key, n := w.key.Child(-(settle+2)*lanes).Child(int64(i)), float64(block%(1<<20)*lanes+int64(i))
		x, y := math.Mod(g.key.Float(-1)+n*0.7548776662466927, 1), math.Mod(g.key.Float(-2)+n*0.5698402909980532, 1)
		w.orbits[i] = sample{x: 2*x - 1, y: 2*y - 1, tint: key.Float(0), by: g.first[int(key.Float(1)*(1<<pickBits))]}
	}
	if w.samples = &w.orbits; g.final != nil {
		w.samples = new([lanes]sample)
	}
	return w
}

// seek goes on to a round.
func (w *walker) seek(round int64) {
	for w.round < round {
		w.round++
		if w.step(); w.final != nil {
			w.finish()
		}
	}
}

func (w *walker) step() {
	var picked [lanes]uint8
	var counts [256]uint8
	// Each step has random numbers of its own, so that points glide through a sweep.
	for i := range w.orbits {
		o := &w.orbits[i]
		o.random = variation.Random(w.key.Child(w.round*lanes + int64(i)))
		picked[i] = w.picks[o.by][o.random>>(64-pickBits)]
	}
	for i, k := range &picked {
		w.queues[k][counts[k]%lanes], w.orbits[i].by = uint8(i), k
		counts[k]++
	}
	strays := false
	for k := range w.queues {
		strays = counts[k] > 0 && w.transforms[k].apply(&w.orbits, w.queues[k][:counts[k]], &w.passages) || strays
	}
	for lane := 0; strays && lane < lanes; lane++ {
		w.retry(uint8(lane))
	}
}

// retry gives an orbit that has strayed a few more tries.
func (w *walker) retry(lane uint8) {
	const tries = 4
	o := &w.orbits[lane]
	for try := 0; o.strayed && try < tries; try++ {
		w.strays++
		o.by, o.strayed = w.picks[o.by][int(o.random.Float()*(1<<pickBits))], false
		w.transforms[o.by].apply(&w.orbits, []uint8{lane}, &w.passages)
	}
	o.strayed = false
}

// finish takes copies of the orbits through the final transform, whose opacity is the chance of that.
func (w *walker) finish() {
	*w.samples = w.orbits
	picked := w.queues[0][:0]
	for lane := range w.samples {
		if w.final.opacity == 1 || w.samples[lane].random.Float() < w.final.opacity {
			picked = append(picked, uint8(lane))
		}
	}
	w.final.apply(w.samples, picked, &w.passages)
}
