package anim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/frond/frond/anim/internal/ease"
	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

// A Track moves a parameter while t runs from 0 to 1. It has Keys, Values or a Formula.
type Track struct {
	Param  string         // a name, or an element such as "maps.2.b"
	Keys   []Key          // to pass through; a range is two of them
	Values []engine.Value // each held in turn
	// Formula is in t and the signals: time in seconds and, with Music, beat, beats, onset, loud, bass, mid and treble.
	Formula string
	// Ease is linear, cruise, or in-, out- or in-out- and then sine, quad, cubic, expo, back, elastic or bounce.
	Ease string
}

// A Key is a track's value at one time.
type Key struct {
	At    float64
	Value engine.Value
	Ease  string // of the way to this key; the track's when empty
}

// A trackPlan is a checked Track.
type trackPlan struct {
	Track
	param   engine.Param
	ease    ease.Func
	eases   []ease.Func // by key
	formula *signal.Formula
	jumped  []jump // all its values, once they have been moved onto beats
}

func newTrackPlan(track Track, params engine.Params) (trackPlan, error) {
	param, err := params.Lookup(track.Param)
	if err != nil {
		return trackPlan{}, err
	}
	easing, err := ease.Parse(track.Ease)
	if err != nil {
		return trackPlan{}, err
	}
	t := trackPlan{Track: track, param: param, ease: easing}

	ways := min(len(track.Keys), 1) + min(len(track.Values), 1) + min(len(track.Formula), 1)
	if ways != 1 {
		return t, errors.New("give just one of a range, keys, values and a formula")
	}
	if track.Formula != "" {
		t.formula, err = signal.Compile(track.Formula, "t")
		return t, err
	}

	for _, value := range track.Values {
		if err := param.Check(value); err != nil {
			return t, err
		}
	}
	for i := range track.Keys {
		if err := t.addKey(i); err != nil {
			return t, err
		}
	}
	return t, nil
}

func (t *trackPlan) addKey(i int) error {
	key, first := t.Keys[i], t.Keys[0]
	if !within(key.At, 0, 1) || i > 0 && key.At <= t.Keys[i-1].At {
		return fmt.Errorf("key %d is at %v: the times must rise from 0 to 1", i+1, key.At)
	}
	if err := t.param.Check(key.Value); err != nil {
		return err
	}

	numbers := len(key.Value.Floats())
	if t.param.Blend == nil && (numbers == 0 || numbers != len(first.Value.Floats())) {
		other := t.Keys[min(max(i, 1), len(t.Keys)-1)]
		return fmt.Errorf("there is nothing between %s and %s: give a list, whose values are held in turn",
			first.Value, other.Value)
	}

	easing, err := ease.Parse(cmp.Or(key.Ease, t.Ease))
	t.eases = append(t.eases, easing)
	return err
}

// An instant is a time within a part, as t and as the frame that it belongs to.
type instant struct {
	t             float64
	frame, frames int
	paced         int // the frame that a steady clock would show in its place, less than frames
	signals       signal.Values
}

func (t *trackPlan) at(now instant) engine.Value {
	switch {
	case t.jumped != nil:
		return valueAfter(t.jumped, now.frame)
	case t.formula != nil:
		return t.number(t.formula.At(now.signals, t.ease(now.t)))
	case len(t.Values) > 0 && now.frames == 1:
		return t.Values[len(t.Values)-1]
	case len(t.Values) > 0:
		return t.Values[now.paced*len(t.Values)/now.frames]
	}

	next := slices.IndexFunc(t.Keys, func(k Key) bool { return k.At > now.t })
	switch next {
	case 0:
		return t.Keys[0].Value
	case -1:
		return t.Keys[len(t.Keys)-1].Value
	}
	from, to := t.Keys[next-1], t.Keys[next]
	return t.between(from.Value, to.Value, t.eases[next]((now.t-from.At)/(to.At-from.At)))
}

func (t *trackPlan) between(a, b engine.Value, share float64) engine.Value {
	if t.param.Blend != nil && share != 0 {
		return t.param.Blend(a, b, share)
	}
	if a.IsList() {
		items := slices.Clone(a.Items())
		for i := range min(len(items), len(b.Items())) {
			items[i] = t.between(items[i], b.Items()[i], share)
		}
		return engine.List(items...)
	}

	from, to := a.Float(), b.Float()
	byRatios := t.param.Ratio && from > 0 && to > 0
	switch {
	case share == 0:
		return a
	case byRatios && (!inFloatRange(a) || !inFloatRange(b)):
		return ratioBetween(a, b, share)
	case t.param.Precise && !byRatios && tooClose(from, to):
		return exactlyBetween(a, b, big.NewFloat(share))
	case from == to:
		return a
	case byRatios:
		return t.number(from * math.Pow(to/from, share))
	}
	return t.number(from + float64((to-from)*share)) // the conversion prevents a fused multiply-add
}

// number rounds to a whole number where one is needed, and drops the noise of
// arithmetic where that leaves a short decimal, such as one would type.
func (t *trackPlan) number(x float64) engine.Value {
	const noise = 4e-16 // two last bits of a float64
	if t.param.Kind == engine.KindInteger {
		return engine.Number(math.Round(x))
	}
	if short := math.Round(x*1e9) / 1e9; math.Abs(short-x) <= noise*math.Abs(x) {
		return engine.Number(short)
	}
	return engine.Number(x)
}

// cyclic reports whether the track ends where it began, to the eye.
func (t *trackPlan) cyclic() bool {
	const tolerance = 1e-9
	if len(t.Values) > 0 || t.formula != nil && t.formula.RunsOn() {
		return false
	}
	if t.param.Blend != nil && t.formula == nil {
		return t.Keys[0].Value.String() == t.Keys[len(t.Keys)-1].Value.String()
	}

	first, last := t.at(instant{t: 0}), t.at(instant{t: 1})
	switch {
	case t.param.Precise && t.formula == nil:
		return first.String() == last.String()
	case t.param.Precise && t.param.Ratio:
		return math.Abs(last.Float()/first.Float()-1) <= tolerance
	}
	return slices.EqualFunc(first.Floats(), last.Floats(), func(from, to float64) bool {
		if t.param.Period > 0 {
			return math.Abs(math.Remainder(to-from, t.param.Period)) < tolerance
		}
		return math.Abs(to-from) <= tolerance*max(math.Abs(from), 1e-3)
	})
}

// jumps reports whether the track holds one value after another.
func (t *trackPlan) jumps() bool {
	return len(t.Values) > 0 || t.param.Kind == engine.KindInteger && !t.param.Ratio
}
