// Package bloom gives a picture a halo. The halo is worked out on a grid of about the same
// number of cells at any size, so it is quick, and looks the same at 720p and 4K.
package bloom

import (
	"context"
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/frond/frond/engine/internal/work"
)

// NearShare is the reach of the halo's bright core, as a share of its radius.
const NearShare = 0.25

// A Bloom describes a halo.
type Bloom struct {
	Strength   float64
	Radius     float64 // in pixels
	Background color.NRGBA
	// OnLight makes colours bleed as ink does, since nothing can shine on white.
	OnLight bool
	// Highlights lets only the strongest colours shine, for a picture that has colour all over.
	Highlights bool
	Threads    int
}

// Apply adds the halo to a picture.
func (b Bloom) Apply(ctx context.Context, dst *image.RGBA) error {
	const cellsAcross = 160
	if b.Strength == 0 || dst.Rect.Empty() {
		return nil
	}
	side := max(min(dst.Rect.Dx(), dst.Rect.Dy())/cellsAcross, 1)

	near := grid{width: (dst.Rect.Dx() + side - 1) / side, height: (dst.Rect.Dy() + side - 1) / side}
	near.cells = make([]cell, near.width*near.height)
	err := work.Each(ctx, b.Threads, near.height, func(_, y int) { b.gather(near.row(y), dst, y*side, side) })
	if err != nil {
		return err
	}

	near.blur(NearShare * b.Radius / float64(side))
	far := grid{near.width, near.height, slices.Clone(near.cells)}
	far.blur(b.Radius / float64(side))
	b.tone(near, far)

	return work.Each(ctx, b.Threads, near.height, func(_, y int) {
		line := make([]cell, near.width+1)
		for row := y * side; row < min((y+1)*side, dst.Rect.Dy()); row++ {
			b.spread(dst.Pix[row*dst.Stride:][:4*dst.Rect.Dx()], near.between(line, row, side), side)
		}
	})
}

// darkens reports whether the halo is made of what the figure takes from the background, not of what it adds.
func (b Bloom) darkens() bool { return b.OnLight && b.Background.A == 255 }

// gather fills a row of cells with what sets their pixels off from the background.
func (b Bloom) gather(cells []cell, src *image.RGBA, top, side int) {
	ground := color.RGBAModel.Convert(b.Background).(color.RGBA)
	plain := binary.LittleEndian.Uint32([]byte{ground.R, ground.G, ground.B, ground.A})
	sign := int32(1)
	if b.darkens() {
		sign = -1
	}

	rows := min(side, src.Rect.Dy()-top)
	for x := range cells {
		columns := min(side, src.Rect.Dx()-x*side)
		var red, green, blue, alpha int32
		for y := top; y < top+rows; y++ {
			for run := src.Pix[y*src.Stride+4*x*side:][:4*columns]; len(run) >= 4; run = run[4:] {
				if binary.LittleEndian.Uint32(run) == plain {
					continue
				}
				r := max(sign*(int32(run[0])-int32(ground.R)), 0)
				g := max(sign*(int32(run[1])-int32(ground.G)), 0)
				bl := max(sign*(int32(run[2])-int32(ground.B)), 0)
				weight := int32(256)
				if b.Highlights {
					level := max(r, g, bl)
					weight = level * level * level >> 16
				}
				red, green, blue = red+r*weight, green+g*weight, blue+bl*weight
				alpha += max(int32(run[3])-int32(ground.A), 0) * weight
			}
		}
		count := int32(rows * columns)
		cells[x] = cell{red / count, green / count, blue / count, alpha / count}
	}
}

// tone sums the two blurs in near. Faint light is lifted and strong light levels off, all channels alike,
// so that a thin line has a halo and a solid shape keeps its hue.
func (b Bloom) tone(near, far grid) {
	gain, ceiling := 2.2*b.Strength, 0.55*math.Sqrt(b.Strength)
	if b.Highlights {
		gain /= 4
	}
	if b.OnLight {
		gain, ceiling = gain*0.6, ceiling*0.6
	}
	ceiling = min(ceiling, 1)

	for i := range near.cells {
		c := &near.cells[i]
		for channel, level := range far.cells[i] {
			c[channel] += level
		}
		if !b.OnLight {
			c[3] = max(c[0], c[1], c[2]) // light hides no more of what is behind than it must
		}

		peak := float64(max(c[0], c[1], c[2], c[3])) / full
		scale := gain * ceiling / (ceiling + gain*peak)
		for channel, level := range c {
			c[channel] = int32(float64(level) * scale)
		}
	}
}

// between fills line with the grid's cells at the height of a row of pixels, and then the last of them again.
func (g grid) between(line []cell, row, side int) []cell {
	place := max(2*row+1-side, 0) // in half pixels from the middle of the first cell
	y, share := place/(2*side), int32(place%(2*side)*256/(2*side))
	above, below := g.row(y), g.row(min(y+1, g.height-1))

	for x := range above {
		for channel, level := range &above[x] {
			line[x][channel] = level + (below[x][channel]-level)*share>>8
		}
	}
	line[g.width] = line[g.width-1]
	return line
}

// spread lays a line of the halo over a row of pixels.
func (b Bloom) spread(pixels []uint8, line []cell, side int) {
	const unseen = 128 // half a level
	half := side / 2
	for x := -1; x < len(line)-1; x++ {
		from, to := &line[max(x, 0)], &line[x+1]
		if from[0]|from[1]|from[2]|from[3]|to[0]|to[1]|to[2]|to[3] < unseen {
			continue
		}

		start := x*side + half // the first pixel that is not left of the cell's middle
		first, end := max(start, 0), min(start+side, len(pixels)/4)
		if first >= end {
			continue
		}
		var halo, step cell
		for channel := range step {
			step[channel] = (to[channel] - from[channel]) / int32(side)
			halo[channel] = from[channel] + step[channel]*int32(1-side%2)/2
		}
		b.blend(pixels[4*first:4*end], halo, step)
	}
}

// blend lays the halo over a run of pixels, changing it by step from each to the next.
func (b Bloom) blend(run []uint8, halo, step cell) {
	// part is the halo's share of some room in a channel.
	part := func(room uint8, halo int32) uint8 { return uint8((int32(room)*halo + 1<<15) >> 16) }
	darkens := b.darkens()

	red, green, blue, alpha := halo[0], halo[1], halo[2], halo[3]
	for ; len(run) >= 4; run = run[4:] {
		switch {
		case darkens:
			run[0] -= part(run[0], red)
			run[1] -= part(run[1], green)
			run[2] -= part(run[2], blue)
		case b.OnLight: // behind what is there
			room := 255 - run[3]
			run[3] += part(room, alpha)
			run[0] = min(run[0]+part(room, red), run[3])
			run[1] = min(run[1]+part(room, green), run[3])
			run[2] = min(run[2]+part(room, blue), run[3])
		default:
			run[0] += part(255-run[0], red)
			run[1] += part(255-run[1], green)
			run[2] += part(255-run[2], blue)
			run[3] = max(run[3]+part(255-run[3], alpha), run[0], run[1], run[2])
		}
		red, green, blue, alpha = red+step[0], green+step[1], blue+step[2], alpha+step[3]
	}
}
