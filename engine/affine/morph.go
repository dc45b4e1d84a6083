package affine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
)

// morph returns the system part of the way from s to to-maps, which is first
// moved and scaled onto s so that neither end is lost in a view that holds both.
func (s ifs) morph(v engine.Values) (ifs, error) {
	if !v["to-maps"].IsSet() {
		return s, errors.New("morph needs something to morph into: set to-maps, or use --morph-to")
	}
	to, err := newIFS(v["to-maps"], v["to-weights"])
	if err != nil {
		return s, fmt.Errorf("to-maps: %w", err)
	}
	first, err := s.play(v)
	if err != nil {
		return s, err
	}
	last, err := to.play(v)
	if err != nil {
		return s, fmt.Errorf("to-maps: %w", err)
	}
	here, there := first.Attractor(), last.Attractor()
	if here.Span() > 0 && there.Span() > 0 {
		scale := here.Span() / there.Span()
		onto := engine.Similarity(scale, 0, here.Center().Sub(there.Center().Mul(scale)))
		for i, m := range to.maps {
			to.maps[i] = onto.After(m).After(onto.Inverse())
		}
	}
	return blend(s, to, here, v["morph"].Float()), nil
}

func blend(from, to ifs, box engine.Rect, t float64) ifs {
	pairs := pair(from.maps, to.maps, box)
	// A map that has several partners splits its weight among them, which leaves its figure as it was.
	fromUses, toUses := make([]float64, len(from.maps)), make([]float64, len(to.maps))
	for _, p := range pairs {
		fromUses[p.from]++
		toUses[p.to]++
	}
	fromChances, toChances := orbit.Chances(from.weights), orbit.Chances(to.weights)
	var out ifs
	for _, p := range pairs {
		out.maps = append(out.maps, engine.Between(from.maps[p.from], to.maps[p.to], box.Center(), t))
		out.weights = append(out.weights, (1-t)*fromChances[p.from]/fromUses[p.from]+t*toChances[p.to]/toUses[p.to])
	}
	return out
}

type pairing struct {
	from, to int
	cost     float64
}

// pair matches maps that put the box in like places, nearest first, until every map has a partner.
func pair(from, to []engine.Affine, box engine.Rect) []pairing {
	var all, chosen []pairing
	for i, a := range from {
		for j, b := range to {
			p := pairing{from: i, to: j}
			for _, corner := range box.Corners() {
				p.cost += a.Apply(corner).Sub(b.Apply(corner)).Len()
			}
			if a.Det()*b.Det() < 0 {
				p.cost += math.Abs(a.Det()-b.Det()) * 8 * box.Span() // a mirrored partner must pass through flat
			}
			all = append(all, p)
		}
	}
	slices.SortStableFunc(all, func(a, b pairing) int { return cmp.Compare(a.cost, b.cost) })
	fromTaken, toTaken := make([]bool, len(from)), make([]bool, len(to))
	for _, shared := range []bool{false, true} {
		for _, p := range all {
			if !fromTaken[p.from] && !toTaken[p.to] || shared && fromTaken[p.from] != toTaken[p.to] {
				chosen, fromTaken[p.from], toTaken[p.to] = append(chosen, p), true, true
			}
		}
	}
	slices.SortStableFunc(chosen, func(a, b pairing) int { return a.from - b.from })
	return chosen
}
