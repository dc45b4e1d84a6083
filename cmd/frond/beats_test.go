package main_test

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestDataListsTheBeatsOfASound(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	const clicks = `aevalsrc=sin(6000*t)*exp(-150*mod(t+0.3\,0.5)):d=8` // at 0.2 s, 0.7 s and so on
	d.run("ffmpeg -v error -f lavfi -i " + clicks + " tune.mp3")

	for flags, want := range map[string]struct{ first, period float64 }{
		"": {0.2, 0.5}, "--bpm 120": {0.2, 0.5}, "--audio-start 3.1": {0.1, 0.5},
	} {
		rows := must(csv.NewReader(strings.NewReader(d.run("frond data tune.mp3 " + flags))).ReadAll())
		if strings.Join(rows[0], ",") != "beat,time" || len(rows) < 10 {
			t.Fatalf("%q: %v", flags, rows)
		}
		for i, row := range rows[1:] {
			seconds := want.first + float64(i)*want.period
			if row[0] != strconv.Itoa(i+1) || math.Abs(must(strconv.ParseFloat(row[1], 64))-seconds) > 0.015 {
				t.Errorf("%q: the row %v, want beat %d at %.3f", flags, row, i+1, seconds)
			}
		}
	}
}

func TestDataOfSoundsWithoutBeats(t *testing.T) {
	d := newTestDir(t, "ffmpeg")
	d.run("ffmpeg -v error -f lavfi -i anullsrc -t 3 quiet.wav")
	if got := d.run("frond data quiet.wav", "quiet.wav is silent", "--bpm"); got != "beat,time\n" {
		t.Errorf("silence has the beats %q", got)
	}

	d.write("empty.mp3", "")
	d.write("words.ogg", "not a sound")
	d.ends(2, "frond data empty.mp3", "no sound in empty.mp3")
	d.ends(2, "frond data words.ogg -o beats.csv", "no sound in words.ogg")
	d.ends(2, "frond data missing.mp3", "missing.mp3")
	d.ends(2, "frond data quiet.wav --bpm 0", "--bpm")
	d.ends(2, "frond data quiet.wav --size 64", "--size is for a figure")
	d.holds("empty.mp3", "quiet.wav", "words.ogg")
}
