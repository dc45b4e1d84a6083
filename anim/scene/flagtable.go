package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/music"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/engine"
)

// A FlagInfo describes one of the flags that With takes.
type FlagInfo struct {
	Name  string
	Value string   // what help calls its value; "" for a switch
	Words []string // the values that it takes, where they can be listed
	Help  string
	Group string // its heading in help

	Repeats   bool // each use adds to the ones before
	Timed     bool // it is about time, so a still refuses it
	Shorthand bool // it sets the parameter of the same name
}

// Flags describes every flag that With takes, group by group, in the order of help.
func Flags() []FlagInfo { return describeFlags(LayerKinds()) }

func describeFlags(kinds []*engine.LayerKind) []FlagInfo {
	var all []FlagInfo
	for _, f := range flagTable {
		if !f.is(partOnly) {
			all = append(all, f.info())
		}
	}
	for _, kind := range kinds {
		if _, taken := flagNamed(kind.Name); !taken {
			all = append(all, layerFlagInfo(kind))
		}
	}

	order := []string{groupFigure, groupTime, groupLesson, groupLook, groupLayers, groupOutput}
	slices.SortStableFunc(all, func(a, b FlagInfo) int {
		return slices.Index(order, a.Group) - slices.Index(order, b.Group)
	})
	return all
}

// Settings declares what a scene says beside its system's parameters. Each
// setting is a key of scene files and a flag of the same name.
func Settings() engine.Params { return slices.Clone(settings) }

// A flagEntry is all that is known of a flag. One that has a kind is a setting, and so a key of scene files too.
type flagEntry struct {
	name   string
	value  string // what help calls its value; "" for a switch
	group  string
	traits trait
	help   string
	// flagHelp replaces help on the command line.
	flagHelp string

	kind     engine.Kind
	standard engine.Value // the default
	min, max float64
	words    []string
	check    func(name, text string) error // of a text that has a syntax of its own
}

// A trait is something that sets a flag apart. They combine with |.
type trait uint

const (
	shorthand  trait = 1 << iota // it sets the parameter of the same name, and may be written as a setting is
	repeats                      // each use adds to the ones before
	timed                        // it means nothing for a picture
	inherited                    // a part may have its own, and otherwise has the scene's
	perPart                      // a part may have its own, and the scene's is about the whole clip
	partOnly                     // only a part has it, so it is no flag
	fromTarget                   // --for replaces what the scene says of it
	local                        // it belongs to this machine, and is left out of a stored scene
	precise                      // its number may be too large for a float64
)

const (
	groupFigure = "Figure"
	groupTime   = "Time"
	groupLesson = "Lessons"
	groupLook   = "Look"
	groupLayers = "Layers"
	groupOutput = "Output"
)

// flagTable is in the order of help within each group, and its settings are in the order of scene files.
var flagTable = []flagEntry{
	{
		name: "set", value: "NAME=VALUE", group: groupFigure, traits: repeats,
		help: "a parameter; lists take commas, weights.2 or maps.2.b reach into them, " +
			"and title.size into a layer (repeatable)",
	},
	{
		name: "vary", value: "NAME=A..B", group: groupFigure, traits: repeats,
		help: "a range, a list a,b,c or a formula in t, time or the music's signals for a parameter (repeatable)",
	},
	{
		name: "morph-to", value: "SOURCE", group: groupFigure,
		help: "turn the affine maps or the flame into those of another source",
	},
	{
		name: "mutate", value: "K", group: groupFigure, traits: shorthand,
		help: "a flame's variant number K; a sheet over mutate=0..15 shows some",
	},
	{
		name: "steps", value: "N", group: groupFigure, traits: shorthand,
		help: "points, segments, shapes or iterations; 1e7, 10M and 10_000 all work",
	},
	{
		name: "seed", value: "N", group: groupFigure, traits: shorthand,
		help: "fixes every random choice",
	},
	{
		name: "view", value: "L,B,R,T", group: groupFigure, traits: shorthand,
		help: "the part of the plane to show",
	},
	{
		name: "center", value: "X,Y", group: groupFigure, traits: shorthand,
		help: "the point in the middle of the picture",
	},
	{
		name: "zoom", value: "K", group: groupFigure, traits: shorthand,
		help: "magnification",
	},
	{
		name: "rotate", value: "DEGREES", group: groupFigure, traits: shorthand,
		help: "turn the picture anticlockwise",
	},
	{
		name: "dive", value: "K", group: groupFigure, traits: precise,
		kind: engine.KindNumber, min: shallowestDive, max: math.MaxFloat64,
		help: "zoom to a small copy of the Mandelbrot set at about this magnification; " +
			"the seed chooses it, or it is the nearest to the center",
	},
	{
		name: "mode", value: "MODE", group: groupFigure, traits: perPart,
		kind: engine.KindWord, words: []string{modeGrow, modeSweep, modeStill, modeSheet},
		help: "what to show; when unset, sweep if something is varied, sheet if there is one, else grow",
	},
	{
		name: "size", value: "WxH", group: groupLook, traits: fromTarget,
		kind: engine.KindText, standard: engine.Text("720x720"), check: checkSize,
		help: "width x height in pixels, or 480p, 720p, 1080p, 4k or 8k",
	},

	{
		name: "fps", value: "N", group: groupTime, traits: timed | fromTarget,
		kind: engine.KindNumber, standard: engine.Number(25), min: 0.01, max: anim.MaxFPS,
		help: "frames a second; give any two of fps, frames and duration",
	},
	{
		name: "frames", value: "N", group: groupTime, traits: timed | perPart,
		kind: engine.KindInteger, min: 1, max: anim.MaxFrames,
		help: "frames of motion",
	},
	{
		name: "duration", value: "S", group: groupTime, traits: timed | perPart,
		kind: engine.KindNumber, standard: engine.Number(4), min: 0.001, max: anim.MaxSeconds,
		words: []string{asLongAsAudio},
		help:  "seconds of motion; audio makes the clip as long as its --audio",
	},
	{
		name: "hold", value: "S", group: groupTime, traits: timed | perPart,
		kind: engine.KindNumber, max: anim.MaxSeconds,
		help: "seconds to stay on the last frame; when unset, 1.5 for growth whose length is not given, else 0",
	},
	{
		name: "fade", traits: partOnly,
		kind: engine.KindNumber, max: anim.MaxSeconds,
		help: "seconds of cross-fade from the part before; a cut when unset",
	},
	{
		name: "hold-start", value: "S", group: groupTime, traits: timed,
		kind: engine.KindNumber, standard: engine.Number(0), max: anim.MaxSeconds,
		help: "seconds to stay on the first frame",
	},
	{
		name: "bounce", group: groupTime, traits: timed,
		kind: engine.KindSwitch, standard: engine.Switch(false),
		help: "play forwards and then backwards",
	},
	{
		name: "loop", value: "N", group: groupTime, traits: timed,
		kind: engine.KindInteger, standard: engine.Number(0), max: anim.MaxPlays,
		help: "the number of plays; 0 for ever",
	},
	{
		name: "curve", value: "C", group: groupTime, traits: timed | inherited,
		kind: engine.KindText, standard: engine.Text("auto"), check: checkNotEmpty,
		help: "how steps follow frames: auto, linear, exponential, power:K, staged, levels, unfold, " +
			"or a formula in frame, frames, t, steps, time and the music's signals",
	},
	{
		name: "poster", group: groupTime, traits: timed,
		kind: engine.KindSwitch,
		help: "open on the finished figure and fade into the growth; on for targets when unset",
	},
	{
		name: "ease", value: "E", group: groupTime, traits: timed | inherited,
		kind: engine.KindText, standard: engine.Text("linear"), check: checkEase,
		help: "how ranges set off and arrive: linear, cruise, or in-, out- or in-out- " +
			"and then sine, quad, cubic, expo, back, elastic or bounce",
	},
	{
		name: "cyclic", group: groupTime, traits: timed,
		kind: engine.KindSwitch,
		help: "the sweep ends as it began, so its seam is shown once; found out when unset",
	},
	{
		name: "camera", value: "fixed|follow", group: groupTime, traits: timed | inherited,
		kind: engine.KindWord, standard: engine.Text("fixed"), words: []string{"fixed", "follow"},
		help: "hold the whole clip in one view, or track the figure",
	},
	{
		name: "motion-blur", value: "N", group: groupTime, traits: timed | inherited,
		kind: engine.KindInteger, standard: engine.Number(1), min: 1, max: 64,
		help: "moments averaged in each frame of a sweep",
	},
	{
		name: "react", group: groupTime, traits: timed,
		kind: engine.KindSwitch, standard: engine.Switch(false),
		help: "move with the music of --audio or --bpm: surge and swell on beats, cut on beats, and loop on bars",
	},
	{
		name: "bpm", value: "N", group: groupTime,
		kind: engine.KindNumber, min: music.MinBPM, max: music.MaxBPM,
		help: "the tempo in beats a minute, also with no audio; found in the audio when unset",
	},

	{
		name: "explain", group: groupLesson, traits: timed | inherited,
		kind: engine.KindSwitch, standard: engine.Switch(false),
		help: "make a lesson: the rule at work, slowly and then ever faster, with captions",
	},
	{
		name: "pace", value: "S", group: groupLesson, traits: timed | inherited,
		kind: engine.KindNumber, min: 0.05, max: 60,
		help: "the seconds of a lesson's slow step; the lesson's own when unset",
	},
	{
		name: "slow-steps", value: "N", group: groupLesson, traits: timed | inherited,
		kind: engine.KindInteger, min: 1, max: 200,
		help: "how many steps a lesson takes slowly; the lesson's own when unset",
	},
	{
		name: "narration", value: "A;B;C", group: groupLesson, traits: timed | inherited,
		kind: engine.KindLines,
		help: "sentences to take the place of a lesson's own, in order",
	},

	{
		name: "columns", value: "N", group: groupLook,
		kind: engine.KindInteger, min: 1, max: 256,
		help: "of a sheet with one list",
	},
	{
		name: "palette", value: "P", group: groupLook, traits: shorthand,
		help: "a name, name:N, name_r, colours such as '#f00,gold', or a palette, gradient or picture file; " +
			"okabe-ito and tol-muted suit the colour-blind",
	},
	{
		name: "theme", value: "night|paper", group: groupLook,
		kind: engine.KindWord, standard: engine.Text("night"), words: []string{"night", "paper"},
		help: "luminous colour on near-black, or dark ink on white",
	},
	{
		name: "background", value: "C", group: groupLook,
		kind: engine.KindText, check: checkBackground,
		help: "a colour's name, hex digits or transparent, a gradient such as navy,black, or a picture's file; " +
			"the theme's when unset",
	},
	{
		name: "ink", value: "C", group: groupLook,
		kind: engine.KindText, check: checkColor,
		help: "the colour of text and guides; one that suits the background when unset",
	},
	{
		name: "color-by", value: "K", group: groupLook, traits: shorthand,
		help: "for points: recent, choice (in colours that can be told apart), density, age, radius or ink; " +
			"for L-systems: distance, depth, order, index or ink",
	},
	{
		name: "marker", value: "M", group: groupLook, traits: shorthand,
		help: "dot, plus or pixel",
	},
	{
		name: "dot", value: "PX", group: groupLook, traits: shorthand,
		help: "a fixed width for the markers",
	},

	{
		name: "guides", group: groupLayers, traits: shorthand,
		help: "show the vertices and, while steps come one at a time, each jump",
	},
	{
		name: "title", value: "T", group: groupLayers, traits: inherited,
		kind: engine.KindText,
		help: "text above the figure; {step}, {frame} and {NAME} of a parameter are filled in",
	},
	{
		name: "caption", value: "T", group: groupLayers, traits: inherited,
		kind: engine.KindText,
		help: "text below the figure, likewise",
	},
	{
		name: "font", value: "FONT", group: groupLook, traits: local,
		kind: engine.KindFile, check: checkNotEmpty,
		help: "an installed family's name, or a TrueType or OpenType file",
	},

	{
		name: "output", value: "PATH", group: groupOutput, traits: repeats | fromTarget | local,
		kind: engine.KindLines,
		help: "where to write; the extension picks the format, DIR/ gets PNG frames, and - is stdout",
	},
	{
		name: "format", value: "F", group: groupOutput, traits: fromTarget | local,
		kind: engine.KindWord, words: append(output.Formats(), "jpeg"),
		help: "for an output whose name does not tell",
	},
	{
		name: "for", value: "TARGET", group: groupOutput,
		kind: engine.KindWord, words: output.TargetNames(),
		help: "a site, which sets format, size, rate, margins and limits",
	},
	{
		name: "tailor", group: groupOutput,
		kind: engine.KindSwitch, standard: engine.Switch(false),
		help: "with a target, suit framing, lines, text and the final pause to its screen; " +
			"the examples, bare systems and imported files have it on",
	},
	{
		name: "quality", value: "N", group: groupOutput,
		kind: engine.KindInteger, standard: engine.Number(80), min: 1, max: 100,
		help: "trades bytes for fidelity",
	},
	{
		name: "gif-quality", value: "N", group: groupOutput, traits: fromTarget,
		kind: engine.KindInteger, min: 1, max: 100,
		help: "the quality of GIFs alone; a scene's gives way to --quality, --max-size and --for",
	},
	{
		name: "gif-size", value: "WxH", group: groupOutput, traits: fromTarget,
		kind: engine.KindText, check: checkSize,
		help: "the size when only GIFs are written; a scene's gives way to --size and --for",
	},
	{
		name: "max-size", value: "BYTES", group: groupOutput, traits: fromTarget,
		kind: engine.KindText, check: checkBytes,
		help: "a byte budget such as 8MB or 256KiB",
	},
	{
		name: "audio", value: "FILE", group: groupOutput, traits: local,
		kind: engine.KindFile, check: checkNotEmpty,
		help: "a soundtrack, looped or cut to the clip; --react, formulas and texts can follow it, also in a GIF",
	},
	{
		name: "audio-start", value: "S", group: groupOutput,
		kind: engine.KindNumber, standard: engine.Number(0), max: anim.MaxSeconds,
		help: "the second of the audio at which the clip begins",
	},
	{
		name: "sonify", group: groupOutput, traits: timed,
		kind: engine.KindSwitch,
		help: "a soundtrack made from the steps, mixed with any --audio",
	},
	{
		name: "metadata", group: groupOutput, traits: local,
		kind: engine.KindSwitch, standard: engine.Switch(true),
		help:     "store the scene in PNG, GIF, MP4 and MOV files",
		flagHelp: "store the scene in PNG, GIF, MP4 and MOV files; --no-metadata leaves it out",
	},
}

// settings are those of a whole scene.
var settings = declareSettings()

func declareSettings() (params engine.Params) {
	for _, f := range flagTable {
		if f.kind != "" && !f.is(partOnly) {
			params = append(params, f.param())
		}
	}
	return params
}

func flagNamed(name string) (flagEntry, bool) {
	i := slices.IndexFunc(flagTable, func(f flagEntry) bool { return f.name == name })
	if i < 0 {
		return flagEntry{}, false
	}
	return flagTable[i], true
}

// flagsThatAre names the flags that have any of the traits.
func flagsThatAre(traits trait) (names []string) {
	for _, f := range flagTable {
		if f.is(traits) {
			names = append(names, f.name)
		}
	}
	return names
}

func (f flagEntry) is(traits trait) bool { return f.traits&traits != 0 }

func (f flagEntry) param() engine.Param {
	p := engine.Param{
		Name: f.name, Kind: f.kind, Help: f.help, Default: f.standard, Min: f.min, Max: f.max, Words: f.words,
		Precise: f.is(precise),
	}
	if f.value == "S" || f.max == anim.MaxSeconds {
		p.Unit = engine.UnitSeconds
	}
	return p
}

func (f flagEntry) info() FlagInfo {
	return FlagInfo{
		Name: f.name, Value: f.value, Words: slices.Clone(f.words), Help: cmp.Or(f.flagHelp, f.help), Group: f.group,
		Repeats: f.is(repeats), Timed: f.is(timed), Shorthand: f.is(shorthand),
	}
}
