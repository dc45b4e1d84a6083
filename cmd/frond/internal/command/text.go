package command

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

func planOf(ctx context.Context, s *scene.Scene, threads int) (*anim.Plan, error) {
	clip, err := s.Clip()
	if err != nil {
		return nil, err
	}
	clip.Threads = threads
	return clip.Plan(ctx)
}

func (c *console) plan(ctx context.Context, s *scene.Scene, threads int) error {
	plan, err := planOf(ctx, s, threads)
	if err != nil {
		return err
	}
	for _, note := range plan.Notes() {
		c.note(note)
	}
	var varied []string
	for _, part := range plan.Clip().Parts {
		for _, track := range part.Tracks {
			if !slices.Contains(varied, track.Param) {
				varied = append(varied, track.Param)
			}
		}
	}
	out := csv.NewWriter(c.stdout)
	err = out.Write(append([]string{"frame", "step"}, varied...))
	for frame := 0; frame < plan.Frames() && err == nil; frame++ {
		row, values := []string{strconv.Itoa(frame), strconv.FormatInt(plan.Step(frame), 10)}, plan.Varied(frame)
		for _, name := range varied {
			row = append(row, values[name].String())
		}
		err = errors.Join(out.Write(row), ctx.Err())
	}
	out.Flush()
	return running(errors.Join(out.Error(), ctx.Err()))
}

// divert takes out of the flags the outputs that are meant for a verb's own text.
func divert(flags []scene.Flag, own func(path string) bool) (paths []string, rest []scene.Flag) {
	for _, f := range flags {
		if f.Name == "output" && own(f.Value) {
			paths = append(paths, f.Value)
		} else {
			rest = append(rest, f)
		}
	}
	return paths, rest
}

// write sends a verb's text to the paths, or to stdout if there are none.
func (c *console) write(s *scene.Scene, paths []string, text func(io.Writer) error) error {
	_, options := s.Outputs()
	if len(paths) > 1 {
		return errors.New("the text goes to one place: give one -o")
	} else if len(paths) == 0 || paths[0] == output.Stdout {
		return running(text(c.stdout))
	}
	return output.WriteFile(paths[0], options.Inputs, func(w io.Writer) error { return running(text(w)) })
}

func (c *console) show(parsed *cli.Context) error {
	mode, source := "", parsed.Args().Get(parsed.NArg()-1)
	if modes := []string{"grow", "sweep", "still", "sheet", "render"}; parsed.NArg() == 2 {
		if mode = parsed.Args().First(); !slices.Contains(modes, mode) {
			return engine.Unknown("verb to show", mode, modes)
		}
	}
	threads, err := whole(parsed, "threads", 1, maxThreads)
	if err != nil {
		return err
	}
	paths, flags := divert(sceneFlags(parsed), func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".toml") })
	s, err := c.load(parsed, source, mode, flags)
	if err == nil {
		_, err = planOf(parsed.Context, s, threads)
	}
	if err != nil {
		return err
	}
	return c.write(s, paths, func(w io.Writer) error {
		_, err := w.Write(s.TOML())
		return err
	})
}

func (c *console) data(parsed *cli.Context) error {
	threads, err := whole(parsed, "threads", 1, maxThreads)
	if err != nil {
		return err
	}
	paths, flags := divert(sceneFlags(parsed), func(string) bool { return true })
	for _, path := range paths {
		if extension := strings.ToLower(filepath.Ext(path)); extension != "" && slices.Contains(output.Formats(), extension[1:]) {
			return fmt.Errorf("frond data writes CSV, and %s is not the name for it: use frond still for a picture", path)
		}
	}
	s, err := c.load(parsed, parsed.Args().First(), "still", flags)
	if err != nil {
		return err
	}
	plan, err := planOf(parsed.Context, s, threads)
	if err != nil {
		return err
	}
	return c.write(s, paths, func(w io.Writer) error { return plan.WriteCSV(parsed.Context, w) })
}
