package main_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"slices"
	"strings"
	"testing"
)

const heardRate = 48000

// heard decodes the left side of a file's sound, from 0 on the file's own clock. Full scale is 1, and may be passed.
func (d *testDir) heard(name string) []float32 {
	d.Helper()
	const filters = "aresample=48000:min_comp=0.0005:min_hard_comp=0.0005:first_pts=0,pan=mono|c0=c0"
	raw := []byte(d.run("ffmpeg -v error -copyts -i " + name + " -af " + filters + " -f f32le -"))
	samples := make([]float32, len(raw)/4)
	must(binary.Decode(raw, binary.LittleEndian, samples))
	return samples
}

// amplitude is that of one frequency in a tenth of a second.
func amplitude(samples []float32, from, hertz float64) float64 {
	window := samples[int(from*heardRate):][:heardRate/10]
	var sum complex128
	for i, sample := range window {
		sum += cmplx.Rect(float64(sample), 2*math.Pi*hertz*float64(i)/heardRate)
	}
	return 2 * cmplx.Abs(sum) / float64(len(window))
}

func TestSonifySoundsEachChoice(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	const game = "sierpinski --steps 8 --size 32"
	d.run("frond grow " + game + " --curve linear --frames 8 --fps 2 --hold 0 --sonify -o a.mp4")
	samples := d.heard("a.mp4")

	triad := []float64{261.63, 329.63, 392} // C4, E4 and G4
	for i, row := range d.table("frond data "+game, "step,x,y,choice") {
		want := triad[int(row[3])-1]
		loudest, most := 0.0, 0.0
		for hertz := 200.0; hertz < 800; hertz += 4 {
			if level := amplitude(samples, float64(i)/2+0.01, hertz); level > most {
				loudest, most = hertz, level
			}
		}
		if math.Abs(loudest-want) > 4 {
			t.Errorf("step %d chose %v, and sounds at %v Hz, not %v", i+1, row[3], loudest, want)
		}
	}
}

func TestSonifyIsHeardForEverySystemAndDoesNotClip(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	commands := []string{"render lesson-koch", "render fern-story", "sweep julia --bounce", "sheet fern-sheet"}
	for _, name := range exampleOfEachSystem() {
		commands = append(commands, "grow "+name)
	}
	for _, command := range everyNth(5, commands) {
		d.run("frond " + command + " --size 160 --fps 5 --duration 3 --sonify -o a.mp4")
		samples := d.heard("a.mp4")
		if peak := max(slices.Max(samples), -slices.Min(samples)); peak < 0.1 || peak > 0.85 {
			t.Errorf("%s has a peak of %v", command, peak)
		}
	}
}

func TestSonifyMixesWithAudioAtHalfItsLevel(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.run("ffmpeg -v error -f lavfi -i aevalsrc=0.5*sin(2*PI*3000*t):c=stereo:d=1 tone.wav")
	d.run("frond grow sierpinski --steps 1e4 --size 32 --duration 3 --sonify --audio tone.wav -o a.mp4")
	samples := d.heard("a.mp4")

	tone, bell := amplitude(samples, 0.2, 3000), amplitude(samples, 0.2, 329.63)
	if math.Abs(tone-0.25) > 0.03 || bell < 0.02 {
		t.Errorf("the tone is %v and the bell %v", tone, bell)
	}
}

func TestSonifyDoesNotClipWithTheLoudestAudio(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.run("ffmpeg -v error -f lavfi -i anoisesrc=d=3:c=pink:seed=1,volume=20dB -ar 44100 -ac 2 noise.wav")
	d.run("frond grow sierpinski --steps 1e4 --size 32 --fps 10 --sonify --audio noise.wav -o a.mp4 -o a.webm")
	for _, name := range []string{"a.mp4", "a.webm"} {
		samples := d.heard(name)
		if peak := max(slices.Max(samples), -slices.Min(samples)); peak < 0.5 || peak >= 1 {
			t.Errorf("%s has a peak of %v", name, peak)
		}
	}
}

func TestSonifySurvivesShardsAndScenes(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.check(os.Mkdir(d.path("tmp"), 0o777))
	d.env = append(d.env, "TMPDIR="+d.path("tmp"))
	const clip = "frond grow fern --steps 1e4 --size 32 --fps 10 --duration 2 --sonify"

	d.run(clip + " -o whole.mov")
	for shard := range 2 {
		d.run(fmt.Sprintf("%s --threads %d --shard %d/2 -o f/", clip, shard+1, shard+1))
	}
	d.run("frond join f/ -o joined.mov")
	d.run("frond render whole.mov -o again.mov")
	whole := d.heard("whole.mov")
	if !slices.Equal(whole, d.heard("joined.mov")) || !slices.Equal(whole, d.heard("again.mov")) {
		t.Error("the sound of the join or of the stored scene differs")
	}
	if left := must(os.ReadDir(d.path("tmp"))); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}

	d.run(clip, "fern.mp4")
	d.run(clip+" -o a.gif", "gif has no sound: to hear --sonify write mp4")
	d.run(clip+" -o a.gif -o a.webm", "a.gif is silent")
	d.ends(2, "frond still fern --sonify", "--sonify")
	d.write("f/manifest.json", strings.Replace(string(d.read("f/manifest.json")), `"key": 2`, `"key": 99`, 1))
	d.ends(2, "frond join f/ -o b.mp4", "not a manifest")
}

func TestFlashingGetsANote(t *testing.T) {
	d := newTestDir(t)
	const clip = "frond sweep mandelbrot --size 48 --fps 30 --duration 2 --theme paper -o a.gif --vary "
	d.run(clip+"zoom=1+20*floor(1+sin(2*pi*10*t)*0.99)", "flashes more than three times a second")
	if r := d.ends(0, clip+"zoom=1+20*floor(1+sin(2*pi*4*t)*0.99)"); strings.Contains(r.stderr, "flashes") {
		t.Errorf("two flashes a second get a note: %s", r.stderr)
	}
}

func TestFastZoomsGetNoNoteOnFlashing(t *testing.T) {
	d := newTestDir(t)
	for _, name := range []string{"mandelbrot-zoom", "sierpinski-zoom"} {
		if r := d.ends(0, "frond render "+name+" --size 96 -o a.y4m"); strings.Contains(r.stderr, "flashes") {
			t.Errorf("%s: %s", name, r.stderr)
		}
	}
}
