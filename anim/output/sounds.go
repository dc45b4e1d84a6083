package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/frond/frond/anim/internal/video"
)

// soundFiles are the paths of temporary files of raw samples, which every encode of a job reads.
type soundFiles struct {
	score string // empty without --sonify
	loop  string // empty unless the soundtrack must be repeated
}

func (s *soundFiles) remove() {
	for _, path := range []string{s.score, s.loop} {
		if path != "" {
			_ = os.Remove(path)
		}
	}
	*s = soundFiles{}
}

// writeSounds makes those of the job's soundFiles that its outputs need.
func (j *Job) writeSounds(ctx context.Context) (err error) {
	if !slices.ContainsFunc(j.outputs, func(d destination) bool { return d.format.audio && d.format.usesFFmpeg() }) {
		return nil
	}

	if j.options.Sonify {
		j.sounds.score, err = writeSound(func(w io.Writer) error { return j.options.score.Play(ctx, w, j.seconds()) })
	}
	if err == nil && j.loopsAudio {
		decode := func(w io.Writer) error { return video.DecodeLoop(ctx, j.ffmpeg, j.options.Audio, w) }
		j.sounds.loop, err = writeSound(decode)
	}
	if err != nil {
		err = fmt.Errorf("cannot keep the sound in a temporary file; set TMPDIR to a folder with room: %w", err)
	}
	return cmp.Or(ctx.Err(), err)
}

// writeSound returns the path of its file also after a failure, so that it can be removed.
func writeSound(write func(io.Writer) error) (path string, err error) {
	file, err := os.CreateTemp("", "frond-*.pcm")
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(write(file), file.Close())
}
