package gif

import (
	"image"
	"math"

	"github.com/frond/frond/anim/internal/pixels"
)

// A leeway lets plain LZW go on with a near colour where its string would end. Only a pixel that the next frame
// redraws may be wrong. So an error shows for one frame and leaves no trail, and frames need not know
// each other's choices.
type leeway struct {
	price   int32 // of a code, as a cost; 0 for no leeway
	width   int
	truth   []byte  // the patch's true colours, in the rows that change
	next    []uint8 // the next frame's indices in the patch's area
	colors  [256]uint32
	inks    [256]ink
	weights weights
}

// keepTruth copies the true colours of a patch.
func (l *leeway) keepTruth(p *patch, picture *image.RGBA, table *colorTable) {
	l.price, l.width, l.colors = 0, p.area.Dx(), table.colors
	if l.truth == nil { // room for any patch, since to grow with them would clear the memory again and again
		l.truth, l.next = make([]byte, len(picture.Pix)), make([]uint8, len(picture.Pix)/4)
	}
	l.truth = l.truth[:4*len(p.indices)]
	for y := range p.area.Dy() {
		copy(l.truth[4*y*l.width:][:4*l.width], pixels.Row(picture, p.area.Min.Y+y)[4*p.area.Min.X:])
	}
}

// allow gives leeway to the pixels of a patch that the next one redraws.
func (l *leeway) allow(p, next *patch, price int) {
	l.price = int32(roughWeight * price)
	l.next = l.next[:len(p.indices)]
	clear(l.next)

	both := p.area.Intersect(next.area)
	for y := both.Min.Y; y < both.Max.Y; y++ {
		copy(l.next[p.offset(both.Min.X, y):][:both.Dx()], next.indices[next.offset(both.Min.X, y):])
	}

	l.weights = maskingWeights()
	for i, c := range l.colors {
		l.inks[i] = newInk(c)
	}
}

// deny takes the leeway from some pixels.
func (l *leeway) deny(from, to int) {
	if l.price > 0 {
		clear(l.next[from:to])
	}
}

// offset is where a point of the screen is in the patch's indices.
func (p *patch) offset(x, y int) int { return (y-p.area.Min.Y)*p.area.Dx() + x - p.area.Min.X }

// nearChild returns the child of a string that is nearest to a pixel's true colour, or 0 if its error costs more
// than it saves. That is a share of one code, which falls as the string grows.
func (c *compressor) nearChild(code uint16, p *patch, at, length int) uint16 {
	l := &p.leeway
	child := c.firstChild[code%maxCodes]
	if child == 0 || l.next[at] == transparent || at < l.width || at+l.width >= len(l.next) {
		return 0
	}

	truth := pixels.At(l.truth, at)
	color := spread(truth)
	least := int64(math.MaxInt64) // the score, with the child below it
	for ; child != 0; child = c.sibling[child%maxCodes] {
		symbol := c.symbol[child%maxCodes]
		if symbol != transparent {
			least = min(least, int64(l.inks[symbol].score(color))<<16|int64(child))
		}
	}

	excess := least>>16 - int64(l.inks[p.indices[at]].score(color))
	if least == math.MaxInt64 || excess*int64(length)*roughWeight > int64(l.price) {
		return 0
	}
	weight := l.weights[roughness(truth, pixels.At(l.truth, at-1), pixels.At(l.truth, at+1),
		pixels.At(l.truth, at-l.width), pixels.At(l.truth, at+l.width))]
	if excess*int64(length)*int64(weight) > int64(l.price) {
		return 0
	}
	return uint16(least)
}
