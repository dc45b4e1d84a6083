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
	clip, err := s.ClipContext(ctx)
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

	varied := variedParams(plan.Clip())
	out := csv.NewWriter(c.stdout)
	err = out.Write(append([]string{"frame", "step"}, varied...))
	for frame := 0; frame < plan.Frames() && err == nil; frame++ {
		row := []string{strconv.Itoa(frame), strconv.FormatInt(plan.Step(frame), 10)}
		values := plan.Varied(frame)
		for _, name := range varied {
			row = append(row, values[name].String())
		}
		err = errors.Join(out.Write(row), ctx.Err())
	}
	out.Flush()
	return running(errors.Join(out.Error(), ctx.Err()))
}

func variedParams(clip anim.Clip) (paths []string) {
	for _, part := range clip.Parts {
		for _, track := range part.Tracks {
			if !slices.Contains(paths, track.Param) {
				paths = append(paths, track.Param)
			}
		}
	}
	return paths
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
	return c.writeText(options.Inputs, paths, text)
}

// writeText is write for a text that was made from the input files, which it must not replace.
func (c *console) writeText(inputs, paths []string, text func(io.Writer) error) error {
	switch {
	case len(paths) > 1:
		return errors.New("the text goes to one place: give one -o")
	case len(paths) == 0 || paths[0] == output.Stdout:
		return running(text(c.stdout))
	}
	return output.WriteFile(paths[0], inputs, func(w io.Writer) error { return running(text(w)) })
}

func (c *console) show(parsed *cli.Context) error {
	source := parsed.Args().Get(parsed.NArg() - 1)
	mode := ""
	if parsed.NArg() == 2 {
		mode = parsed.Args().First()
		var modes []string
		for _, v := range renderingVerbs() {
			modes = append(modes, v.name)
		}
		if !slices.Contains(modes, mode) {
			return engine.Unknown("verb to show", mode, modes)
		}
	}
	cores, err := threads(parsed)
	if err != nil {
		return err
	}

	paths, flags := divert(sceneFlags(parsed), func(path string) bool { return extension(path) == "toml" })
	s, err := c.load(parsed, source, mode, flags)
	if err == nil {
		_, err = planOf(parsed.Context, s, cores)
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
	cores, err := threads(parsed)
	if err != nil {
		return err
	}

	source := parsed.Args().First()
	if err := checkDataFlags(parsed, source); err != nil {
		return err
	}

	paths, flags := divert(sceneFlags(parsed), func(string) bool { return true })
	for _, path := range paths {
		if slices.Contains(output.Formats(), extension(path)) {
			const advice = "use frond still for a picture"
			return fmt.Errorf("frond data writes CSV, and %s is not the name for it: %s", path, advice)
		}
	}

	if isSound(source) {
		return c.beats(parsed, source, paths)
	}

	s, err := c.load(parsed, source, "still", flags)
	if err != nil {
		return err
	}
	plan, err := planOf(parsed.Context, s, cores)
	if err != nil {
		return err
	}
	return c.write(s, paths, func(w io.Writer) error { return plan.WriteCSV(parsed.Context, w) })
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}
