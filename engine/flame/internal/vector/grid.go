package vector

// A Grid takes points to the cells of a raster, and their colours to inks.
type Grid struct {
	A, B, E, C, D, F float32 // a point's column is Ax + By + E, and its row Cx + Dy + F
	Width, Height    uint32  // below 1<<24
	DitherMask       uint32  // 0, or all of DitherBits to blend neighbouring inks
}

// A colour from 0 to 1 picks one of so many inks. Some of a point's random bits are added as a fraction of an ink.
const (
	Inks        = 256
	DitherShift = 16
	DitherBits  = 8
)

// Locate finds the cell and the ink of each point in x. One that misses gets the spare cell after the last.
// All slices need room for Width more, which may be overwritten in cells and inks.
func (g *Grid) Locate(cells, inks []uint32, x, y, color []float32, random []uint64) {
	if Kernels() && len(x) > 0 {
		room := len(x) + Width
		locateAVX2(g, &cells[:room][0], &inks[:room][0], &x[:room][0], &y[:room][0], &color[:room][0],
			&random[:room][0], len(x))
		return
	}

	for i := range x {
		column := float32(g.A*x[i]) + float32(g.B*y[i]) + g.E
		row := float32(g.C*x[i]) + float32(g.D*y[i]) + g.F
		cells[i] = g.Width * g.Height
		if column >= 0 && column < float32(g.Width) && row >= 0 && row < float32(g.Height) {
			cells[i] = uint32(row)*g.Width + uint32(column)
		}

		const fine = Inks << DitherBits
		level := uint32(0)
		if color[i] > 0 {
			level = uint32(min(color[i]*fine, fine))
		}
		inks[i] = min((level+uint32(random[i]>>DitherShift)&g.DitherMask)>>DitherBits, Inks-1)
	}
}
