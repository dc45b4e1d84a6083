// Package output writes a planned clip to files: GIF, video, pictures or a
// folder of frames, all from one render. It fits a clip to a site and to a
// byte budget, and shares long renders out as shards.
//
// Files are written beside their place and renamed when all are whole, so a
// failure leaves no partial file and harms no earlier one.
package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/gif"
	"github.com/frond/frond/anim/internal/sound"
	"github.com/frond/frond/anim/internal/video"
	"github.com/frond/frond/engine"
)

// Stdout is the path that stands for Machine.Stdout.
const Stdout = "-"

// ErrFFmpeg is wrapped by the errors for which ffmpeg is at fault: it is missing, or it failed.
var ErrFFmpeg = video.ErrFFmpeg

// Options say how a clip is encoded. The zero value is a good default.
type Options struct {
	Format   string `json:"-"`                   // for paths whose extension does not tell
	For      string `json:"for,omitempty"`       // a Target whose limits must be kept
	Quality  int    `json:"quality,omitempty"`   // 1 to 100; 0 for each format's default
	MaxBytes int64  `json:"max_bytes,omitempty"` // 0 for the target's limit, or none
	Audio    string `json:"audio,omitempty"`     // a file to play under the clip
	Sonify   bool   `json:"sonify,omitempty"`    // give the clip a sound of its own, mixed with any Audio
	Scene    string `json:"scene,omitempty"`     // stored in the files that can hold it
	// Identity names the frames of a folder, so that those of other clips are told apart. Scene does when it is empty.
	Identity string   `json:"-"`
	Inputs   []string `json:"-"` // files that must not be overwritten

	AudioStart float64 `json:"audio_start,omitempty"` // the second of Audio at which the clip begins
	GIFQuality int     `json:"gif_quality,omitempty"` // takes the place of Quality in a GIF; 0 for none

	joined *Options    // those of a folder's scene, which need not suit the outputs of a join
	score  sound.Score // what Sonify plays
}

// Extension is that of the format which suits a clip with these options best.
func (o Options) Extension() string {
	target, err := o.Target(nil)
	switch {
	case o.Format != "":
		return o.Format
	case err == nil:
		return target.Format
	case o.Audio != "" || o.Sonify:
		return defaultAudioFormat
	}
	return defaultFormat
}

// A Machine is how a job runs here; nothing in it changes a pixel.
type Machine struct {
	FFmpeg string    // found on PATH when empty
	Stdout io.Writer // takes the output whose path is Stdout
	Note   func(string)
	// Threads and Progress are given to the clip.
	Threads  int
	Progress func(share float64)
	// Memory is the bytes that a job may take; 0 if that is not known. A large picture gets fewer threads to fit.
	Memory int64
	// Shard of Shards, counted from 1, is the share of a folder's frames to render; both 0 for all.
	Shard, Shards int
}

// A Result describes a finished output.
type Result struct {
	Path    string
	Format  string // of a single file, one of Formats
	Size    image.Point
	Frames  int
	Seconds float64
	Bytes   int64
}

// A Job is a checked plan with its outputs.
type Job struct {
	plan         *anim.Plan
	options      Options
	machine      Machine
	outputs      []destination
	ffmpeg       string
	followsAudio bool        // the pictures or their number depend on it, so it has a use without being heard
	sample       *gif.Sample // kept for every encode of a GIF

	loopsAudio bool       // the soundtrack ends before the clip
	sounds     soundFiles // while the job runs
}

// A destination is one output of a job.
type destination struct {
	path      string
	format    *format
	target    Target
	budget    int64  // 0 for none
	sceneless bool   // the scene is left out, to meet the budget
	fallback  string // the encoder that stands in for the codec's own, if any
}

// Prepare plans the clip, and checks that it can be written to the paths. A path's
// extension picks its format, and one that ends in a slash is a folder of PNG frames.
// Unless an error wraps ErrFFmpeg or ctx has ended, the input is at fault.
func (m Machine) Prepare(ctx context.Context, clip anim.Clip, paths []string, options Options) (_ *Job, err error) {
	j := &Job{options: options, machine: m, followsAudio: clip.Music.Audio != ""}
	if j.machine.Note == nil {
		j.machine.Note = func(string) {}
	}

	if len(paths) == 0 {
		return nil, errors.New("there is no output: give one with -o")
	}
	for _, path := range paths {
		f, err := formatOf(path, options.Format)
		if err != nil {
			return nil, err
		}
		j.outputs = append(j.outputs, destination{path: path, format: f})
	}

	clip.Music.FFmpeg = cmp.Or(m.FFmpeg, clip.Music.FFmpeg)
	clip.Threads = cmp.Or(m.Threads, clip.Threads)
	if m.Progress != nil {
		clip.Progress = m.Progress
	}

	// Planning a long sweep takes a while, so what needs only the timing is checked first.
	j.plan, err = timingOf(clip).Plan(ctx)
	if err != nil {
		return nil, err
	}
	plan := func(ctx context.Context) error { return j.planWithinMemory(ctx, clip) }
	checkFolders := func(context.Context) error { return j.checkFolders(clip) }
	steps := []func(context.Context) error{
		j.checkOptions, j.checkShard, j.checkFormats, j.checkLimits, j.checkPlaces, checkFolders,
		plan, j.makeEven, j.checkShapes, j.checkFlame, j.findTools, j.compose,
	}
	for _, step := range steps {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}

	j.tellNotes()
	return j, nil
}

// timingOf returns a clip of the same size and length that shows nothing.
func timingOf(clip anim.Clip) anim.Clip {
	clip.React = false
	clip.Parts = slices.Clone(clip.Parts)
	for i, part := range clip.Parts {
		nothing := engine.Fixed(frameSequence{size: clip.Size})
		clip.Parts[i] = anim.Part{System: nothing, Frames: part.Frames, Hold: part.Hold, Fade: part.Fade}
	}
	return clip
}

// Plan returns the plan that the job renders, whose size may have been made even.
func (j *Job) Plan() *anim.Plan { return j.plan }

func (j *Job) has(property func(*format) bool) bool {
	return slices.ContainsFunc(j.outputs, func(d destination) bool { return property(d.format) })
}

func (j *Job) note(format string, args ...any) { j.machine.Note(fmt.Sprintf(format, args...)) }

func (j *Job) seconds() float64 { return float64(j.plan.Ticks()) / j.plan.Clip().FPS }
