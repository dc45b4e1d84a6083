package flame

import (
	"context"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/raster"
)

// newGrid returns the raster's grid for a flock, or nil if the flame needs a walker.
func (d *drawing) newGrid() *vector.Grid {
	if !d.plain || !vector.Preferred || !d.resolves() {
		return nil
	}

	m := d.toCells
	grid := &vector.Grid{
		A: float32(m.A), B: float32(m.B), C: float32(m.C), D: float32(m.D), E: float32(m.E), F: float32(m.F),
		Width: uint32(d.cells.X), Height: uint32(d.cells.Y),
	}
	if d.linearPalette {
		grid.DitherMask = 1<<ditherBits - 1
	}
	return grid
}

// resolves reports whether float32s are much finer than the cells: in the view,
// and around the unit circle, where orbits roam before the final transform magnifies them.
func (d *drawing) resolves() bool {
	const farthest = 1 << 16 // cells from the origin, where a float32's last digit is 1/128 of one
	unit := stretch(d.toCells)
	if d.final != nil {
		weights := math.Abs(d.final.linear)
		for _, term := range d.final.terms {
			weights += math.Abs(term.weight)
		}
		unit *= max(stretch(d.final.coefs)*weights*stretch(d.final.post), 1)
	}
	return max(unit, math.Hypot(d.toCells.E, d.toCells.F)+float64(d.cells.X+d.cells.Y)) < farthest
}

// stretch is the length of the longer of the axes' images.
func stretch(m engine.Affine) float64 { return max(math.Hypot(m.A, m.C), math.Hypot(m.B, m.D)) }

// plotFlocks adds the steps from..to. Whole blocks make one flock, and a part of a block makes another:
// the resumed one if it is the rest of its block. It returns the flock in whose block the steps end.
func (d *drawing) plotFlocks(ctx context.Context, resumed *flock, buffer *raster.Buffer, from, to int64) *flock {
	f := resumed
	for from < to {
		block, start := from/blockSize, from%blockSize
		blocks := int64(1)
		if start == 0 {
			blocks = max((to-from)/blockSize, 1)
			f = d.newFlock(block, int(blocks))
		}

		end := min(to-block*blockSize, blockSize)
		d.plotFlock(ctx, f, buffer, start, end)
		from += blocks * (end - start)
	}
	return f
}

// plotFlock adds the steps from..to of each of the flock's blocks.
func (d *drawing) plotFlock(ctx context.Context, f *flock, buffer *raster.Buffer, from, to int64) {
	// Samples are added in batches, so that their cells can be fetched ahead.
	var cells, inks [flockLanes + flockRoom + raster.Lookahead]uint32
	n := 0

	for round := from / lanes; round*lanes < to; round++ {
		if round%cancelRounds == 0 && ctx.Err() != nil {
			break
		}
		s := f.seek(round)
		d.grid.Locate(cells[n:], inks[n:], s.x[:f.size], s.y[:], s.color[:], s.random[:])

		newCells, spare := cells[n:n+f.size], d.grid.Width*d.grid.Height
		if d.translucent {
			for i, ink := range inks[n : n+f.size] {
				if d.seenThrough(s.random[i], s.tag[i].choice(), ink) {
					newCells[i] = spare
				}
			}
		}
		if round*lanes < from || (round+1)*lanes > to {
			for i, tag := range s.tag[:f.size] {
				step := round*lanes + int64(tag.lane()%lanes)
				if step < from || step >= to {
					newCells[i] = spare
				}
			}
		}

		n += d.grid.DropMisses(newCells, inks[n:])
		if n >= flockLanes {
			buffer.Add(cells[:n], inks[:n], d.colorTable)
			n = 0
		}
	}
	buffer.Add(cells[:n], inks[:n], d.colorTable)
}
