package gif

import (
	"math/bits"
	"slices"
)

const (
	breadth    = 6  // the most strings that a search follows at once
	firstTries = 12 // the near colours with which a string may start
	plainRun   = 8  // pixels; so many that are best left as they are need no search
)

// A searcher is LZW that weighs bytes against errors. Of all the strings in the table it looks for the one that
// costs least for each pixel that it covers, where the cost is the price of one code plus its errors. So a short
// string, in texture, may stray far to win a pixel, and a long one, in a gradient, hardly at all.
// Transparency is one more choice, whose error is that of the colour which shows already.
type searcher struct {
	*compressor
	stakes
	price int64

	near     [256][]uint8 // see neighbours
	nearFrom []uint32     // the colours for which near holds
}

// A candidate is a string of the table, and the cost of its errors.
type candidate struct {
	code uint16
	cost int64
}

// A beam is the cheapest candidates of one length, the cheapest first.
type beam struct {
	limit      int64 // the most that another may cost
	count      int
	candidates [breadth]candidate
}

func (b *beam) offer(code uint16, cost int64) {
	if cost > b.limit {
		return
	}

	at := min(b.count, breadth-1)
	for ; at > 0 && b.candidates[at-1].cost > cost; at-- {
		b.candidates[at] = b.candidates[at-1]
	}
	b.candidates[at] = candidate{code, cost}

	b.count = min(b.count+1, breadth)
	if b.count == breadth {
		b.limit = b.candidates[breadth-1].cost - 1
	}
}

// search sets a frame's image data.
func (c *compressor) search(f *frame, o *Options) {
	if c.searcher == nil {
		c.searcher = &searcher{compressor: c}
	}
	s := c.searcher
	s.price = roughWeight * int64(o.Price)
	s.start(f, o)
	if !slices.Equal(s.nearFrom, s.colors) {
		s.near, s.nearFrom = [256][]uint8{}, s.colors
	}

	c.begin(max(uint(bits.Len8(s.widest)), minLiteralWidth))
	s.putStrings()
	s.leave()
	c.finish()
	f.data = appendSubBlocks(append(f.data[:0], byte(c.literalWidth)), c.packed)
}

// putStrings codes the patch, and leaves in its indices what a decoder will find.
func (s *searcher) putStrings() {
	previous, follows := uint16(0), false
	for at := 0; at < len(s.indices); {
		if at+maxCodes > s.loaded {
			s.advance(at)
		}
		code, end := s.cheapest(at)
		first := s.spell(code, at, end)

		if follows {
			s.learn(previous, first)
			// The string just learnt can be used at once if it repeats the one before. Runs grow that way.
			if code == previous && end < len(s.indices) && s.cost(end, first) <= s.price/int64(end-at) {
				s.indices[end] = first
				code, end = s.children.child(code, first), end+1
			}
		}
		s.put(code)
		at, previous, follows = end, code, true

		// A new table has narrow codes, and near matches make up for its few strings.
		if s.next == maxCodes && at < len(s.indices) {
			s.restart()
			follows = false
		}
	}
}

// learn adds a string as the decoder does. One that is known already only uses up a code.
func (s *searcher) learn(parent uint16, symbol uint8) {
	if s.children.child(parent, symbol) == 0 {
		s.add(parent, symbol)
		return
	}
	if s.next == 1<<s.width {
		s.width++
	}
	s.next++
}

// spell writes a string over the pixels that it covers, and returns its first symbol.
func (s *searcher) spell(code uint16, at, end int) uint8 {
	if end-at <= len(s.runs) && s.runs[end-at-1] == code {
		clear(s.indices[at:end])
		return transparent
	}

	for end--; end > at; end-- {
		s.indices[end] = s.symbol[code]
		code = s.parent[code]
	}
	s.indices[at] = uint8(code)
	return uint8(code)
}

// cheapest returns the string that costs least for each pixel from one on, and where it ends.
func (s *searcher) cheapest(at int) (code uint16, end int) {
	var beams [2]beam
	now, next := &beams[0], &beams[1]
	length := s.seed(at, now)

	best, bestLength := now.candidates[0], length
	for at+length < len(s.indices) {
		// A longer string wins if it costs no more than even. It is followed while it is within half a code of that.
		length++
		even := (s.price+best.cost)*int64(length)/int64(bestLength) - s.price
		next.count, next.limit = 0, min(even+s.price/2, forbidden-1)
		s.extend(at+length-1, now, next)
		if next.count == 0 {
			break
		}

		if next.candidates[0].cost <= even {
			best, bestLength = next.candidates[0], length
		}
		now, next = next, now
	}
	return best.code, at + bestLength
}

// seed fills a beam with the first candidates, and returns their length.
func (s *searcher) seed(at int, b *beam) (length int) {
	b.limit = s.price
	run := transparentRun(s.indices[at:min(at+len(s.runs), len(s.indices))])
	if run >= plainRun {
		b.offer(s.runs[run-1], 0)
		return run
	}

	best := s.indices[at]
	b.offer(uint16(best), 0)
	others := s.same[at : at+1]
	if s.open[at] {
		others = s.neighbours(s.all[at].nearest)
	}
	for _, i := range others {
		if i != best && uint16(i) < s.clearCode() {
			b.offer(uint16(i), s.cost(at, i))
		}
	}
	return 1
}

// neighbours returns transparent, and the indices whose colours are nearest to that of one.
func (s *searcher) neighbours(of uint8) []uint8 {
	if s.near[of] != nil {
		return s.near[of]
	}

	keys := make([]int, 0, MaxColors)
	for i := 1; i < len(s.colors); i++ {
		keys = append(keys, distance(s.colors[of], s.colors[i])<<8|i)
	}
	slices.Sort(keys)

	s.near[of] = []uint8{transparent}
	for _, key := range keys[:min(len(keys), firstTries)] {
		s.near[of] = append(s.near[of], uint8(key))
	}
	return s.near[of]
}

// extend offers a beam the strings that go on from those of another with a pixel.
func (s *searcher) extend(at int, from, to *beam) {
	if !s.open[at] {
		best, same := s.indices[at], s.same[at]
		for _, c := range from.candidates[:from.count] {
			child := s.children.child(c.code, best)
			if child != 0 {
				to.offer(child, c.cost)
			}
			other := s.children.child(c.code, same)
			if other != 0 && other != child {
				to.offer(other, c.cost)
			}
		}
		return
	}

	pixel := &s.all[at]
	for _, c := range from.candidates[:from.count] {
		for child := s.firstChild[c.code%maxCodes]; child != 0 && c.cost <= to.limit; {
			to.offer(child, c.cost+pixel.cost(s.symbol[child%maxCodes], &s.inks))
			child = s.sibling[child%maxCodes]
		}
	}
}
