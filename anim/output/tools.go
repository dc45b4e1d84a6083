package output

import (
	"context"
	"fmt"

	"github.com/frond/frond/anim/internal/staged"
	"github.com/frond/frond/anim/internal/video"
)

// findTools finds ffmpeg if it is needed, and checks that it can encode the outputs and read the audio.
func (j *Job) findTools(ctx context.Context) (err error) {
	if j.options.Audio != "" {
		if !isRegularFile(j.options.Audio) {
			return fmt.Errorf("cannot read the audio: there is no file %s", j.options.Audio)
		}
		j.options.Audio = staged.Resolve(j.options.Audio)
	}
	if !j.has((*format).usesFFmpeg) {
		return nil
	}

	j.ffmpeg, err = video.Find(j.machine.FFmpeg)
	if err != nil {
		return err
	}
	if err := j.checkEncoders(ctx); err != nil || j.options.Audio == "" {
		return err
	}
	return j.checkAudio(ctx)
}

// checkAudio also finds out whether the piece must begin again under the clip.
func (j *Job) checkAudio(ctx context.Context) error {
	start := j.options.AudioStart
	end := start + j.seconds()
	length, err := video.AudioSeconds(ctx, j.ffmpeg, j.options.Audio, end)
	if err != nil {
		return err
	}
	j.loopsAudio = length < end
	return video.CheckAudioStart(j.options.Audio, start, length)
}

func (j *Job) checkEncoders(ctx context.Context) (err error) {
	for i := range j.outputs {
		d := &j.outputs[i]
		if !d.format.usesFFmpeg() {
			continue
		}

		d.fallback, err = video.CheckEncoders(ctx, j.ffmpeg, j.videoOptions(*d, j.bestSettings(d.format)))
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", d.path, err)
		}
		if d.fallback != "" {
			j.note("this ffmpeg has no %s: %s is encoded with %s, and may be larger or less sharp",
				d.format.codec.EncoderName(), d.path, d.fallback)
		}
	}
	return nil
}
