package field

import "image/color"

// A Color is premultiplied RGBA, with red in the lowest byte.
type Color uint32

// Pack converts a colour.
func Pack(c color.NRGBA) Color {
	r, g, b, a := c.RGBA()
	return Color(r>>8 | g>>8<<8 | b>>8<<16 | a>>8<<24)
}

// Table converts colours.
func Table(colors []color.NRGBA) []Color {
	table := make([]Color, len(colors))
	for i, c := range colors {
		table[i] = Pack(c)
	}
	return table
}

// A Sum adds colours in four 16-bit lanes, which hold 256 of them. One addition
// or multiplication then serves all four channels.
type Sum uint64

const (
	laneBits = 16
	laneMask = 1<<laneBits - 1
	eachLane = 0x0001_0001_0001_0001 // times a number, puts it in every lane
	lowBytes = 0xff * eachLane
)

// widen gives each channel a lane. Red and blue are in place already; green and alpha move to the upper half.
func (c Color) widen() Sum { return (Sum(c) | Sum(c)<<24) & lowBytes }

// narrow undoes widen, and drops the high byte of each lane.
func (s Sum) narrow() Color { return Color(s&lowBytes | s&lowBytes>>24) }

// FullWeight is the weight at which Mix returns its second colour.
const FullWeight = 256

// Mix blends from c towards d by a weight from 0 to FullWeight.
func (c Color) Mix(d Color, weight int) Color {
	return ((c.widen()*Sum(FullWeight-weight) + d.widen()*Sum(weight)) / FullWeight).narrow()
}

// Add adds a sample's colour.
func (s Sum) Add(c Color) Sum { return s + c.widen() }

// Mean is the pixel of n samples, rounded to the nearest.
func (s Sum) Mean(n int) Color {
	// The usual numbers of samples need no division.
	switch n {
	case 1:
		return s.narrow()
	case 2:
		return ((s + eachLane) >> 1).narrow()
	case 4:
		return ((s + 2*eachLane) >> 2).narrow()
	}

	var mean Sum
	for shift := 0; shift < 64; shift += laneBits {
		mean |= (s>>shift&laneMask + Sum(n/2)) / Sum(n) << shift
	}
	return mean.narrow()
}
