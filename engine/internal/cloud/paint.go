package cloud

import (
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/engine/internal/work"
)

// scratch is one thread's room for painting an area.
type scratch struct {
	lit     []raster.Lit
	sums    []pixelSum                       // row by row; all zero between uses
	touched [tileSide]struct{ from, to int } // the part of each row of sums that markers have reached

	// For wide markers.
	centers []center
	changes []exactSum
}

var spareScratch work.Spares[scratch]

func newScratch() *scratch {
	spare := spareScratch.Take(func(*scratch) bool { return true })
	if spare == nil {
		return &scratch{}
	}
	return spare
}

// A pixelSum is what the markers that reach a pixel add up to. Hits are
// weighted by coverage, and the colour by both. The kernels move these four as one vector.
type pixelSum struct{ coverage, hits, r, g, b float32 }

// paint fills an area of dst, at most a tile high, from the raster.
func (d *drawing) paint(dst *image.RGBA, area image.Rectangle, gain float32, s *scratch) {
	d.stage.Clear(dst.SubImage(area.Add(dst.Rect.Min)).(*image.RGBA))

	if d.stamp.reach == 0 { // each marker is just its own pixel
		for y := area.Min.Y; y < area.Max.Y; y++ {
			out := dst.Pix[y*dst.Stride:][:4*area.Max.X]
			d.toneMap.putRow(out, d.litCells(s, y, area.Min.X, area.Max.X), gain)
		}
		return
	}

	s.sums = slices.Grow(s.sums[:0], area.Dx()*tileSide)[:area.Dx()*tileSide]
	if d.stamp.outline != nil {
		d.outlineMarkers(area, s)
	} else {
		d.stampMarkers(area, s)
	}

	for row := range area.Dy() {
		out := dst.Pix[(area.Min.Y+row)*dst.Stride+4*area.Min.X:]
		touched := s.touched[row]
		if touched.from < touched.to {
			d.toneMap.putSums(out[4*touched.from:], s.sums[row*area.Dx():][touched.from:touched.to], gain)
		}
	}
}

// stampMarkers adds every marker that reaches the area to the scratch's sums.
func (d *drawing) stampMarkers(area image.Rectangle, s *scratch) {
	width := area.Dx()
	for row := range s.touched {
		s.touched[row].from, s.touched[row].to = width, 0
	}

	reach := d.stamp.reach
	around := area.Inset(-reach).Intersect(image.Rectangle{Max: d.stage.Size})
	for centerY := around.Min.Y; centerY < around.Max.Y; centerY++ {
		centers := d.litCells(s, centerY, around.Min.X, around.Max.X)
		if len(centers) == 0 {
			continue
		}
		leftmost, rightmost := int(centers[0].X), int(centers[len(centers)-1].X)

		for y := max(centerY-reach, area.Min.Y); y < min(centerY+reach+1, area.Max.Y); y++ {
			row := y - area.Min.Y
			stampRow := d.stamp.rows[y-centerY+reach]
			shift := stampRow.left - area.Min.X
			addStampRow(s.sums[row*width:][:width], centers, shift, stampRow.coverage)

			touched := &s.touched[row]
			touched.from = min(touched.from, max(leftmost+shift, 0))
			touched.to = max(touched.to, min(rightmost+shift+len(stampRow.coverage), width))
		}
	}
}

// addStampRow adds one row of the stamp for each of the centres, beginning at its X plus shift.
func addStampRow(sums []pixelSum, centers []raster.Lit, shift int, stampRow []float32) {
	// The kernel takes the centres whose rows need no clipping. The order is kept, for the sake of the last bits.
	first, end := 0, len(centers)
	for first < end && int(centers[first].X)+shift < 0 {
		first++
	}
	for first < end && int(centers[end-1].X)+shift+len(stampRow) > len(sums) {
		end--
	}
	if !hasAssembly || !simd.AVX2 || first == end || len(stampRow) == 0 {
		addClippedRow(sums, centers, shift, stampRow)
		return
	}

	addClippedRow(sums, centers[:first], shift, stampRow)
	addRowAVX2(&sums[0], (*lit)(&centers[first]), end-first, shift, &stampRow[0], len(stampRow))
	addClippedRow(sums, centers[end:], shift, stampRow)
}

func addClippedRow(sums []pixelSum, centers []raster.Lit, shift int, stampRow []float32) {
	for i := range centers {
		center := &centers[i]
		at := int(center.X) + shift
		clipped := stampRow
		if at < 0 || at+len(stampRow) > len(sums) {
			clipped = stampRow[min(max(-at, 0), len(stampRow)):]
			at = min(max(at, 0), len(sums))
			clipped = clipped[:min(len(clipped), len(sums)-at)]
		}

		// Slicing first leaves the inner loop enough registers.
		under := sums[at:][:len(clipped)]
		hits := center.Hits
		r, g, b := hits*center.R, hits*center.G, hits*center.B
		for x, coverage := range clipped {
			sum := &under[x]
			sum.coverage += coverage
			sum.hits += coverage * hits
			sum.r += coverage * r
			sum.g += coverage * g
			sum.b += coverage * b
		}
	}
}

// litCells lists the lit cells from..to of row y, in their final colours.
func (d *drawing) litCells(s *scratch, y, from, to int) []raster.Lit {
	s.lit = d.raster.AppendLit(s.lit[:0], y, from, to)

	// Two colourings belong to the pixel and not to its points, so the raster does not hold them.
	byAge := d.figure.colorBy == "age"
	if !byAge && d.figure.colorBy != "radius" {
		return s.lit
	}

	for i := range s.lit {
		cell := &s.lit[i]
		var index int
		if byAge {
			index = int(d.plotters[0].ages.at(y*d.stage.Size.X + int(cell.X)))
		} else {
			index = d.colorByRadius(int(cell.X), y)
		}
		c := d.colors[index]
		cell.R, cell.G, cell.B = float32(c.R), float32(c.G), float32(c.B)
	}
	return s.lit
}

// colorByRadius returns a pixel's place in the palette, by its distance from the middle.
func (d *drawing) colorByRadius(x, y int) int {
	// The palette has got this far at the nearest edge; the rest is for the corners.
	const atEdge = 0.85

	// In half pixels, the distance to that edge is the short side.
	dx, dy := float64(2*x+1-d.stage.Size.X), float64(2*y+1-d.stage.Size.Y)
	return min(int(math.Sqrt(dx*dx+dy*dy)/d.stage.Short()*atEdge*orbit.Colors), orbit.Colors-1)
}
