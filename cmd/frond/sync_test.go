package main_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// clickTrack lasts 14 beats at 105 a minute, so it repeats in time. The clicks fall between frames.
const clickTrack = "ffmpeg -v error -f lavfi -i " +
	`'aevalsrc=0.8*sin(2*PI*1500*t)*exp(-150*mod(t+0.31\,4/7)):s=44100:d=8' `

// blinkOnBeats zooms into the set on the frame of each beat.
const blinkOnBeats = "--size 32 --theme paper --center -0.2,0 --vary zoom=1+99*floor(beat) "

// clicks returns the seconds at which a file's sound leaps out of silence.
func (d *testDir) clicks(name string) (times []float64) {
	const threshold, quiet = 0.08, 0.2 // of full scale; seconds
	latest := math.Inf(-1)
	for i, sample := range d.heard(name) {
		if math.Abs(float64(sample)) < threshold {
			continue
		}
		now := float64(i) / heardRate
		if now-latest > quiet {
			times = append(times, now)
		}
		latest = now
	}
	return times
}

// brightness returns the time stamp and the mean luma of each frame of a video.
func (d *testDir) brightness(name string) (times, lumas []float64) {
	const entries = " -show_entries frame=best_effort_timestamp_time:frame_tags=lavfi.signalstats.YAVG"
	listing := d.run("ffprobe -v error -f lavfi -i movie=" + name + ",signalstats -of default=nw=1:nk=1" + entries)
	for pair := range slices.Chunk(strings.Fields(listing), 2) {
		times = append(times, must(strconv.ParseFloat(pair[0], 64)))
		lumas = append(lumas, must(strconv.ParseFloat(pair[1], 64)))
	}
	return times, lumas
}

// blinks returns the seconds of the frames whose brightness is far from the usual.
func (d *testDir) blinks(name string) (blinks []float64) {
	times, lumas := d.brightness(name)
	sorted := slices.Sorted(slices.Values(lumas))
	usual, span := sorted[len(sorted)/2], last(sorted)-sorted[0]
	for i, luma := range lumas {
		if math.Abs(luma-usual) > span/2 {
			blinks = append(blinks, times[i])
		}
	}
	return blinks
}

// inSync checks that each sound has a picture within so many seconds. The fade may hide the last sound.
func (d *testDir) inSync(what string, sounds, pictures []float64, tolerance float64) {
	d.Helper()
	if len(sounds) < 4 || len(pictures) < len(sounds) || len(pictures) > len(sounds)+1 {
		d.Errorf("%s: the sounds are at %.3f s, and the pictures at %.3f s", what, sounds, pictures)
		return
	}

	var lags []float64
	for _, sound := range sounds {
		nearest := pictures[0]
		for _, picture := range pictures {
			if math.Abs(picture-sound) < math.Abs(nearest-sound) {
				nearest = picture
			}
		}
		lags = append(lags, nearest-sound)
	}
	least, most := slices.Min(lags), slices.Max(lags)
	d.Logf("%s: the picture lags by %.1f to %.1f ms", what, 1000*least, 1000*most)
	if max(-least, most) > tolerance {
		d.Errorf("%s: that is over %.1f ms", what, 1000*tolerance)
	}
}

func TestBeatsAreSeenWhenTheyAreHeard(t *testing.T) {
	cases := []struct {
		audio, flags, output string
		fps                  float64
	}{
		{"clicks.mp3", "--audio-start 1.37 --for x", "a.mp4", 30},
		{"clicks.wav", "", "a.mp4", 30},
		{"clicks.mp3", "", "a.mp4", 60},
		{"clicks.mp3", "--audio-start 5.9", "a.webm", 30}, // the piece begins again
		{"clicks.m4a", "--audio-start 1.37", "a.mov", 24},
		{"clicks.opus", "--audio-start 0.5 --bpm 105", "a.mp4", 29.97},
		{"clicks.mp3", "--for reels", "a.mp4", 60},
	}
	for _, c := range everyNth(3, cases) {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			d := newTestDir(t, "ffmpeg", "ffprobe")
			d.run(clickTrack + c.audio)
			d.run(fmt.Sprintf("frond sweep mandelbrot %s --duration 5 --fps %g --audio %s %s -o %s",
				blinkOnBeats, c.fps, c.audio, c.flags, c.output))
			d.inSync(c.output, d.clicks(c.output), d.blinks(c.output), 1/c.fps)
		})
	}
}

func TestPartsAndShardsKeepTimeWithTheSound(t *testing.T) {
	d := newTestDir(t, "ffmpeg", "ffprobe")
	d.run(clickTrack + "clicks.mp3")
	const part = `
[[part]]
duration = 1.7
hold = 0
[[part.vary]]
param = "zoom"
formula = "1+99*floor(beat)"
`
	d.write("reel.toml", "version = 1\nsystem = 'mandelbrot'\n"+strings.Repeat(part, 3))
	const clip = "frond render reel.toml --size 32 --theme paper --center -0.2,0 --fps 30 " +
		"--audio clicks.mp3 --audio-start 1.37"

	d.run(clip + " --shard 1/2 -o f/")
	d.run(clip + " --shard 2/2 -o f/")
	d.run("frond join f/ -o joined.mp4")
	d.inSync("joined.mp4", d.clicks("joined.mp4"), d.blinks("joined.mp4"), 1.0/30)
}

func TestStepsAreHeardWhenTheyAreSeen(t *testing.T) {
	d := newTestDir(t, "ffmpeg", "ffprobe")
	const clip = "frond grow sierpinski --steps 6 --size 32 --curve linear --frames 6 --fps 1 --hold 0 --sonify "
	d.run(clip + "-o a.mp4 -o a.webm -o a.mov")
	for _, name := range []string{"a.mp4", "a.webm", "a.mov"} {
		frames, _ := d.brightness(name)
		d.inSync(name, d.clicks(name), frames, 0.01)
	}
}
