package flame

const (
	stripLevels = 8 // the lowest density levels have a strip: their kernels are the widest
	stripRows   = 7 // a kernel of fewer rows does not repay it
)

// A strip gathers the cells of one row and level whose kernels overlap. Each is spread
// across into the strip, and then all are spread down at once, which saves most of the work.
type strip struct {
	light    []float32 // a row of the band's, and zero but for from..to
	from, to int
	top      int       // where the first row that it reaches begins in the band's light
	down     []float32 // the weights of the rows
}

// add spreads a cell's light across from left on. Cells come from left to right.
func (s *strip) add(b *band, left int, across []float32, light *[channels]float32) {
	if left > s.to {
		s.flush(b)
	}
	if s.from == s.to {
		s.from, s.to = left, left
	}
	s.from, s.to = min(s.from, left), max(s.to, left+len(across))
	splat(s.light[left:left+len(across)], 0, across, []float32{1}, light)
}

// flush spreads the strip down, and empties it.
func (s *strip) flush(b *band) {
	if s.from == s.to {
		return
	}
	gathered := s.light[s.from:s.to]
	box := b.light[s.top+s.from : s.top+(len(s.down)-1)*b.stride+s.to]
	splat(box, b.stride, gathered, s.down, &[channels]float32{1, 1, 1, 1})
	clear(gathered)
	s.from, s.to = 0, 0
}
