package anim

import (
	"iter"
	"math"
)

// A timeline places a part in its clip.
type timeline struct {
	first      int // the clip's frame at which the part begins
	clipFrames int
	fps        float64
	heldTicks  int // what the holds before the part add to its frames' times

	source Music
	music  *excerpt // nil unless the clip follows it
	reacts bool
}

func (c *Clip) timeline(part int) timeline {
	t := timeline{fps: c.FPS, heldTicks: c.ticks(c.HoldStart), source: c.Music, reacts: c.React}
	for i, other := range c.Parts {
		t.clipFrames += other.Frames
		if i < part {
			t.first += other.Frames
			t.heldTicks += c.ticks(other.Hold)
		}
	}
	return t
}

// seconds is the time of the clip at which one of the part's frames comes on.
func (t timeline) seconds(frame int) float64 {
	if t.first+frame == 0 {
		return 0
	}
	return float64(t.first+frame+t.heldTicks) / t.fps
}

func (c *Clip) ticks(seconds float64) int { return int(math.Round(seconds * c.FPS)) }

// Order yields the frames as they play, each with its ticks: holds make a frame
// stay, and a bounce brings frames back.
func (p *Plan) Order() iter.Seq2[int, int] {
	return func(yield func(frame, ticks int) bool) {
		for frame := range p.Frames() {
			ticks := p.frameTicks(frame)
			if frame == 0 {
				ticks += p.clip.ticks(p.clip.HoldStart)
			}
			if !yield(frame, ticks) {
				return
			}
		}
		if !p.clip.Bounce {
			return
		}

		// The first frame comes next anyway, unless the clip plays only once.
		last := 1
		if p.clip.Plays == 1 {
			last = 0
		}
		for frame := p.Frames() - 2; frame >= last; frame-- {
			if !yield(frame, p.frameTicks(frame)) {
				return
			}
		}
	}
}

// frameTicks is 1, and more for the last frame of a part that has a hold.
func (p *Plan) frameTicks(frame int) int {
	part, local := p.locate(frame)
	if local == part.Frames-1 {
		return 1 + p.clip.ticks(part.Hold)
	}
	return 1
}

// Ticks is the length of one play, in units of 1/FPS seconds.
func (p *Plan) Ticks() int {
	total := 0
	for _, ticks := range p.Order() {
		total += ticks
	}
	return total
}
