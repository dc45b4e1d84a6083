package command

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/anim/scene"
)

const maxThreads = 1024

func (c *console) machine(parsed *cli.Context) (m output.Machine, err error) {
	m = output.Machine{FFmpeg: parsed.String("ffmpeg"), Note: c.note, Progress: c.progress(), Memory: memoryLimit()}
	if !isTerminal(c.stdout) {
		m.Stdout = c.stdout
	}
	if parsed.IsSet("shard") {
		k, n, _ := strings.Cut(parsed.String("shard"), "/")
		m.Shard, _ = strconv.Atoi(k) // what is no number is 0, and refused below
		if m.Shards, _ = strconv.Atoi(n); m.Shard < 1 || m.Shard > m.Shards {
			return m, fmt.Errorf("--shard takes K/N with K from 1 to N, as in 2/8; not %q", parsed.String("shard"))
		}
	}
	m.Threads, err = whole(parsed, "threads", 1, maxThreads)
	return m, err
}

func (c *console) render(parsed *cli.Context) error {
	start := time.Now()
	machine, err := c.machine(parsed)
	if err != nil {
		return err
	}
	s, err := c.load(parsed, parsed.Args().First(), parsed.App.Name, sceneFlags(parsed))
	if err != nil {
		return err
	}
	if parsed.Bool("plan") {
		if machine.Shards > 0 {
			return errors.New("--plan lists all frames and renders none: leave out --shard")
		}
		return c.plan(parsed.Context, s, machine.Threads)
	}
	job, err := s.Prepare(parsed.Context, machine)
	if err != nil {
		return err
	}
	return c.finish(parsed, job, start)
}

func (c *console) finish(parsed *cli.Context, job *output.Job, start time.Time) error {
	results, err := job.Run(parsed.Context)
	c.clearBar()
	c.report(results, time.Since(start))
	return running(err)
}

func (c *console) join(parsed *cli.Context) error {
	start, dir := time.Now(), parsed.Args().First()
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
	options.Format, options.For, options.Audio = given.Format, cmp.Or(given.For, options.For), cmp.Or(given.Audio, options.Audio)
	options.Quality, options.MaxBytes = cmp.Or(given.Quality, options.Quality), cmp.Or(given.MaxBytes, options.MaxBytes)
	if given.Scene == "" {
		options.Scene = ""
	}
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

func joinedName(dir string, options output.Options) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	return filepath.Base(dir) + "." + options.Extension()
}
