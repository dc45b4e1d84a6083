package palette

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
)

// Quantizer is a draw.Quantizer. It cuts colour space into boxes by variance,
// then refines their means. Colours that fill large areas are kept exactly, and
// pixels that are more than half transparent are left out.
type Quantizer struct{}

var _ draw.Quantizer = Quantizer{}

// A cluster is a colour and how much it matters.
type cluster struct {
	rgb    [3]float64
	weight float64
}

// Quantize appends up to cap(p) - len(p) colours to p, the most used first.
func (Quantizer) Quantize(p color.Palette, m image.Image) color.Palette {
	room := cap(p) - len(p)
	counts := histogram(m)
	exact := len(counts)
	if exact > room {
		exact = flatColors(counts, room/4)
	}
	for _, c := range counts[:exact] {
		p = append(p, color.RGBA{uint8(c.rgb), uint8(c.rgb >> 8), uint8(c.rgb >> 16), 255})
	}
	if exact == len(counts) || exact == room {
		return p
	}
	points := coarsen(counts[exact:])
	for _, c := range refine(points, cut(points, room-exact)) {
		p = append(p, color.RGBA{uint8(c.rgb[0] + 0.5), uint8(c.rgb[1] + 0.5), uint8(c.rgb[2] + 0.5), 255})
	}
	return p
}

type colorCount struct {
	rgb   uint32
	count int
}

// histogram counts m's colours, the most used first.
func histogram(m image.Image) []colorCount {
	src, ok := m.(*image.NRGBA)
	if !ok {
		src = image.NewNRGBA(m.Bounds())
		draw.Draw(src, src.Rect, m, src.Rect.Min, draw.Src)
	}
	seen := map[uint32]int{}
	for y := range src.Rect.Dy() {
		row := src.Pix[y*src.Stride:][:4*src.Rect.Dx()]
		for len(row) > 0 {
			run := 4
			for run < len(row) && [4]byte(row[run:]) == [4]byte(row) {
				run += 4
			}
			if row[3] >= 128 {
				seen[uint32(row[0])|uint32(row[1])<<8|uint32(row[2])<<16] += run / 4
			}
			row = row[run:]
		}
	}
	counts := make([]colorCount, 0, len(seen))
	for rgb, count := range seen {
		counts = append(counts, colorCount{rgb, count})
	}
	slices.SortFunc(counts, func(a, b colorCount) int {
		return cmp.Or(b.count-a.count, cmp.Compare(a.rgb, b.rgb))
	})
	return counts
}

// flatColors counts the leading colours that each fill 2% of what the ones
// before them leave.
func flatColors(counts []colorCount, most int) int {
	rest := 0
	for _, c := range counts {
		rest += c.count
	}
	n := 0
	for n < most && counts[n].count*50 >= rest {
		rest -= counts[n].count
		n++
	}
	return n
}

// coarsen merges near colours until there are few enough to cluster quickly.
func coarsen(counts []colorCount) []cluster {
	mask := uint32(0xffffff)
	switch {
	case len(counts) > 20000:
		mask = 0xf8f8f8
	case len(counts) > 4000:
		mask = 0xfcfcfc
	}
	var points []cluster
	place := map[uint32]int{}
	for _, c := range counts {
		i, ok := place[c.rgb&mask]
		if !ok {
			i, points = len(points), append(points, cluster{})
			place[c.rgb&mask] = i
		}
		rgb := [3]float64{float64(c.rgb & 255), float64(c.rgb >> 8 & 255), float64(c.rgb >> 16)}
		points[i].add(cluster{rgb, float64(c.count)})
	}
	for i := range points {
		// Rare colours count for more than their area: they are the highlights.
		points[i].weight = math.Pow(points[i].weight, 0.8)
	}
	return points
}

// add moves c to the weighted mean of itself and other.
func (c *cluster) add(other cluster) {
	c.weight += other.weight
	for k := range c.rgb {
		c.rgb[k] += (other.rgb[k] - c.rgb[k]) * other.weight / c.weight
	}
}
