package gif

import (
	"encoding/binary"
	"image"
	"image/color"

	"github.com/frond/frond/anim/internal/pixels"
	"github.com/frond/frond/palette"
)

// transparent is the index that leaves a pixel as it is. The most used colour
// follows it, and then the others as they are needed, so that early frames get narrow codes.
const transparent = 0

// opaqueFrom is the alpha from which a pixel shows; GIF has none in between.
const opaqueFrom = 96

// A Sample gathers pixels to make a palette from.
type Sample struct{ pix []byte }

// Add takes about so many pixels of a picture, evenly spread.
func (s *Sample) Add(picture *image.RGBA, count int) {
	total := len(picture.Pix) / 4
	stride := max(total/count, 1) | 1 // odd, so as not to run down the columns
	for i := 0; i < total; i += stride {
		if p := pixels.At(picture.Pix, i); p>>24 >= opaqueFrom {
			s.pix = binary.LittleEndian.AppendUint32(s.pix, pixels.Straight(p)|255<<24)
		}
	}
}

func (s *Sample) picture() image.Image {
	return &image.NRGBA{Pix: s.pix, Stride: len(s.pix), Rect: image.Rect(0, 0, len(s.pix)/4, 1)}
}

// A colorTable is a palette with a cache of nearest colours.
type colorTable struct {
	palette []uint32
	places  []uint8 // of the palette's colours in colors; transparent until they have one
	colors  [256]uint32
	count   int
	// nearest is indexed by six bits of each channel; transparent means not yet known.
	nearest [1 << 18]uint8
}

func newColorTable(sample image.Image, most int) *colorTable {
	t := &colorTable{count: 1}
	for _, c := range (palette.Quantizer{}).Quantize(make(color.Palette, 0, most), sample) {
		r, g, b, _ := c.RGBA()
		t.palette = append(t.palette, r>>8|g>>8<<8|b>>8<<16)
	}
	if len(t.palette) == 0 {
		t.palette = []uint32{0}
	}
	t.places, t.colors[transparent] = make([]uint8, len(t.palette)), t.palette[0]
	t.place(0)
	return t
}

func (t *colorTable) place(i int) uint8 {
	if t.places[i] == transparent {
		t.places[i], t.colors[t.count] = uint8(t.count), t.palette[i]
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

func cell(c uint32) uint32 { return c>>2&0x3f | c>>4&0xfc0 | c>>6&0x3f000 }

func distance(a, b uint32) int {
	r, g, bl := int(uint8(a))-int(uint8(b)), int(uint8(a>>8))-int(uint8(b>>8)), int(uint8(a>>16))-int(uint8(b>>16))
	return r*r + g*g + bl*bl
}

func (t *colorTable) index(c uint32) uint8 {
	if i := t.nearest[cell(c)]; i != transparent {
		return i
	}
	return t.search(c)
}

// search finds the colour nearest to the middle of c's cell, so that the order of asking does not matter.
func (t *colorTable) search(c uint32) uint8 {
	middle, best, least := c&0xfcfcfc|0x020202, 0, 1<<30
	for i, candidate := range t.palette {
		// Flat colours come first in the palette, and must map to themselves.
		if candidate&0xfcfcfc == c&0xfcfcfc {
			best = i
			break
		} else if d := distance(candidate, middle); d < least {
			best, least = i, d
		}
	}
	t.nearest[cell(c)] = t.place(best)
	return t.places[best]
}

// meanError is the mean squared distance of a sample's pixels from their nearest colours.
func (t *colorTable) meanError(s *Sample) float64 {
	sum, n := 0, len(s.pix)/4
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
	near, beyond := t.colors[nearest], uint32(0)
	for shift := 0; shift < 24; shift += 8 {
		beyond |= uint32(min(max(3*int(c>>shift&255)-2*int(near>>shift&255), 0), 255)) << shift
	}
	other := t.index(beyond)
	gap := distance(near, t.colors[other])
	if along := (gap + distance(c, near) - distance(c, t.colors[other])) / 2; 32*along > (2*bayer[y&3][x&3]+1)*gap {
		return other
	}
	return nearest
}
