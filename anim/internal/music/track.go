package music

import (
	"math"
	"slices"
)

// trackBeats returns the frames of the beats: the chain that meets the most accents while its links stay close
// to each second's period. This is the dynamic programme of Ellis, "Beat Tracking by Dynamic Programming" (2007).
func trackBeats(accents []float32, periods []float64) (beats []int) {
	const (
		tightness = 250
		toll      = 0.5 // for each beat, so that a chain gains nothing by hurrying
		stretch   = 1.5 // the most that a link is longer or shorter than the period
	)

	logs := make([]float64, longestLag)
	for link := range logs {
		logs[link] = math.Log(float64(link))
	}

	scores := make([]float64, len(accents))
	links := make([]int16, len(accents))
	for i, accent := range accents {
		period := periods[i/frameRate]
		logPeriod := math.Log(period)

		best := math.Inf(-1)
		if float64(i) < period {
			best = 0 // a chain may begin here
		}
		for link := int(period / stretch); link <= min(int(period*stretch), i); link++ {
			strain := logs[link] - logPeriod
			score := scores[i-link] - tightness*strain*strain
			if score > best {
				best, links[i] = score, int16(link)
			}
		}
		scores[i] = best + float64(accent) + 1.2*upbeat(accents, i, period/3) + 0.2*upbeat(accents, i, period/4) - toll
	}

	lastPeriod := max(len(scores)-int(periods[len(periods)-1]), 0)
	for i := lastPeriod + indexOfMax(scores[lastPeriod:]); ; i -= int(links[i]) {
		beats = append(beats, i)
		if links[i] == 0 {
			slices.Reverse(beats)
			return beats
		}
	}
}

// upbeat says how much more of an accent comes a gap before a frame than a gap after it. In swung and dotted
// rhythms the short note leads to the beat, however loud it is.
func upbeat(accents []float32, frame int, gap float64) float64 {
	reach := int(math.Round(gap))
	before, after := accents[max(frame-reach, 0)], accents[min(frame+reach, len(accents)-1)]
	return float64(min(accents[frame], before) - min(accents[frame], after))
}
