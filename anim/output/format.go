package output

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/delay"
	"github.com/frond/frond/anim/internal/video"
	"github.com/frond/frond/engine"
)

// A format is a kind of output. All that differs between formats is a field here: no other code
// asks which format it has, so a new one is an entry in formats and its encoder.
type format struct {
	name    string   // also the extension of its files
	aliases []string // other extensions that mean the same
	// variantOf names a format whose extension this one may take when it is asked for by name.
	variantOf string
	// frameFormat names the format of a folder's files. It is empty for a single file.
	frameFormat string

	newEncoder func(context.Context, encoderInput) (encoder, error) // nil for a folder
	codec      *video.Codec                                         // nil if ffmpeg is not needed
	check      func(anim.Clip) error                                // refuses what the fields below cannot; may be nil

	still  bool        // it shows only the last frame
	vector bool        // it is made of shapes, which not every figure has
	flame  bool        // it lists the transforms of a flame
	alpha  bool        // it can be transparent
	audio  bool        // it can have sound
	loops  bool        // it says how often it plays
	even   bool        // its width and height must be even
	piped  bool        // it may go to stdout
	scene  bool        // it stores Options.Scene
	delays delay.Scale // how an animated picture times its frames; zero where the rate is constant

	// lossless means that quality and a byte budget have nothing to work on.
	lossless bool
	// skipsFrames means that the frame rate may be lowered to meet a budget.
	skipsFrames bool
	// fillsBudget means that with more time the encoder makes a better picture of the same bytes,
	// and that its bytes can be steered closely.
	fillsBudget bool
	// ownQuality, if set, returns the option that takes the place of Quality in this format; 0 if it is unset.
	ownQuality func(Options) int
	// qualitySlope is how much the logarithm of the bytes grows with a point of quality; 0 for defaultQualitySlope.
	qualitySlope float64
	// sampleLogBytes, if set, estimates the bytes where they do not follow such a slope.
	sampleLogBytes func(context.Context, *Job, settings) (float64, error)
	// describeLoss, if set, says what a lower quality costs, in place of its number.
	describeLoss func(reduced, best settings) []string
}

var formats = []*format{
	{
		name: "gif", newEncoder: newGIFEncoder, check: checkGIF,
		alpha: true, loops: true, piped: true, scene: true, delays: delay.Centiseconds,
		skipsFrames: true, fillsBudget: true, sampleLogBytes: sampleGIF, describeLoss: describeGIFLoss,
		ownQuality: func(o Options) int { return o.GIFQuality },
	},
	{
		name: "mp4", aliases: []string{"m4v"}, newEncoder: newFFmpegEncoder, codec: video.H264,
		audio: true, even: true, scene: true, qualitySlope: 0.04,
	},
	{
		name: "webm", newEncoder: newFFmpegEncoder, codec: video.VP9,
		alpha: true, audio: true, even: true, qualitySlope: 0.03,
	},
	{
		name: "mov", newEncoder: newFFmpegEncoder, codec: video.ProRes,
		alpha: true, audio: true, scene: true,
	},
	{
		name: "webp", newEncoder: newFFmpegEncoder, codec: video.WebP, check: checkWebP,
		alpha: true, loops: true, delays: delay.Milliseconds,
	},
	{
		name: "apng", variantOf: "png", newEncoder: newAPNGEncoder,
		alpha: true, loops: true, scene: true, delays: delay.Milliseconds,
	},
	{name: "y4m", newEncoder: newY4MEncoder, even: true, piped: true, lossless: true},
	{name: "png", newEncoder: newPNGEncoder, still: true, alpha: true, scene: true},
	{name: "jpg", aliases: []string{"jpeg"}, newEncoder: newJPEGEncoder, still: true},
	{name: "svg", newEncoder: newSVGEncoder, still: true, vector: true, alpha: true, lossless: true},
	{name: "flame", aliases: []string{"flam3"}, newEncoder: newFlameEncoder, still: true, flame: true, lossless: true},
	folderFormat,
}

// folderFormat is that of a path which ends in a slash. Its manifest keeps sound and plays for Join.
var folderFormat = &format{name: "frames", frameFormat: "png", alpha: true, audio: true, loops: true}

// The formats that are written when none is asked for.
const (
	defaultFormat      = "gif"
	defaultAudioFormat = "mp4"
)

func checkGIF(clip anim.Clip) error {
	if clip.Background.A > 0 && transparent(clip) {
		return errors.New("a GIF's background is opaque or transparent, not in between: " +
			"change --background, or write webp or apng")
	}
	return nil
}

func checkWebP(clip anim.Clip) error {
	const longestSide = 1<<14 - 1 // the header has 14 bits for it
	if max(clip.Size.X, clip.Size.Y) > longestSide {
		return fmt.Errorf("the limit of WebP is %d pixels a side", longestSide)
	}
	return nil
}

// These serve as arguments of namesOf and Job.has.

func (f *format) isFolder() bool   { return f.frameFormat != "" }
func (f *format) isVector() bool   { return f.vector }
func (f *format) isFlame() bool    { return f.flame }
func (f *format) isLossy() bool    { return !f.lossless }
func (f *format) moves() bool      { return !f.still }
func (f *format) hasAlpha() bool   { return f.alpha }
func (f *format) hasAudio() bool   { return f.audio }
func (f *format) hasDelays() bool  { return f.delays != delay.Scale{} }
func (f *format) canPipe() bool    { return f.piped }
func (f *format) needsEven() bool  { return f.even }
func (f *format) usesFFmpeg() bool { return f.codec != nil }

// Formats lists the names that Options.Format takes, which are also the files' extensions.
func Formats() []string {
	return namesOf(func(*format) bool { return true })
}

// namesOf lists the formats of single files that have a property.
func namesOf(property func(*format) bool) []string {
	var names []string
	for _, f := range formats {
		if property(f) && !f.isFolder() {
			names = append(names, f.name)
		}
	}
	return names
}

// formatNamed returns the format with a name or an alias, in any case, or nil.
func formatNamed(name string) *format {
	name = strings.ToLower(name)
	for _, f := range formats {
		if f.name == name || slices.Contains(f.aliases, name) {
			return f
		}
	}
	return nil
}

// formatOf picks by the path's extension or, where that tells nothing, by the name given, which may be "".
func formatOf(path, given string) (*format, error) {
	asked := formatNamed(given)
	if given != "" && (asked == nil || asked.isFolder()) {
		return nil, engine.Unknown("format", given, Formats())
	}
	if path == Stdout && (asked == nil || !asked.piped) {
		choices := strings.Join(namesOf((*format).canPipe), " or --format ")
		return nil, fmt.Errorf("-o - writes to stdout, and needs --format %s", choices)
	}

	extension := strings.TrimPrefix(filepath.Ext(path), ".")
	implied := formatNamed(extension)
	if path != "" && os.IsPathSeparator(path[len(path)-1]) {
		implied = folderFormat
	}

	switch {
	case implied == nil && asked == nil:
		return nil, fmt.Errorf("cannot tell what to write to %q: %w", path, unknownExtension(extension))
	case asked == nil:
		return implied, nil
	case implied == nil, implied == asked, implied.name == asked.variantOf:
		return asked, nil
	case implied.frameFormat == asked.name:
		return implied, nil
	}
	return nil, fmt.Errorf("%s is not the name of a %s file: change it, or leave out --format", path, asked.name)
}

// unknownExtension says what to write in place of a kind of file that frond does not make.
func unknownExtension(extension string) error {
	var advice string
	switch strings.ToLower(extension) {
	case "":
		return fmt.Errorf("add one of the extensions %s, or end a folder's name with /", strings.Join(Formats(), ", "))
	case "pdf", "eps", "ps", "ai":
		advice = "for lines and shapes write an SVG (.svg), which Inkscape or rsvg-convert can convert; else a .png"
	case "mp3", "wav", "ogg", "flac", "m4a", "aac":
		advice = "to give a video a soundtrack, write an .mp4 and add --audio FILE"
	case "csv", "tsv", "txt", "json":
		advice = "frond data writes the steps as CSV"
	case "toml":
		advice = "frond show prints the scene"
	default:
		return engine.Unknown("extension", extension, Formats())
	}
	return fmt.Errorf("unknown extension %q; %s", extension, advice)
}
