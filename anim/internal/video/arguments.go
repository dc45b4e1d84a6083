package video

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Codec is a kind of file that ffmpeg writes for us.
type Codec string

// The codecs, by the names of ffmpeg's encoders.
const (
	H264   Codec = "libx264"
	VP9    Codec = "libvpx-vp9"
	ProRes Codec = "prores_ks"
	WebP   Codec = "libwebp_anim"
)

// Options describe a video.
type Options struct {
	Codec      Codec
	Size       image.Point
	FPS        float64
	Ticks      int // the clip's length in frames
	Plays      int // for WebP; 0 for ever
	Background color.NRGBA
	Quality    float64 // 1 to 100

	Audio       string // a file's absolute path
	SilentAudio bool   // add a silent track when there is no Audio
	AudioKbps   int
	// Upload asks for what the sites' ingest wants: short closed groups of
	// pictures, no edit lists, and a bit rate of at most MaxKbps if that is set.
	Upload  bool
	MaxKbps int
}

func (o Options) seconds() float64 { return float64(o.Ticks) / o.FPS }

func (o Options) yuv() *yuv {
	c := o.Background
	r, g, b, a := c.RGBA()
	return &yuv{size: o.Size, alpha: c.A < 255, ground: r>>8 | g>>8<<8 | b>>8<<16 | a>>8<<24}
}

// fraction is exact for whole rates, and for NTSC's such as 29.97.
func fraction(fps float64) (top, bottom int) {
	if ntsc := fps * 1.001; fps != math.Round(fps) && fps > 20 && math.Abs(ntsc-math.Round(ntsc)) < 1e-4 {
		return int(math.Round(ntsc)) * 1000, 1001
	}
	for bottom = 1; bottom < 10000 && math.Abs(math.Remainder(fps*float64(bottom), 1)) > 1e-7; {
		bottom++
	}
	return int(math.Round(fps * float64(bottom))), bottom
}

// words splits arguments that hold nothing of the user's but numbers.
func words(format string, numbers ...float64) []string {
	for _, x := range numbers {
		format = strings.Replace(format, "%", strconv.FormatFloat(x, 'f', -1, 64), 1)
	}
	return strings.Fields(format)
}

// arguments returns ffmpeg's, and the converter that feeds it. Paths carry the
// file: protocol, so that no name is read as an option, a URL or a pattern.
func (o Options) arguments(path string) ([]string, converter) {
	frames, raw := converter(o.yuv()), "yuv420p"
	if o.Codec == ProRes || o.Codec == WebP {
		frames, raw = &straight{}, "rgba"
	} else if o.Background.A < 255 {
		raw = "yuva420p"
	}
	top, bottom := fraction(o.FPS)
	input := words(fmt.Sprintf("-hide_banner -nostats -loglevel error -y -f rawvideo -pixel_format %s -video_size %dx%d -framerate %d/%d -probesize 32 -i pipe:0", raw, o.Size.X, o.Size.Y, top, bottom))
	return slices.Concat(input, o.audio(), o.video(), words("-map_metadata -1 -map_chapters -1 -fflags +bitexact"), []string{"file:" + path}), frames
}

const (
	tags   = "setparams=range=tv:color_primaries=bt709:color_trc=bt709:colorspace=bt709,setsar=1"
	tagged = " -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 "
)

func (o Options) video() []string {
	// scale maps quality onto an encoder's own scale, through the value that suits the default of 80.
	scale := func(worst, usual, best float64) float64 {
		if o.Quality < 80 {
			return usual + (worst-usual)*(80-o.Quality)/79
		}
		return usual + (best-usual)*(o.Quality-80)/20
	}
	switch o.Codec {
	case VP9:
		return words("-vf "+tags+tagged+"-c:v libvpx-vp9 -b:v 0 -crf % -deadline realtime -cpu-used 6 -row-mt 1 -auto-alt-ref 0 -f webm", math.Round(scale(63, 22, 4)))
	case ProRes:
		layout := "yuv444p10le"
		if o.Background.A < 255 {
			layout = "yuva444p10le"
		}
		return words("-vf scale=out_color_matrix=bt709:out_range=tv,format="+layout+","+tags+tagged+
			"-c:v prores_ks -profile:v 4 -vendor apl0 -qscale:v % -movflags +faststart -f mov", math.Round(scale(32, 5, 1)))
	case WebP:
		return words("-pix_fmt bgra -c:v libwebp_anim -lossless % -quality % -compression_level 2 -loop % -f webp",
			math.Floor(o.Quality/100), math.Round(scale(1, 88, 99)), float64(o.Plays))
	default:
		// Colour gets finer steps than brightness, since points are often smaller than its samples.
		args := words("-vf "+tags+tagged+"-c:v libx264 -preset veryfast -crf % -x264-params chroma-qp-offset=-4:chromaloc=1 -movflags +faststart -f mp4", math.Round(10*scale(42, 18, 8))/10)
		if o.Upload {
			args = append(args, words("-flags +cgop -g % -bf 0 -use_editlist 0", math.Ceil(2*o.FPS))...)
		}
		if o.MaxKbps > 0 {
			args = append(args, words("-maxrate %k -bufsize %k", float64(o.MaxKbps*8/10), float64(o.MaxKbps/5))...)
		}
		return args
	}
}

// audioInput admits only containers that hold their own sound: a playlist could name other files, or addresses.
func audioInput(path string) []string {
	const containers = "mp3,wav,w64,flac,ogg,mov,matroska,aac,aiff,asf,caf,au,avi,ac3,eac3,mpeg,mpegts,wv,amr,ape,flv"
	return append(words("-protocol_whitelist file -format_whitelist "+containers+" -i"), "file:"+path)
}

// audio loops the sound, cuts it to the clip, and fades it out.
func (o Options) audio() []string {
	input := append(words("-stream_loop -1"), audioInput(o.Audio)...)
	if o.Audio == "" && !o.SilentAudio {
		return nil
	} else if o.Audio == "" {
		input = words("-f lavfi -i anullsrc=channel_layout=stereo:sample_rate=48000")
	}
	encoder := map[Codec]string{H264: "aac -b:a %k", VP9: "libopus -b:a %k", ProRes: "pcm_s16le"}[o.Codec]
	length := math.Round(o.seconds()*1e6) / 1e6
	fade := min(1.5, length/4)
	return slices.Concat(words("-t %", length+1), input,
		words("-map 0:v -map 1:a:0 -af asetpts=N/SR/TB,atrim=end=%,afade=t=out:st=%:d=% -ar 48000 -ac 2 -c:a "+encoder, length, length-fade, fade, float64(o.AudioKbps)))
}
