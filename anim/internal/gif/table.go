package gif

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/frond/frond/anim/internal/pixels"
	"github.com/frond/frond/palette"
)

// transparent is the index that leaves a pixel as it is. The most used colour
// follows it, and then the others as they are needed, so that early frames get narrow codes.
const (
	transparent = 0
	mostUsed    = 1
)

// opaqueFrom is the alpha from which a pixel shows; GIF has none in between.
const opaqueFrom = 96

// A Sample gathers pixels to make a palette from.
type Sample struct{ pix []byte }

// Add takes about so many pixels of a picture, evenly spread.
func (s *Sample) Add(picture *image.RGBA, count int) {
	total := len(picture.Pix) / 4
	stride := max(total/count, 1) | 1 // odd, so as not to run down the columns
	s.pix = slices.Grow(s.pix, 4*(total/stride+1))
	for i := 0; i < total; i += stride {
		p := pixels.At(picture.Pix, i)
		if pixels.Alpha(p) >= opaqueFrom {
			s.pix = binary.LittleEndian.AppendUint32(s.pix, pixels.Straight(p)|pixels.Opaque)
		}
	}
}

func (s *Sample) picture() image.Image {
	return &image.NRGBA{Pix: s.pix, Stride: len(s.pix), Rect: image.Rect(0, 0, len(s.pix)/4, 1)}
}

// A colorTable is a palette with a cache of nearest colours.
type colorTable struct {
	palette []uint32
	inks    []ink   // of the palette
	places  []uint8 // of the palette's colours in colors; transparent until they have one
	colors  [256]uint32
	count   int
	// nearest is indexed by six bits of each channel. An entry is a colour with its index in place
	// of alpha, so that one load gives both; 0 means not yet known.
	nearest [1 << 18]uint32
}

func newColorTable(sample image.Image, most int) *colorTable {
	t := &colorTable{count: 1}
	for _, c := range (palette.Quantizer{}).Quantize(make(color.Palette, 0, most), sample) {
		r, g, b, _ := c.RGBA()
		t.palette = append(t.palette, pixels.Pack(r>>8, g>>8, b>>8, 0))
	}
	if len(t.palette) == 0 {
		t.palette = []uint32{0}
	}

	for _, c := range t.palette {
		t.inks = append(t.inks, newInk(c))
	}
	t.places = make([]uint8, len(t.palette))
	t.colors[transparent] = t.palette[0]
	t.place(0)
	return t
}

// place returns the index in the file of colour i of the palette, and gives it the next one if it has none.
func (t *colorTable) place(i int) uint8 {
	if t.places[i] == transparent {
		t.places[i] = uint8(t.count)
		t.colors[t.count] = t.palette[i]
		t.count++
	}
	return t.places[i]
}

// placeAll gives the remaining colours the places that they would get if they were needed in their order.
func (t *colorTable) placeAll() {
	for i := range t.palette {
		t.place(i)
	}
}

func (t *colorTable) allPlaced() bool { return t.count > len(t.palette) }

// A cell is the colours that share the six high bits of each channel.
const (
	cellBits   = 0xfcfcfc
	cellMiddle = 0x020202
)

// cell packs those bits into an index of nearest.
func cell(c uint32) uint32 { return c>>2&0x3f | c>>4&0xfc0 | c>>6&0x3f000 }

// distance is the square of that between two colours in RGB.
func distance(p, q uint32) int {
	r := int(uint8(p)) - int(uint8(q))
	g := int(uint8(p>>8)) - int(uint8(q>>8))
	b := int(uint8(p>>16)) - int(uint8(q>>16))
	return r*r + g*g + b*b
}

// index returns that of the colour nearest to c.
func (t *colorTable) index(c uint32) uint8 {
	i := uint8(t.nearest[cell(c)] >> 24)
	if i != transparent {
		return i
	}
	return t.search(c)
}

// search finds the colour nearest to the middle of c's cell, so that the order of asking does not matter.
func (t *colorTable) search(c uint32) uint8 {
	// Flat colours come first in the palette, and must map to themselves.
	best := slices.IndexFunc(t.palette, func(p uint32) bool { return p&cellBits == c&cellBits })
	if best < 0 {
		middle := spread(c&cellBits | cellMiddle)
		least := int64(math.MaxInt64) // the score, with the colour's number below it
		for i, candidate := range t.inks {
			least = min(least, int64(candidate.score(middle))<<8|int64(i))
		}
		best = int(uint8(least))
	}
	t.nearest[cell(c)] = uint32(t.place(best))<<24 | t.palette[best]
	return t.places[best]
}

// meanError is the mean squared distance of a sample's pixels from their nearest colours.
func (t *colorTable) meanError(s *Sample) float64 {
	sum := 0
	n := len(s.pix) / 4
	for i := range n {
		p := pixels.At(s.pix, i)
		sum += distance(p, t.colors[t.index(p)])
	}
	return float64(sum) / float64(max(n, 1))
}

// bayer holds thresholds, in 16ths, for a pattern that is fixed to the screen.
var bayer = [4][4]int{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}

// dither picks between c's nearest colour and the one beyond c, so that their mean is c.
func (t *colorTable) dither(c uint32, nearest uint8, x, y int) uint8 {
	// The other colour is looked for on the far side of c, twice as far away as the near one.
	near := t.colors[nearest]
	beyond := uint32(0)
	for shift := 0; shift < 24; shift += 8 {
		beyond |= uint32(min(max(3*int(c>>shift&255)-2*int(near>>shift&255), 0), 255)) << shift
	}
	other := t.index(beyond)

	// By the law of cosines, along/gap is how far c lies on the way from the near colour to the other.
	// It is held against the middle of the pixel's sixteenth, in 32nds.
	gap := distance(near, t.colors[other])
	along := (gap + distance(c, near) - distance(c, t.colors[other])) / 2
	threshold := 2*bayer[y&3][x&3] + 1
	if 32*along > threshold*gap {
		return other
	}
	return nearest
}

// nudged moves a colour by a few levels, in a pattern whose mean is 0. That breaks up bands that are too faint
// for dither to find a second colour.
func nudged(c uint32, x, y int) uint32 {
	nudge := (2*bayer[y&3][x&3] - 15) / 3
	moved := uint32(0)
	for shift := 0; shift < 24; shift += 8 {
		moved |= uint32(min(max(int(c>>shift&255)+nudge, 0), 255)) << shift
	}
	return moved
}
