package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const lossyFPS = 25

// A gifPeer makes peer.gif, from frond's exact GIF or from the true frames.
type gifPeer struct {
	name, options string
	fromFrames    bool
}

func gifPeers() []gifPeer {
	return []gifPeer{
		{"gifsicle", "-O3 --lossy=30", false},
		{"gifsicle", "-O3 --lossy=80", false},
		{"gifsicle", "-O3 --lossy=200", false},
		{"gifski", "--quality 90", true},
		{"gifski", "--quality 70", true},
		{"gifski", "--quality 50", true},
	}
}

// lossyGIFs gives frond the bytes of each peer's GIF as its budget, and holds both against the true frames.
func (b *bench) lossyGIFs(ctx context.Context) error {
	header := "\n| Lossy GIF | Peer | Its size, PSNR, SSIM | frond's, in those bytes | Gain |\n|---|---|---|---|---|\n"
	for _, clip := range []string{
		"sweep mandelbrot-zoom", "sweep flame-pearls", "sweep dejong", "sweep newton-cubic", "sweep fern",
	} {
		if !b.only.MatchString("lossy GIF of " + clip) {
			continue
		}
		fmt.Print(header)
		header = ""
		if err := b.lossyCurve(ctx, clip); err != nil {
			return err
		}
	}
	return nil
}

// lossyCurve prints a row for each peer.
func (b *bench) lossyCurve(ctx context.Context, clip string) error {
	line := fmt.Sprintf("%s --size 360 --fps %d --no-metadata", clip, lossyFPS)
	folder := filepath.Join(b.dir, "truth")
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	if _, err := b.once(ctx, b.frondRun(line+" --quality 100 -o exact.gif -o truth/")); err != nil {
		return err
	}
	truths, err := filepath.Glob(filepath.Join(folder, "*.png"))
	if err != nil {
		return err
	}

	for _, peer := range gifPeers() {
		row, err := b.lossyRow(ctx, line, peer, truths)
		var missing missingError
		if errors.As(err, &missing) {
			row = fmt.Sprintf("skipped: %v | |", missing)
		} else if err != nil {
			return err
		}
		fmt.Printf("| `%s` | `%s %s` | %s |\n", clip, peer.name, peer.options, row)
	}
	return nil
}

func (b *bench) lossyRow(ctx context.Context, line string, peer gifPeer, truths []string) (string, error) {
	program, inputs := peer.name, []string{"exact.gif"}
	if peer.fromFrames {
		program, inputs = b.gifski, append([]string{"--fps", strconv.Itoa(lossyFPS)}, truths...)
	}
	program, err := installed(ctx, peer.name, []string{program})
	if err != nil {
		return "", err
	}
	program, err = filepath.Abs(program) // it is run in another folder
	if err != nil {
		return "", err
	}

	made := func(p process, name string) (likeness, error) {
		if _, err := b.once(ctx, p); err != nil {
			return likeness{}, err
		}
		return measureGIF(filepath.Join(b.dir, name), truths, lossyFPS)
	}
	args := slices.Concat([]string{program, "-o", "peer.gif"}, strings.Fields(peer.options), inputs)
	theirs, err := made(process{args: args}, "peer.gif")
	if err != nil {
		return "", err
	}
	ours, err := made(b.frondRun(fmt.Sprintf("%s --max-size %d -o frond.gif", line, theirs.bytes)), "frond.gif")
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%v | %v | %+.2f dB, %+.4f", theirs, ours, ours.psnr-theirs.psnr, ours.ssim-theirs.ssim), nil
}
