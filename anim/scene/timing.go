package scene

import (
	"fmt"
	"math"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
)

const (
	// Growth with guides is slow enough to follow each jump.
	guidedFPS     = 8
	guidedSeconds = 15
	// fewestFrames keeps a low rate from leaving too few frames, when no length is given.
	fewestFrames = 40
)

// A timing is the length and the rate of some motion.
type timing struct {
	frames int
	fps    float64
}

// target returns the site that the scene is for, or the zero Target.
func (s *Scene) target() (output.Target, error) {
	if !s.has("for") {
		return output.Target{}, nil
	}
	options := output.Options{For: s.settings["for"].Text(), Format: s.settings["format"].Text()}
	return options.Target(s.outputPaths())
}

// timing finds the third of frames, fps and duration from the two that are given.
func (sec *section) timing(target output.Target) (timing, error) {
	seconds, err := sec.motionSeconds(sec.part())
	if err != nil {
		return timing{}, err
	}
	fps, seconds := sec.rateAndLength(target, seconds)
	if sec.has("frames") {
		frames := sec.settings["frames"].Float()
		if sec.has("duration") && math.Abs(frames-fps*seconds) > 0.5 {
			const advice = "give any two of frames, fps and duration"
			return timing{}, fmt.Errorf("%v frames at %v fps last %.4g s, not %v: %s",
				frames, fps, frames/fps, seconds, advice)
		}
		return timing{int(frames), fps}, nil
	}

	frames := max(math.Round(fps*seconds), 1)
	if !sec.has("duration") {
		frames = max(frames, fewestFrames)
	}

	// The target's limit on frames shortens the clip or lowers its rate, whichever was not given.
	limit := float64(target.Limits.Frames)
	if sec.setting("bounce").On() {
		limit = math.Floor(limit / 2)
	}
	bothGiven := sec.has("fps") && sec.has("duration")
	if limit > 0 && frames > limit && !bothGiven {
		frames = limit
		if sec.has("duration") {
			fps = frames / seconds
		}
	}
	return timing{int(frames), fps}, nil
}

func (sec *section) rateAndLength(target output.Target, seconds float64) (fps, length float64) {
	fps = sec.setting("fps").Float()
	switch {
	case sec.has("fps"):
		return fps, seconds
	case sec.has("frames") && sec.has("duration"):
		return sec.settings["frames"].Float() / seconds, seconds
	case target.FPS > 0:
		return target.FPS, seconds
	case sec.params["guides"].On() && sec.mode() == modeGrow && !sec.has("duration") && !sec.explains():
		return guidedFPS, guidedSeconds
	}
	return fps, seconds
}

// timeParts gives each part its frames. If the scene has a length, the parts share it in proportion.
func (s *Scene) timeParts(parts []anim.Part, whole timing, target output.Target) error {
	total := 0
	for i, own := range s.parts {
		switch {
		case own.has("frames") && own.has("duration"):
			return fmt.Errorf("part %d has both frames and duration: keep one", i+1)
		case own.has("frames"):
			parts[i].Frames = own.settings["frames"].Int()
		default:
			seconds, err := own.motionSeconds(parts[i])
			if err != nil {
				return fmt.Errorf("part %d: %w", i+1, err)
			}
			parts[i].Frames = int(max(math.Round(whole.fps*seconds), 1))
		}
		total += parts[i].Frames
	}

	fits := target.Limits.Frames == 0 || total <= target.Limits.Frames
	if fits && !s.hasAny("frames", "duration") {
		return nil
	}
	if whole.frames < len(parts) {
		return fmt.Errorf("%d frames are too few for the scene's %d parts", whole.frames, len(parts))
	}

	shareFrames(parts, whole.frames)
	return nil
}

// shareFrames deals out so many frames, in proportion to those that the parts have.
func shareFrames(parts []anim.Part, frames int) {
	total := 0
	for _, part := range parts {
		total += part.Frames
	}

	// Each part gets one frame and its share of the rest. Rounding the running sum makes the shares add up.
	spare := frames - len(parts)
	before := 0
	for i := range parts {
		after := before + parts[i].Frames
		parts[i].Frames = 1 + spare*after/total - spare*before/total
		before = after
	}
}
