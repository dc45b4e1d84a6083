package video

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/anim/internal/pixels"
)

// Quality runs from 1 to MaxQuality.
const (
	DefaultQuality = 80
	MaxQuality     = 100
)

// Options describe a video.
type Options struct {
	Codec      *Codec
	Fallback   string // the encoder that stands in for the codec's own, if any
	Size       image.Point
	FPS        float64
	Ticks      int // the clip's length in frames
	Plays      int // for WebP; 0 for ever
	Background color.NRGBA
	Quality    float64 // 1 to 100

	Audio       string  // a file's absolute path
	AudioStart  float64 // the second of Audio at which the clip begins
	Loop        string  // the path of what DecodeLoop made of Audio, if that ends before the clip
	Sonify      bool    // the clip has a sound of its own
	Samples     string  // the path of that sound, as sound.Score.Play writes it
	SilentAudio bool    // add a silent track when there is no other
	AudioKbps   int
	// Upload asks for what the sites' ingest wants: short closed groups of
	// pictures, no edit lists, and a bit rate of at most MaxKbps if that is set.
	Upload  bool
	MaxKbps int
}

func (o Options) seconds() float64 { return float64(o.Ticks) / o.FPS }

func (o Options) transparent() bool { return o.Background.A < 255 }

func (o Options) yuv(m *matrix) *yuv {
	r, g, b, a := o.Background.RGBA()
	background := pixels.Pack(r>>8, g>>8, b>>8, a>>8)
	return &yuv{matrix: m, size: o.Size, alpha: o.transparent(), background: background}
}

func (o Options) hasAudio() bool { return o.Audio != "" || o.Sonify || o.SilentAudio }

func (o Options) videoEncoder() ffmpegEncoder {
	switch {
	case o.Fallback != "":
		return ffmpegEncoder{name: o.Fallback}
	case o.Codec.pickVideo != nil:
		return o.Codec.pickVideo(o)
	}
	return o.Codec.video
}

// A qualityScale holds an encoder's own settings for the lowest, the default and the highest quality.
type qualityScale struct{ worst, usual, best float64 }

func (s qualityScale) at(quality float64) float64 {
	if quality < DefaultQuality {
		return s.usual + (s.worst-s.usual)*(DefaultQuality-quality)/(DefaultQuality-1)
	}
	return s.usual + (s.best-s.usual)*(quality-DefaultQuality)/(MaxQuality-DefaultQuality)
}

// fraction is exact for whole rates, and for NTSC's such as 29.97.
func fraction(fps float64) (numerator, denominator int) {
	const (
		slowestNTSC    = 20   // below it, a rate is near one of NTSC's only by chance
		ntscTolerance  = 1e-4 // admits 29.97 and 23.976, as people write them
		maxDenominator = 10000
		tolerance      = 1e-7 // for the rounding of a decimal rate
	)
	nominal := fps * 1.001
	if fps != math.Round(fps) && fps > slowestNTSC && math.Abs(nominal-math.Round(nominal)) < ntscTolerance {
		return int(math.Round(nominal)) * 1000, 1001
	}

	denominator = 1
	for denominator < maxDenominator && math.Abs(math.Remainder(fps*float64(denominator), 1)) > tolerance {
		denominator++
	}
	return int(math.Round(fps * float64(denominator))), denominator
}

// flags puts a number in place of each %, and splits the text at its spaces. It is never given a user's text.
func flags(format string, numbers ...float64) []string {
	for _, x := range numbers {
		format = strings.Replace(format, "%", strconv.FormatFloat(x, 'f', -1, 64), 1)
	}
	return strings.Fields(format)
}

// arguments returns ffmpeg's. Paths carry the file: protocol, so that no name is read as an option, a URL or a pattern.
func (o Options) arguments(pixelFormat, path string) []string {
	output := append(flags("-map_metadata -1 -map_chapters -1 -fflags +bitexact"), "file:"+path)
	return slices.Concat(o.input(pixelFormat), o.audio(), o.Codec.encoderFlags(o), o.Codec.muxerFlags(o), output)
}

// converter returns what makes the raw frames for ffmpeg, and its name for their layout.
func (o Options) converter() (c converter, pixelFormat string) {
	switch {
	case o.Codec.rgba:
		return &straight{}, "rgba"
	case o.transparent():
		return o.yuv(&bt709), "yuva420p"
	}
	return o.yuv(&bt709), "yuv420p"
}

func (o Options) input(pixelFormat string) []string {
	numerator, denominator := fraction(o.FPS)
	frames := fmt.Sprintf("-f rawvideo -pixel_format %s -video_size %dx%d -framerate %d/%d",
		pixelFormat, o.Size.X, o.Size.Y, numerator, denominator)
	return flags("-hide_banner -nostats -loglevel error -y " + frames + " -probesize 32 -i pipe:0")
}
