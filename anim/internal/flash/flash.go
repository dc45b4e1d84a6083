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
	fieldSide = side / 3
	// A patch is a quarter of that field, the least area that counts. One begins at every cell.
	patchSide     = fieldSide / 2
	patchCells    = patchSide * patchSide
	patchesAcross = side - patchSide + 1
)

// A grid has the relative luminance of each cell.
type grid [side * side]float32

// A Detector watches frames in the order in which they play. Its memory is that of one second.
type Detector struct {
	fps     float64
	now     int // in ticks
	cells   [side * side]counter
	patches [patchesAcross * patchesAcross]counter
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
	var directions [side * side]int // of the cells that flash
	for i, luminance := range frame.luminance {
		d.cells[i].follow(luminance, d.now)
		if d.cells[i].flashes(d.now, d.fps) {
			directions[i] = d.cells[i].direction
		}
	}

	// Detail that streams past makes cells flicker too, but each at its own time. In a flash
	// the mean of a patch flickers, and cells of at least its area go the same way together.
	for i := range d.patches {
		patch, left, top := &d.patches[i], i%patchesAcross, i/patchesAcross
		patch.follow(frame.luminance.meanOfPatch(left, top), d.now)
		if !d.found && patch.flashes(d.now, d.fps) && patch.direction*sumOfField(&directions, left, top) >= patchCells {
			d.found, d.first = true, patch.oldest()
		}
	}
	d.now += frame.ticks
}

func (g *grid) meanOfPatch(left, top int) (mean float32) {
	for i := range patchCells {
		mean += g[(top+i/patchSide)*side+left+i%patchSide] / patchCells
	}
	return mean
}

// sumOfField adds up the cells in the field of sight around a patch.
func sumOfField(cells *[side * side]int, left, top int) (sum int) {
	const margin = (fieldSide - patchSide) / 2
	for y := max(top-margin, 0); y < min(top+patchSide+margin, side); y++ {
		for x := max(left-margin, 0); x < min(left+patchSide+margin, side); x++ {
			sum += cells[y*side+x]
		}
	}
	return sum
}

// A counter counts the opposing changes of one luminance.
type counter struct {
	low, high float32 // since the latest change
	direction int     // of the latest change: 1 for up, -1 for down, 0 before the first
	changes   int
	times     [mostChanges + 1]int // of the latest changes, as a ring
}

func (c *counter) follow(luminance float32, now int) {
	if now == 0 {
		c.low, c.high = luminance, luminance
	}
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

func (c *counter) oldest() int { return c.times[c.changes%len(c.times)] }

func (c *counter) flashes(now int, fps float64) bool {
	return c.changes > mostChanges && float64(now-c.oldest()) < fps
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
