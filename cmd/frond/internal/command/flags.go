package command

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

// A flag is one of the command's. Those that are scene settings take their help from the scene package.
type flag struct {
	name  string
	value string // how help calls its value; "" for a switch
	help  string
	group string
}

const (
	groupFigure  = "Figure"
	groupTime    = "Time"
	groupLook    = "Look"
	groupOutput  = "Output"
	groupMachine = "Running"
)

var flags = withSettingsHelp([]flag{
	{"set", "NAME=VALUE", "a parameter; lists take commas, and weights.2 or maps.2.b reach into them (repeatable)", groupFigure},
	{"vary", "NAME=A..B", "a range, a list a,b,c or a formula in t for a parameter (repeatable)", groupFigure},
	{"morph-to", "SOURCE", "turn the affine maps into those of another source", groupFigure},
	{"steps", "N", "points, segments, shapes or iterations; 1e7, 10M and 10_000 all work", groupFigure},
	{"seed", "N", "fixes every random choice", groupFigure},
	{"view", "L,B,R,T", "the part of the plane to show", groupFigure},
	{"center", "X,Y", "the point in the middle of the picture", groupFigure},
	{"zoom", "K", "magnification", groupFigure},
	{"rotate", "DEGREES", "turn the picture anticlockwise", groupFigure},
	{"entry", "NAME", "which of a file's entries, by name or number", groupFigure},
	{"lenient", "", "draw a flame without the parts that frond lacks", groupFigure},
	{"mode", "MODE", "", groupFigure},

	{"fps", "N", "", groupTime}, {"frames", "N", "", groupTime}, {"duration", "S", "", groupTime},
	{"hold", "S", "", groupTime}, {"hold-start", "S", "", groupTime}, {"bounce", "", "", groupTime}, {"loop", "N", "", groupTime},
	{"curve", "C", "", groupTime}, {"poster", "", "", groupTime}, {"ease", "E", "", groupTime}, {"cyclic", "", "", groupTime},
	{"camera", "fixed|follow", "", groupTime}, {"motion-blur", "N", "", groupTime},

	{"size", "WxH", "", groupLook},
	{"palette", "P", "a name, name:N, name:reverse, colours such as '#f00,gold', or a .map, .gpl, hex or picture file", groupLook},
	{"theme", "night|paper", "", groupLook}, {"background", "C", "", groupLook}, {"ink", "C", "", groupLook},
	{"color-by", "K", "for points: recent, choice, density, age, radius or ink; for L-systems: distance, depth, order, index or ink", groupLook},
	{"marker", "M", "dot, plus or pixel", groupLook},
	{"dot", "PX", "a fixed width for the markers", groupLook},
	{"guides", "", "show the vertices and, while steps come one at a time, each jump", groupLook},
	{"title", "T", "", groupLook}, {"caption", "T", "", groupLook}, {"font", "FILE", "", groupLook}, {"columns", "N", "", groupLook},

	{"output", "PATH", "", groupOutput}, {"format", "F", "", groupOutput}, {"for", "TARGET", "", groupOutput}, {"quality", "N", "", groupOutput},
	{"max-size", "BYTES", "", groupOutput}, {"audio", "FILE", "", groupOutput},
	{"metadata", "", "store the scene in PNG, GIF, MP4 and MOV files; --no-metadata leaves it out", groupOutput},

	{"plan", "", "render nothing; print each frame's step and varied values as CSV", groupMachine},
	{"shard", "K/N", "render only the K-th of N shares of a folder's frames", groupMachine},
	{"threads", "N", "the most cores to use", groupMachine},
	{"ffmpeg", "PATH", "the ffmpeg to run, if not the one on PATH", groupMachine},
	{"quiet", "", "print no progress and no closing line", groupMachine},
	{"port", "N", "the port on 127.0.0.1; a free one when unset", groupMachine},
	{"open", "", "open the page in a browser; --no-open only prints its address", groupMachine},
})

var (
	shortNames = map[string]string{"o": "output", "q": "quiet", "h": "help"}
	repeatable = []string{"set", "vary", "output"}
	// notOfScenes are the flags that say how a source is read or run; all others change the scene.
	notOfScenes = []string{"entry", "lenient", "plan", "shard", "threads", "ffmpeg", "quiet", "port", "open"}
)

func withSettingsHelp(all []flag) []flag {
	settings := scene.Settings()
	for i := range all {
		if p, err := settings.Lookup(all[i].name); err == nil {
			all[i].help = cmp.Or(all[i].help, p.Help)
		}
	}
	return all
}

func only(names ...string) []flag {
	return slices.DeleteFunc(slices.Clone(flags), func(f flag) bool { return !slices.Contains(names, f.name) })
}

func allBut(names ...string) []flag {
	return slices.DeleteFunc(slices.Clone(flags), func(f flag) bool { return slices.Contains(names, f.name) })
}

func (f flag) forCLI() cli.Flag {
	switch {
	case f.value == "":
		return &cli.BoolFlag{Name: f.name}
	case slices.Contains(repeatable, f.name):
		return &cli.StringSliceFlag{Name: f.name, KeepSpace: true}
	}
	return &cli.StringFlag{Name: f.name}
}

// sceneFlags lists the given flags that change the scene.
func sceneFlags(c *cli.Context) (given []scene.Flag) {
	for _, f := range allBut(notOfScenes...) {
		if !c.IsSet(f.name) {
			continue
		}
		values := []string{c.String(f.name)}
		if slices.Contains(repeatable, f.name) {
			values = c.StringSlice(f.name)
		}
		for _, value := range values {
			given = append(given, scene.Flag{Name: f.name, Value: value})
		}
	}
	return given
}

// whole reads a flag that is a whole number; it is 0 when unset.
func whole(c *cli.Context, name string, low, high float64) (int, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	v, err := engine.Param{Name: "--" + name, Kind: engine.KindInteger, Min: low, Max: high}.Parse(c.String(name))
	return v.Int(), err
}

func parseSwitch(name, text string) (string, error) {
	v, err := engine.Param{Name: "--" + name, Kind: engine.KindSwitch}.Parse(text)
	if err != nil {
		return "", fmt.Errorf("%w; it needs no value at all", err)
	}
	return strconv.FormatBool(v.On()), nil
}
