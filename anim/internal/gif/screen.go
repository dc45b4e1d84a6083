package gif

import (
	"bytes"
	"image"
	"math/bits"
	"slices"

	"github.com/frond/frond/anim/internal/pixels"
)

// A patch is the part of the screen that a frame redraws.
type patch struct {
	area image.Rectangle
	// indices is transparent where a pixel stays. There, same may hold an index that gives the same colour.
	indices, same []uint8
	leeway        leeway
}

// A screen is what a decoder shows. Only pixels whose source has changed are
// looked at again, so nothing flickers.
type screen struct {
	options Options
	table   *colorTable
	source  *image.RGBA // the picture before
	shown   []uint32
	indices []uint8 // of shown in table; transparent where it is not there
	changes []uint8 // the next patch's indices; all transparent between frames
	frames  int
	retryAt int // the frame from which another palette may be tried
	probe   Sample

	redrawnMasks, leftMasks []byte // what the kernel has done with a row
}

func newScreen(o Options, table *colorTable) *screen {
	n := o.Size.X * o.Size.Y
	return &screen{
		options: o, table: table, source: image.NewRGBA(image.Rectangle{Max: o.Size}),
		shown: make([]uint32, n), indices: make([]uint8, n), changes: make([]uint8, n),
		redrawnMasks: make([]byte, o.Size.X/8), leftMasks: make([]byte, o.Size.X/8),
	}
}

// update fills in the patch that shows the picture, and reports whether one is needed.
func (s *screen) update(picture *image.RGBA, last bool, p *patch) bool {
	if !s.options.Transparent && (last || s.frames >= s.retryAt) {
		s.reviewPalette(picture)
	}

	var changed image.Rectangle
	for y := range s.options.Size.Y {
		row := pixels.Row(picture, y)
		if s.frames == 0 || !bytes.Equal(row, pixels.Row(s.source, y)) {
			left, right := s.updateRow(row, y)
			changed = changed.Union(image.Rectangle{Min: image.Pt(left, y), Max: image.Pt(right, y+1)})
		}
	}

	s.frames++
	if s.frames == 1 {
		changed = s.source.Rect
	}
	if changed.Empty() {
		return false
	}
	s.cut(changed, p)
	return true
}

// A palettePolicy says when a frame gets a palette of its own.
type palettePolicy struct {
	usualError float64 // a mean squared error up to this is left alone
	worthwhile float64 // the share of it that a new palette may leave; a smaller gain does not pay for the table
	pause      int     // frames after making one, since that is slow
}

// palettePolicyAt is strictest where matches are exact, since the palette then makes all
// the error. It eases evenly with the price, so that a budget finds no gap in the sizes.
func palettePolicyAt(price int) palettePolicy {
	const easiestFrom = 200
	eased := min(float64(price)/easiestFrom, 1)

	levels := 2 + eased // in each channel
	return palettePolicy{usualError: 3 * levels * levels, worthwhile: 0.85 - 0.15*eased, pause: int(4 * eased)}
}

// reviewPalette changes to one made for this picture, if the present one serves it badly.
func (s *screen) reviewPalette(picture *image.RGBA) {
	const (
		probePixels  = 2000   // enough to judge a palette
		samplePixels = 60_000 // enough to make one
	)
	policy := palettePolicyAt(s.options.Price)

	s.retryAt = s.frames + 1
	s.probe.pix = s.probe.pix[:0]
	s.probe.Add(picture, probePixels)
	if s.table.meanError(&s.probe) <= policy.usualError {
		return
	}

	s.retryAt += policy.pause
	s.probe.Add(picture, samplePixels)
	local := newColorTable(s.probe.picture(), s.options.Colors)
	if local.meanError(&s.probe) < policy.worthwhile*s.table.meanError(&s.probe) {
		local.placeAll()
		s.table = local
		clear(s.indices)
		if s.options.Search { // which needs an index for every pixel that changes
			clear(s.shown)
		}
	}
}

// Dither is for gradients that would show bands. Elsewhere it would only cost bytes.
const (
	banding = 3 * 3 * 3 // an error of three levels in each channel
	smooth  = 3 * 2 * 2 // the most by which a pixel of a gradient differs from the two before it
)

// updateSpan looks at the pixels of a mask, and returns the mask of those that are to be redrawn.
func (s *screen) updateSpan(row []byte, from, y int, mask uint32) (redrawn uint32) {
	start := y * s.options.Size.X
	t := s.table

	for ; mask != 0; mask &= mask - 1 { // each turn takes the lowest bit
		x := from + bits.TrailingZeros32(mask)
		c := pixels.At(row, x)
		shown := s.shown[start+x]

		i := uint8(transparent)
		color := uint32(0)
		if pixels.Alpha(c) >= opaqueFrom {
			c = pixels.Straight(c)
			i = t.index(c)
			miss := distance(c, t.colors[i])
			if miss > 0 && shown != 0 && distance(c, shown) <= miss+s.options.Hysteresis {
				continue // what shows is nearly as good
			}
			if s.options.Soft && s.options.Dither && miss > 0 { // a flat ground stays flat
				i = t.index(nudged(c, x, y))
			} else if miss > banding && s.options.Dither && x > 1 {
				if distance(c, pixels.At(row, x-1))+distance(c, pixels.At(row, x-2)) <= smooth {
					i = t.dither(c, i, x, y)
				}
			}
			color = t.colors[i] | pixels.Opaque
		}

		if color != shown {
			s.shown[start+x] = color
			s.indices[start+x] = i
			s.changes[start+x] = i
			redrawn |= mask & -mask
		}
	}
	return redrawn
}

// cut copies an area into the patch. A transparent clip's frames are cleared
// after their time, which leaves no trails, so they hold all that shows.
func (s *screen) cut(area image.Rectangle, p *patch) {
	source := s.changes
	if s.options.Transparent {
		source = s.indices
		if s.frames > 1 {
			area = s.opaqueArea()
		}
	}

	width := area.Dx()
	n := width * area.Dy()
	p.area = area
	p.indices = slices.Grow(p.indices[:0], n)
	p.same = slices.Grow(p.same[:0], n)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		at := y*s.options.Size.X + area.Min.X
		p.indices = append(p.indices, source[at:at+width]...)
		p.same = append(p.same, s.indices[at:at+width]...)
		clear(s.changes[at : at+width])
	}
}

// opaqueArea bounds all that shows. It is never empty, since a frame cannot be.
func (s *screen) opaqueArea() image.Rectangle {
	var area image.Rectangle
	for y, row := range slices.Collect(slices.Chunk(s.indices, s.options.Size.X)) {
		left, right := transparentRun(row), len(row)
		for right > left && row[right-1] == transparent {
			right--
		}
		area = area.Union(image.Rect(left, y, right, y+1))
	}
	if area.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return area
}
