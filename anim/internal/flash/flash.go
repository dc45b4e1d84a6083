// Package flash finds the general flashes of WCAG 2.3.1 in a clip: more than three pairs of opposing
// changes of luminance within a second, over a quarter of what the eye takes in at once.
package flash

import (
	"image"
	"math"
	"sync"
)

const (
	leastChange = 0.1 // of the relative luminance
	darkBelow   = 0.8 // a change counts only if its darker side is below this
	mostChanges = 6   // in one second: three flashes

	// A picture is cut into side x side cells, so that patterns finer than a cell do not count.
	side        = 24
	cellSamples = 4 // along each side of a cell
	// WCAG takes a third of the screen's width and height for ten degrees of sight.
	fieldSide  = side / 3
	leastCells = fieldSide * fieldSide / 4
)

// A grid has the relative luminance of each cell.
type grid [side * side]float32

// A Detector watches frames in the order in which they play. Its memory is that of one second.
type Detector struct {
	fps     float64
	now     int // in ticks
	cells   [side * side]cell
	opening []timedGrid // the first second

	found bool
	first int // the tick at which the flashing begins
}

type timedGrid struct {
	luminance *grid
	ticks     int
}

// NewDetector returns a Detector for a clip of so many ticks a second.
func NewDetector(fps float64) *Detector { return &Detector{fps: fps} }

// Add takes the next picture, which stays for so many ticks. What is transparent counts as black.
func (d *Detector) Add(picture *image.RGBA, ticks int) {
	if d.found {
		return
	}
	frame := timedGrid{measure(picture), ticks}
	if float64(d.now) <= d.fps {
		d.opening = append(d.opening, frame)
	}
	d.advance(frame)
}

// Finish reports whether the clip flashes, and from which second. A clip that repeats is followed
// for a second past its end, since a short loop may flash only by repeating.
func (d *Detector) Finish(repeats bool) (seconds float64, flashes bool) {
	length := d.now
	for repeats && length > 0 && !d.found && float64(d.now-length) <= d.fps {
		for _, frame := range d.opening {
			d.advance(frame)
		}
	}
	if !d.found {
		return 0, false
	}
	return float64(d.first%length) / d.fps, true
}

func (d *Detector) advance(frame timedGrid) {
	var flashing [side * side]bool
	count, first := 0, d.now
	for i := range d.cells {
		c := &d.cells[i]
		if d.now == 0 {
			c.low, c.high = frame.luminance[i], frame.luminance[i]
		}
		c.follow(frame.luminance[i], d.now)

		if c.changes > mostChanges && float64(d.now-c.oldest()) < d.fps {
			flashing[i] = true
			count++
			first = min(first, c.oldest())
		}
	}
	if !d.found && count >= leastCells && fillsField(&flashing) {
		d.found, d.first = true, first
	}
	d.now += frame.ticks
}

// A cell counts the opposing changes of its luminance.
type cell struct {
	low, high float32 // since the latest change
	direction int     // of the latest change: 1 for up, -1 for down, 0 before the first
	changes   int
	times     [mostChanges + 1]int // of the latest changes, as a ring
}

func (c *cell) follow(luminance float32, now int) {
	c.low, c.high = min(c.low, luminance), max(c.high, luminance)
	switch {
	case c.direction <= 0 && luminance-c.low >= leastChange && c.low < darkBelow:
		c.direction = 1
	case c.direction >= 0 && c.high-luminance >= leastChange && luminance < darkBelow:
		c.direction = -1
	default:
		return
	}
	c.low, c.high = luminance, luminance
	c.times[c.changes%len(c.times)] = now
	c.changes++
}

func (c *cell) oldest() int { return c.times[c.changes%len(c.times)] }

// fillsField reports whether enough of the marked cells lie within one field of sight.
func fillsField(marked *[side * side]bool) bool {
	for top := range side - fieldSide + 1 {
		for left := range side - fieldSide + 1 {
			count := 0
			for i := range fieldSide * fieldSide {
				if marked[(top+i/fieldSide)*side+left+i%fieldSide] {
					count++
				}
			}
			if count >= leastCells {
				return true
			}
		}
	}
	return false
}

// linear undoes the transfer curve of sRGB.
var linear = sync.OnceValue(func() *[256]float32 {
	var table [256]float32
	for i := range table {
		level := float64(i) / 255
		table[i] = float32(level / 12.92)
		if level > 0.04045 {
			table[i] = float32(math.Pow((level+0.055)/1.055, 2.4))
		}
	}
	return &table
})

// measure samples the same number of pixels at any size.
func measure(picture *image.RGBA) *grid {
	const (
		samples          = side * cellSamples
		red, green, blue = 0.2126, 0.7152, 0.0722
	)
	size, light := picture.Rect.Size(), linear()
	var offsets [samples]int
	for x := range offsets {
		offsets[x] = 4 * ((2*x + 1) * size.X / (2 * samples))
	}

	var g grid
	for y := range samples {
		row := picture.Pix[(2*y+1)*size.Y/(2*samples)*picture.Stride:]
		cells := g[y/cellSamples*side:]
		for x, offset := range offsets {
			luminance := red*light[row[offset]] + green*light[row[offset+1]] + blue*light[row[offset+2]]
			cells[x/cellSamples] += luminance / (cellSamples * cellSamples)
		}
	}
	return &g
}
