package anim

import (
	"math"
	"sort"

	"github.com/frond/frond/engine"
)

// A jump is a value that a track takes in a frame, and holds until its next jump.
type jump struct {
	frame int
	value engine.Value
}

// valueAfter returns the value of the latest jump. The first one is in frame 0.
func valueAfter(jumps []jump, frame int) engine.Value {
	next := sort.Search(len(jumps), func(i int) bool { return jumps[i].frame > frame })
	return jumps[max(next-1, 0)].value
}

// jumpOnBeats makes lists and whole numbers change on beats, since the eye takes such a change for a cut.
func (p *partPlan) jumpOnBeats(tracks trackPlans) {
	for i := range tracks {
		if track := &tracks[i]; p.music.hasBeat() && track.jumps() && track.formula == nil {
			track.jumped = p.movedToBeats(p.jumpsOf(track))
		}
	}
}

func (p *partPlan) jumpsOf(track *trackPlan) []jump {
	var jumps []jump
	for frame := range p.moving() {
		value := track.at(p.instant(frame, 0))
		if frame == 0 || value.String() != jumps[len(jumps)-1].value.String() {
			jumps = append(jumps, jump{frame, value})
		}
	}
	return jumps
}

// movedToBeats puts each jump on the nearest free beat. It returns nil if the part has too few beats.
func (p *partPlan) movedToBeats(jumps []jump) []jump {
	beats := p.beatFrames()
	if len(jumps) > len(beats)+1 {
		return nil
	}

	free := 0
	for i := 1; i < len(jumps); i++ {
		distance := func(beat int) float64 { return math.Abs(float64(beats[beat] - jumps[i].frame)) }
		latest := len(beats) - (len(jumps) - i) // which leaves a beat for each later jump
		for free < latest && distance(free+1) < distance(free) {
			free++
		}
		jumps[i].frame = beats[free]
		free++
	}
	return jumps
}

// beatFrames lists the frames of the part that are nearest to beats, without those that are close to its ends.
func (p *partPlan) beatFrames() []int {
	const shortestStay = 0.4 // beats

	count := func(frame int) float64 { return p.music.count(p.seconds(frame) + 0.5/p.fps + roundingError) }
	first, last := count(0)+shortestStay, count(p.Frames)-shortestStay

	var frames []int
	for frame := 1; frame < p.Frames; frame++ {
		beat := math.Floor(count(frame))
		if beat > count(frame-1) && within(beat, first, last) {
			frames = append(frames, frame)
		}
	}
	return frames
}
