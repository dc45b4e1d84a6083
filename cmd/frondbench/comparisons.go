package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// A comparison is some work that frond and a peer both do.
type comparison struct {
	work, peer string
	// share is the part of the work that the peer is given, where all of it would take minutes.
	share float64
	setup setup
}

// A setup returns the processes of both sides, or a missingError.
type setup func(context.Context) (frond, peer []process, err error)

// against compares a command line of frond with the first of some programs that can run the probe.
func (b *bench) against(line, name string, programs, probe []string, peer process) setup {
	return func(ctx context.Context) ([]process, []process, error) {
		program, err := installed(ctx, name, programs, probe...)
		peer.args = append([]string{program}, peer.args...)
		return []process{b.frondRun(line)}, []process{peer}, err
	}
}

func (b *bench) againstItself(line, other string) setup {
	return func(context.Context) ([]process, []process, error) {
		return []process{b.frondRun(line)}, []process{b.frondRun(other)}, nil
	}
}

func (b *bench) python(line, module, script string) setup {
	packages := "python3-" + module + " with python3-pil"
	programs := []string{"python3", "/usr/bin/python3"} // the first may be one that lacks the system's packages
	probe := []string{"-c", "import PIL, " + module}
	return b.against(line, packages, programs, probe, process{args: strings.Fields(script)})
}

// typedClifford has the numbers of the example clifford.
const typedClifford = "formula=x'=sin(a*y)+c*cos(a*x);y'=sin(b*x)+d*cos(b*y) " +
	"--set a=-1.4 --set b=1.6 --set c=1 --set d=0.7"

func (b *bench) comparisons() []comparison {
	const fern = "still fern --size 1000 --steps 2e9"
	return []comparison{
		{
			"`sierpinski-lesson` to GIF", "matplotlib FuncAnimation, Pillow", 1,
			b.python("render sierpinski-lesson", "matplotlib", "lesson.py"),
		},
		{
			"2,500 points in 100 frames, 480x480, to GIF", "gganimate, magick", 1,
			b.against("grow sierpinski --steps 2500 --frames 100 --curve linear --size 480",
				"r-cran-gganimate with r-cran-magick", []string{"Rscript"},
				[]string{"-e", "library(gganimate); library(magick)"}, process{args: []string{"cumulative.R"}}),
		},
		{
			"fern, 1000x1000, 2e9 points", "flam3-render, on a tenth of them", 0.1,
			b.against(fern, "flam3-utils", []string{"flam3-render"}, nil, flam3("fern.flam3")),
		},
		{
			"fern, 1000x1000, 2e9 points", "numba, threaded", 1,
			b.python(fern, "numba", "fern.py 2e9"),
		},
		{
			"`pentagon-restricted`, likewise", "frond's own fern", 1,
			b.againstItself("still pentagon-restricted --size 1000 --steps 2e9", fern),
		},
		{
			"`copy-pentagon` at depth 9, 1000x1000", "Context Free", 1,
			b.against("still copy-pentagon --set depth=9 --size 1000", "contextfree", []string{"cfdg"}, nil,
				process{args: strings.Fields("-q -s 1000 pentagon.cfdg peer.png")}),
		},
		{
			"Mandelbrot, 1080p, 400 iterations, 4 samples", "numba, threaded", 1,
			b.python("still mandelbrot --size 1080p", "numba", "fields.py mandelbrot"),
		},
		{
			"Newton, 1080p, 60 iterations, 4 samples", "numba, threaded", 1,
			b.python("still newton-cubic --size 1080p", "numba", "fields.py newton"),
		},
		{
			"typed `z*z + 1.0001c`, 1080p, 400 iterations", "frond's own Mandelbrot set", 1,
			b.againstItself("still escape --set formula=z*z+1.0001c --view -2.15,-1.25,0.7,1.25 --size 1080p",
				"still mandelbrot --size 1080p"),
		},
		{
			"typed Burning Ship, 1080p, 400 iterations, 4 samples", "numba, threaded", 1,
			b.python("still burning-ship --steps 400 --view -2,-0.75,1,1.75 --size 1080p", "numba", "fields.py ship"),
		},
		{
			"typed Clifford, 1000x1000, 1e9 points", "frond's own `clifford`", 1,
			b.againstItself("still map --size 1000 --steps 1e9 --set "+typedClifford,
				"still clifford --size 1000 --steps 1e9"),
		},
		{"flames at quality 100", "flam3-render", 1, b.flames},
		{"12 random flames, 640x480, likewise", "flam3-render", 1, b.randomFlames},
		b.deepZoom("1e14"), b.deepZoom("5e113"), b.deepZoom("4e533"), b.deepZoom("1e1086"),
		{
			"1080p growth of the fern to MP4", "ffmpeg alone", 1,
			b.encoding("grow fern --size 1080p -o frond.mp4"),
		},
		{
			"sweep of 120 frames, 720x720, 1e6 points, to MP4", "ffmpeg alone", 1,
			b.encoding("sweep square --vary p=0.1..0.9 --frames 120 --steps 1e6 -o frond.mp4"),
		},
	}
}

// speeds prints a row for each comparison.
func (b *bench) speeds(ctx context.Context) error {
	fmt.Println("\n| Work | frond | Peer | It took | Speed of frond |\n|---|---|---|---|---|")
	for _, c := range b.comparisons() {
		if !b.only.MatchString(c.work) {
			continue
		}
		row, err := b.compare(ctx, c)
		var missing missingError
		if errors.As(err, &missing) {
			row = fmt.Sprintf("| %s | skipped: %v |", c.peer, missing)
		} else if err != nil {
			return err
		}
		fmt.Printf("| %s | %s |\n", c.work, row)
	}
	return nil
}

func (b *bench) compare(ctx context.Context, c comparison) (string, error) {
	frond, peer, err := c.setup(ctx)
	if err != nil {
		return "", err
	}
	took, err := b.medians(ctx, side{processes: frond}, side{processes: peer})
	if err != nil {
		return "", err
	}

	ours, theirs := took[0], took[1]
	row := fmt.Sprintf("%v | %s | %v | %.3gx", ours, c.peer, theirs, theirs.seconds/c.share/ours.seconds)
	if theirs.loop > 0 {
		row += fmt.Sprintf("; %.3gx its loop alone", theirs.loop/ours.seconds)
	}
	return row, nil
}
