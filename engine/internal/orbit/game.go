package orbit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// A Rule bars choices: when the last After choices were all u, each u + offset
// in Forbid is barred. The zero Rule bars nothing.
type Rule struct {
	Forbid []int
	After  int
}

// A Tint says how a choice moves the place in the palette: to Keep * place + Add.
type Tint struct{ Keep, Add float64 }

// after returns the tint that applies u and then t.
func (t Tint) after(u Tint) Tint { return Tint{Keep: t.Keep * u.Keep, Add: t.Keep*u.Add + t.Add} }

// A Game picks one of its affine maps at each step.
type Game struct {
	maps    []engine.Affine
	chances []float64
	tints   []Tint
	free    thresholds // in force while nothing is barred

	// These are set only under a rule.
	after  int32        // how many times running a choice must be made to bar others
	barred []thresholds // in force while a choice bars others, by that choice
}

// NewGame takes a weight and a tint for each map.
func NewGame(maps []engine.Affine, weights []float64, tints []Tint, rule Rule) (*Game, error) {
	g := &Game{maps: maps, chances: Chances(weights), tints: tints, free: newThresholds(weights)}
	if g.free == nil {
		return nil, errors.New("every weight is 0: make at least one positive")
	}
	if len(rule.Forbid) == 0 {
		return g, nil
	}

	g.after = int32(rule.After)
	for u := range maps {
		next := newThresholds(rule.weightsAfter(u, weights))
		if next == nil && weights[u] > 0 {
			const advice = "forbid fewer, or give more vertices a weight"
			return nil, fmt.Errorf("the rule leaves no vertex to choose after vertex %d: %s", u+1, advice)
		}
		if next == nil { // harmless, since u is never chosen
			next = g.free
		}
		g.barred = append(g.barred, next)
	}
	return g, nil
}

// weightsAfter returns the weights with 0 for the choices that u bars.
func (r Rule) weightsAfter(u int, weights []float64) []float64 {
	n := len(weights)
	allowed := slices.Clone(weights)
	for _, offset := range r.Forbid {
		allowed[((u+offset)%n+n)%n] = 0 // offsets may be negative
	}
	return allowed
}

func (g *Game) hasRule() bool { return g.barred != nil }

// inForce returns the thresholds that the rule leaves after a run of one choice.
func (g *Game) inForce(last, run int32) thresholds {
	if run >= g.after {
		return g.barred[last]
	}
	return g.free
}

// choose returns the next choice under the rule, and how many times running it has then been made.
func (g *Game) choose(last, run, random int32) (choice, nextRun int32) {
	choice = g.inForce(last, run).pick(random)
	return choice, g.runAfter(choice, last, run)
}

func (g *Game) trace(s State, key work.Key, first int, out []State) {
	// Plain variables stay in registers, as the fields of s would not.
	x, y := s.At.X, s.At.Y
	tint := s.Tint
	last, run := s.Last, s.Run
	free := g.free
	hasRule := g.hasRule()

	for i := range out {
		if hasRule {
			last, run = g.choose(last, run, random(key, first+i))
		} else {
			last = free.pick(random(key, first+i))
		}

		// The casts forbid fused multiply-adds, so that an orbit has the same bits on every processor.
		m, t := &g.maps[last], &g.tints[last]
		x, y = float64(m.A*x)+float64(m.B*y)+m.E, float64(m.C*x)+float64(m.D*y)+m.F
		tint = float64(t.Keep*tint) + t.Add

		state := &out[i]
		state.At.X, state.At.Y = x, y
		state.Tint = tint
		state.Last, state.Run = last, run
	}
}
