package output

import (
	"context"
	"image"
	"image/jpeg"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/png"
	"github.com/frond/frond/anim/internal/video"
)

// An encoder is a sink that ends its file when it is closed.
type encoder interface {
	anim.Sink
	io.Closer
}

// An encoderInput is what a format makes its encoder from.
type encoderInput struct {
	*pendingOutput
	job    *Job
	plan   *anim.Plan // at the size of the settings
	writer io.Writer  // the output's file, or stdout for a format that is piped
	scene  string     // to be stored in the file, unless empty
}

// encoderFuncs makes an encoder of two functions.
type encoderFuncs struct {
	write func(picture *image.RGBA, ticks int) error
	close func() error
}

func (e encoderFuncs) Write(f anim.Frame) error { return e.write(f.Image, f.Ticks) }

func (e encoderFuncs) Close() error { return e.close() }

// A stillEncoder writes one frame, and passes over the others.
type stillEncoder struct {
	index  int
	encode func(*image.RGBA) error
}

func (e stillEncoder) Write(f anim.Frame) error {
	if f.Index != e.index {
		return nil
	}
	return e.encode(f.Image)
}

func (stillEncoder) Close() error { return nil }

func newPNGEncoder(_ context.Context, in encoderInput) (encoder, error) {
	options := in.job.pngOptions(in.settings.quality, in.scene)
	encode := func(picture *image.RGBA) error { return png.Encode(in.writer, picture, options) }
	return stillEncoder{in.plan.Frames() - 1, encode}, nil
}

func newAPNGEncoder(_ context.Context, in encoderInput) (encoder, error) {
	clip := in.plan.Clip()
	options := in.job.pngOptions(in.settings.quality, in.scene)
	e := png.NewAnimation(in.file, clip.FPS, in.plan.Ticks(), clip.Plays, options)
	return encoderFuncs{e.Write, e.Close}, nil
}

// pngOptions are lossless from the default quality up.
func (j *Job) pngOptions(quality float64, scene string) png.Options {
	const qualityPerBit = 20 // so that the lowest quality keeps four bits of eight

	clip := j.plan.Clip()
	return png.Options{
		Transparent: transparent(clip),
		DropBits:    int(math.Ceil(max(defaultQuality-quality, 0) / qualityPerBit)),
		Keyword:     sceneKeyword,
		Text:        scene,
		Threads:     clip.Threads,
	}
}

func newJPEGEncoder(_ context.Context, in encoderInput) (encoder, error) {
	const exponent = 0.33 // makes our default quality JPEG's 92

	options := &jpeg.Options{Quality: int(100 * math.Pow(in.settings.quality/maxQuality, exponent))}
	encode := func(picture *image.RGBA) error { return jpeg.Encode(in.writer, picture, options) }
	return stillEncoder{in.plan.Frames() - 1, encode}, nil
}

// newSVGEncoder has no use for pixels: the plan writes its shapes at the end.
func newSVGEncoder(ctx context.Context, in encoderInput) (encoder, error) {
	ignore := func(*image.RGBA, int) error { return nil }
	return encoderFuncs{ignore, func() error { return in.plan.WriteSVG(ctx, in.writer) }}, nil
}

// newFlameEncoder has no use for pixels either. Its notes were told when the job was checked.
func newFlameEncoder(ctx context.Context, in encoderInput) (encoder, error) {
	ignore := func(*image.RGBA, int) error { return nil }
	write := func() error {
		name := strings.TrimSuffix(filepath.Base(in.path), filepath.Ext(in.path))
		_, err := in.plan.WriteFlame(ctx, in.writer, name)
		return err
	}
	return encoderFuncs{ignore, write}, nil
}

func newY4MEncoder(_ context.Context, in encoderInput) (encoder, error) {
	e := video.NewY4M(in.writer, in.job.videoOptions(in.destination, in.settings))
	return encoderFuncs{e.Write, e.Close}, nil
}

func newFFmpegEncoder(ctx context.Context, in encoderInput) (encoder, error) {
	e, err := video.Start(ctx, in.job.ffmpeg, in.file.Name(), in.job.videoOptions(in.destination, in.settings))
	if err != nil {
		return nil, err
	}

	finish := func() error {
		if err := e.Close(); err != nil || in.scene == "" {
			return err
		}
		end, err := in.file.Size()
		if err != nil {
			return err
		}
		_, err = in.file.WriteAt(video.TextBox(in.scene), end)
		return err
	}
	return encoderFuncs{e.Write, finish}, nil
}

func (j *Job) videoOptions(d destination, s settings) video.Options {
	const leastAudioKbps, audioKbpsPerQuality = 32, 1.2 // the default quality gets the customary 128

	clip := j.plan.Clip()
	o := video.Options{
		Codec: d.format.codec, Fallback: d.fallback, Size: s.size, Quality: s.quality,
		FPS: clip.FPS, Ticks: j.plan.Ticks(), Plays: clip.Plays, Background: clip.Background,
		Upload: d.target.Name != "", MaxKbps: d.target.maxKbps,
		AudioKbps: int(leastAudioKbps + audioKbpsPerQuality*s.quality),
	}
	if d.target.maxAudioKbps > 0 {
		o.AudioKbps = min(o.AudioKbps, d.target.maxAudioKbps)
	}
	if d.format.audio {
		o.Audio = j.options.Audio
		o.Sonify = j.options.Sonify
		o.AudioStart = j.options.AudioStart
		o.Loop = j.sounds.loop
		o.Samples = j.sounds.score
		o.SilentAudio = d.target.silentTrack
	}
	return o
}

func transparent(clip anim.Clip) bool { return clip.Background.A < math.MaxUint8 }
