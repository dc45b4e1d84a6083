package orbit

import (
	"math"

	"github.com/frond/frond/engine/internal/work"
)

// partTwins gives different points of the pool to words that come to the same map, as many
// do in a hexagon whose jump is a half. It reports whether the pool has enough for that.
func (c *Code) partTwins() bool {
	latest := make(map[work.Key]*codeWord, len(c.words))
	for i := range c.words {
		word := &c.words[i]
		name, hasSize := word.toCells.fingerprint()
		if !hasSize { // all its points are one, wherever they come from
			continue
		}

		twin := latest[name]
		if twin != nil {
			word.key, word.skip = twin.key, twin.skip+twin.part
		}
		if word.skip+word.part > 1 {
			return false
		}
		latest[name] = word
	}
	return true
}

// fingerprint hashes a map to cells without its rounding errors, and reports whether it leaves a copy any size.
func (m *map32) fingerprint() (hash work.Key, hasSize bool) {
	const partsOfCell = 256
	rounded := func(term float32) int64 { return int64(math.RoundToEven(float64(term) * partsOfCell)) }

	for _, term := range [...]float32{m.a, m.b, m.c, m.d} {
		hash = hash.Child(rounded(term))
		hasSize = hasSize || rounded(term) != 0
	}
	return hash.Child(rounded(m.e)).Child(rounded(m.f)), hasSize
}
