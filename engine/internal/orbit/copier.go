package orbit

import (
	"iter"

	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/engine/internal/work"
)

// A Copier makes the steps of a Code, and finds their cells in a raster, for one thread.
//
// Steps are cut into rounds, each with a pool of its own. A round has as many places
// as steps, and each share of the code owns a stretch of them, as long as its chance.
// Step i takes the place whose binary digits are those of i reversed. So however
// early a growth stops within a round, every copy has its due, to a few points.
type Copier struct {
	code   *Code
	walker *Walker
	round  int64 // that the pool and the ends are for
	ends   []int // of each share's places
	*copierRoom
}

// copierRoom is the memory that a Copier hands on to the next.
type copierRoom struct {
	pool        pool
	cell, color [BatchSize + vectorPoints]uint32
}

var spareRooms work.Spares[copierRoom]

// Copier returns a new copier.
func (c *Code) Copier() *Copier {
	room := spareRooms.Take(func(*copierRoom) bool { return true })
	if room == nil {
		room = &copierRoom{}
	}
	return &Copier{
		code: c, walker: c.sequence.Walk(),
		round: -1, ends: make([]int, len(c.shares)), copierRoom: room,
	}
}

// Release gives the copier's memory to the next one.
func (c *Copier) Release() {
	spareRooms.Put(c.copierRoom)
	c.copierRoom = nil
}

// Hits yields the cells and colours of the steps from..to, which lie in one round.
// They come a copy at a time, not in the order of the steps.
func (c *Copier) Hits(from, to int64) iter.Seq2[[]uint32, []uint32] {
	return func(yield func(cells, colors []uint32) bool) {
		held := 0
		for s := range c.stretches(from, to) {
			for s.count > 0 {
				n := min(s.count, BatchSize-held)
				c.project(s.toCells, s.first, n, held)
				s.first, s.count, held = s.first+n, s.count-n, held+n
				if held < BatchSize {
					break
				}

				if !yield(c.cell[:held], c.color[:held]) {
					return
				}
				held = 0
			}
		}
		yield(c.cell[:held], c.color[:held])
	}
}

// A stretch is points of the pool that go through one word.
type stretch struct {
	toCells      *map32
	first, count int
}

// stretches yields what makes up the steps from..to of one round.
func (c *Copier) stretches(from, to int64) iter.Seq[stretch] {
	return func(yield func(stretch) bool) {
		size := c.code.RoundSize()
		if from/size != c.round {
			c.begin(from / size)
		}
		early, late := int(from-c.round*size), int(to-c.round*size)

		var earlyBefore, lateBefore int // how many of those steps went to the shares before this one
		for i, s := range c.code.shares {
			earlyUpTo, lateUpTo := placedBelow(c.ends[i], early, int(size)), placedBelow(c.ends[i], late, int(size))
			done := earlyUpTo - earlyBefore
			count := lateUpTo - lateBefore - done
			earlyBefore, lateBefore = earlyUpTo, lateUpTo
			if count == 0 {
				continue
			}

			// Each word begins at its own place among the points, so that the copies do not show one grain.
			word := &c.code.words[s.word]
			points := c.pool.size(s.state)
			next := (int((word.key.Float(c.round)+word.skip)*float64(points)) + done) % points
			for count > 0 {
				n := min(count, points-next)
				if !yield(stretch{&word.toCells, c.pool.starts[s.state] + next, n}) {
					return
				}
				next, count = 0, count-n
			}
		}
	}
}

// begin fills the pool of a round, and divides its places among the shares.
func (c *Copier) begin(round int64) {
	code := c.code
	c.round = round
	c.pool.fill(c.walker, code.game, round+1)

	// The pool tells how often the game is in each state. The cast forbids a fused multiply-add.
	weight := func(s share) float64 { return float64(s.chance * float64(c.pool.size(s.state))) }
	total := 0.0
	for _, s := range code.shares {
		total += weight(s)
	}

	// Rounding by a random amount gives even a share of less than one place its due, over many rounds.
	size := float64(code.RoundSize())
	rounding := code.sequence.key.Child(-1 - round).Float(-1)
	sum := 0.0
	for i, s := range code.shares {
		sum += weight(s)
		c.ends[i] = int(min(float64(sum/total*size)+rounding, size))
	}
}

// placedBelow counts how many of a round's first steps take a place below end. The size is a power of 2.
func placedBelow(end, steps, size int) int {
	if steps == size || end == size {
		return min(end, steps)
	}

	// The even steps take the lower half of the places and the odd steps the upper, and so on within each half.
	count := 0
	for half := size / 2; half > 0 && steps > 0; half /= 2 {
		even := (steps + 1) >> 1
		upper := min(end&half, 1) // as a number, since a branch on it cannot be predicted
		count += even * upper
		steps = (steps + 1 - upper) >> 1
	}
	return count
}

// project sends n points of the pool, from first on, through a map, and writes their hits from place at on.
func (c *Copier) project(m *map32, first, n, at int) {
	p := &c.pool
	switch {
	case !hasAssembly || !simd.AVX2:
		for i := range n {
			c.cell[at+i], c.color[at+i] = c.code.grid.hit(m, p.x[first+i], p.y[first+i], p.tint[first+i])
		}
	case simd.AVX512:
		copyAVX512(m, &c.code.grid, &p.x[first], &p.y[first], &p.tint[first], n, &c.cell[at], &c.color[at])
	default:
		copyAVX2(m, &c.code.grid, &p.x[first], &p.y[first], &p.tint[first], n, &c.cell[at], &c.color[at])
	}
}
