package gif

import (
	"encoding/binary"
	"math/bits"
)

const (
	maxWidth = 12
	maxCodes = 1 << maxWidth
)

// A compressor is LZW with three freedoms that compress/lzw does not take: a
// pixel that stays may be coded as transparent or as its colour, whichever
// makes the match longer; a near colour may do; and a full table is kept while it pays.
type compressor struct {
	children *[maxCodes][256]uint16 // 0 where there is none
	// These list each code's children, to search and to clear them.
	parent, firstChild, sibling [maxCodes]uint16
	symbol                      [maxCodes]uint8
	runs                        []uint16 // the codes of 1, 2, 3... transparent pixels

	literalWidth, width uint
	next                int
	packed              []byte
	pending             uint64
	pendingBits         uint
}

// compress appends the patch's image data.
func (c *compressor) compress(out []byte, p *patch, table *colorTable, lossy int, way tactic) []byte {
	if lossy == 0 { // after a lossy match, what shows is not known exactly
		p.redraw(way&redrawGaps != 0)
	}
	if c.children == nil {
		c.children = new([maxCodes][256]uint16)
	}
	c.forget()
	c.literalWidth, c.packed = max(uint(bits.Len8(union(p.indices))), 2), c.packed[:0]
	c.width = c.literalWidth + 1
	c.restart()
	pay := payoff{}
	for at := 0; at < len(p.indices); {
		code, end := c.match(p, at, table, lossy)
		c.put(code)
		if at = end; at == len(p.indices) {
			break
		}
		if c.next < maxCodes {
			c.add(code, c.first(p, at))
		} else if way&keepTable == 0 || !pay.continues(at, len(c.packed)) {
			c.restart()
			pay = payoff{startPixel: at, startByte: len(c.packed)}
		}
	}
	// The decoder adds one more entry for the last code, which may widen the next.
	if c.next == 1<<c.width && c.width < maxWidth {
		c.width++
	}
	c.put(1<<c.literalWidth + 1)
	c.packed = binary.LittleEndian.AppendUint64(c.packed, c.pending)[:len(c.packed)+int(c.pendingBits+7)/8]
	c.pending, c.pendingBits = 0, 0
	return appendBlocks(append(out, byte(c.literalWidth)), c.packed)
}

// first picks the symbol with which a string starts at this pixel.
func (c *compressor) first(p *patch, at int) uint8 {
	i := p.indices[at]
	if i == transparent && at+1 < len(p.indices) && p.indices[at+1] == p.same[at] {
		return p.same[at]
	}
	return i
}

// match returns the code of the longest known string from a pixel on, and where that ends.
func (c *compressor) match(p *patch, at int, table *colorTable, lossy int) (code uint16, end int) {
	indices, same := p.indices, p.same[:len(p.indices)]
	code, end = uint16(c.first(p, at)), at+1
	if code == transparent {
		run := transparentRun(indices[at:min(at+len(c.runs), len(indices))])
		code, end = c.runs[run-1], at+run
	}
	for ; end < len(indices); end++ {
		children, i := &c.children[code%maxCodes], indices[end]
		child := children[i]
		switch {
		case child != 0:
		case i != transparent && lossy > 0:
			child = c.nearChild(code, table, i, lossy)
		case i == transparent && lossy == 0:
			child = children[same[end]]
		}
		if child == 0 {
			break
		}
		code = child
	}
	return code, end
}

// nearChild never strays from the most used colour: specks on the background would show, and stay.
func (c *compressor) nearChild(code uint16, table *colorTable, i uint8, tolerance int) (best uint16) {
	for child := c.firstChild[code]; child != 0 && i != transparent+1; child = c.sibling[child] {
		if d := distance(table.colors[c.symbol[child]], table.colors[i]); d <= tolerance && c.symbol[child] != transparent {
			best, tolerance = child, d
		}
	}
	return best
}

func (c *compressor) add(parent uint16, symbol uint8) {
	if c.next == 1<<c.width {
		c.width++
	}
	code := uint16(c.next)
	c.next++
	c.children[parent][symbol], c.parent[code], c.symbol[code] = code, parent, symbol
	c.sibling[code], c.firstChild[parent] = c.firstChild[parent], code
	if symbol == transparent && parent == c.runs[len(c.runs)-1] {
		c.runs = append(c.runs, code)
	}
}

func (c *compressor) forget() {
	for code := 1<<c.literalWidth + 2; code < c.next; code++ {
		c.children[c.parent[code]][c.symbol[code]], c.firstChild[c.parent[code]] = 0, 0
	}
	c.next = 0
}

func (c *compressor) restart() {
	c.put(1 << c.literalWidth)
	c.forget()
	c.next, c.width, c.runs = 1<<c.literalWidth+2, c.literalWidth+1, append(c.runs[:0], transparent)
}

func (c *compressor) put(code uint16) {
	c.pending |= uint64(code) << c.pendingBits
	if c.pendingBits += c.width; c.pendingBits >= 32 {
		c.packed = binary.LittleEndian.AppendUint32(c.packed, uint32(c.pending))
		c.pending, c.pendingBits = c.pending>>32, c.pendingBits-32
	}
}

// A payoff decides when to clear a full table: when it has lately coded fewer
// pixels a byte than it has since it was empty.
type payoff struct{ startPixel, startByte, pixel, byte int }

func (p *payoff) continues(pixel, written int) bool {
	const window = 1500 // bytes
	if p.byte > 0 && written-p.byte < window {
		return true
	}
	pays := p.byte == 0 || (pixel-p.pixel)*(written-p.startByte) >= (pixel-p.startPixel)*(written-p.byte)
	p.pixel, p.byte = pixel, written
	return pays
}

// transparentRun counts the leading transparent indices, eight at a time.
func transparentRun(indices []uint8) int {
	n := 0
	for n+8 <= len(indices) && binary.LittleEndian.Uint64(indices[n:]) == transparent {
		n += 8
	}
	for n < len(indices) && indices[n] == transparent {
		n++
	}
	return n
}

// union is all the indices, or-ed.
func union(indices []uint8) uint8 {
	var all uint64
	for ; len(indices) >= 8 && all&0x8080808080808080 == 0; indices = indices[8:] {
		all |= binary.LittleEndian.Uint64(indices)
	}
	for _, i := range indices[:min(len(indices), 8)] {
		all |= uint64(i)
	}
	all |= all >> 32
	all |= all >> 16
	return uint8(all | all>>8)
}
