package music

import "context"

// A meter groups beats into bars.
type meter struct{ beats, downbeat int }

var commonTime = meter{beats: 4}

func analyze(ctx context.Context, r recording, bpm float64) (*Analysis, error) {
	a := &Analysis{seconds: r.seconds, meter: commonTime}
	a.setEnvelopes(r)
	if bpm == 0 && quantile(r.series(frame.loudness), 1) < silence {
		a.note = "is silent, so it has no beat"
		return a, ctx.Err()
	}

	onsets := novelty(r.series(frame.totalFlux))
	if bpm == 0 {
		bpm = likeliestTempo(onsets)
	}
	a.bpm, a.beats = bpm, fitGrid(onsets, bpm, r.seconds)
	return a, ctx.Err()
}

// likeliestTempo returns the tempo at which the onsets are most like themselves a beat later.
func likeliestTempo(onsets []float32) float64 {
	best, bestLag := float32(0), frameRate/2
	for lag := frameRate / 3; lag <= frameRate; lag++ {
		sum := float32(0)
		for i := lag; i < len(onsets); i++ {
			sum += onsets[i] * onsets[i-lag]
		}
		if sum > best {
			best, bestLag = sum, lag
		}
	}
	return 60 * frameRate / float64(bestLag)
}
