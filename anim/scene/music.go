package scene

import (
	"context"
	"fmt"
	"math"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/engine"
)

// asLongAsAudio is the word that the setting duration takes in place of a number.
const asLongAsAudio = "audio"

func (sec *section) lastsAsAudio() bool { return sec.settings["duration"].IsText() }

func (s *Scene) music() anim.Music {
	return anim.Music{
		Audio: s.settings["audio"].Text(), Start: s.settings["audio-start"].Float(),
		BPM: s.settings["bpm"].Float(), FFmpeg: s.options.FFmpeg,
	}
}

// withAudioLength returns the scene with seconds for a duration of audio, such that the whole clip ends with the piece.
func (s *Scene) withAudioLength(ctx context.Context) (*Scene, error) {
	for i, part := range s.parts {
		if part.lastsAsAudio() {
			return nil, fmt.Errorf("part %d: only the whole scene can last as long as the audio: give seconds", i+1)
		}
	}
	if !s.lastsAsAudio() {
		return s, nil
	}
	own := s.clone()
	if s.mode() == modeStill {
		own.unset("duration")
		return own, nil
	}

	length, err := s.music().Seconds(ctx)
	if err != nil {
		return nil, fmt.Errorf("--duration audio: %w", err)
	}
	if s.setting("bounce").On() {
		length /= 2
	}
	held := s.setting("hold-start").Float()
	for _, sec := range append([]section{s.section}, s.parts...) {
		held += sec.settings["hold"].Float()
	}
	if held >= length {
		return nil, fmt.Errorf("--duration audio leaves %.4g s, and the holds take %.4g: shorten them", length, held)
	}
	own.settings["duration"] = engine.Number(length - held)
	return own, nil
}

// setToMusic gives a clip the scene's music, if it has a use for it.
func (s *Scene) setToMusic(ctx context.Context, clip anim.Clip) (anim.Clip, error) {
	clip.Music = s.music()
	clip.React = s.setting("react").On() && s.mode() != modeStill
	if s.lastsAsAudio() && s.mode() != modeStill && !clip.Bounce && !s.has("frames") {
		if err := endWithAudio(ctx, &clip); err != nil {
			return clip, err
		}
	}
	if !clip.FollowsMusic() && !s.lastsAsAudio() {
		clip.Music.Audio = ""
		return clip, nil
	}
	target, err := s.target()
	if err != nil {
		return clip, err
	}
	return clip.TimedToMusic(ctx, s.leeway(clip, target))
}

// endWithAudio takes up in the last part what rounding the holds to whole frames has left over.
func endWithAudio(ctx context.Context, clip *anim.Clip) error {
	length, err := clip.Music.Seconds(ctx)
	if err != nil {
		return err
	}
	last := &clip.Parts[len(clip.Parts)-1]
	last.Frames = max(last.Frames+int(math.Round((length-seconds(*clip))*clip.FPS)), 1)
	return nil
}

// mostHurried is the least share of its length that a growth keeps when it takes whole bars.
const mostHurried = 0.9

// seconds is the length of a clip's way out.
func seconds(clip anim.Clip) float64 {
	ticks := math.Round(clip.HoldStart * clip.FPS)
	for _, part := range clip.Parts {
		ticks += float64(part.Frames) + math.Round(part.Hold*clip.FPS)
	}
	return ticks / clip.FPS
}

// leeway lets a clip that repeats take whole bars. Only a sweep, whose seam would be seen, gives up a duration for it.
func (s *Scene) leeway(clip anim.Clip, target output.Target) anim.Leeway {
	isSweep := len(clip.Parts) == 1 && s.mode() == modeSweep
	if clip.Plays == 1 || s.has("frames") || s.lastsAsAudio() || s.has("duration") && !isSweep {
		return anim.Leeway{}
	}

	limits := target.Limits
	leeway := anim.Leeway{Shortest: limits.MinSeconds, Longest: math.Inf(1)}
	if limits.MaxSeconds > 0 {
		leeway.Longest = limits.MaxSeconds
	}
	if limits.Frames > 0 {
		leeway.Longest = min(leeway.Longest, float64(limits.Frames)/clip.FPS)
	}
	if clip.Bounce {
		leeway.Shortest /= 2
		leeway.Longest /= 2
	}
	if !isSweep { // a growth would rather linger than rush
		leeway.Shortest = max(leeway.Shortest, min(mostHurried*seconds(clip), leeway.Longest/2))
	}
	return leeway
}
