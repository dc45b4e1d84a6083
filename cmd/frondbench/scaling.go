package main

import (
	"context"
	"fmt"
	"strings"
)

// The sizes of the scaling table. The second of each pair is ten times the first.
const (
	smallFrame, largeFrame = "--size 480x270", "--size 1518x854"
	fewFrames, manyFrames  = "--frames 50", "--frames 500"
)

// A family is a clip, and two settings of whatever else makes that kind of clip large.
type family struct {
	name, clip   string
	small, large string
	hasMusic     bool
}

func families() []family {
	return []family{
		{name: "points", clip: "grow fern", small: "--steps 1e8", large: "--steps 1e9"},
		{name: "flames", clip: "grow flame-pearls", small: "--set quality=100", large: "--set quality=1000"},
		{name: "formulas", clip: "sweep burning-ship", small: "--steps 120", large: "--steps 1200"},
		{name: "dives", clip: "sweep mandelbrot --set samples=1", small: "--dive 1e6", large: "--dive 1e60"},
		{name: "plants", clip: "sweep bush", small: "--set depth=7", large: "--set depth=9"},
		{name: "lessons", clip: "grow fern --explain", small: "--steps 1e6", large: "--steps 1e7"},
		{
			name: "music", clip: "sweep koch --react", hasMusic: true,
			small: "--audio 60s.flac", large: "--audio 600s.flac",
		},
	}
}

// scaling shows how the cost of a GIF grows with ten times the frames, the pixels and the family's own work.
func (b *bench) scaling(ctx context.Context) error {
	heading := "\n| Family | Clip | It took | 10x frames | 10x pixels | 10x work |\n|---|---|---|---|---|---|\n"
	for _, f := range families() {
		if !b.only.MatchString("scaling of " + f.name) {
			continue
		}
		fmt.Print(heading)
		heading = ""

		if f.hasMusic {
			if err := b.writeTunes(ctx); err != nil {
				fmt.Printf("| %s | skipped: %v |\n", f.name, err)
				continue
			}
		}

		with := func(flags ...string) side {
			line := f.clip + " -o frond.gif " + strings.Join(flags, " ")
			return side{processes: []process{b.frondRun(line)}}
		}
		took, err := b.medians(ctx,
			with(fewFrames, smallFrame, f.small), with(manyFrames, smallFrame, f.small),
			with(fewFrames, largeFrame, f.small), with(fewFrames, smallFrame, f.large))
		if err != nil {
			return err
		}
		fmt.Printf("| %s | `%s %s` | %v | %v | %v | %v with `%s` |\n",
			f.name, f.clip, f.small, took[0], took[1], took[2], took[3], f.large)
	}
	return nil
}

// writeTunes makes a minute and ten minutes of beeps.
func (b *bench) writeTunes(ctx context.Context) error {
	ffmpeg, err := installed(ctx, "ffmpeg", []string{"ffmpeg"})
	if err != nil {
		return err
	}
	for _, seconds := range []int{60, 600} {
		line := fmt.Sprintf("-v error -y -f lavfi -i sine=220:beep_factor=4:d=%d %[1]ds.flac", seconds)
		if _, err := b.once(ctx, process{args: append([]string{ffmpeg}, strings.Fields(line)...)}); err != nil {
			return err
		}
	}
	return nil
}
