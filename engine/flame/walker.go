package flame

import (
	"math"

	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/internal/work"
)

// A block of steps is made by orbits that run side by side. They start afresh as often
// as flam3's, and wait as long to settle: in a flame that mixes slowly, both show.
const (
	lanes      = 128 // orbits; enough that each transform has a batch to work on
	blockSize  = lanes * 10000
	fuseRounds = 15 // that are not plotted; flam3 calls them the fuse
)

// A sample is an orbit after some step.
type sample struct {
	x, y     float64
	color    float64 // the place in the palette, from 0 to 1
	random   variation.Random
	choice   uint8 // the transform that made it
	diverged bool  // it ran off to infinity, and was put back anywhere near the origin

	// These stay zero in a plain flame. They fit in what would be padding.
	hidden bool // a variation keeps it from being plotted
	z      float32
}

// restart puts back an orbit that has diverged.
func (s *sample) restart() {
	s.x, s.y, s.z = 2*s.random.Float()-1, 2*s.random.Float()-1, 0
	s.diverged = true
}

// A walker makes the rounds of one block. A round is a step of each of its orbits.
type walker struct {
	*genome
	key     work.Key
	round   int64 // that the samples belong to
	retries int   // of orbits that diverged
	orbits  [lanes]sample
	samples *[lanes]sample // the orbits, seen through the final transform and the camera

	queues  [][lanes]uint8 // the lanes that have chosen each transform
	scratch [lanes]partialSum
	points  *[lanes]variation.Point // the scratch of a flame that is not plain
}

func (g *genome) newWalker(block int64) *walker {
	w := &walker{
		genome: g,
		key:    g.key.Child(block),
		round:  -1 - fuseRounds,
		queues: make([][lanes]uint8, len(g.transforms)),
	}

	startKey := w.key.Child(-(fuseRounds + 2) * lanes) // below the keys of all rounds
	for lane := range w.orbits {
		key := startKey.Child(int64(lane))
		x, y := g.startPoint(block, lane)
		w.orbits[lane] = sample{x: x, y: y, color: key.Float(0), choice: g.firstChoice.at(key.Float(1))}
	}

	if !g.plain {
		w.points = new([lanes]variation.Point)
	}
	w.samples = &w.orbits
	if g.final != nil || g.camera != nil {
		w.samples = new([lanes]sample)
	}
	return w
}

// startPoint places an orbit in the square from -1 to 1. Some flames never forget
// their starts, so those follow a low-discrepancy sequence, which leaves no clumps.
func (g *genome) startPoint(block int64, lane int) (x, y float64) {
	const (
		strideX = 0.7548776662466927 // 1 over the plastic ratio
		strideY = 0.5698402909980532 // and over its square
		period  = 1 << 20            // blocks; keeps the products below precise
	)
	n := float64(block%period*lanes + int64(lane))
	x = math.Mod(g.key.Float(-1)+n*strideX, 1)
	y = math.Mod(g.key.Float(-2)+n*strideY, 1)
	return 2*x - 1, 2*y - 1
}

// seek goes on to a round.
func (w *walker) seek(round int64) {
	for w.round < round {
		w.round++
		w.step()
		if w.final != nil {
			w.applyFinal()
			w.finish()
		}
		if w.camera != nil {
			w.applyCamera()
		}
	}
}

// step moves every orbit once.
func (w *walker) step() {
	// Each step has random numbers of its own, so that points glide through a sweep.
	var choices [lanes]uint8
	for lane := range w.orbits {
		o := &w.orbits[lane]
		o.random = variation.Random(w.key.Child(w.round*lanes + int64(lane)))
		choices[lane] = w.nextChoice[o.choice][o.random>>(64-choiceBits)]
	}

	// Sort the lanes by transform. The sizes and the %lanes spare bounds checks.
	var counts [math.MaxUint8 + 1]uint8
	for lane, choice := range &choices {
		w.orbits[lane].choice = choice
		w.queues[choice][counts[choice]%lanes] = uint8(lane)
		counts[choice]++
	}

	anyDiverged := false
	for choice := range w.queues {
		queue := w.queues[choice][:counts[choice]]
		if len(queue) > 0 && w.apply(&w.transforms[choice], &w.orbits, queue) {
			anyDiverged = true
		}
	}
	if anyDiverged {
		for lane := range uint8(lanes) {
			w.retry(lane)
		}
	}
}

// apply takes the samples in the queue through a transform, and reports whether any diverged.
func (w *walker) apply(t *transform, samples *[lanes]sample, queue []uint8) bool {
	if w.plain {
		return t.apply(samples, queue, &w.scratch)
	}
	return t.applyInSpace(samples, queue, w.points)
}

// retry moves an orbit again if it has diverged, so that the random point where it was put back is not plotted.
func (w *walker) retry(lane uint8) {
	const tries = 4 // a flame that always diverges must not hang
	o := &w.orbits[lane]
	for try := 0; o.diverged && try < tries; try++ {
		w.retries++
		o.diverged = false
		o.choice = w.nextChoice[o.choice].at(o.random.Float())
		w.apply(&w.transforms[o.choice], &w.orbits, []uint8{lane})
	}
	o.diverged = false
}

// applyFinal takes copies of the orbits through the final transform, whose opacity is the chance of that.
func (w *walker) applyFinal() {
	*w.samples = w.orbits
	queue := w.queues[0][:0] // free until the next step
	for lane := range w.samples {
		if w.final.opacity == 1 || w.samples[lane].random.Float() < w.final.opacity {
			queue = append(queue, uint8(lane))
		}
	}
	w.apply(w.final, w.samples, queue)

	if !w.plain { // as in Fractorium, it neither hides a sample nor brings one back
		for lane := range w.samples {
			w.samples[lane].hidden = w.orbits[lane].hidden
		}
	}
}

func (w *walker) applyCamera() {
	if w.final == nil {
		*w.samples = w.orbits
	}
	w.camera.project(w.samples)
}
