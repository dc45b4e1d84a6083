package anim

import (
	"encoding/binary"
	"image"
	"slices"
	"sync"
)

// swellFigures enlarges what the panels show, to the beat. It works on the finished pixels,
// since moving the camera would make a growth begin again in every frame.
func (p *painter) swellFigures(frame int) {
	const unseen = 0.5 // pixels at the frame's edge; for less the picture stays sharp

	factor := p.part.swell(frame)
	for _, v := range p.part.viewports {
		if (factor-1)*float64(max(v.area.Dx(), v.area.Dy()))/2 >= unseen {
			p.enlarger.enlarge(p.within(v.area), v.safe, factor, p.threads)
		}
	}
}

// An enlarger magnifies pictures in place. It keeps its buffer from one to the next.
type enlarger struct{ source []uint8 }

// A tap says between which two pixels of a row or a column a new one lies.
type tap struct {
	before, after int
	share         uint64 // of after, in 256ths
}

// tapsAround returns the taps that magnify so many pixels about a middle.
func tapsAround(pixels int, middle, factor float64) []tap {
	taps := make([]tap, pixels)
	for i := range taps {
		place := middle + (float64(i)+0.5-middle)/factor - 0.5
		fixed := min(max(int(place*256+0.5), 0), 256*(pixels-1))
		taps[i] = tap{fixed / 256, min(fixed/256+1, pixels-1), uint64(fixed % 256)}
	}
	return taps
}

// enlarge magnifies a picture about the middle of focus, by a factor of at least 1, with a bilinear filter.
func (e *enlarger) enlarge(picture *image.RGBA, focus image.Rectangle, factor float64, threads int) {
	size := picture.Rect.Size()
	middle := point(focus.Min.Add(focus.Max)).Mul(0.5).Sub(point(picture.Rect.Min))
	columns, rows := tapsAround(size.X, middle.X, factor), tapsAround(size.Y, middle.Y, factor)

	length := picture.PixOffset(picture.Rect.Max.X, picture.Rect.Max.Y-1)
	e.source = append(slices.Grow(e.source[:0], length), picture.Pix[:length]...)
	row := func(pixels []uint8, y int) []uint8 { return pixels[y*picture.Stride:][:4*size.X] }

	var group sync.WaitGroup
	for band := range threads {
		group.Go(func() {
			blended := make([]uint64, size.X)
			for y := size.Y * band / threads; y < size.Y*(band+1)/threads; y++ {
				blendRows(blended, row(e.source, rows[y].before), row(e.source, rows[y].after), rows[y].share)
				stretchRow(row(picture.Pix, y), blended, columns)
			}
		})
	}
	group.Wait()
}

func blendRows(dst []uint64, above, below []uint8, share uint64) {
	for x := range dst {
		dst[x] = blendLanes(toLanes(above[4*x:]), toLanes(below[4*x:]), share)
	}
}

func stretchRow(dst []uint8, source []uint64, columns []tap) {
	for x, column := range columns {
		lanes := blendLanes(source[column.before], source[column.after], column.share)
		binary.LittleEndian.PutUint32(dst[4*x:], uint32(lanes|lanes>>24))
	}
}

// A pixel's four levels each get a lane of 16 bits, so that one multiplication weighs them all.
const (
	laneLevels = 0x00ff_00ff_00ff_00ff
	laneHalves = 0x0080_0080_0080_0080
)

func toLanes(pixel []uint8) uint64 {
	levels := uint64(binary.LittleEndian.Uint32(pixel))
	return (levels | levels<<24) & laneLevels
}

func blendLanes(a, b, share uint64) uint64 {
	return (a*(256-share) + b*share + laneHalves) >> 8 & laneLevels
}
