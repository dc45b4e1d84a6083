package cloud

import (
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/raster"
)

// scratch is one thread's room for developing.
type scratch struct {
	found  []raster.Lit
	blots  []blot // empty between uses
	extent [tileSide]struct{ from, to int }
}

// A blot is what the markers that reach a pixel add up to.
type blot struct{ share, hits, r, g, b float32 }

// develop paints an area of dst, at most a tile high, from the raster.
func (d *drawing) develop(dst *image.RGBA, area image.Rectangle, gain float32, s *scratch) {
	d.stage.Clear(dst.SubImage(area.Add(dst.Rect.Min)).(*image.RGBA))
	if d.stamp.reach == 0 {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			d.tone.putRow(dst.Pix[y*dst.Stride:][:4*area.Max.X], d.find(s, y, area.Min.X, area.Max.X), gain)
		}
		return
	}
	d.spread(area, s)
	for row := range area.Dy() {
		out, span := dst.Pix[(area.Min.Y+row)*dst.Stride+4*area.Min.X:], s.extent[row]
		blots := s.blots[row*area.Dx():]
		for x := span.from; x < span.to; x++ {
			if b := &blots[x]; b.share > 0 {
				// The edge is anti-aliased after the logarithm, which would harden it.
				share, k := min(b.share, 1), 1/b.hits
				d.tone.put((*[4]uint8)(out[4*x:]), b.hits/share*gain, b.r*k, b.g*k, b.b*k, share)
				*b = blot{}
			}
		}
	}
}

// spread stamps every marker that reaches the area into the blots.
func (d *drawing) spread(area image.Rectangle, s *scratch) {
	width, reach := area.Dx(), d.stamp.reach
	s.blots = slices.Grow(s.blots[:0], width*tileSide)[:width*tileSide]
	for row := range s.extent {
		s.extent[row].from, s.extent[row].to = width, 0
	}
	around := area.Inset(-reach).Intersect(image.Rectangle{Max: d.stage.Size})
	for y := around.Min.Y; y < around.Max.Y; y++ {
		found := d.find(s, y, around.Min.X, around.Max.X)
		for row := max(y-reach, area.Min.Y); len(found) > 0 && row < min(y+reach+1, area.Max.Y); row++ {
			stamp, span := d.stamp.rows[row-y+reach], &s.extent[row-area.Min.Y]
			blots, shift := s.blots[(row-area.Min.Y)*width:][:width], stamp.left-area.Min.X
			span.from = min(span.from, max(int(found[0].X)+shift, 0))
			span.to = max(span.to, min(int(found[len(found)-1].X)+shift+len(stamp.shares), width))
			addRow(blots, found, shift, stamp.shares)
		}
	}
}

// addRow adds one row of the stamp, moved by shift, at each of the cells.
func addRow(blots []blot, found []raster.Lit, shift int, shares []float32) {
	for i := range found {
		p := &found[i]
		at, own := int(p.X)+shift, shares
		if at < 0 || at+len(shares) > len(blots) {
			own = shares[min(max(-at, 0), len(shares)):]
			at = min(max(at, 0), len(blots))
			own = own[:min(len(own), len(blots)-at)]
		}
		hits, r, g, b, under := p.Hits, p.Hits*p.R, p.Hits*p.G, p.Hits*p.B, blots[at:][:len(own)]
		for x, share := range own {
			blot := &under[x]
			blot.share += share
			blot.hits += share * hits
			blot.r += share * r
			blot.g += share * g
			blot.b += share * b
		}
	}
}

// find lists the lit pixels from..to of row y, in their final colours.
func (d *drawing) find(s *scratch, y, from, to int) []raster.Lit {
	s.found = d.raster.AppendLit(s.found[:0], y, from, to)
	byAge, size := d.figure.colorBy == "age", d.stage.Size
	if !byAge && d.figure.colorBy != "radius" {
		return s.found
	}
	for i := range s.found {
		var ink int
		p := &s.found[i]
		if byAge {
			ink = int(255 - d.plotters[0].youth[y*size.X+int(p.X)])
		} else {
			dx, dy := float64(2*int(p.X)+1-size.X), float64(2*y+1-size.Y)
			ink = min(int(math.Sqrt(dx*dx+dy*dy)/d.stage.Short()*0.85*orbit.Inks), orbit.Inks-1)
		}
		c := d.colors[ink]
		p.R, p.G, p.B = float32(c.R), float32(c.G), float32(c.B)
	}
	return s.found
}
