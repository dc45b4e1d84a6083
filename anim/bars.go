package anim

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// A Leeway is how short and how long a clip may become to suit its music, in seconds. The zero value allows nothing.
type Leeway struct{ Shortest, Longest float64 }

// TimedToMusic returns the clip with its times suited to its music. Where a part follows
// the music, its hold becomes frames in which the finished figure goes on following it.
// If the clip reacts, it also lasts whole bars, as far as there is leeway, and its cuts fall on beats.
func (c Clip) TimedToMusic(ctx context.Context, leeway Leeway) (Clip, error) {
	if err := c.check(); err != nil {
		return c, err
	}
	heard, err := c.listen(ctx)
	if err != nil || heard == nil {
		return c, err
	}

	c.Parts = slices.Clone(c.Parts)
	for i := range c.Parts {
		part := &c.Parts[i]
		if held := c.ticks(part.Hold); part.Explain == nil && (c.React || part.movesToMusic()) {
			part.Frames += held
			part.resting += held
			part.Hold = 0
		}
	}
	if c.React && heard.hasBeat() {
		c.lastWholeBars(heard, leeway)
		c.cutOnBeats(heard)
	}
	return c, nil
}

// ends returns the tick at which each part is over.
func (c *Clip) ends() []int {
	var ends []int
	tick := c.ticks(c.HoldStart)
	for _, part := range c.Parts {
		tick += part.Frames + c.ticks(part.Hold)
		ends = append(ends, tick)
	}
	return ends
}

// lastWholeBars stretches all parts alike, to the nearest whole number of bars that the leeway allows.
func (c *Clip) lastWholeBars(heard *excerpt, leeway Leeway) {
	frames, ticks := c.timeline(0).clipFrames, c.ends()[len(c.Parts)-1]
	perBar, opening := float64(heard.analysis.BeatsPerBar()), heard.count(0)
	exact := (heard.count(float64(ticks)/c.FPS) - opening) / perBar

	choices := []float64{math.Floor(exact), math.Floor(exact) + 1}
	if math.Round(exact) > choices[0] {
		slices.Reverse(choices)
	}
	for _, bars := range choices {
		beats := float64(bars * perBar)
		end := heard.time(opening + beats)
		wanted := c.ticks(end)
		if c.Bounce {
			wanted++ // the frames at the turns are shown only once
		}
		seconds, stretched := float64(wanted)/c.FPS, frames+wanted-ticks
		if bars < 1 || !within(seconds, leeway.Shortest, leeway.Longest) || stretched < 2*len(c.Parts) {
			continue
		}

		if wanted != ticks {
			c.stretch(frames, stretched)
			c.timingNote = fmt.Sprintf("to loop in time, the clip takes %.0f beats at %.0f bpm, or %.3g s; "+
				"--frames sets an exact length", beats, 60*beats/end, seconds)
		}
		return
	}
}

// stretch shares out another number of frames. Each part gets one, and rounding the running sum makes the rest add up.
func (c *Clip) stretch(from, to int) {
	spare, before := to-len(c.Parts), 0
	for i := range c.Parts {
		part := &c.Parts[i]
		after := before + part.Frames
		part.Frames = 1 + spare*after/from - spare*before/from
		part.resting = part.resting * to / from
		before = after
	}
}

// cutOnBeats moves each cut to the nearest beat that leaves frames to the parts on both sides.
func (c *Clip) cutOnBeats(heard *excerpt) {
	ends := c.ends()
	for i := range len(c.Parts) - 1 {
		before, after := &c.Parts[i], &c.Parts[i+1]
		count := heard.count(float64(ends[i]) / c.FPS)

		for _, beat := range []float64{math.Round(count), math.Ceil(count), math.Floor(count)} {
			shift := c.ticks(heard.time(beat)) - ends[i]
			if before.Frames+shift > 0 && after.Frames-shift > 0 {
				before.Frames += shift
				after.Frames -= shift
				break
			}
		}
	}
}

// moving counts the frames before the part comes to rest.
func (p Part) moving() int { return max(p.Frames-p.resting, min(p.Frames, 2)) }
