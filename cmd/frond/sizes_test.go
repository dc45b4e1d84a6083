package main_test

import (
	"strings"
	"testing"
)

func TestALargeGIFIsToldHowToShrink(t *testing.T) {
	const (
		advice = "; to shrink it, add --max-size 10MB or write an .mp4\n"
		limit  = 10_000_000
		// The square fills with grain, which changes in every frame.
		grain = "frond sweep square --vary p=0.5..0.55 --steps 1e6 --size 800 --quality 100 "
	)
	d := newTestDir(t)

	d.run(grain+"--frames 40 -o large.gif", advice)
	if bytes := len(d.read("large.gif")); bytes <= limit {
		t.Fatalf("a GIF of %d bytes got the advice", bytes)
	}

	others := []string{
		"--frames 2 -o small.gif",
		"--frames 40 -o large.gif --max-size 10MB",
		"--frames 12 -o large.apng",
	}
	for _, flags := range quickOrFull(others[:1], others) {
		if line := d.ends(0, grain+flags).stderr; strings.Contains(line, "shrink") {
			t.Errorf("%s: %s", flags, line)
		}
	}
}
