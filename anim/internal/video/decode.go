package video

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
)

// FindDecoder is [Find] for listening to a sound, which needs ffmpeg whatever the format of the clip.
func FindDecoder(given string) (string, error) {
	path, err := exec.LookPath(cmp.Or(given, "ffmpeg"))
	if err != nil {
		return "", fmt.Errorf("%w is needed to listen to a sound and was not found (%w).\n"+
			"Install it (apt install ffmpeg, brew install ffmpeg-full, or winget install ffmpeg), "+
			"or give its path with --ffmpeg", ErrFFmpeg, err)
	}
	return path, nil
}

// DecodeAudio writes the first seconds of a file's sound to w, as it is decoded: one channel of little-endian
// 16-bit samples at the given rate. Its first sample is that of the soundtrack.
func DecodeAudio(ctx context.Context, program, path string, rate int, seconds float64, w io.Writer) error {
	output := flags("-map 0:a:0 -t % -ac 1 -ar % -f s16le pipe:1", seconds, float64(rate))
	args := slices.Concat(flags("-hide_banner -loglevel error -nostdin"), audioInput(path), output)

	var stderr tailBuffer
	sound := &countingWriter{w: w}
	cmd := command(ctx, program, args, &stderr)
	cmd.Stdout = sound
	if err := cmd.Run(); err != nil || sound.bytes == 0 {
		return errors.Join(ctx.Err(), fmt.Errorf("there is no sound in %s that ffmpeg can read: "+
			"give an audio file such as MP3, WAV or M4A\n%s", path, &stderr))
	}
	return nil
}

type countingWriter struct {
	w     io.Writer
	bytes int64
}

func (c *countingWriter) Write(p []byte) (int, error) {
	n, err := c.w.Write(p)
	c.bytes += int64(n)
	return n, err
}
