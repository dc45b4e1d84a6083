package flame

import (
	"context"

	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/raster"
)

// cancelRounds pass between looks at a context: seldom enough to cost nothing.
const cancelRounds = 64

// plot adds the steps from..to of the walker's block.
func (d *drawing) plot(ctx context.Context, w *walker, buffer *raster.Buffer, from, to int64) {
	const batchRounds = 8 // samples are added in batches, so that their cells can be fetched ahead
	var cells, inks [batchRounds * lanes]uint32
	n := 0

	for round := from / lanes; round*lanes < to; round++ {
		if round%cancelRounds == 0 && ctx.Err() != nil {
			break
		}
		w.seek(round)
		samples := w.samples[max(from-round*lanes, 0):min(to-round*lanes, lanes)]

		newCells, newInks := (*[lanes]uint32)(cells[n:]), (*[lanes]uint32)(inks[n:])
		d.locate(samples, newCells, newInks)
		if d.translucent {
			d.applyOpacity(samples, newCells, newInks)
		}

		if !d.plain {
			d.dropHidden(samples, newCells)
		}

		n += len(samples)
		if n > len(cells)-2*lanes {
			buffer.Add(cells[:n], inks[:n], d.colorTable)
			n = 0
		}
	}
	buffer.Add(cells[:n], inks[:n], d.colorTable)
}

// Of a sample's random bits the highest pick its transform, and the variations
// count with the lowest. These lie between.
const (
	ditherShift  = vector.DitherShift
	ditherBits   = vector.DitherBits // they choose between two neighbouring inks
	opacityShift = ditherShift + ditherBits
	opacityBits  = 24 // they decide whether a translucent sample is plotted
)

// locate finds each sample's cell and ink. A sample that misses the raster gets the spare cell after its last.
// The loop has no branch, since whether a sample misses cannot be predicted.
func (d *drawing) locate(samples []sample, cells, inks *[lanes]uint32) {
	// Conversion to an integer rounds towards zero. With the bias, it rounds down anywhere near the raster.
	const bias = 1 << 20
	m := d.toCells
	m.E += bias
	m.F += bias
	width, height := uint64(d.cells.X), uint64(d.cells.Y)

	// A random fraction of an ink, added before rounding down, blends two inks on average.
	ditherMask := int64(0)
	if d.linearPalette {
		ditherMask = 1<<ditherBits - 1
	}

	// i%lanes is i; it spares the bounds checks.
	for i := range samples {
		s := &samples[i]
		x := uint64(int64(m.A*s.x+m.B*s.y+m.E) - bias)
		y := uint64(int64(m.C*s.x+m.D*s.y+m.F) - bias)

		// Outside the raster one of the four terms is negative, and its sign bit makes miss 1.
		// Then -miss is all ones; otherwise miss-1 is.
		miss := ((width - 1 - x) | x | (height - 1 - y) | y) >> 63
		cells[i%lanes] = uint32((y*width+x)&(miss-1) | width*height&-miss)

		const lastInk = paletteSize - 1
		ink := (int64((paletteSize<<ditherBits)*s.color) + int64(s.random>>ditherShift)&ditherMask) >> ditherBits
		ink &^= ink >> 63                                       // max(ink, 0)
		inks[i%lanes] = uint32(ink|(lastInk-ink)>>63) & lastInk // min(ink, lastInk)
	}
}

// applyOpacity makes translucent samples miss at random.
// Opacity is the chance of being plotted, which keeps the raster's sums whole numbers.
func (d *drawing) applyOpacity(samples []sample, cells, inks *[lanes]uint32) {
	for i, s := range samples {
		if d.seenThrough(uint64(s.random), s.choice, inks[i]) {
			cells[i] = uint32(d.cells.X * d.cells.Y)
		}
	}
}

func (d *drawing) seenThrough(random uint64, choice uint8, ink uint32) bool {
	uniform := float64(int64(random>>opacityShift)%(1<<opacityBits)) / (1 << opacityBits)
	return uniform >= d.transforms[choice].visibility*d.inkOpacity[ink]
}

// dropHidden makes the samples miss that a variation has hidden.
func (d *drawing) dropHidden(samples []sample, cells *[lanes]uint32) {
	for i := range samples {
		if samples[i].hidden {
			cells[i] = uint32(d.cells.X * d.cells.Y)
		}
	}
}
