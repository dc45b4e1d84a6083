package music

import "slices"

// speechRegularity is the correlation from beat to beat that speech stays below.
const speechRegularity = 0.11

// A passage is a run of whole seconds.
type passage struct{ from, to int }

// rhythmicPassages returns the parts of a piece that have a beat. A tracker finds beats in anything, but only in
// music do the accents come again one, two, three and four beats later.
func (r recording) rhythmicPassages(around []correlation, periods []float64) []passage {
	const (
		leastOnset  = 2.5  // nepers: a drone may throb, but nothing in it begins
		reach       = 2    // seconds
		pauseShare  = 0.01 // of the piece's loud moments
		pauseWeight = 0.5  // so that three silent seconds end a passage
	)
	onsets := novelty(r.series(frame.totalFlux))
	held := movingMean(r.series(func(f frame) float32 { return f.held }), reach*frameRate)
	loudness := r.series(frame.loudness)
	pause := pauseShare * quantile(loudness, 0.98)

	evidence := make([]float64, len(periods))
	for second, period := range periods {
		start := second * frameRate
		from := max(start-reach*frameRate, frameRate/10) // the start of a file is no onset
		switch {
		case peak(loudness, start, start+frameRate) < pause:
			evidence[second] = -pauseWeight
		case peak(onsets, from, start+reach*frameRate) < leastOnset:
			evidence[second] = -speechRegularity
		default:
			evidence[second] = around[second].evidence(period, held[start])
		}
	}
	return bestPassages(evidence)
}

func peak(values []float32, from, to int) float32 {
	return slices.Max(values[from:min(to, len(values))])
}

// evidence says how much more regular than chance the next four beats are. Held notes are music, and may be played
// freely. Other sounds must be more regular than speech even without their best beat, which may be a phrase said twice.
func (c *correlation) evidence(period float64, held float32) float64 {
	const (
		spoken, played = 0.22, 0.4 // how well pitches are held
		noteRegularity = 0.025
	)
	var sum, best float64
	for beats := 1.0; beats <= 4; beats++ {
		sum += c.at(beats * period)
		best = max(best, c.at(beats*period))
	}

	asNotes, asSpeech := sum/4-noteRegularity, (sum-best)/3-speechRegularity
	musical := min(max((float64(held)-spoken)/(played-spoken), 0), 1)
	return musical*asNotes + (1-musical)*asSpeech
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
