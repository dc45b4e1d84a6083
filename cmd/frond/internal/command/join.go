package command

import (
	"cmp"
	"path/filepath"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/anim/scene"
)

func (c *console) join(parsed *cli.Context) error {
	start := time.Now()
	dir := parsed.Args().First()
	machine, err := c.machine(parsed)
	if err != nil {
		return err
	}

	// An empty scene reads the flags, so that they mean here what they mean everywhere.
	s, err := scene.Load("chaos", scene.Options{})
	if err == nil {
		s, err = s.With(sceneFlags(parsed)...)
	}
	if err != nil {
		return err
	}

	clip, options, err := output.Join(parsed.Context, dir)
	if err != nil {
		return err
	}
	paths, given := s.Outputs()
	options = overridden(options, given)
	if parsed.IsSet("loop") {
		clip.Plays = s.Settings()["loop"].Int()
	}
	if !parsed.IsSet("output") {
		paths = []string{joinedName(dir, options)}
	}

	job, err := machine.Prepare(parsed.Context, clip, paths, options)
	if err != nil {
		return err
	}
	return c.finish(parsed, job, start)
}

// overridden returns the options that were stored with the frames, but for those that the flags give.
func overridden(stored, given output.Options) output.Options {
	stored.Format = given.Format
	stored.For = cmp.Or(given.For, stored.For)
	stored.Audio = cmp.Or(given.Audio, stored.Audio)
	stored.Quality = cmp.Or(given.Quality, stored.Quality)
	stored.MaxBytes = cmp.Or(given.MaxBytes, stored.MaxBytes)
	if given.Quality > 0 || given.MaxBytes > 0 || given.For != "" {
		stored.GIFQuality = 0
	}
	if given.Scene == "" { // --no-metadata
		stored.Scene = ""
	}
	return stored
}

func joinedName(dir string, options output.Options) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	return filepath.Base(dir) + "." + options.Extension()
}
