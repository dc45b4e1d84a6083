package gif

import "bytes"

// A tactic is a way to compress. Which is best depends on the clip, and changes
// as it goes, so every few frames one is compressed a second way too.
type tactic uint8

const (
	// keepTable keeps a full table while it pays, which suits pictures that are alike all over.
	keepTable tactic = 1 << iota
	// redrawGaps redraws runs of pixels that stay if they are short or of one colour,
	// which suits frames in which most pixels change.
	redrawGaps
)

// trialEvery is also how many frames later a trial's winner takes over. That
// is more than are ever in flight, so the bytes do not depend on the threads.
const trialEvery = 10

// rival returns the tactic that a frame tries beside t; most try none, and get t.
func (t tactic) rival(frame int) tactic {
	switch frame % trialEvery {
	case 1:
		return t ^ keepTable
	case 1 + trialEvery/2:
		return t ^ redrawGaps
	}
	return t
}

// redraw gives pixels that stay their own colour instead of transparency, where that lengthens a run of it.
func (p *patch) redraw(gaps bool) {
	const shortGap = 4
	for at := 1; at < len(p.indices); {
		next := bytes.IndexByte(p.indices[at:], transparent)
		if next < 0 {
			return
		}
		at += next
		run := transparentRun(p.indices[at:])
		same := p.same[at : at+run]
		joins := same[0] == p.indices[at-1] || at+run < len(p.indices) && same[0] == p.indices[at+run]
		if gaps && run <= shortGap || (gaps || joins) && bytes.Equal(same[1:], same[:run-1]) {
			copy(p.indices[at:], same)
		}
		at += run
	}
}

// compress keeps the smaller result of two tactics.
func (f *frame) compress(c *compressor, lossy int, way, rival tactic) {
	const worthTrying = 4000                             // bytes; below, the table does not fill and there is little to gain
	tries := [2]tactic{min(way, rival), max(way, rival)} // redrawing gaps cannot be undone, so it comes last
	f.data, f.flip = c.compress(f.data[:0], &f.patch, f.table, lossy, tries[0]), 0
	if n := len(f.data); way != rival && n > worthTrying {
		if f.data = c.compress(f.data, &f.patch, f.table, lossy, tries[1]); len(f.data)-n < n {
			f.data, f.flip = f.data[:copy(f.data, f.data[n:])], way^tries[1]
		} else {
			f.data, f.flip = f.data[:n], way^tries[0]
		}
	}
}
