package gif

import (
	"encoding/binary"
	"math/bits"
)

const (
	minLiteralWidth = 2  // the format allows no fewer bits for an index
	maxWidth        = 12 // nor more for a code
	maxCodes        = 1 << maxWidth
)

// A compressor is LZW with three freedoms that compress/lzw does not take: a
// pixel that stays may be coded as transparent or as its colour, whichever
// makes the match longer; a near colour may do; and a full table is kept while it pays.
type compressor struct {
	children *dictionary
	// These list each code's children, to search them.
	parent, firstChild, sibling [maxCodes]uint16
	symbol                      [maxCodes]uint8
	runs                        []uint16 // the codes of 1, 2, 3... transparent pixels

	extender *extender // made for the first frame that is not searched
	searcher *searcher // made for the first frame that is searched

	literalWidth, width uint
	next                int // the code that the next string gets
	packed              []byte
	pending             uint64 // bits that are not in packed yet
	pendingBits         uint
}

// compress appends the patch's image data.
func (c *compressor) compress(out []byte, p *patch, how strategy) []byte {
	p.redraw(how&redrawGaps != 0)
	c.begin(max(uint(bits.Len8(union(p.indices))), minLiteralWidth))
	if c.extender == nil {
		c.extender = new(extender)
	}
	c.extender.begin(c.children, p)

	var ratio ratioMonitor
	for at := 0; at < len(p.indices); {
		code, end := c.match(p, at)
		c.put(code)
		at = end
		if at == len(p.indices) {
			break
		}

		if c.next < maxCodes {
			symbol := c.first(p, at)
			if useKernel { // which has broods in place of the lists
				c.extender.add(code, symbol, c.define(code, symbol))
			} else {
				c.add(code, symbol)
			}
		} else if how&keepTable == 0 || !ratio.holds(at, len(c.packed)) {
			c.restart()
			c.extender.restart()
			ratio = ratioMonitor{startPixel: at, startByte: len(c.packed)}
		}
	}

	c.finish()
	return appendSubBlocks(append(out, byte(c.literalWidth)), c.packed)
}

// begin starts the codes of a patch.
func (c *compressor) begin(literalWidth uint) {
	if c.children == nil {
		c.children = new(dictionary)
	}
	c.forget()
	c.packed = c.packed[:0]
	c.literalWidth = literalWidth
	c.width = literalWidth + 1
	c.restart()
}

// The clear code and the end code follow the literals, and the codes of strings follow them.

func (c *compressor) clearCode() uint16  { return 1 << c.literalWidth }
func (c *compressor) endCode() uint16    { return c.clearCode() + 1 }
func (c *compressor) firstFreeCode() int { return int(c.endCode()) + 1 }

// finish puts the end code, and packs the last bits.
func (c *compressor) finish() {
	// The decoder adds one more entry for the last code, which may widen the next.
	if c.next == 1<<c.width && c.width < maxWidth {
		c.width++
	}
	c.put(c.endCode())

	length := len(c.packed) + int(c.pendingBits+7)/8
	c.packed = binary.LittleEndian.AppendUint64(c.packed, c.pending)[:length]
	c.pending, c.pendingBits = 0, 0
}

// first picks the symbol with which a string starts at this pixel.
func (c *compressor) first(p *patch, at int) uint8 {
	// The two differ only where the pixel stays. To ask that first would take a branch.
	symbol, same := uint32(p.indices[at]), uint32(p.same[at])
	if uint32(p.indices[min(at+1, len(p.indices)-1)]) == same {
		symbol = same
	}
	return uint8(symbol)
}

// match returns the code of the longest known string from a pixel on, and where that ends.
func (c *compressor) match(p *patch, at int) (code uint16, end int) {
	code = uint16(c.first(p, at))
	end = at + 1
	if code == transparent {
		run := transparentRun(p.indices[at:min(at+len(c.runs), len(p.indices))])
		code = c.runs[run-1]
		end = at + run
	}

	if useKernel {
		return extendAVX2(c.extender, code, at, end)
	}
	return c.extend(p, code, at, end)
}

// extend lengthens a string that covers the pixels between at and from, as far as it can.
func (c *compressor) extend(p *patch, start uint16, at, from int) (code uint16, end int) {
	indices, same := p.indices, p.same[:len(p.indices)]
	for code, end = start, from; end < len(indices); end++ {
		i := indices[end]
		child := c.children.child(code, i)
		switch {
		case child != 0:
		case i == transparent:
			child = c.children.child(code, same[end])
		case p.leeway.price > 0:
			child = c.nearChild(code, p, end, end-at)
		}
		if child == 0 {
			break
		}
		code = child
	}
	return code, end
}

// add defines a string, and lists it among its parent's children.
func (c *compressor) add(parent uint16, symbol uint8) {
	code := c.define(parent, symbol)
	c.parent[code] = parent
	c.symbol[code] = symbol
	c.sibling[code] = c.firstChild[parent]
	c.firstChild[parent] = code
}

// define gives the next code to the string of parent and one more symbol.
func (c *compressor) define(parent uint16, symbol uint8) uint16 {
	if c.next == 1<<c.width {
		c.width++
	}
	code := uint16(c.next)
	c.next++

	c.children.add(parent, symbol, code)
	if parent == c.runs[len(c.runs)-1] && symbol == transparent {
		c.runs = append(c.runs, code)
	}
	return code
}

// forget empties the table.
func (c *compressor) forget() {
	if c.next > c.firstFreeCode() {
		clear(c.children[:])
		clear(c.firstChild[:])
	}
	c.next = 0
}

// restart empties the table, and tells the decoder to.
func (c *compressor) restart() {
	c.put(c.clearCode())
	c.forget()
	c.next = c.firstFreeCode()
	c.width = c.literalWidth + 1
	c.runs = append(c.runs[:0], transparent)
}

// put stores eight bytes and keeps the whole ones. That is quicker than to ask whether enough bits
// have gathered, since the processor cannot guess the answer.
func (c *compressor) put(code uint16) {
	pending, count := c.pending|uint64(code)<<(c.pendingBits%8), c.pendingBits+c.width
	length := len(c.packed) + int(count/8)
	c.packed = binary.LittleEndian.AppendUint64(c.packed, pending)[:length]
	c.pending, c.pendingBits = pending>>(count&^7%64), count%8
}

// A ratioMonitor decides when to clear a full table: when it has lately coded fewer
// pixels a byte than it has since it was empty.
type ratioMonitor struct {
	startPixel, startByte int // where the table was empty
	checkPixel, checkByte int // where the ratio was last checked; 0 until the table is full
}

func (m *ratioMonitor) holds(pixel, written int) bool {
	const window = 1500 // bytes between checks; over fewer, the ratio is mostly noise

	first := m.checkByte == 0
	recentPixels, recentBytes := pixel-m.checkPixel, written-m.checkByte
	if !first && recentBytes < window {
		return true
	}

	m.checkPixel, m.checkByte = pixel, written
	allPixels, allBytes := pixel-m.startPixel, written-m.startByte
	return first || recentPixels*allBytes >= allPixels*recentBytes
}

// transparentRun counts the leading transparent indices.
func transparentRun(indices []uint8) int { return runOf(indices, transparent) }

// runOf counts the leading indices that equal one, eight at a time.
func runOf(indices []uint8, index uint8) (n int) {
	for ; n+8 <= len(indices); n += 8 {
		others := binary.LittleEndian.Uint64(indices[n:]) ^ uint64(index)*everyByte
		if others != 0 {
			return n + bits.TrailingZeros64(others)/8
		}
	}
	for n < len(indices) && indices[n] == index {
		n++
	}
	return n
}

const everyByte = 0x0101010101010101

// union is the indices, or-ed, for the sake of its highest bit. So it stops once one has the top bit.
func union(indices []uint8) uint8 {
	const topBits = 0x8080808080808080

	var all uint64
	for ; len(indices) >= 8 && all&topBits == 0; indices = indices[8:] {
		all |= binary.LittleEndian.Uint64(indices)
	}
	for _, i := range indices[:min(len(indices), 8)] {
		all |= uint64(i)
	}
	all |= all >> 32
	all |= all >> 16
	return uint8(all | all>>8)
}
