package video

import (
	"context"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/frond/frond/anim/internal/sound"
)

const sampleRate = sound.SampleRate // the one that all the codecs and sites take

// rawStereo is the layout of the sounds that are kept in temporary files.
const rawStereo = "-f s16le -ac 2 -ar %"

// mix halves two sounds and adds them. AAC raises the peaks of a dense sound by up to 4 dB,
// so they are held 5 dB under full scale. The limiter delays the sound by its attack, in milliseconds.
const mix = "amix=duration=shortest,alimiter=limit=0.55:level=0:attack=2:release=100"

// AudioSeconds reports why a file cannot be a soundtrack, or else its length. It reads little further than enough.
func AudioSeconds(ctx context.Context, program, path string, enough float64) (float64, error) {
	const rate, sampleBytes, spare = 8000, 2, 0.1

	decoded := &countingWriter{w: io.Discard}
	err := DecodeAudio(ctx, program, path, rate, enough+spare, decoded)
	return float64(decoded.bytes) / (rate * sampleBytes), err
}

// CheckAudioStart refuses an excerpt that starts after its piece has ended. Both times are in seconds.
func CheckAudioStart(path string, start, length float64) error {
	if start >= length {
		return fmt.Errorf("--audio-start is %g s, and %s lasts only %.4g s: start earlier",
			start, filepath.Base(path), length)
	}
	return nil
}

// DecodeLoop writes all of a file's sound to w, for Options.Loop. A compressed file cannot be looped
// as it is: ffmpeg would add or drop its padding at each turn, and the sound would drift from the picture.
func DecodeLoop(ctx context.Context, program, path string, w io.Writer) error {
	output := flags("-map 0:a:0 "+rawStereo+" pipe:1", sampleRate)
	args := slices.Concat(flags("-hide_banner -loglevel error -nostdin"), audioInput(path), output)

	var stderr tailBuffer
	cmd := command(ctx, program, args, &stderr)
	cmd.Stdout = w
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%w failed to decode %s (%w)\n%s", ErrFFmpeg, path, err, &stderr)
	}
	return nil
}

// audioInput admits only containers that hold their own sound: a playlist could name other files, or addresses.
func audioInput(path string) []string {
	const containers = "mp3,wav,w64,flac,ogg,mov,matroska,aac,aiff,asf,caf,au,avi,ac3,eac3,mpeg,mpegts,wv,amr,ape,flv"
	return append(flags("-protocol_whitelist file -format_whitelist "+containers+" -i"), "file:"+path)
}

// audio returns the inputs of the clip's sound, the filters that fit them to it, and their encoder.
func (o Options) audio() []string {
	if !o.hasAudio() {
		return nil
	}

	var inputs []string
	var graph string
	switch {
	case o.Audio != "" && o.Sonify:
		inputs = append(o.soundtrackInput(), rawInput(o.Samples)...)
		graph = "[1:a:0]" + o.soundtrackFilters() + "[music];[music][2:a]" + mix + ","
	case o.Audio != "":
		inputs = o.soundtrackInput()
		graph = "[1:a:0]" + o.soundtrackFilters() + ","
	case o.Sonify:
		inputs, graph = rawInput(o.Samples), "[1:a]"
	default:
		inputs = flags("-t % -f lavfi -i anullsrc=channel_layout=stereo:sample_rate=%", o.seconds()+1, sampleRate)
		graph = "[1:a]"
	}

	from, to := o.audioSamples()
	graph += "atrim=start_sample=%:end_sample=%[sound]"
	filters := flags("-filter_complex "+graph+" -map 0:v -map [sound]", from, to)
	encoder := flags("-ac 2 -c:a " + o.Codec.audio.name)
	if !o.Codec.rawAudio {
		encoder = append(encoder, flags("-b:a %k", float64(o.AudioKbps))...)
	}
	if o.Sonify && o.Codec.audio.name == "aac" {
		encoder = append(encoder, flags("-aac_tns 0")...) // temporal noise shaping adds another 3 dB to peaks
	}
	return slices.Concat(inputs, filters, encoder)
}

func (o Options) soundtrackInput() []string {
	if o.Loop == "" {
		return audioInput(o.Audio)
	}
	// The input is endless, so it is read for a second more than the filters need.
	return append(flags("-stream_loop -1 -t %", o.AudioStart+o.seconds()+1), rawInput(o.Loop)...)
}

// soundtrackFilters cut the excerpt by counting samples, since seeking is not exact in all formats, and fade it out.
func (o Options) soundtrackFilters() string {
	const (
		longestFade = 1.5  // seconds
		fadeShare   = 0.25 // of a clip too short for that
	)
	length := math.Round(o.seconds()*1e6) / 1e6 // ffmpeg counts in microseconds
	fade := min(longestFade, length*fadeShare)
	return flags("aresample=%:rematrix_maxval=1,aformat=channel_layouts=stereo,"+
		"atrim=start_sample=%,asetpts=N/SR/TB,afade=t=out:st=%:d=%",
		sampleRate, math.Round(o.AudioStart*sampleRate), length-fade, fade)[0]
}

func rawInput(path string) []string {
	return append(flags(rawStereo+" -i", sampleRate), "file:"+path)
}

// audioSamples returns the stretch of the sound to encode.
func (o Options) audioSamples() (from, to float64) {
	const rounding = 1e-6 // so that a whole number of samples is not floored to the one below

	samples := math.Floor(o.seconds()*sampleRate + rounding)
	cut := o.Codec.uploadTrim
	if o.Upload && samples > cut.start+cut.end {
		return cut.start, samples - cut.end
	}
	return 0, samples
}
