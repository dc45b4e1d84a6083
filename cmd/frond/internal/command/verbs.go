package command

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/examples"
)

// A verb is the first word of a command line.
type verb struct {
	name, args  string
	least, most int // of the words that are no flags
	summary     string
	flags       []flag
	action      func(*console, *cli.Context) error
	examples    []string
}

func verbs() []verb {
	draw := func(name, summary string, examples ...string) verb {
		return verb{name, "SOURCE", 1, 1, summary, allBut("mode", "port", "open"), (*console).render, examples}
	}
	return []verb{
		draw("grow", "the figure builds up, frame by frame",
			"frond grow fern", "frond grow sierpinski --guides -o lesson.mp4", "frond grow plant-4 --for reels --title 'Two rules'"),
		draw("sweep", "parameters move over time",
			"frond sweep julia", "frond sweep square --vary p=0.1..0.9 --caption 'p = {p}' -o p.mp4", "frond sweep fern --morph-to sierpinski --bounce"),
		draw("still", "the finished figure", "frond still clifford --size 4k", "frond still koch --theme paper -o koch.svg"),
		draw("sheet", "a labelled grid over one or two --vary lists: a still, or a clip of growing panels",
			"frond sheet polygon --vary sides=4,5,6 --vary jump=0.5,0.6", "frond sheet restricted-grid -o grid.gif"),
		draw("render", "whatever the scene says", "frond render acacia", "frond render old.gif --size 1080p -o new.mp4"),
		{"list", "[FILE]", 0, 1, "the examples, systems, palettes and targets; of a file, its entries", nil, (*console).list, []string{"frond list", "frond list fractint.l"}},
		{
			"show", "[VERB] SOURCE", 1, 2, "the whole scene as commented TOML, flags applied: save it, edit it, render it",
			allBut("plan", "shard", "port", "open"), (*console).show, []string{"frond show fern > mine.toml", "frond show still koch --theme paper"},
		},
		{
			"data", "SOURCE", 1, 1, "the steps as CSV",
			only("set", "morph-to", "steps", "seed", "view", "center", "zoom", "rotate", "entry", "lenient", "size", "output", "threads", "quiet"),
			(*console).data, []string{"frond data sierpinski --steps 1000", "frond data mandelbrot-pi"},
		},
		{
			"join", "DIR", 1, 1, "encode a folder of frames",
			only("output", "format", "for", "quality", "max-size", "audio", "metadata", "loop", "threads", "ffmpeg", "quiet"),
			(*console).join, []string{"frond join frames/ -o clip.mp4"},
		},
		{
			"studio", "[SOURCE]", 0, 1, "a live preview in the browser",
			allBut("plan", "shard", "output"), (*console).studio, []string{"frond studio", "frond studio mine.toml --port 8080 --no-open"},
		},
		{"completion", "SHELL", 1, 1, "the completion script for bash, zsh or fish", nil, (*console).completion, []string{"source <(frond completion bash)"}},
	}
}

func verbNamed(name string) (verb, error) {
	names := []string{"help"}
	for _, v := range verbs() {
		if v.name == name {
			return v, nil
		}
		names = append(names, v.name)
	}
	if slices.Contains(examples.Names(), name) || strings.Contains(name, ".") {
		return verb{}, fmt.Errorf("a verb comes first, as in: frond grow %s", name)
	} else if strings.HasPrefix(name, "-") {
		return verb{}, fmt.Errorf("a verb comes before %s, as in: frond grow fern; frond help lists them", name)
	}
	return verb{}, engine.Unknown("verb", name, names)
}

func isParameter(name string) bool {
	return slices.ContainsFunc(scene.Systems(), func(s *engine.System) bool { return slices.Contains(s.AllParams().Names(), name) })
}

func (c *console) run(ctx context.Context, args []string) error {
	switch {
	case len(args) == 0 || slices.Contains([]string{"help", "--help", "-help", "-h"}, args[0]):
		return c.help(args[min(len(args), 1):])
	case slices.Contains([]string{"version", "--version", "-version", "-v"}, args[0]):
		return c.print("frond " + version() + "\n")
	}
	v, err := verbNamed(args[0])
	if err != nil {
		return err
	}
	arranged, help, err := v.arrange(args[1:])
	if err != nil {
		return err
	} else if help {
		return c.help(args[:1])
	}
	app := &cli.App{
		Name: v.name, HideHelp: true, HideVersion: true, DisableSliceFlagSeparator: true, Writer: io.Discard, ErrWriter: io.Discard,
		ExitErrHandler: func(*cli.Context, error) {},
		Action: func(parsed *cli.Context) error {
			c.quiet = parsed.Bool("quiet")
			defer c.clearBar()
			return v.action(c, parsed)
		},
	}
	for _, f := range v.flags {
		app.Flags = append(app.Flags, f.forCLI())
	}
	return app.RunContext(ctx, append([]string{v.name}, arranged...))
}
