package gif

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/frond/frond/anim/internal/pixels"
)

// A rowUpdate is what the vector kernel needs of a row of the screen. The kernel does as updateSpan does for
// the usual pixel, which is opaque, has its nearest colour known, and is not dithered. It leaves the others.
type rowUpdate struct {
	row, before      *byte
	shown            *uint32
	indices, changes *uint8
	nearest          *uint32
	redrawn, left    *byte // masks, with a bit for each pixel
	width            int   // a multiple of pixels.Span

	hysteresis int32
	ditherMiss int32 // a pixel may be dithered if its nearest colour misses it by more than this,
	smooth     int32 // and it is no farther than this from the two before it
}

// updateRow returns the pixels of a row that are to be redrawn.
func (s *screen) updateRow(row []byte, y int) (left, right int) {
	before := pixels.Row(s.source, y)
	width := s.options.Size.X
	begun := s.beginRow(row, y)

	left = width
	for from := 0; from < width; from += pixels.Span {
		var mask, redrawn uint32
		if from < begun {
			mask = binary.LittleEndian.Uint32(s.leftMasks[from/8:])
			redrawn = binary.LittleEndian.Uint32(s.redrawnMasks[from/8:])
		} else {
			to := min(from+pixels.Span, width)
			mask = pixels.Changes(row, before, from)
			if s.frames == 0 {
				mask = 1<<(to-from) - 1
			}
			copy(before[4*from:4*to], row[4*from:])
		}

		if mask != 0 {
			redrawn |= s.updateSpan(row, from, y, mask)
		}
		if redrawn != 0 {
			left = min(left, from+bits.TrailingZeros32(redrawn))
			right = from + bits.Len32(redrawn)
		}
	}
	return left, right
}

// beginRow gives the whole spans of a row to the kernel, if there is one, and returns their width.
func (s *screen) beginRow(row []byte, y int) int {
	width := s.options.Size.X / pixels.Span * pixels.Span
	if !useKernel || s.frames == 0 || width == 0 {
		return 0
	}

	start := y * s.options.Size.X
	u := rowUpdate{
		row: &row[0], before: &s.source.Pix[4*start], width: width,
		shown: &s.shown[start], indices: &s.indices[start], changes: &s.changes[start],
		nearest: &s.table.nearest[0], redrawn: &s.redrawnMasks[0], left: &s.leftMasks[0],
		hysteresis: int32(s.options.Hysteresis), ditherMiss: banding, smooth: smooth,
	}
	switch {
	case !s.options.Dither:
		u.ditherMiss = math.MaxInt32
	case s.options.Soft:
		u.ditherMiss, u.smooth = 0, math.MaxInt32
	}
	updateRowAVX2(&u)
	return width
}
