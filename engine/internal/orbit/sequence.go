// Package orbit makes the points of chaos games and strange attractors.
//
// Steps are numbered from 0 and cut into blocks. Block 0 is one true orbit from
// the start, in float64. Each later block runs 32 orbits side by side in
// float32, from random streams keyed by the seed and the block, so any thread
// can make any block.
package orbit

import (
	"errors"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

const (
	// Lanes is the number of orbits in a block: four AVX2 vectors, enough to hide latency.
	Lanes = 32
	// BatchSize is the number of steps made at once; their arrays fit the first cache.
	BatchSize = 32 * Lanes
	// BlockSize is long enough to make a block's warm-up cheap.
	BlockSize = 128 * BatchSize

	surveySteps = 1 << 15
	settleSteps = 256 // after these, an orbit has forgotten its start
)

// ErrDiverges reports an orbit that runs off to infinity.
var ErrDiverges = errors.New("the orbit runs off to infinity")

// A State is an orbit after some step.
type State struct {
	At   engine.Point
	Z    float64 // towards the eye, in a SolidGame
	Tint float64 // place in the palette, 0 to 1
	Last int32   // the latest choice
	Run  int32   // how many times running it was made
}

// A Source is a rule that moves a point: a Game, a SolidGame or Waves.
type Source interface {
	// trace fills out with the states after s, whose first is that of step number first.
	trace(s State, key work.Key, first int, out []State)
	// kernel returns the float32 form of the rule, for an attractor within bounds.
	kernel(bounds engine.Rect) kernel
}

type kernel struct {
	run    func(*lanes, *Batch)
	plane  engine.Affine // from the kernel's coordinates to the plane
	jitter float64       // parts orbits that no random choice would part
}

// A Sequence is all the steps of a source from one start and seed.
type Sequence struct {
	source Source
	start  State
	key    work.Key
	kernel kernel
	pool   []State // settled states, from which later blocks set out
	// Attractor encloses the settled orbit.
	Attractor engine.Rect
}

// New surveys the orbit from start.
func New(source Source, start engine.Point, key work.Key) (*Sequence, error) {
	const poolSize, far = 1024, 1e18
	q := &Sequence{source: source, start: State{At: start, Tint: 0.5}, key: key, Attractor: engine.Enclose()}
	q.pool = make([]State, 0, poolSize)
	early := q.Attractor
	for i, s := range q.True(surveySteps) {
		if !(math.Abs(s.At.X)+math.Abs(s.At.Y) < far) {
			return nil, ErrDiverges
		}
		if i >= settleSteps && !q.Attractor.Overlaps(engine.Rect{Min: s.At, Max: s.At}) {
			q.Attractor = q.Attractor.With(s.At)
		}
		if i == 2*settleSteps {
			early = q.Attractor
		}
		if i >= surveySteps/2 && i%(surveySteps/2/poolSize) == 0 {
			q.pool = append(q.pool, s)
		}
	}
	if game, ok := source.(*Game); ok {
		if q.Attractor.Span() > 3*early.Span() && !game.contractsOnAverage(q) {
			return nil, ErrDiverges
		}
		q.Attractor = game.withTips(q.Attractor)
	}
	q.kernel = source.kernel(q.Attractor)
	return q, nil
}

// True yields the first n states of the true orbit.
func (q *Sequence) True(n int) func(yield func(int, State) bool) {
	return func(yield func(int, State) bool) {
		var states [256]State
		for first, s := 0, q.start; first < n; first, s = first+len(states), states[len(states)-1] {
			q.source.trace(s, q.key, first, states[:])
			for i := range min(n-first, len(states)) {
				if !yield(first+i, states[i]) {
					return
				}
			}
		}
	}
}

// random returns the 31 bits with which the true orbit takes a step.
func random(key work.Key, step int) int32 { return int32(key.Child(int64(step)) >> 33) }

// Start is the point before the first step.
func (q *Sequence) Start() engine.Point { return q.start.At }
