package flame

import (
	"errors"
	"math"

	"github.com/frond/frond/engine/internal/orbit"
)

// A choiceTable maps the top bits of a random number to a transform.
type choiceTable [1 << choiceBits]uint8

// choiceBits makes the table as fine as flam3's, and small enough for the processor's first cache.
const choiceBits = 14

// at returns the transform for a uniform number in [0, 1).
func (t *choiceTable) at(uniform float64) uint8 { return t[int(uniform*(1<<choiceBits))] }

// chances returns the share of the table that each of n transforms has.
func (t *choiceTable) chances(n int) []float64 {
	chances := make([]float64, n)
	for _, choice := range t {
		chances[choice] += 1.0 / float64(len(t))
	}
	return chances
}

// makeChoiceTables makes a table from the weights, and another for what follows each transform that has a chaos list.
func (g *genome) makeChoiceTables(specs []spec) error {
	weights := make([]float64, len(specs))
	total := 0.0
	for i, s := range specs {
		weights[i] = s.number("weight")
		total += weights[i]
	}
	if total == 0 {
		return errors.New("every xform's weight is 0: make at least one positive")
	}

	g.firstChoice = newChoiceTable(weights)
	for i, s := range specs {
		g.nextChoice = append(g.nextChoice, g.firstChoice)
		if len(s["chaos"]) == 0 {
			continue
		}

		after := make([]float64, len(specs))
		sum := 0.0
		for next := range after {
			after[next] = weights[next] * s.chaos(next)
			sum += after[next]
		}
		if sum == 0 { // nothing may follow; Fractorium goes on with the first
			after[0] = 1
		}
		g.nextChoice[i] = newChoiceTable(after)
	}
	return nil
}

// newChoiceTable gives each transform a run of entries in proportion to its weight.
func newChoiceTable(weights []float64) *choiceTable {
	var table choiceTable
	filled := 0
	cumulative := 0.0
	for choice, chance := range orbit.Chances(weights) {
		cumulative += chance
		end := min(int(math.Round(cumulative*float64(len(table)))), len(table))
		for ; filled < end; filled++ {
			table[filled] = uint8(choice)
		}
	}
	return &table
}
