package command

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// isSound reports whether a file is named like one that holds only sound.
func isSound(path string) bool {
	return slices.Contains([]string{
		"aac", "ac3", "aif", "aifc", "aiff", "amr", "ape", "au", "caf", "eac3", "flac", "m4a", "m4b", "mka", "mp2",
		"mp3", "oga", "ogg", "opus", "w64", "wav", "weba", "wma", "wv",
	}, extension(path))
}

// soundFlags are those of frond data that are only for a sound.
var soundFlags = []string{"bpm", "audio-start", "ffmpeg"}

// checkDataFlags refuses the flags that would do nothing for the source.
func checkDataFlags(parsed *cli.Context, source string) error {
	for _, f := range flags {
		forSound := slices.Contains(soundFlags, f.Name)
		switch {
		case !parsed.IsSet(f.Name) || slices.Contains([]string{"output", "threads", "quiet"}, f.Name):
		case isSound(source) && !forSound:
			return fmt.Errorf("--%s is for a figure, and %s is a sound: leave it out", f.Name, source)
		case !isSound(source) && forSound:
			return fmt.Errorf("--%s is for the beats of a sound file such as tune.mp3, and %s is none: leave it out",
				f.Name, source)
		}
	}
	return nil
}

// beats lists the beats of a sound file.
func (c *console) beats(parsed *cli.Context, source string, paths []string) error {
	bpm, err := number(parsed, "bpm", anim.MinBPM, anim.MaxBPM)
	if err != nil {
		return err
	}
	start, err := number(parsed, "audio-start", 0, anim.MaxSeconds)
	if err != nil {
		return err
	}

	piece := anim.Music{Audio: source, Start: start, BPM: bpm, FFmpeg: parsed.String("ffmpeg")}
	times, note, err := piece.Beats(parsed.Context)
	if err != nil {
		return err
	}
	if note != "" {
		c.note(note)
	}

	return c.writeText([]string{source}, paths, func(w io.Writer) error {
		out := bufio.NewWriter(w)
		fmt.Fprintln(out, "beat,time")
		for i, seconds := range times {
			fmt.Fprintf(out, "%d,%.3f\n", i+1, seconds)
		}
		return out.Flush()
	})
}

// number reads a flag that is a number; it is 0 when unset.
func number(c *cli.Context, name string, low, high float64) (float64, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	v, err := engine.Param{Name: "--" + name, Kind: engine.KindNumber, Min: low, Max: high}.Parse(c.String(name))
	return v.Float(), err
}
