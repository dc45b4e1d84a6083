package orbit

import (
	"fmt"
	"math"
	"sync"

	"github.com/frond/frond/engine"
)

// A survey is what the beginning of the first orbit tells of a sequence. It is never changed.
type survey struct {
	bounds  engine.Rect
	settled []State
	growing bool // the bounds kept growing after the orbit should have settled
}

func (q *Sequence) survey() (survey, error) {
	const (
		steps   = 1 << 15 // few, since each frame of a sweep has its own survey
		kept    = 1024    // settled states: so many that two lanes seldom share one
		spacing = steps / 2 / kept
		growth  = 3 // how many times wider than early on the bounds must get to count as growing
	)

	found := survey{bounds: engine.Enclose(), settled: make([]State, 0, kept)}
	var early engine.Rect
	states := make([]State, SettleSteps)
	latest := q.start
	for first := 0; first < steps; first += len(states) {
		q.source.trace(latest, q.key, first, states)
		latest = states[len(states)-1]

		if first == 2*SettleSteps {
			early = found.bounds.With(states[0].At)
		}
		bounds, near := encloseNear(found.bounds, states)
		if !near {
			return survey{}, ErrDiverges
		}
		if first >= SettleSteps {
			found.bounds = bounds
		}
		for i := 0; i < len(states) && first >= steps/2; i += spacing {
			found.settled = append(found.settled, states[i])
		}
	}

	found.growing = found.bounds.Span() > growth*early.Span()
	return found, nil
}

// encloseNear grows the bounds around the states, unless one of them is far.
func encloseNear(bounds engine.Rect, states []State) (grown engine.Rect, near bool) {
	for i := range states {
		p := states[i].At

		// Most points lie within the bounds, and asking is quicker than growing them.
		if p.X >= bounds.Min.X && p.X <= bounds.Max.X && p.Y >= bounds.Min.Y && p.Y <= bounds.Max.Y {
			continue
		}
		if !(math.Abs(p.X)+math.Abs(p.Y) < far) { // also true of NaN
			return bounds, false
		}
		bounds = bounds.With(p)
	}
	return bounds, true
}

// A sweep builds each figure twice, to fit the view and to draw it, so recent surveys are kept.
var recent struct {
	sync.Mutex
	surveys map[string]survey
}

// mostRecent is enough for a short sweep, or a small sheet. Each takes 40 KB.
const mostRecent = 512

// recallOrSurvey returns what survey does, but sooner if it has done so lately.
func (q *Sequence) recallOrSurvey() (survey, error) {
	name, ok := q.fingerprint()
	if !ok {
		return q.survey()
	}

	recent.Lock()
	found, ok := recent.surveys[name]
	recent.Unlock()
	if ok {
		return found, nil
	}

	found, err := q.survey()
	if err == nil {
		remember(name, found)
	}
	return found, err
}

func remember(name string, found survey) {
	recent.Lock()
	defer recent.Unlock()

	if recent.surveys == nil {
		recent.surveys = map[string]survey{}
	}
	// Any one makes room. If it were the oldest, a longer sweep would lose each just before its use.
	for other := range recent.surveys {
		if len(recent.surveys) < mostRecent {
			break
		}
		delete(recent.surveys, other)
	}
	recent.surveys[name] = found
}

// fingerprint spells out all that the first orbit depends on, where that is a few numbers.
func (q *Sequence) fingerprint() (name string, ok bool) {
	const mostMaps = 32

	var rule string
	switch source := q.source.(type) {
	case Waves:
		rule = fmt.Sprintf("%#v", source)
	case *Game:
		if len(source.maps) <= mostMaps {
			rule = fmt.Sprintf("%#v", *source)
		}
	case Game3D:
		if len(source.Z) <= mostMaps {
			rule = fmt.Sprintf("%#v %#v", *source.XY, source.Z)
		}
	}
	return fmt.Sprintf("%s %#v %d", rule, q.start, q.key), rule != ""
}
