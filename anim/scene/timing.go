package scene

import (
	"fmt"
	"math"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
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
	var paths []string
	for _, path := range s.settings["output"].Items() {
		paths = append(paths, path.Text())
	}
	return output.Options{For: s.settings["for"].Text(), Format: s.settings["format"].Text()}.Target(paths)
}

// timing finds the third of frames, fps and duration from the two that are given.
func (l layer) timing(target output.Target) (timing, error) {
	const guidedFPS, fewestFrames = 8, 40
	fps, seconds, frames := l.setting("fps").Float(), l.setting("duration").Float(), l.settings["frames"].Float()
	switch {
	case l.has("fps"):
	case l.has("frames") && l.has("duration"):
		fps = frames / seconds
	case target.FPS > 0:
		fps = target.FPS
	case l.params["guides"].On() && l.mode() == modeGrow && !l.has("duration"):
		fps, seconds = guidedFPS, 15 // slow enough to follow each jump
	}
	if l.has("frames") && l.has("duration") && math.Abs(frames-fps*seconds) > 0.5 {
		return timing{}, fmt.Errorf("%v frames at %v fps last %.4g s, not %v: give any two of frames, fps and duration", frames, fps, frames/fps, seconds)
	}
	if l.has("frames") {
		return timing{int(frames), fps}, nil
	}
	if frames = max(math.Round(fps*seconds), 1); !l.has("duration") {
		frames = max(frames, fewestFrames)
	}
	limit := float64(target.Limits.Frames)
	if l.setting("bounce").On() {
		limit = math.Floor(limit / 2)
	}
	if limit > 0 && frames > limit && (!l.has("fps") || !l.has("duration")) {
		if frames = limit; l.has("duration") {
			fps = frames / seconds
		}
	}
	return timing{int(frames), fps}, nil
}

// timeParts gives each part its frames. If the scene has a length, the parts share it in proportion.
func (s *Scene) timeParts(parts []anim.Part, whole timing, target output.Target) error {
	total := 0
	for i, l := range s.parts {
		if parts[i].Frames = l.settings["frames"].Int(); l.has("frames") && l.has("duration") {
			return fmt.Errorf("part %d has both frames and duration: keep one", i+1)
		} else if !l.has("frames") {
			parts[i].Frames = int(max(math.Round(whole.fps*l.setting("duration").Float()), 1))
		}
		total += parts[i].Frames
	}
	if limit := target.Limits.Frames; !s.has("frames") && !s.has("duration") && (limit == 0 || total <= limit) {
		return nil
	}
	if whole.frames < len(parts) {
		return fmt.Errorf("%d frames are too few for the scene's %d parts", whole.frames, len(parts))
	}
	spare, before := whole.frames-len(parts), 0
	for i := range parts {
		after := before + parts[i].Frames
		parts[i].Frames, before = 1+spare*after/total-spare*before/total, after
	}
	return nil
}
