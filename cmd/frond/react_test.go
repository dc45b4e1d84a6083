package main_test

import (
	"bytes"
	"math"
	"os"
	"testing"
)

// twoTones writes tones.wav: two seconds of bass, and then two of treble.
func (d *testDir) twoTones() {
	d.run(`ffmpeg -v error -f lavfi -i aevalsrc=0.5*sin(2*PI*t*if(lt(t\,2)\,60\,8000)):d=4 tones.wav`)
}

func TestFormulasFollowTheExcerptOfTheAudio(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.twoTones()

	rows := d.table("frond sweep koch --audio tones.wav --audio-start 1 --duration audio --fps 10 --plan "+
		"--vary rotate=bass --vary cycle=treble", "frame,step,rotate,cycle")
	if len(rows) != 30 {
		t.Fatalf("3 s of audio make %d frames at 10 fps", len(rows))
	}
	for frame, want := range map[int][2]float64{5: {1, 0}, 25: {0, 1}} {
		if bass, treble := rows[frame][2], rows[frame][3]; math.Hypot(bass-want[0], treble-want[1]) > 0.3 {
			t.Errorf("frame %d has bass %v and treble %v, want about %v", frame, bass, treble, want)
		}
	}

	d.ends(2, "frond grow koch --react --audio tones.wav --audio-start 9", "lasts only 4 s")
	d.ends(2, "frond grow koch --audio tones.wav --audio-start 9 -o late.mp4", "lasts only 4 s")
	d.ends(2, "frond grow koch --duration audio", "add --audio FILE")
	d.ends(2, "frond grow koch --react --audio none.wav", "there is no file")
}

func TestAClipAsLongAsItsAudioCountsItsHolds(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.twoTones()
	for _, flags := range []string{"koch", "koch --hold 0.5 --hold-start 0.3", "fern-story --react --steps 1e3"} {
		d.run("frond grow "+flags+" --audio tones.wav --duration audio --size 128 -o a.gif", "(4 s)")
	}
}

func TestTheAudioIsAnalysedOnceForARender(t *testing.T) {
	d := newTestDir(t, "ffmpeg", "sh")
	d.twoTones()
	d.check(os.WriteFile(d.path("spy"), []byte("#!/bin/sh\necho \"$@\" >>calls\nexec ffmpeg \"$@\"\n"), 0o700))

	d.run("frond grow koch --react --audio tones.wav --duration audio --ffmpeg ./spy --size 64 --fps 5 " +
		"--max-size 20KB -o a.gif -o frames/")
	if calls := d.read("calls"); bytes.Count(calls, []byte("tones.wav")) != 1 {
		t.Errorf("ffmpeg was called so:\n%s", calls)
	}
}

func TestShardsOfAShownSceneReactAlikeAndOnlyToOnePiece(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.twoTones()
	const flags = "grow koch --react --audio tones.wav --bpm 90 --audio-start 1 --duration audio --size 96 --fps 8"
	d.run("frond " + flags + " -o whole/")
	d.run("frond show " + flags + " -o k.toml")
	d.run("frond render k.toml --shard 1/2 -o parts/")

	d.run("ffmpeg -v error -i tones.wav -af areverse other.wav")
	d.ends(2, "frond render k.toml --audio other.wav --shard 2/2 -o parts/", "piece of music")

	d.run("frond render k.toml --shard 2/2 -o parts/")
	whole, parts := d.folder("whole"), d.folder("parts")
	if len(whole) != 24 || len(parts) != 24 {
		t.Fatalf("there are %d and %d frames, want 24", len(whole), len(parts))
	}
	for frame := range whole {
		if !equal(whole[frame], parts[frame]) {
			t.Errorf("frame %d differs in the shards", frame)
		}
	}
}

func TestOnlyASweepGivesUpItsDurationForWholeBars(t *testing.T) {
	d := newTestDir(t)
	for flags, want := range map[string]string{
		"sweep koch --vary rotate=0..360 --duration 5":          "(4.8 s)",
		"sweep koch --vary rotate=0..360 --duration 5 --loop 1": "(5 s)",
		"sweep koch --vary rotate=0..360 --frames 50":           "(5 s)",
		"grow koch --duration 5":                                "(5 s)",
		"grow koch":                                             "(7.2 s)",
	} {
		d.run("frond "+flags+" --react --bpm 100 --fps 10 --size 32 -o a.gif", want)
	}
}
