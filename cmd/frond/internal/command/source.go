package command

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim/scene"
)

// load reads a source and applies the flags. The mode is that of a verb, or "" to leave it to the scene.
func (c *console) load(parsed *cli.Context, source, mode string, flags []scene.Flag) (*scene.Scene, error) {
	if mode != "" && mode != "render" {
		flags = slices.Insert(flags, 0, scene.Flag{Name: "mode", Value: mode})
	}

	// Stdin may never end, and borrowing a large figure's maps takes seconds. Ctrl-C must not wait for either.
	var s *scene.Scene
	done := make(chan error, 1)
	go func() {
		var err error
		s, err = c.read(source, sourceOptions(parsed))
		if err == nil {
			s, err = s.WithContext(parsed.Context, flags...)
		}
		done <- err
	}()
	select {
	case <-parsed.Done():
		return nil, parsed.Err()
	case err := <-done:
		if err != nil {
			return nil, err
		}
	}

	for _, note := range s.Notes() {
		c.note(note)
	}
	return s, nil
}

func sourceOptions(parsed *cli.Context) scene.Options {
	return scene.Options{
		Entry:   parsed.String("entry"),
		Lenient: parsed.Bool("lenient"),
		FFmpeg:  parsed.String("ffmpeg"),
	}
}

func (c *console) read(source string, o scene.Options) (*scene.Scene, error) {
	if source != "-" {
		return scene.Load(source, o)
	}
	data, err := io.ReadAll(io.LimitReader(c.stdin, scene.MaxSourceBytes+1))
	if err != nil {
		return nil, err
	}
	return scene.Parse("stdin", data, o)
}
