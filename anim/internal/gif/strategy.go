package gif

import (
	"bytes"
	"slices"
)

// A strategy is a way to compress. Which is best depends on the clip, and changes
// as it goes, so every few frames one is compressed a second way too.
type strategy uint8

const (
	// keepTable keeps a full table while it pays, which suits pictures that are alike all over.
	keepTable strategy = 1 << iota
	// redrawGaps redraws runs of pixels that stay if they are short or of one colour,
	// which suits frames in which most pixels change.
	redrawGaps
)

// Now and then each bit of the strategy is put to the test, and the winner takes over comparePeriod
// frames later. That is more than are ever in flight, so the bytes do not depend on the threads.
const comparePeriod = 10

// alternative returns the strategy that a frame tries beside s; most try none, and get s.
// The first frame tries none, since it is whole and so unlike the others.
func (s strategy) alternative(frame int) strategy {
	const testedPeriods = 4 // one in so many has tests: each costs a frame's time, and the winner seldom changes

	switch frame % (testedPeriods * comparePeriod) {
	case 1:
		return s ^ keepTable
	case 1 + comparePeriod/2:
		return s ^ redrawGaps
	}
	return s
}

// redraw gives pixels that stay their own colour instead of transparency, where that lengthens a run of it.
func (p *patch) redraw(gaps bool) {
	const shortGap = 4 // pixels; so few break a string more than they shorten it

	for at := 1; at < len(p.indices); {
		next := bytes.IndexByte(p.indices[at:], transparent)
		if next < 0 {
			return
		}
		at += next

		run := transparentRun(p.indices[at:])
		same := p.same[at : at+run]
		joins := same[0] == p.indices[at-1] || at+run < len(p.indices) && same[0] == p.indices[at+run]
		if gaps && run <= shortGap || (gaps || joins) && runOf(same, same[0]) == run {
			copy(p.indices[at:], same)
			p.leeway.deny(at, at+run)
		}
		at += run
	}
}

// compress keeps the smaller result of two strategies.
func (f *frame) compress(c *compressor, current, alternative strategy) {
	const worthTrying = 4000 // bytes; below, the table does not fill and there is little to gain

	// Redrawing gaps cannot be undone, so the strategy with that bit, the higher one, comes last.
	first, second := min(current, alternative), max(current, alternative)
	f.data = c.compress(f.data[:0], &f.patch, first)
	f.toggle = 0
	firstSize := len(f.data)
	if first == second || firstSize <= worthTrying {
		return
	}

	both := c.compress(f.data, &f.patch, second)
	if len(both)-firstSize < firstSize {
		f.data = slices.Delete(both, 0, firstSize)
		f.toggle = current ^ second
	} else {
		f.data = both[:firstSize]
		f.toggle = current ^ first
	}
}
