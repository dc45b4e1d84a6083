package anim

import (
	"math"
)

// accent is how strongly the music pushes a reacting clip in a frame, from 0 to 1.
func (t timeline) accent(frame int) float64 {
	const (
		quietBeat = 0.45 // the push of a beat in a soft passage
		silence   = 0.05 // the loudness below which beats fade out
	)
	// Listening half a frame ahead puts a beat on the frame that is nearest to it.
	heard := t.signals(frame, 0.5).Signals
	switch {
	case t.music.Audio == "":
		return heard.Beat
	case !t.music.hasBeat():
		return heard.Onset * heard.Loud
	}
	strength := quietBeat + (1-quietBeat)*max(heard.Bass, heard.Loud)
	return heard.Beat * strength * min(heard.Loud/silence, 1)
}

// A surge is the clock of a reacting part, which rushes on each beat and then slows down. It holds the
// frame that a steady clock would show in the place of each frame, so it begins and ends as that does.
// The nil surge is the steady clock.
type surge []float64

// newSurge returns the clock that runs from the part's first frame to the frame last.
func (p *partPlan) newSurge(last int) surge {
	// The speed between beats, where a full accent adds 1. A sweep that all but stopped would seem to stutter.
	const growthDrift, sweepDrift = 0.06, 0.35

	drift := sweepDrift
	if p.grows() && !p.figureChanges() {
		drift = growthDrift
	}
	clock := make(surge, last+1)
	for frame := 1; frame <= last; frame++ {
		clock[frame] = clock[frame-1] + drift + p.accent(frame)
	}
	for frame := 1; frame <= last; frame++ {
		clock[frame] = clock[frame] / clock[last] * float64(last)
	}
	return clock
}

// at takes fractions of a frame too. Outside its frames the clock is steady.
func (s surge) at(frame float64) float64 {
	if frame < 0 || frame >= float64(len(s)-1) {
		return frame
	}
	whole, through := math.Modf(frame)
	from, to := s[int(whole)], s[int(whole)+1]
	return from + float64((to-from)*through) // the conversion prevents a fused multiply-add
}

// planReaction gives the part its surge. A lesson keeps its own pace, so that it can be read.
func (p *partPlan) planReaction() {
	if !p.reacts || p.Explain != nil {
		return
	}
	p.jumpOnBeats(p.tracks)
	p.jumpOnBeats(p.figureTracks)

	last := p.moving() - 1
	if p.loops {
		last++
	}
	p.surge = p.newSurge(last)
}

// swell is how much larger than usual the figure is shown in a frame.
func (p *partPlan) swell(frame int) float64 {
	const greatest = 0.045 // which the margin round a fitted figure has room for
	if !p.reacts || p.clipFrames == 1 {
		return 1
	}
	return 1 + float64(greatest*p.accent(frame))
}
