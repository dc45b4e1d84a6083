package bloom

import "math"

// A cell is the red, green, blue and alpha of a square of pixels, in 256ths of a level. They are whole
// numbers, since the far tail of a blur would be a denormal float, which is slow.
type cell [4]int32

const full = 255 << 8

// A grid is a coarse picture.
type grid struct {
	width, height int
	cells         []cell
}

func (g grid) row(y int) []cell { return g.cells[y*g.width:][:g.width] }

// blur spreads the cells with a standard deviation of sigma, at a cost that does not depend on it:
// each of its passes lets a cell keep a share of the one before.
func (g grid) blur(sigma float64) {
	const rounds, bits = 2, 12
	if sigma <= 0 {
		return
	}
	// A pass that keeps the share k has the variance k/(1-k)², and a round has two along each axis.
	variance := sigma * sigma / (2 * rounds)
	keep := int32((1 << bits) * (1 + (1-math.Sqrt(1+4*variance))/(2*variance)))
	follow := func(c, before *cell) {
		c[0] += (before[0] - c[0]) * keep >> bits
		c[1] += (before[1] - c[1]) * keep >> bits
		c[2] += (before[2] - c[2]) * keep >> bits
		c[3] += (before[3] - c[3]) * keep >> bits
	}

	for range rounds {
		for y := range g.height {
			row := g.row(y)
			for x := 1; x < len(row); x++ {
				follow(&row[x], &row[x-1])
			}
			for x := len(row) - 2; x >= 0; x-- {
				follow(&row[x], &row[x+1])
			}
		}
		for i := g.width; i < len(g.cells); i++ {
			follow(&g.cells[i], &g.cells[i-g.width])
		}
		for i := len(g.cells) - g.width - 1; i >= 0; i-- {
			follow(&g.cells[i], &g.cells[i+g.width])
		}
	}
}
