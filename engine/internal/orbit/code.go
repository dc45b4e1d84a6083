package orbit

import (
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// A Code cuts a game's attractor into small copies of itself, so that its points
// can be plotted a copy at a time. See Focus for words and their copies.
//
// The words are a prefix code: whatever an orbit's latest choices were, they spell
// just one of them. So to send each word its share of fair points of the attractor is
// to play the game. That is quicker twice over. The points of a copy lie close
// together, so their cells stay in the cache. And one pool of points serves all the
// words, so a new point costs one affine map, and no random choice.
type Code struct {
	sequence *Sequence
	game     *Game
	grid     grid
	words    []codeWord
	shares   []share // word by word
	reuse    int     // how many words a point of the pool goes through, on average
}

type codeWord struct {
	toCells map32    // from the kernel's coordinates to cells, and from tints to colours
	key     work.Key // comes from the choices alone, so a word keeps its points while a sweep changes others
	part    float64  // of the pool, the most that it needs
	skip    float64  // of the pool, what its twins have taken
}

// A share is the chance that an orbit in some state of the rule goes on to spell a word.
type share struct {
	word, state int32
	chance      float64
}

const (
	// poolSize is the number of points in a pool, which then fits the second cache.
	poolSize = 16 * BatchSize
	// leastReuse is where walking becomes as quick.
	leastReuse = 4
	// largestCopy limits the copies' mean size, beside the whole. Large ones lie
	// nearly on top of each other, and would show the pool's own noise as lumps.
	largestCopy = 0.4
)

// Code returns the words for so many steps through a focus, which projection takes to a raster of this size.
// It is nil if the source is not a game of the plane, or its copies would be too many or too large.
func (q *Sequence) Code(focus Focus, projection engine.Affine, size image.Point, steps int64) *Code {
	game := planeGame(q.source)
	reuse, shares := codeLimits(steps)
	if game == nil || game.states()*len(game.maps) > shares {
		return nil
	}

	// A copy's size is judged beside the figure, or beside the frame that shows a part of it.
	whole := projection.Stretch()
	if !focus.Whole() {
		whole = float64(max(size.X, size.Y)) / q.Attractor.Span()
	}

	c := &Code{sequence: q, game: game, grid: newGrid(size)}
	list := wordLister{Code: c, moves: game.moves(), most: shares + len(focus) - 1}
	for c.reuse = reuse; c.reuse >= leastReuse; c.reuse /= 2 {
		if !list.all(focus, projection) {
			continue
		}
		if list.stretches > largestCopy*whole*list.chances { // shorter words would have larger copies still
			return nil
		}
		if c.partTwins() {
			return c
		}
	}
	return nil
}

// codeLimits returns the most reuse, a power of 2, and the most shares that so many steps repay. With more
// reuse, a cell gets more points while it is in the cache; but there are more words for every frame to go through.
func codeLimits(steps int64) (reuse, shares int) {
	const (
		usualReuse, mostReuse   = 128, 1024
		usualShares, mostShares = 1 << 13, 1 << 16
		rounds                  = 32              // that a large figure leaves for the threads to divide
		leastSteps, usualSteps  = 1 << 7, 1 << 14 // of a share, in a small figure and in a large one
	)

	pools := max(steps/poolSize, 1)
	wanted := min(max(min(pools, usualReuse), pools/rounds), mostReuse)
	repaid := min(max(min(steps/leastSteps, usualShares), steps/usualSteps), mostShares)
	return 1 << bits.Len64(uint64(wanted-1)), int(repaid)
}

// RoundSize is the number of steps that are made from one pool.
func (c *Code) RoundSize() int64 { return int64(c.reuse) * poolSize }

// planeGame returns the game that moves a source's points in the plane, if there is one.
func planeGame(source Source) *Game {
	const rounding = 1e-12 // what turning a solid leaves of a term that is 0

	switch s := source.(type) {
	case *Game:
		return s
	case Game3D: // such as the tetrahedron, whose maps only shrink and shift
		dependsOnZ := func(z ZTerms) bool { return math.Abs(z.XZ)+math.Abs(z.YZ) > rounding }
		if !slices.ContainsFunc(s.Z, dependsOnZ) {
			return s.XY
		}
	}
	return nil
}

// A wordLister finds the words of a Code.
type wordLister struct {
	*Code
	moves [][]move
	most  int       // shares
	stack []float64 // the chances, by state, of each word on the way to the present one

	chances, stretches float64 // summed over the words, each stretch weighted by its chance
}

// all lists the words that begin with those of the focus, and reports whether they are few enough.
func (l *wordLister) all(focus Focus, projection engine.Affine) bool {
	l.words, l.shares = l.words[:0], l.shares[:0]
	l.chances, l.stretches = 0, 0

	before := 0.0
	for i, w := range focus {
		l.stack = l.stack[:0]
		for range l.game.states() {
			l.stack = append(l.stack, w.cumulative-before)
		}
		before = w.cumulative

		toCells, toColors := projection.After(w.maps), Tint{Keep: Colors}.after(w.tint)
		if !l.split(toCells, toColors, l.sequence.key.Child(int64(i))) {
			return false
		}
	}
	return true
}

// split lists the word whose chances are on top of the stack, or else the longer
// words that make it up. It goes depth first, so neighbours in the list lie near each other.
func (l *wordLister) split(maps engine.Affine, tint Tint, key work.Key) bool {
	states, top := l.game.states(), len(l.stack)
	chances := l.stack[top-states:]

	// No word may need a point twice. This one needs at most half of the pool.
	if slices.Max(chances) <= 0.5/float64(l.reuse) {
		return l.add(maps, tint, key, chances)
	}
	if top/states > longestWord {
		return false
	}

	for k, moves := range l.moves {
		l.stack = l.stack[:top]
		for _, m := range moves {
			l.stack = append(l.stack, m.chance*chances[m.next])
		}
		possible := slices.Max(l.stack[top:]) > 0
		if possible && !l.split(maps.After(l.game.maps[k]), tint.after(l.game.tints[k]), key.Child(int64(k))) {
			return false
		}
	}
	return true
}

// add lists a word, and reports whether there is room for it.
func (l *wordLister) add(maps engine.Affine, tint Tint, key work.Key, chances []float64) bool {
	for state, chance := range chances {
		if chance > 0 {
			l.shares = append(l.shares, share{int32(len(l.words)), int32(state), chance})
		}
	}

	chance := slices.Max(chances)
	l.chances += chance
	l.stretches += chance * maps.Stretch()

	toCells := newMap32(maps.After(l.sequence.kernel.toPlane), tint)
	l.words = append(l.words, codeWord{toCells: toCells, key: key, part: chance * float64(l.reuse)})
	return len(l.shares) <= l.most
}
