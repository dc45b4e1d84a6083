package main_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"math"
	"strconv"
	"strings"
	"testing"
)

// The limits here are the sites' own, written out a second time.

func TestVideoTargets(t *testing.T) {
	sites := []struct {
		name          string
		width, height int
		sound         bool
		least, most   float64 // seconds
		bytes         int64
	}{
		{"x", 1280, 720, false, 0.5, 1200, 512e6},
		{"mastodon", 1280, 720, false, 0, 1e9, 99e6},
		{"bluesky", 1080, 1080, false, 0, 600, 300e6},
		{"youtube", 1920, 1080, false, 0, 900, 256e9},
		{"reels", 1080, 1920, true, 3, 900, 300e6},
		{"tiktok", 1080, 1920, true, 3, 180, 4e9},
		{"shorts", 1080, 1920, true, 0, 180, 4e9},
	}
	for _, site := range everyNth(4, sites) { // one without sound, and one with
		t.Run(site.name, func(t *testing.T) {
			d := newTestDir(t, "ffmpeg", "ffprobe")
			d.run("frond grow plant-4 --duration 3 --for " + site.name)
			p, data := d.probe("plant-4.mp4"), d.read("plant-4.mp4")
			v := p.Streams[0]
			rightSize := v.Width == site.width && v.Height == site.height
			if v.Codec != "h264" || v.Pixels != "yuv420p" || !rightSize || v.Rate != "30/1" {
				t.Errorf("the video is %+v", v)
			}
			a := last(p.Streams)
			isAAC := fmt.Sprint(a.Codec, a.Profile, a.SampleRate) == "aacLC48000"
			if site.sound != (len(p.Streams) == 2) || site.sound && !isAAC {
				t.Errorf("the streams are %+v", p.Streams)
			}
			s := p.seconds()
			if s < site.least || s > site.most || int64(len(data)) > site.bytes || float64(8*len(data))/s > 25e6 {
				t.Errorf("it lasts %v s and takes %d bytes", s, len(data))
			}
			// x264 writes its settings into the stream. Without B-frames, every group is closed.
			index, _, _ := bytes.Cut(data, []byte("mdat"))
			if bytes.Contains(index, []byte("elst")) || !bytes.Contains(data, []byte("bframes=0")) {
				t.Error("it has an edit list, or an open group of pictures")
			}
		})
	}
}

func TestGIFTargets(t *testing.T) {
	sites := []struct {
		name                string
		side, frames, bytes int
		transparent         bool
	}{
		{"x", 720, 350, 15e6, false},
		{"mastodon", 720, 1e9, 16e6, false},
		{"discord", 640, 1e9, 10 << 20, false},
		{"github", 800, 1e9, 10e6, false},
		{"discord-emoji", 128, 1e9, 256 << 10, true},
		{"slack-emoji", 128, 50, 128e3, true},
	}
	for _, site := range everyNth(5, sites) { // one opaque, and one transparent
		t.Run(site.name, func(t *testing.T) {
			d := newTestDir(t)
			d.run("frond grow pentagon-restricted --steps 1e6 -o a.gif --for " + site.name)
			gif := d.gif("a.gif")
			size, frames, bytes := gif.frames[0].Rect.Max, len(gif.frames), len(d.read("a.gif"))
			if size != image.Pt(site.side, site.side) || frames > site.frames || bytes > site.bytes {
				t.Errorf("it is %v, in %d frames and %d bytes", size, frames, bytes)
			}
			if (gif.frames[0].Pix[3] == 0) != site.transparent {
				t.Errorf("the corner's alpha is %d", gif.frames[0].Pix[3])
			}
			got := psnr(gif.frames[0], last(gif.frames))
			if got < 30 {
				t.Errorf("the poster is only %.1f dB from the finished figure", got)
			}
		})
	}
}

func TestTextAndFigureKeepToTheSafeArea(t *testing.T) {
	d := newTestDir(t)
	long := strings.Repeat("A title that goes on ", 6)
	text := " --title '" + long + "' --caption '" + long + " \u0378'"
	d.run("frond still square --steps 1e6 --palette red --ink lime --for reels -o a.png"+text, "--font", `\u0378`)
	m, rows := d.picture("a.png"), ""
	box, _ := ink(m)
	if !box.In(image.Rect(20, 1920*14/100, 1060, 1920*80/100)) {
		t.Errorf("the ink reaches %v", box)
	}
	for y := range m.Rect.Max.Y {
		kinds := map[bool]bool{}
		for x := range m.Rect.Max.X {
			c := m.RGBAAt(x, y)
			if c.R > 60 || c.G > 60 {
				kinds[c.R > c.G] = true
			}
		}
		kind := fmt.Sprint(kinds)
		if len(kinds) > 0 && !strings.HasSuffix(rows, kind) {
			rows += kind
		}
	}
	want := "map[false:true]map[true:true]map[false:true]"
	if rows != want {
		t.Errorf("from the top, the rows are figure (true) or text (false): %s", rows)
	}
}

func TestBudgetsAreKeptAndUsed(t *testing.T) {
	budgets := []struct {
		name, lost string
		budget     int
	}{
		{"a.gif", "lossy", 220e3},
		{"a.gif", "frame rate", 70e3},
		{"a.gif", "size (", 15e3},
		{"a.mp4", "quality", 30e3},
		{"a.webm", "quality", 40e3},
	}
	for _, c := range everyNth(3, budgets) { // one GIF, and one video
		t.Run(c.name+" "+c.lost, func(t *testing.T) {
			var seconds float64
			d := newTestDir(t)
			if c.name != "a.gif" {
				need(t, "ffmpeg", "ffprobe")
			}
			const line = "frond sweep fern --steps 2e5 --size 240 --duration 2"
			d.run(fmt.Sprintf("%s --max-size %d -o %s", line, c.budget, c.name), "gave up", c.lost)
			if c.name == "a.gif" {
				seconds = float64(d.gif(c.name).centiseconds) / 100
			} else {
				seconds = d.probe(c.name).seconds()
			}
			size := len(d.read(c.name))
			if size > c.budget || size < c.budget*7/10 || seconds != 2 {
				t.Errorf("it takes %d of %d bytes, and lasts %v s", size, c.budget, seconds)
			}
			d.ends(1, "frond sweep fern --steps 2e4 --size 64 --max-size 300 -o no-"+c.name, "cannot fit")
			d.holds(c.name)
		})
	}
}

func TestAudioIsFittedAndFades(t *testing.T) {
	d := newTestDir(t, "ffmpeg", "ffprobe")
	// A tune of so many seconds is looped, or cut, to the clip's three.
	cases := []struct{ tune, clip string }{{"0.7", "a.mp4"}, {"9", "b.mp4"}, {"0.7", "c.webm"}, {"9", "d.mov"}}
	for i, c := range everyNth(4, cases) {
		tune := "-tune " + strconv.Itoa(i) + ".wav"
		d.run("ffmpeg -v error -f lavfi -i sine=440:d=" + c.tune + " './" + tune + "'")
		d.run("frond grow koch --size 32 --duration 3 --audio '" + tune + "' -o " + c.clip)
		sound := []byte(d.run("ffmpeg -v error -i " + c.clip + " -ac 1 -ar 8000 -f s16le -"))
		peak := func(second float64) (most float64) {
			for i := int(second * 8000); i < int(second*8000)+100; i++ {
				most = max(most, float64(int16(binary.LittleEndian.Uint16(sound[2*i:]))))
			}
			return most
		}
		seconds := d.probe(c.clip).seconds()
		early, middle, end := peak(0.3), peak(2), peak(2.95)
		if math.Abs(seconds-3) > 0.05 || middle < 0.8*early || end > 0.2*early {
			t.Errorf("%s lasts %v s, with peaks of %v, %v and %v", c.clip, seconds, early, middle, end)
		}
	}
	d.run("frond grow koch --size 32 --frames 2 -o silent.mp4")
	d.ends(2, "frond grow koch --audio silent.mp4 -o e.mp4", "no sound")
	d.ends(2, "frond grow koch --audio a.mp4 -o e.gif", "gif has no sound")
	d.write("list.ffconcat", "ffconcat version 1.0\nfile a.mp4\n")
	d.ends(2, "frond grow koch --audio list.ffconcat -o e.mp4", "no sound")
}
