package palette

import (
	"image/color"
	"slices"
	"sync"
)

// Table samples the gradient at n even places, both ends included.
func (p Palette) Table(n int) []color.NRGBA {
	table := recentTables.find(p, n)
	if table == nil {
		table = make([]color.NRGBA, n)
		for i := range table {
			table[i] = p.At(float64(i) / float64(max(n-1, 1)))
		}
		recentTables.add(p, table)
	}
	return slices.Clone(table)
}

// recentTables spares the frames of a clip, which mostly ask for the same table, from mixing it again in Oklab.
var recentTables tableCache

// A tableCache keeps the latest few tables.
type tableCache struct {
	mu      sync.Mutex
	entries [8]struct {
		palette Palette
		table   []color.NRGBA
	}
	oldest int
}

// find returns nil if it has no such table.
func (c *tableCache) find(p Palette, n int) []color.NRGBA {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, entry := range c.entries {
		if len(entry.table) == n && entry.palette.sameGradient(p) {
			return entry.table
		}
	}
	return nil
}

func (c *tableCache) add(p Palette, table []color.NRGBA) {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry := &c.entries[c.oldest]
	entry.palette, entry.table = p, table
	c.oldest = (c.oldest + 1) % len(c.entries)
}

// sameGradient compares all that At reads.
func (p Palette) sameGradient(q Palette) bool {
	return p.cyclic == q.cyclic && p.shift == q.shift && p.blend == q.blend && slices.Equal(p.stops, q.stops)
}
