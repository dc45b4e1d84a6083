package music

import "slices"

// A passage is a run of whole seconds.
type passage struct{ from, to int }

// rhythmicPassages returns the parts of a piece that have a beat. A tracker finds beats in anything, but only in
// music do the accents come again one, two, three and four beats later.
func (r recording) rhythmicPassages(around []correlation, periods []float64) []passage {
	const (
		chance     = 0.1 // the regularity that speech stays below
		leastOnset = 2.5 // nepers: a drone may throb, but nothing in it begins
		reach      = 2   // seconds
	)
	onsets := novelty(r.series(frame.totalFlux))

	evidence := make([]float64, len(periods))
	for second, period := range periods {
		evidence[second] = -chance
		near := onsets[max(second-reach, 0)*frameRate : min((second+reach)*frameRate, len(onsets))]
		if slices.Max(near[min(frameRate/10, len(near)-1):]) >= leastOnset { // the start of a file is no onset
			evidence[second] += around[second].regularity(period)
		}
	}
	return bestPassages(evidence)
}

func (c *correlation) regularity(period float64) float64 {
	return (c.at(period) + c.at(2*period) + c.at(3*period) + c.at(4*period)) / 4
}

// bestPassages returns the passages that hold the most evidence, when it costs some to begin or end one.
// So a break in the music does not end a passage, and a few even syllables do not make one.
func bestPassages(evidence []float64) (passages []passage) {
	const (
		turnCost = 0.7
		edgeCost = 0.15 // at the ends of the piece
	)
	type turns struct{ in, out bool } // whether the best way into each state comes from the other

	inside, outside := -edgeCost, 0.0
	turned := make([]turns, len(evidence))
	for second, gain := range evidence {
		turned[second] = turns{in: outside-turnCost > inside, out: inside-turnCost > outside}
		inside, outside = max(inside, outside-turnCost)+gain, max(outside, inside-turnCost)
	}

	within, end := inside-edgeCost > outside, len(evidence)
	for second := len(evidence) - 1; second >= 0; second-- {
		switch {
		case within && (turned[second].in || second == 0):
			passages = append(passages, passage{second, end})
			within = false
		case !within && turned[second].out:
			within, end = true, second
		}
	}
	slices.Reverse(passages)
	return passages
}

// trimUnheard drops the beats that a chain has laid into the quiet before and after the music.
func trimUnheard(beats []int, accents []float32) []int {
	const faint = 0.1

	for len(beats) > 0 && accents[beats[0]] < faint {
		beats = beats[1:]
	}
	for len(beats) > 0 && accents[beats[len(beats)-1]] < faint {
		beats = beats[:len(beats)-1]
	}
	return beats
}
