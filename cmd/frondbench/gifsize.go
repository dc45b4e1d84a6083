package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// gifSizes shows how much smaller gifsicle can make frond's GIFs.
func (b *bench) gifSizes(ctx context.Context) error {
	if !b.only.MatchString("size of GIFs") {
		return nil
	}
	gifsicle, err := installed(ctx, "gifsicle", []string{"gifsicle"})
	if err != nil {
		fmt.Printf("\nThe size of GIFs is skipped: %v\n", err)
		return nil
	}

	fmt.Println("\n| GIF | Bytes | After `gifsicle -O3` | Ratio |\n|---|---|---|---|")
	for _, line := range []string{
		"grow fern", "grow sierpinski-lesson", "grow plant-4", "grow mandelbrot", "grow copy-sierpinski",
		"sweep square", "sweep sierpinski", "render acacia",
	} {
		_, ours := b.once(ctx, b.frondRun(line+" -o frond.gif"))
		_, theirs := b.once(ctx, process{args: []string{gifsicle, "-O3", "frond.gif", "-o", "peer.gif"}})
		before, errBefore := os.Stat(filepath.Join(b.dir, "frond.gif"))
		after, errAfter := os.Stat(filepath.Join(b.dir, "peer.gif"))
		if err := errors.Join(ours, theirs, errBefore, errAfter); err != nil {
			return err
		}

		ratio := float64(before.Size()) / float64(after.Size())
		fmt.Printf("| `%s` | %d | %d | %.3f |\n", line, before.Size(), after.Size(), ratio)
	}
	return nil
}
