package output

import (
	"context"
	"errors"
	"math"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/sound"
	"github.com/frond/frond/engine"
)

// compose writes the score of a clip that sonifies itself. A join has the score of its frames already.
func (j *Job) compose(ctx context.Context) error {
	if !j.options.Sonify || !j.has((*format).hasAudio) {
		return nil
	}
	if j.options.joined != nil {
		if j.options.score == nil {
			return errors.New("these frames have no score: render them with --sonify")
		}
		return nil
	}

	var frames []sound.Frame
	err := j.plan.Describe(ctx, func(frame int, fields engine.Values) {
		frames = append(frames, sound.Frame{
			Step:   float64(j.plan.Step(frame)),
			Choice: fields["choice"].Int(), Level: fields["level"].Int(), Height: finite(fields["y"].Float()),
		})
	})
	if err != nil {
		return err
	}

	clip := j.plan.Clip()
	var parts []sound.Part
	first := 0
	for _, part := range clip.Parts {
		heard := sound.Part{Frames: frames[first:][:part.Frames], Grows: part.Curve != "" || part.Explain != nil}
		if !heard.Grows {
			j.followTrack(part, first, heard.Frames)
		}
		parts = append(parts, heard)
		first += part.Frames
	}
	j.options.score = sound.Compose(parts, j.plan.Order(), clip.FPS)
	return nil
}

// followTrack gives the frames of a sweep the value of its first track for a height. Of a list, that is the sum.
func (j *Job) followTrack(part anim.Part, first int, frames []sound.Frame) {
	if len(part.Tracks) == 0 {
		return
	}
	for i := range frames {
		for _, number := range j.plan.Varied(first + i)[part.Tracks[0].Param].Floats() {
			frames[i].Height = finite(frames[i].Height + number)
		}
	}
}

func finite(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

// noteUnheard tells that no output has sound. It is no error, since a scene that sonifies may well be wanted as a GIF.
func (j *Job) noteUnheard() {
	if j.options.Sonify && !j.has((*format).hasAudio) {
		d := j.outputs[0]
		j.note("%s has no sound: to hear --sonify write %s",
			d.format.name, strings.Join(namesOf((*format).hasAudio), ", "))
	}
}
