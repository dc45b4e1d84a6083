package gif

import (
	"image"
	"math/bits"
	"slices"

	"github.com/frond/frond/anim/internal/pixels"
)

// An error counts for more if it will last, since the pixel's source stays as it is in the next frame.
// If the table has that very colour, it is a flat ground, on which the least trail would show.
const (
	lastingFactor = 2
	groundFactor  = 16
)

// forbidden is a cost that no string can afford.
const forbidden = 1 << 48

// hopeless is a score that no string can afford, even at the least weight.
const hopeless = 1 << 30

// A stake is what a pixel stands to lose.
type stake struct {
	color   uint64 // the true one, spread
	stay    int32  // the score of leaving the pixel as it is
	base    int32  // the score of its nearest colour
	weight  uint16
	nearest uint8
}

func (s *stake) cost(symbol uint8, inks *[256]ink) int64 {
	if symbol == transparent {
		return s.weigh(s.stay)
	}
	return s.weigh(inks[symbol].score(s.color))
}

func (s *stake) weigh(score int32) int64 { return int64(max(score-s.base, 0)) * int64(s.weight) }

// stakes holds those of a patch. They are worked out row by row, just ahead of the search.
type stakes struct {
	*relay
	*patch
	options *Options
	inks    [256]ink
	weights weights

	// Only a pixel whose source has changed is open to choice, and has a stake. So nothing flickers.
	open   []bool
	ring   []stake // just long enough for those ahead of the search, so that it stays in the cache
	loaded int     // pixels of the patch
}

func (s *stakes) start(f *frame, o *Options) {
	n := len(f.indices)
	s.relay, s.patch, s.options, s.loaded = f.relay, &f.patch, o, 0
	if s.ring == nil {
		s.ring = make([]stake, 1<<bits.Len(uint(maxCodes+o.Size.X)))
	}
	s.open = slices.Grow(s.open[:0], n)[:n]
	clear(s.open)

	s.weights = maskingWeights()
	for i, c := range s.colors {
		s.inks[i] = newInk(c)
	}
	if s.newTable {
		s.await(o.Size.Y)
		clear(s.shown.indices)
	}
}

func (s *stakes) stakeAt(at int) *stake { return &s.ring[at&(len(s.ring)-1)] }

// cost is that of a symbol at a pixel.
func (s *stakes) cost(at int, symbol uint8) int64 {
	switch {
	case s.open[at]:
		return s.stakeAt(at).cost(symbol, &s.inks)
	case symbol == s.indices[at] || symbol == s.same[at]:
		return 0
	}
	return forbidden
}

// advance is told that the search has come to a pixel, and loads all that a string from there can reach.
func (s *stakes) advance(at int) {
	width := s.area.Dx()
	for ; s.loaded < min(at+maxCodes, len(s.indices)); s.loaded += width {
		y := s.area.Min.Y + s.loaded/width
		s.await(y + 1)
		s.loadRow(y)
	}

	done := s.area.Min.Y + at/width
	if done >= s.toldRows+rowsPerMessage {
		s.draw(s.patch, done)
		s.behind <- done
	}
}

// leave gives the whole screen to the next frame.
func (s *stakes) leave() {
	s.draw(s.patch, s.area.Max.Y)
	s.await(s.options.Size.Y)
	close(s.behind)
}

// loadRow finds the stakes of a row. Before, same has each pixel's nearest colour. After,
// indices has its best choice, and same the index that shows already.
func (s *stakes) loadRow(y int) {
	left, width := s.area.Min.X, s.area.Dx()
	best, same := s.indices[s.loaded:][:width], s.same[s.loaded:][:width]
	open := s.open[s.loaded:][:width]
	start := y*s.options.Size.X + left
	shownColors, shownIndices := s.shown.colors[start:][:width], s.shown.indices[start:][:width]

	crop := func(m *image.RGBA, y int) []byte { return pixels.Row(m, y)[4*left:][:4*width] }
	row := crop(s.picture, y)
	above, below := crop(s.picture, max(y-1, 0)), crop(s.picture, min(y+1, s.options.Size.Y-1))
	mayStay := s.before != nil && !s.options.Transparent

	for from := 0; from < width; from += pixels.Span {
		to := min(from+pixels.Span, width)
		changed, fleeting := uint32(1<<(to-from)-1), uint32(0)
		if s.before != nil {
			changed = pixels.Changes(row, crop(s.before, y), from)
		}
		if changed != 0 && s.after != nil && !s.lingers {
			fleeting = pixels.Changes(row, crop(s.after, y), from)
		}
		if s.options.Transparent {
			repeat(best[from:to], shownIndices[from:to], ^changed)
		}

		for ; changed != 0; changed &= changed - 1 { // each turn takes the lowest bit
			x := from + bits.TrailingZeros32(changed)
			if same[x] == transparent {
				continue
			}

			c := pixels.At(row, x)
			weight := s.weights[roughness(c, pixels.At(row, max(x-1, 0)), pixels.At(row, min(x+1, width-1)),
				pixels.At(above, x), pixels.At(below, x))]
			pixel := s.stakeAt(s.loaded + x)
			s.setStake(pixel, c, same[x], weight, fleeting&changed&-changed == 0)
			if mayStay {
				pixel.stay = newInk(shownColors[x]).score(pixel.color)
			}

			choice := same[x]
			if pixel.stay <= pixel.base {
				choice = transparent
			}
			open[x], best[x] = true, choice
		}
	}

	if s.options.Transparent {
		copy(same, best)
	} else {
		copy(same, shownIndices)
	}
}

func (s *stakes) setStake(pixel *stake, c uint32, nearest uint8, weight uint16, lasts bool) {
	if lasts {
		weight *= lastingFactor
		if c&^pixels.Opaque == s.colors[nearest] {
			weight *= groundFactor
		}
	}
	if s.options.Dither { // its pattern is what the search is to keep
		c = s.colors[nearest]
	}

	color := spread(pixels.Straight(c))
	pixel.color, pixel.base = color, s.inks[nearest].score(color)
	pixel.stay, pixel.weight, pixel.nearest = hopeless, weight, nearest
}

// repeat gives the opaque pixels of a mask the index that they had. A transparent clip draws them in every frame.
func repeat(indices, shown []uint8, mask uint32) {
	for x, i := range indices {
		if mask>>x&1 != 0 && i != transparent && shown[x] != transparent {
			indices[x] = shown[x]
		}
	}
}
