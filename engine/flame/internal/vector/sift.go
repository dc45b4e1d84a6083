package vector

import "sync"

// A bitTable lists for each byte the places of its set bits.
type bitTable [256][8]uint8

var setBits = sync.OnceValue(func() *bitTable {
	var table bitTable
	for mask := range table {
		places := table[mask][:0]
		for bit := range uint8(8) {
			if mask>>bit&1 != 0 {
				places = append(places, bit)
			}
		}
	}
	return &table
})

// Find lists the places of a value among a multiple of Width, and returns their number.
// Places must be as long as values, and all of it may be overwritten.
func Find(places []uint16, values []uint8, value uint8) int {
	if Kernels() && len(values) > 0 {
		return findAVX2(&places[:len(values)][0], &values[0], len(values), value, setBits())
	}

	n := 0
	for i, v := range values {
		if v == value {
			places[n] = uint16(i)
			n++
		}
	}
	return n
}

// DropMisses takes the points in the spare cell out of a multiple of Width, and returns how many are left.
func (g *Grid) DropMisses(cells, inks []uint32) int {
	spare := g.Width * g.Height
	if Kernels() && len(cells) > 0 {
		return dropAVX2(&cells[0], &inks[:len(cells)][0], len(cells), spare, setBits())
	}

	n := 0
	for i, cell := range cells {
		cells[n], inks[n] = cell, inks[i]
		if cell != spare {
			n++
		}
	}
	return n
}
