package flame

import (
	"errors"
	"fmt"
	"math"

	"github.com/frond/frond/engine/internal/orbit"
)

// A pickTable maps the top bits of a random number to a transform.
type pickTable [1 << pickBits]uint8

const pickBits = 14

func (g *genome) tabulate(specs []spec) error {
	weights, total := make([]float64, len(specs)), 0.0
	for i, s := range specs {
		weights[i] = s.one("weight")
		total += weights[i]
	}
	if total == 0 {
		return errors.New("every xform's weight is 0: make at least one positive")
	}
	g.first = newPickTable(weights)
	for i, s := range specs {
		g.picks = append(g.picks, g.first)
		if len(s["chaos"]) == 0 {
			continue
		}
		after, sum := make([]float64, len(specs)), 0.0
		for next := range after {
			after[next] = weights[next] * s.xaos(next)
			sum += after[next]
		}
		if sum > 0 {
			g.picks[i] = newPickTable(after)
		} else if weights[i] > 0 {
			return fmt.Errorf("xforms.%d: its chaos leaves no xform to follow it: make at least one entry positive", i+1)
		}
	}
	return nil
}

func newPickTable(weights []float64) *pickTable {
	table, from, sum := &pickTable{}, 0, 0.0
	for k, chance := range orbit.Chances(weights) {
		for sum += chance; from < min(int(math.Round(sum*float64(len(table)))), len(table)); from++ {
			table[from] = uint8(k)
		}
	}
	return table
}
