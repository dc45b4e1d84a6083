package gif

import (
	"image"
	"image/draw"
	"slices"
)

// rowsPerMessage keeps frames from waking each other too often.
const rowsPerMessage = 16

// A relay joins a searched frame to its neighbours. The search needs what the decoder shows, which is known only
// once the frame before has made its choices. To run in parallel all the same, the frames share one decoded
// screen, down which each follows the one before.
type relay struct {
	before, picture, after *image.RGBA // the true frames; before and after are nil at the ends of the clip
	lingers                bool        // see Encoder.lingers

	colors   []uint32 // a copy of the table's, which may still grow
	widest   uint8    // has the highest bit of any index so far
	newTable bool     // the frame before had another

	shown *decodedScreen
	// A frame tells the next how many rows it has left behind, and closes the channel when that is all of them.
	ahead, behind      chan int
	freeRows, toldRows int // the last numbers on each
}

// A decodedScreen is what a decoder shows, which after lossy matches is not what the screen has asked for.
type decodedScreen struct {
	colors  []uint32
	indices []uint8 // of colors in the present table; transparent where that is not known
}

// follow gives a frame its relay. The one before is nil for the first.
func (f *frame) follow(before *frame, picture *image.RGBA) {
	size := picture.Rect.Max

	// A frame that is used again has been written, so nothing reads the picture before it any more.
	var own *image.RGBA
	if f.relay != nil {
		own = f.relay.before
	}
	if own == nil {
		own = image.NewRGBA(picture.Rect)
	}
	draw.Draw(own, own.Rect, picture, image.Point{}, draw.Src)

	r := &relay{
		picture: own, colors: slices.Clone(f.table.colors[:f.table.count]), widest: union(f.same),
		behind: make(chan int, size.Y/rowsPerMessage+1),
	}
	f.relay = r
	if before == nil {
		r.shown = &decodedScreen{colors: make([]uint32, size.X*size.Y), indices: make([]uint8, size.X*size.Y)}
		r.freeRows = size.Y
		return
	}

	before.relay.after = own
	r.before, r.shown, r.ahead = before.relay.picture, before.relay.shown, before.relay.behind
	r.widest |= before.relay.widest
	r.newTable = before.table != f.table
}

// await returns once the frame before has left so many rows behind.
func (r *relay) await(rows int) {
	for r.freeRows < rows {
		free, more := <-r.ahead
		if !more {
			free = r.picture.Rect.Max.Y
		}
		r.freeRows = free
	}
}

// draw puts the rows of a patch above one on the decoded screen.
func (r *relay) draw(p *patch, end int) {
	width := p.area.Dx()
	for y := max(r.toldRows, p.area.Min.Y); y < end; y++ {
		row := p.indices[p.offset(p.area.Min.X, y):][:width]
		start := y*r.picture.Rect.Max.X + p.area.Min.X
		colors, indices := r.shown.colors[start:][:width], r.shown.indices[start:][:width]

		for x := 0; x < width; x++ {
			if row[x] == transparent {
				x += transparentRun(row[x+1:])
			} else {
				colors[x], indices[x] = r.colors[row[x]], row[x]
			}
		}
	}
	r.toldRows = end
}
