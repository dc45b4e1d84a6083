package command

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/examples"
)

// A verb is the first word of a command line.
type verb struct {
	name    string
	summary string
	args    string // the words that are no flags, as help shows them; those in brackets may be left out
	flags   []flag
	action  func(*console, *cli.Context) error
	// examples are command lines. The first is also shown when an argument is missing.
	examples []string
}

func verbs() []verb { return slices.Concat(renderingVerbs(), otherVerbs()) }

// renderingVerbs are named after the modes of a scene, but for render, which leaves the mode to the scene.
func renderingVerbs() []verb {
	rendering := func(name, summary string, examples ...string) verb {
		return verb{
			name: name, args: "SOURCE", summary: summary, examples: examples,
			flags: allBut("mode", "port", "open"), action: (*console).render,
		}
	}
	return []verb{
		rendering("grow", "the figure builds up, frame by frame",
			"frond grow fern",
			"frond grow sierpinski --guides -o lesson.mp4",
			"frond grow plant-4 --for reels --title 'Two rules'"),
		rendering("sweep", "parameters move over time",
			"frond sweep julia",
			"frond sweep square --vary p=0.1..0.9 --caption 'p = {p}' -o p.mp4",
			"frond sweep fern --morph-to sierpinski --bounce"),
		rendering("still", "the finished figure",
			"frond still clifford --size 4k",
			"frond still koch --theme paper -o koch.svg"),
		rendering("sheet", "a labelled grid over one or two --vary lists: a still, or a clip of growing panels",
			"frond sheet polygon --vary sides=4,5,6 --vary jump=0.5,0.6",
			"frond sheet restricted-grid -o grid.gif"),
		rendering("render", "whatever the scene says",
			"frond render acacia",
			"frond render old.gif --size 1080p -o new.mp4"),
	}
}

func otherVerbs() []verb {
	return []verb{
		{
			name: "list", args: "[FILE]", action: (*console).list,
			summary:  "the examples, systems, layers, palettes and targets; of a file, its entries",
			examples: []string{"frond list", "frond list fractint.l"},
		},
		{
			name: "show", args: "[VERB] SOURCE", action: (*console).show,
			summary:  "the whole scene as commented TOML, flags applied: save it, edit it, render it",
			flags:    allBut("plan", "shard", "port", "open"),
			examples: []string{"frond show fern > mine.toml", "frond show still koch --theme paper"},
		},
		{
			name: "data", args: "SOURCE", action: (*console).data,
			summary: "the steps as CSV; of a sound file, its beats",
			flags: only("set", "morph-to", "mutate", "steps", "seed", "view", "center", "zoom", "rotate", "orbit",
				"entry", "lenient", "size", "bpm", "audio-start", "output", "threads", "ffmpeg", "quiet"),
			examples: []string{"frond data sierpinski --steps 1000", "frond data mandelbrot-pi"},
		},
		{
			name: "join", args: "DIR", action: (*console).join,
			summary: "encode a folder of frames",
			flags: only("output", "format", "for", "quality", "max-size", "audio", "metadata", "loop",
				"threads", "ffmpeg", "quiet"),
			examples: []string{"frond join frames/ -o clip.mp4"},
		},
		{
			name: "studio", args: "[SOURCE]", action: (*console).studio,
			summary:  "a live preview in the browser",
			flags:    allBut("plan", "shard", "output"),
			examples: []string{"frond studio", "frond studio mine.toml --port 8080 --no-open"},
		},
		{
			name: "completion", args: "SHELL", action: (*console).completion,
			summary:  "the completion script for bash, zsh or fish",
			examples: []string{"source <(frond completion bash)"},
		},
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

	switch {
	case slices.Contains(examples.Names(), name) || strings.Contains(name, "."):
		return verb{}, fmt.Errorf("a verb comes first, as in: frond grow %s", name)
	case strings.HasPrefix(name, "-"):
		return verb{}, fmt.Errorf("a verb comes before %s, as in: frond grow fern; frond help lists them", name)
	}
	return verb{}, engine.Unknown("verb", name, names)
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
	}
	if help {
		return c.help(args[:1])
	}

	for _, note := range repeatNotes(arranged) {
		c.note(note)
	}

	app := &cli.App{
		Name:                      v.name,
		DisableSliceFlagSeparator: true, // values hold commas

		// Help and errors are the console's to print.
		HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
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
