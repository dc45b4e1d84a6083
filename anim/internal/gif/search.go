package gif

import (
	"math/bits"
	"slices"
)

const (
	firstTries = 6  // the near colours with which a string may start
	plainRun   = 8  // pixels; so many that are best left as they are need no search
	memory     = 32 // strings; about so many count in the running cost of a pixel
)

// A searcher is LZW that weighs bytes against errors. The cost of a string is the price of one code plus its
// errors, and each pixel that it covers is worth what pixels have lately cost. Of the strings in the table, it looks
// for the one that gains most. Transparency is one more choice, whose error is that of the colour which shows already.
type searcher struct {
	*compressor
	stakes
	price     int64
	pixelCost int64 // a running mean

	near     [256][]uint8 // see neighbours
	nearFrom []uint32     // the colours for which near holds
}

// search sets a frame's image data.
func (c *compressor) search(f *frame, o *Options) {
	if c.searcher == nil {
		c.searcher = &searcher{compressor: c}
	}
	s := c.searcher

	// A code counts half as much again, since a long string also teaches the table a longer one.
	s.price = roughWeight * int64(o.Price) * 3 / 2
	s.pixelCost = s.price / 4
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

// cheapest returns the string that gains most from a pixel on, and where it ends.
func (s *searcher) cheapest(at int) (code uint16, end int) {
	now, length := s.seed(at)
	best, bestLength := now.first, length

	// A longer string wins if it costs no more than even. It is followed while it is within some slack of that,
	// and not far behind the cheapest of its length.
	slack, gap := s.price/2, s.price/3
	for even := best.cost(); now.first.cost() <= even+slack && at+length < len(s.indices); {
		now = s.extend(at+length, now, min(even+slack, now.first.cost()+gap))
		length++
		even += s.pixelCost
		if now.first.cost() <= even {
			best, bestLength, even = now.first, length, now.first.cost()
		}
	}

	latest := min((s.price+best.cost())/int64(bestLength), s.price)
	s.pixelCost += (latest - s.pixelCost) / memory
	return best.code(), at + bestLength
}

// seed returns the first candidates, and their length.
func (s *searcher) seed(at int) (b beam, length int) {
	b = emptyBeam()
	best := s.indices[at]
	if best == transparent {
		run := transparentRun(s.indices[at:min(at+len(s.runs), len(s.indices))])
		if run >= plainRun {
			return b.with(newCandidate(s.runs[run-1], 0)), run
		}
	}

	if !s.open[at] {
		b = b.with(newCandidate(uint16(best), 0))
		if s.same[at] != best && uint16(s.same[at]) < s.clearCode() {
			b = b.with(newCandidate(uint16(s.same[at]), 1)) // loses a tie
		}
		return b, 1
	}

	pixel, literals := s.stakeAt(at), s.clearCode()
	b = b.with(newCandidate(transparent, pixel.weigh(pixel.stay)))
	for _, i := range s.neighbours(pixel.nearest) {
		if uint16(i) < literals {
			b = b.with(newCandidate(uint16(i), pixel.weigh(s.inks[i].score(pixel.color))))
		}
	}
	return b, 1
}

// neighbours returns an index, and those whose colours are nearest to its own.
func (s *searcher) neighbours(of uint8) []uint8 {
	if s.near[of] != nil {
		return s.near[of]
	}

	keys := make([]int, 0, MaxColors)
	for i := 1; i < len(s.colors); i++ {
		if i != int(of) {
			keys = append(keys, distance(s.colors[of], s.colors[i])<<8|i)
		}
	}
	slices.Sort(keys)

	s.near[of] = []uint8{of}
	for _, key := range keys[:min(len(keys), firstTries-1)] {
		s.near[of] = append(s.near[of], uint8(key))
	}
	return s.near[of]
}

// extend returns the cheapest strings that go on with a pixel from those of a beam which are within a limit.
func (s *searcher) extend(at int, from beam, limit int64) beam {
	to := emptyBeam()
	if !s.open[at] {
		best, same := s.indices[at], s.same[at]
		for ; from.first.cost() <= limit; from = from.rest() {
			child := s.children.child(from.first.code(), best)
			if child != 0 {
				to = to.with(newCandidate(child, from.first.cost()))
			}
			other := s.children.child(from.first.code(), same)
			if other != 0 && other != child {
				to = to.with(newCandidate(other, from.first.cost()))
			}
		}
		return to
	}

	pixel := s.stakeAt(at)
	s.inks[transparent] = ink{square: pixel.stay} // so it scores as the colour which shows, and needs no branch
	for ; from.first.cost() <= min(limit, to.fourth.cost()); from = from.rest() {
		to = s.withChildren(to, from.first, pixel)
	}
	return to
}

// withChildren sorts into a beam all the strings that are one pixel longer than a candidate. Most of the time
// goes here, so it is stake.weigh and newCandidate with all that the children share taken out of the loop.
func (s *searcher) withChildren(b beam, parent candidate, pixel *stake) beam {
	color, base, weight := pixel.color, pixel.base, newCandidate(0, int64(pixel.weight))
	shared := newCandidate(0, parent.cost()) - candidate(base)*weight

	for child := s.firstChild[parent.code()] % maxCodes; child != 0; child = s.sibling[child] % maxCodes {
		score := max(s.inks[s.symbol[child]].score(color), base)
		b = b.with(shared + candidate(score)*weight + candidate(child))
	}
	return b
}
