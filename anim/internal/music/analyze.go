package music

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// shortest is the number of seconds that it takes to tell a beat from chance.
const shortest = 2.5

const giveTempo = "; --bpm N gives it one"

func analyze(ctx context.Context, r recording, bpm float64) (*Analysis, error) {
	a := &Analysis{seconds: r.seconds, meter: commonTime}
	a.setEnvelopes(r)

	switch {
	case bpm != 0:
		a.bpm, a.beats = bpm, fitGrid(r.accents(), bpm, r.seconds)
	case !slices.ContainsFunc(r.frames, func(f frame) bool { return f.loudness() > silence }) && len(r.frames) > 0:
		a.note = "is silent, so it has no beat" + giveTempo
	case r.seconds < shortest:
		a.note = "is too short to find a beat in" + giveTempo
	default:
		if err := a.findBeats(ctx, r); err != nil {
			return nil, err
		}
	}

	a.meter = r.meterOf(a.beats)
	if r.seconds >= longest {
		a.note = fmt.Sprintf("is heard only for its first %d hours", longest/3600)
	}
	return a, ctx.Err()
}

func (a *Analysis) findBeats(ctx context.Context, r recording) error {
	around, err := correlate(ctx, r.onsets())
	if err != nil {
		return err
	}
	periods := followTempo(around)
	accents := r.accents()

	var links []float64
	for _, p := range r.rhythmicPassages(around, periods) {
		frames := accents[p.from*frameRate : min(p.to*frameRate, len(accents))]
		beats := trimUnheard(trackBeats(frames, periods[p.from:p.to]), frames)
		for i, beat := range beats {
			a.beats = append(a.beats, float64(p.from)+float64(beat)/frameRate)
			if i >= commonTime.beats {
				links = append(links, float64(beat-beats[i-commonTime.beats])/float64(commonTime.beats))
			}
		}
	}

	if len(links) == 0 {
		a.beats, a.note = nil, "has no steady beat, as speech and noise have none"+giveTempo
		return nil
	}
	a.bpm = 60 * frameRate / typical(links)
	return nil
}

// typical returns the mean of the values near the median, which is finer than the median and as hard to mislead.
func typical(values []float64) float64 {
	const near = 0.03

	median := quantile(values, 0.5)
	sum, count := 0.0, 0.0
	for _, x := range values {
		if math.Abs(x/median-1) < near {
			sum += x
			count++
		}
	}
	return sum / count
}
