package gif

import "math/bits"

// The cost of an error is its square in RGB, beyond that of the pixel's nearest colour, times a weight for how
// much it shows. The least weight is that in rough texture, which hides errors.
const roughWeight = 16

const maxRoughness = 255

// weights are indexed by roughness.
type weights [maxRoughness + 1]uint16

func maskingWeights() (w weights) {
	// Each bell adds its height at a roughness of 0, and half of that at its width.
	bell := func(r, height, width int) int { return height * width * width / (width*width + r*r) }

	for r := range w {
		fineTexture := bell(r, 3*roughWeight, 24)
		gradient := bell(r, 20*roughWeight, 3) // where a wrong run would show as a sideways streak
		w[r] = uint16(roughWeight + fineTexture + gradient)
	}
	return w
}

// roughness is how far a pixel's brightness bends between its neighbours, in levels. A gradient has none.
func roughness(c, left, right, above, below uint32) uint8 {
	twice := 2 * brightness(c)
	across := brightness(left) + brightness(right) - twice
	down := brightness(above) + brightness(below) - twice
	return uint8(min((max(across, -across)+max(down, -down))/4, maxRoughness))
}

// brightness is red, twice green, and blue: about four times the luma.
func brightness(c uint32) int32 { return int32(c&255 + c>>7&510 + c>>16&255) }

// A colour is spread over a word so that one multiplication gives a dot product: with the other colour's
// channels in reverse order, the three products that are wanted add up in the third field.
const spreadBits = 21

func spread(c uint32) uint64 {
	return uint64(c&255) | uint64(c&0xff00)<<(spreadBits-8) | uint64(c&0xff0000)<<(2*spreadBits-16)
}

// An ink is a colour that is ready to be compared with spread ones.
type ink struct {
	reversed uint64
	square   int32
}

func newInk(c uint32) ink {
	reversed := spread(bits.ReverseBytes32(c) >> 8)
	return ink{reversed: reversed, square: dot(spread(c), reversed)}
}

// score is the squared distance from a spread colour, less that colour's own square.
func (i ink) score(color uint64) int32 { return i.square - 2*dot(color, i.reversed) }

func dot(color, reversed uint64) int32 {
	return int32(color * reversed >> (2 * spreadBits) & (1<<spreadBits - 1))
}
