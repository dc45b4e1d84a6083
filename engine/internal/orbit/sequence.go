// Package orbit makes the points of chaos games and strange attractors.
//
// Steps are numbered from 0 and cut into blocks. Block 0 is the first orbit:
// one point, followed from the start in float64. Each later block runs 32 orbits
// side by side in float32, from random streams keyed by the seed and the block,
// so any thread can make any block. A Map runs 128 in float64, unless its orbit
// never settles: then every block continues the first orbit.
//
// A Source is the rule, and a Sequence its steps from one start. Each thread
// has a Walker, which makes the steps a Batch at a time, and a Projector, which
// finds their cells in a raster. A large game is drawn more quickly from its Code,
// whose Copier makes other points of the same measure, a small region at a time.
package orbit

import (
	"errors"
	"iter"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

const (
	// Lanes is the number of orbits in a block: four AVX2 vectors, enough to hide latency.
	Lanes = 32
	// BatchSize is the number of steps made at once; their arrays fit the first cache.
	BatchSize = 32 * Lanes
	// BatchesPerBlock is enough to make a block's warm-up cheap.
	BatchesPerBlock = 128
	// BlockSize is the number of steps in a block.
	BlockSize = BatchesPerBlock * BatchSize
	// SettleSteps is how many steps an orbit takes to forget its start.
	SettleSteps = 256
)

// ErrDiverges reports an orbit that runs off to infinity.
var ErrDiverges = errors.New("the orbit runs off to infinity")

var identity = engine.Affine{A: 1, D: 1}

// A State is an orbit after some step.
type State struct {
	At   engine.Point
	Z    float64 // towards the eye, in a Game3D
	Tint float64 // place in the palette, 0 to 1
	Last int32   // the latest choice
	Run  int32   // how many times running it was made
}

// A Source is a rule that moves a point: a Game, a Game3D, Waves or a Map.
type Source interface {
	// trace fills out with the states after s, whose first is that of step number first.
	trace(s State, key work.Key, first int, out []State)
	// kernel returns the float32 form of the rule, for an attractor within bounds.
	kernel(bounds engine.Rect) kernel
}

// A kernel makes the later blocks.
type kernel struct {
	run     func(*lanes, *Batch) // advances the lanes by a batch
	toPlane engine.Affine        // from the kernel's coordinates
	jitter  float64              // parts orbits that no random choice would part
}

// A Sequence is all the steps of a source from one start and seed.
type Sequence struct {
	source  Source
	start   State
	key     work.Key
	kernel  kernel
	settled []State // from which the lanes of later blocks set out

	// blockStarts, if set, makes each block continue the first orbit. The last serves all later blocks too.
	blockStarts []State
	extents     []engine.Rect // of such an orbit, after 1, 2, 4 and so on steps

	// Attractor encloses the settled orbit.
	Attractor engine.Rect
}

// New returns the steps from start, or ErrDiverges.
func New(source Source, start engine.Point, key work.Key) (*Sequence, error) {
	const midPalette = 0.5
	q := &Sequence{source: source, start: State{At: start, Tint: midPalette}, key: key}

	found, err := q.recallOrSurvey()
	if err != nil {
		return nil, err
	}
	q.Attractor, q.settled = found.bounds, found.settled

	if game, ok := source.(*Game); ok {
		// A game can drift away too slowly to get far within the survey.
		if found.growing && !game.contractsOnAverage(q) {
			return nil, ErrDiverges
		}
		q.Attractor = game.withFixedPoints(q.Attractor)
	}

	q.kernel = source.kernel(q.Attractor)
	return q, nil
}

// Start is the point before the first step.
func (q *Sequence) Start() engine.Point { return q.start.At }

// FirstOrbit yields the first n steps' numbers and states.
func (q *Sequence) FirstOrbit(n int) iter.Seq2[int, State] {
	const atOnce = 256 // makes the call to the source cheap

	return func(yield func(int, State) bool) {
		var states [atOnce]State
		latest := q.start
		for first := 0; first < n; first += atOnce {
			q.source.trace(latest, q.key, first, states[:])
			for i := range min(n-first, atOnce) {
				if !yield(first+i, states[i]) {
					return
				}
			}
			latest = states[atOnce-1]
		}
	}
}
