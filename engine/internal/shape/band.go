package shape

import (
	"image"
	"iter"
)

const (
	// bandHeight is low enough that a small picture has bands for all threads, and
	// high enough that most shapes lie in just one.
	bandHeight = 16
	// lanes is the pixels that a kernel takes at once. Blocks begin and end at multiples of it.
	lanes = 8
)

// A band is a few rows of a canvas, which one thread paints at a time.
type band struct {
	area    image.Rectangle
	strokes sheet[stroke]
	paints  sheet[paint] // these lie over the strokes
	shares  []float32    // room for the coverage of a shape
}

func newBand(area image.Rectangle) band {
	padded := wholeLanes(area)
	return band{area: area, strokes: sheet[stroke]{area: padded}, paints: sheet[paint]{area: padded}}
}

// moveTo empties the band, and gives it other rows, which must be no more than it had at first.
func (b *band) moveTo(area image.Rectangle) {
	b.clear()
	b.area, b.strokes.area, b.paints.area = area, wholeLanes(area), wholeLanes(area)
}

// wholeLanes widens a box to a block.
func wholeLanes(box image.Rectangle) image.Rectangle {
	box.Min.X &^= lanes - 1
	box.Max.X = (box.Max.X + lanes - 1) &^ (lanes - 1)
	return box
}

// room returns space for so many shares, which holds until the next call.
func (b *band) room(shares int) []float32 {
	if len(b.shares) < shares {
		b.shares = make([]float32, 2*shares)
	}
	return b.shares[:shares]
}

// layOver composites the band onto its rows of dst.
func (b *band) layOver(dst *image.RGBA) {
	layOver(dst, &b.strokes, b.area.Max.X, layStrokes)
	layOver(dst, &b.paints, b.area.Max.X, layPaints)
}

func layOver[P stroke | paint](dst *image.RGBA, s *sheet[P], width int, lay func(out []byte, row []P)) {
	for left, right := range s.touchedColumns() {
		right = min(right, width)
		for y := s.area.Min.Y; y < s.area.Max.Y; y++ {
			lay(dst.Pix[y*dst.Stride:][4*left:4*right], s.row(y)[left:right])
		}
	}
}

func (b *band) clear() {
	b.strokes.clear()
	b.paints.clear()
}

// A sheet is a band's pixels of one kind. It knows which columns have been drawn on, so that
// the blank between the branches of a tree is neither composited nor cleared.
type sheet[P stroke | paint] struct {
	area    image.Rectangle
	pixels  []P    // made on first use
	touched []bool // for each tileWidth columns
}

const tileWidth = 4 * lanes

// touch must come before drawing in the columns of a box.
func (s *sheet[P]) touch(box image.Rectangle) {
	if s.pixels == nil {
		s.pixels = make([]P, s.area.Dx()*s.area.Dy())
		s.touched = make([]bool, (s.area.Dx()+tileWidth-1)/tileWidth)
	}
	for tile := box.Min.X / tileWidth; tile*tileWidth < box.Max.X; tile++ {
		s.touched[tile] = true
	}
}

// from returns the pixels from one on, to the end of the sheet.
func (s *sheet[P]) from(at image.Point) []P { return s.pixels[(at.Y-s.area.Min.Y)*s.area.Max.X+at.X:] }

func (s *sheet[P]) row(y int) []P { return s.from(image.Pt(0, y))[:s.area.Max.X] }

// touchedColumns yields where each run of touched tiles begins and ends.
func (s *sheet[P]) touchedColumns() iter.Seq2[int, int] {
	return func(yield func(left, right int) bool) {
		for tile := 0; tile < len(s.touched); tile++ {
			first := tile
			for tile < len(s.touched) && s.touched[tile] {
				tile++
			}
			if tile > first && !yield(first*tileWidth, min(tile*tileWidth, s.area.Max.X)) {
				return
			}
		}
	}
}

func (s *sheet[P]) clear() {
	for left, right := range s.touchedColumns() {
		for y := s.area.Min.Y; y < s.area.Max.Y; y++ {
			clear(s.row(y)[left:right])
		}
	}
	clear(s.touched)
}
