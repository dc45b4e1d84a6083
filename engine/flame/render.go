package flame

import (
	"image"
	"slices"

	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/raster"
)

const (
	// channels is the length of a pixel's light: red, green, blue and density.
	channels = 4

	// bandRows is high enough that the margins, which two bands read, add little.
	bandRows = 96

	// A cell's density is judged from a window about one pixel wide, which reaches
	// at most maxWindowReach cells to each side.
	maxSupersample = 4
	maxWindowReach = maxSupersample / 2
	maxWindow      = 2*maxWindowReach + 1
)

// A band is one thread's buffers for rendering some rows of the picture. A pixel's
// light is added in the order of the cells, whichever band it lies in.
type band struct {
	light  []float32 // of each pixel, with margins at the sides
	stride int       // of light

	window     [maxWindow][]raster.Lit // a ring of the rows of cells around the present one
	columnHits []float32               // summed over those rows, with maxWindowReach zeros at each end

	strips  [stripLevels]strip
	painter *vector.Machine
}

// cellRow returns the ring's slot for a row of the raster, which may lie just above it.
func (b *band) cellRow(y int) *[]raster.Lit { return &b.window[(y+maxWindow)%maxWindow] }

func zeroed(buffer []float32, n int) []float32 {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}

// renderBand paints the rows top..bottom.
func (d *drawing) renderBand(dst *image.RGBA, b *band, top, bottom int) {
	// The raster has a margin, and the kernels of its cells reach as far again.
	const padding = 2 // pixels, for the kernels that are padded to whole vectors
	margin := 2 * d.kernels.margin
	b.stride = channels * ((d.stage.Size.X + 2*margin + padding + 1) &^ 1)
	b.light = zeroed(b.light, b.stride*(bottom-top))
	b.columnHits = zeroed(b.columnHits, d.cells.X+2*maxWindowReach)
	for level := range b.strips {
		b.strips[level].light = zeroed(b.strips[level].light, b.stride)
	}
	if b.painter == nil && d.painter != nil {
		b.painter = new(d.painter.NewMachine())
	}

	d.gatherLight(b, top, bottom)

	for y := top; y < bottom; y++ {
		pixels := dst.Pix[y*dst.Stride:][:channels*d.stage.Size.X]
		light := b.light[(y-top)*b.stride+channels*margin:]
		if b.painter != nil {
			paintWith(b.painter, pixels, light)
		} else {
			d.tone.paint(pixels, light, d.stage.Background)
		}
	}
}

// gatherLight adds the light of every row of cells that can reach the rows top..bottom.
func (d *drawing) gatherLight(b *band, top, bottom int) {
	supersample, margin := d.kernels.supersample, d.kernels.margin
	first, end := top*supersample, (bottom+2*margin)*supersample
	reach := supersample / 2

	for y := first - reach; y < end+reach; y++ {
		newest := b.cellRow(y)
		*newest = (*newest)[:0]
		if y >= 0 && y < d.cells.Y {
			*newest = d.raster.AppendLit(*newest, y, 0, d.cells.X)
		}

		// Row y completes the window around an earlier row.
		middle := y - reach
		if middle < first || len(*b.cellRow(middle)) == 0 {
			continue
		}
		for near := middle - reach; near <= y; near++ {
			for _, cell := range *b.cellRow(near) {
				b.columnHits[cell.X+maxWindowReach] += cell.Hits
			}
		}
		d.splatRow(b, *b.cellRow(middle), middle/supersample-margin-top, middle%supersample)
		clear(b.columnHits)
	}
}

// splatRow adds the light of a row of cells. It lies in a row of the band's
// pixels, or above or below them; phase is its place within that row.
func (d *drawing) splatRow(b *band, cells []raster.Lit, row, phase int) {
	table, stride := d.kernels, b.stride
	rows := len(b.light) / stride
	reach := table.supersample / 2
	window := 2*reach + 1
	windowToPixel := float32(table.supersample*table.supersample) / float32(window*window)

	for _, cell := range cells {
		nearHits := float32(0)
		for _, hits := range b.columnHits[int(cell.X)+maxWindowReach-reach:][:window] {
			nearHits += hits
		}
		level := densityLevel(nearHits * windowToPixel)
		kernels := table.byLevel[level]
		across, down := &kernels[uint32(cell.X)%uint32(table.supersample)], &kernels[phase]

		// Clip the kernel to the band's rows.
		top := row + down.first
		from, to := max(-top, 0), min(rows-top, len(down.weights))
		if from >= to || len(across.weights) == 0 {
			continue
		}

		logDensity := d.logs.at(cell.Hits)
		perLevel := logDensity * (1.0 / 255)
		light := [channels]float32{cell.R * perLevel, cell.G * perLevel, cell.B * perLevel, logDensity}

		pixel := int(uint32(cell.X)/uint32(table.supersample)) + table.margin + across.first
		left, weights := channels*(pixel&^1), across.perChannel[pixel&1]
		if level < stripLevels && len(down.weights) >= stripRows {
			s := &b.strips[level]
			s.top, s.down = (top+from)*stride, down.weights[from:to]
			s.add(b, left, weights, &light)
			continue
		}
		start := (top+from)*stride + left
		splat(b.light[start:start+(to-from-1)*stride+len(weights)], stride, weights, down.weights[from:to], &light)
	}

	for level := range b.strips {
		b.strips[level].flush(b)
	}
}
