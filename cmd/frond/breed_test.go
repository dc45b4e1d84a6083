package main_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/frond/frond/engine/flame"
)

func TestShowWritesOutABredFlame(t *testing.T) {
	d := newTestDir(t)
	const flags = " flame-random --seed 4 --mutate 2 --set xforms.2.weight=1.25 --size 48"

	shown := d.run("frond show" + flags)
	if !strings.Contains(shown, "weight=1.25") ||
		strings.Contains(shown, "\nrandom =") || strings.Contains(shown, "\nmutate =") {
		t.Errorf("the scene still has its recipe:\n%s", shown)
	}
	d.write("a.toml", shown)
	d.run("frond still a.toml -o a.png")
	d.run("frond still" + flags + " -o b.png")
	if !equal(d.picture("a.png"), d.picture("b.png")) {
		t.Error("the scene that was shown draws another picture")
	}

	// A stored sheet must keep the recipe, or all its panels would be one flame.
	d.run("frond sheet flame-random --vary seed=1..2 --size 96x56 -o c.png")
	d.run("frond render c.png -o d.png")
	d.same("c.png", "d.png")
}

func TestFlameFilesDrawTheSameInFlam3AndInFrond(t *testing.T) {
	sources := []string{
		"flame-corona --rotate 30 --center 0.3,0.2 --set spin=0.2 --background navy --set filter-shape=mitchell",
		"fern --morph-to flame-pearls --set morph=0.4",
	}
	for seed := range 13 {
		sources = append(sources, fmt.Sprint("flame-random --seed ", seed))
	}

	for _, source := range everyNth(5, sources) {
		t.Run(source, func(t *testing.T) {
			d := newTestDir(t, "flam3-render")
			d.run("frond still " + source + " --size 96x64 --set quality=300 -o a.flame -o a.png")
			ours := d.picture("a.png")

			theirs, said := d.flam3("a")
			if theirs == nil || strings.Contains(said, "Warning") {
				t.Fatal(said)
			}
			back := d.ends(0, "frond still a.flame --size 96x64 --set quality=300 -o b.png")
			inFlam3, readBack := blockError(ours, theirs), blockError(ours, d.picture("b.png"))
			t.Logf("flam3 is off by %.2f of 255, and frond by %.2f", inFlam3, readBack)
			if inFlam3 > 2 || readBack > 2 || brightness(ours) < 6 || strings.Contains(back.stderr, "note") {
				t.Errorf("the pictures differ, or are dark; frond said %q", back.stderr)
			}
		})
	}
}

func TestFlam3KnowsEveryNameOfItsVariationsInFlameFiles(t *testing.T) {
	d := newTestDir(t, "flam3-render")
	lines := "linear=0.5"
	for _, name := range flame.Variations()[:99] {
		lines += ";weight=0.001 " + name + "=0.1"
	}
	made := d.try("frond still flame --size 8 --set quality=1 -o a.flame --set", "xforms="+lines)
	picture, said := d.flam3("a")
	if picture == nil || strings.Contains(said, "Warning") {
		t.Error(made.stderr, said)
	}
}

func TestFlameFilesKeepCameraAndCurvesAndNameTheRest(t *testing.T) {
	d := newTestDir(t)
	d.ends(0, "frond still flame-pearls --size 64 --set quality=200 --set pitch=40 --set yaw=20 --set perspective=0.2 "+
		"--set curve-red=0,0;0.5,0.8;1,1 --set xforms.2.hemisphere=0.1 -o a.flame -o a.png",
		"flam3 lacks pitch", "flam3 lacks curve-red", "the variation hemisphere")
	d.run("frond still a.flame --size 64 --set quality=200 -o b.png")
	if got := blockError(d.picture("a.png"), d.picture("b.png")); got > 1.5 {
		t.Errorf("read back, the flame is off by %.2f of 255", got)
	}

	d.ends(0, "frond still flame-pearls --set saturation=0.5 --title Pearls -o b.flame", "saturation", "no text")
	d.run("frond sheet flame-pearls --vary mutate=0,1 -o c.flame")
	if entries := d.run("frond list c.flame"); !strings.Contains(entries, "c mutate = 1") {
		t.Errorf("the sheet's file holds %q", entries)
	}
}

func TestBreedingRefusesWhatCannotWork(t *testing.T) {
	d := newTestDir(t)
	for line, phrase := range map[string]string{
		"still fern -o a.flame": "only a flame",
		"still flame --morph-to fern --view 1,1,0,0 --set morph=0.5": "view is empty",
		"still fern --mutate 2":                                      "does not apply",
		"still flame-pearls --set morph=0.5":                         "--morph-to",
		"sweep flame-pearls --morph-to julia":                        "or a flame",
		"sweep flame-pearls --vary xforms.9.swirl=0..1":              "3 elements",
		"sheet flame-random --vary seed=1..4 --set xforms.1.swirl=1": "choose one with --seed",
	} {
		d.ends(2, "frond "+line, phrase)
	}
	d.holds()
}
