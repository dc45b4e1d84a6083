package zoom

import (
	"encoding/binary"
	"image"
	"slices"

	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

const (
	// Places in a texture are fixed-point numbers of subtexels.
	subtexelBits = 8
	subtexels    = 1 << subtexelBits
	// droppedBits leaves of a coordinate the 24 bits that a float32 holds.
	droppedBits = 8

	bytesPerTexel = 4
	// lanes is the number of pixels in a vector.
	lanes = 8

	// longestRun is the side of the blocks in which pixels are resampled, so that their texels stay in the cache.
	longestRun = 64
)

// blocksOf cuts a picture into blocks.
func blocksOf(size image.Point) (blocks []image.Rectangle) {
	for y := 0; y < size.Y; y += longestRun {
		for x := 0; x < size.X; x += longestRun {
			blocks = append(blocks, image.Rect(x, y, min(x+longestRun, size.X), min(y+longestRun, size.Y)))
		}
	}
	return blocks
}

// A texture is rows of colours.
type texture struct {
	texels []field.Color
	stride int
}

// reserve makes room, and may lose the colours.
func (t *texture) reserve(texels int) { t.texels = slices.Grow(t.texels[:0], texels) }

func (t *texture) resize(columns, rows int) {
	t.reserve(columns * rows)
	t.texels = t.texels[:columns*rows]
	t.stride = columns
}

func (t *texture) row(y int) []field.Color { return t.texels[y*t.stride:][:t.stride] }

// An axis turns a pixel's coordinate into subtexels.
type axis struct {
	shift uint32 // is added first, and may wrap around
	scale float32
	most  uint32 // keeps any coordinate within the texture
}

// scaleFor is the scale of an axis on which so many texels lie along so many units of the coordinate.
func scaleFor(texels, units float64) float32 {
	return float32(texels * (subtexels << droppedBits) / units)
}

func (a axis) at(coordinate uint32) uint32 {
	return min(uint32(int32(float32(int32((coordinate+a.shift)>>droppedBits))*a.scale)), a.most)
}

// A lookup reads a texture at the coordinates of pixels.
type lookup struct {
	texture
	across, down axis
	// In a ring of rows, down counts from top, and goes back to 0 at wrap. Otherwise both are 0.
	top, wrap uint32
}

// colors are those of a run of pixels.
type colors [longestRun]field.Color

// resample interpolates bilinearly at n places. The coordinates must go on to a whole number of lanes.
func (l *lookup) resample(out *colors, xs, ys []uint32, n int) {
	if hasAssembly && simd.AVX2 {
		whole := wholeLanes(n)
		resampleAVX2(out, &xs[:whole][0], &ys[:whole][0], whole, l, &l.texels[0], l.stride, l.ahead(xs, ys, n))
		return
	}

	for i := range out[:n] {
		at, right, down := l.locate(xs[i], ys[i])
		upper, lower := l.texels[at:at+2], l.texels[at+l.stride:at+l.stride+2]
		above := lerp(spread(upper[0]), spread(upper[1]), right)
		below := lerp(spread(lower[0]), spread(lower[1]), right)
		out[i] = gather(lerp(above, below, down))
	}
}

// locate returns the first of the four texels around a place, and the weights of the others.
func (l *lookup) locate(x, y uint32) (at int, right, down uint8) {
	x, y = l.across.at(x), l.down.at(y)+l.top
	y = min(y, y-l.wrap)
	return int(y>>subtexelBits)*l.stride + int(x>>subtexelBits), uint8(x), uint8(y)
}

// ahead guesses how far from a run's texels those of a later row of its block are, so that they
// can be fetched in time. The processor cannot foresee a path that crosses the rows of a strip.
func (l *lookup) ahead(xs, ys []uint32, n int) int {
	const later = 8 * longestRun // rows enough to hide the wait for memory

	middle := n / 2
	if middle+later >= len(xs) {
		return 0
	}
	now, _, _ := l.locate(xs[middle], ys[middle])
	then, _, _ := l.locate(xs[middle+later], ys[middle+later])
	return then - now
}

func wholeLanes(n int) int { return (n + lanes - 1) / lanes * lanes }

// weightOf turns a share into a weight for blend.
func weightOf(share float64) uint8 { return uint8(min(max(share*subtexels, 0), subtexels-1)) }

// blend moves n colours towards others. The weights must go on to a whole number of lanes.
func (c *colors) blend(others *colors, weights []uint8, n int) {
	if hasAssembly && simd.AVX2 {
		whole := wholeLanes(n)
		blendAVX2(c, others, &weights[:whole][0], whole)
		return
	}
	for i, weight := range weights[:n] {
		c[i] = gather(lerp(spread(c[i]), spread(others[i]), weight))
	}
}

// store writes n colours to a row of a picture, counting from its corner.
func (c *colors) store(dst *image.RGBA, x, y, n int) {
	out := dst.Pix[y*dst.Stride+4*x:][:4*n]
	if hasAssembly && simd.AVX2 && n == longestRun {
		storeAVX2(&out[0], c)
		return
	}
	for i, color := range c[:n] {
		binary.LittleEndian.PutUint32(out[4*i:], uint32(color))
	}
}

// A spread colour has each channel in 16 bits, so that one multiplication serves all four.
const lowBytes = 0x00ff_00ff_00ff_00ff

func spread(c field.Color) uint64 { return (uint64(c) | uint64(c)<<24) & lowBytes }

func gather(s uint64) field.Color { return field.Color(s | s>>24) }

// lerp goes so many 256ths of the way between spread colours. It rounds to the nearest, or frames would darken.
func lerp(from, to uint64, weight uint8) uint64 {
	const half = 0x0080_0080_0080_0080
	return (from<<subtexelBits + (to-from)*uint64(weight) + half) >> subtexelBits & lowBytes
}
