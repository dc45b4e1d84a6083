package flame

import (
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/simd"
)

// bandRows is high enough that the margins, which two bands read, add little.
const bandRows = 96

// A band is one thread's room for developing. A pixel's light is added in the
// order of the cells, whichever band it lies in.
type band struct {
	light  []float32       // red, green, blue and density of each pixel, with margins at the sides
	rows   [5][]raster.Lit // a ring of the rows of cells around the present one
	crowds []float32       // the counts of neighbouring rows, summed
}

func zeroed(buffer []float32, n int) []float32 {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}

// develop paints the rows top..bottom.
func (d *drawing) develop(dst *image.RGBA, b *band, top, bottom int) {
	side, margin := d.spread.side, d.spread.margin
	stride := 4 * (d.stage.Size.X + 4*margin + 2)
	b.light, b.crowds = zeroed(b.light, stride*(bottom-top)), zeroed(b.crowds, d.cells.X+4)
	first, end, half := top*side, (bottom+2*margin)*side, side/2
	row := func(y int) *[]raster.Lit { return &b.rows[(y+len(b.rows))%len(b.rows)] }
	for y := first - half; y < end+half; y++ {
		next := row(y)
		if *next = (*next)[:0]; y >= 0 && y < d.cells.Y {
			*next = d.raster.AppendLit(*next, y, 0, d.cells.X)
		}
		if middle := y - half; middle >= first && len(*row(middle)) > 0 {
			for near := middle - half; near <= y; near++ {
				for _, cell := range *row(near) {
					b.crowds[cell.X+2] += cell.Hits
				}
			}
			d.spreadRow(b, *row(middle), middle/side-margin-top, middle%side, stride)
			clear(b.crowds)
		}
	}
	for y := top; y < bottom; y++ {
		d.tone.paint(dst.Pix[y*dst.Stride:][:4*d.stage.Size.X], b.light[(y-top)*stride+8*margin:], d.stage.Background)
	}
}

// spreadRow adds the light of a row of cells, which lies at some place within a row of the band.
func (d *drawing) spreadRow(b *band, lit []raster.Lit, row, place, stride int) {
	s, rows := d.spread, len(b.light)/stride
	perHit := math.Pow(float64(s.side)*d.stage.View.Scale, 2) / float64(d.step)
	half, perPixel := s.side/2, float32(s.side*s.side)/float32((s.side|1)*(s.side|1))
	hits, level := float32(0), float32(0)
	for _, cell := range lit {
		crowd := float32(0)
		for _, count := range b.crowds[int(cell.X)+2-half:][:2*half+1] {
			crowd += count
		}
		kernels := s.ladder[rung(crowd*perPixel)]
		across, down := &kernels[uint32(cell.X)%uint32(s.side)], &kernels[place]
		from, to := max(-row-down.first, 0), min(rows-row-down.first, len(down.shares))
		if from >= to || len(across.shares) == 0 {
			continue
		}
		if cell.Hits != hits {
			hits, level = cell.Hits, float32(d.tone.brightness*math.Log(1+float64(cell.Hits)*perHit))
		}
		light := [4]float32{cell.R * level / 255, cell.G * level / 255, cell.B * level / 255, level}
		corner := (row+down.first+from)*stride + 4*(int(uint32(cell.X)/uint32(s.side))+s.margin+across.first)
		splat(b.light[corner:corner+(to-from-1)*stride+len(across.wide)], stride, across.wide, down.shares[from:to], &light)
	}
}

// splat adds light to a box of pixels, times the shares of their row and column.
func splat(box []float32, stride int, across, down []float32, light *[4]float32) {
	if hasAssembly && simd.AVX2 {
		splatAVX2(&box[0], stride, across, down, light)
		return
	}
	for y, share := range down {
		r, g, b, a := light[0]*share, light[1]*share, light[2]*share, light[3]*share
		for x := 0; x < len(across); x += 4 {
			p, k := (*[4]float32)(box[y*stride+x:]), across[x]
			p[0], p[1], p[2], p[3] = p[0]+float32(r*k), p[1]+float32(g*k), p[2]+float32(b*k), p[3]+float32(a*k)
		}
	}
}
