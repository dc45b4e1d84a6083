package orbit

import (
	"image"
	"sort"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/simd"
)

// Inks is the number of places in the palette that a point can have.
const Inks = 256

// Hits is a batch on a raster: each step's cell, row by row, and its ink. A
// step that misses the raster gets the cell after the last.
type Hits struct {
	Ink  [BatchSize]uint32
	Cell [2 * BatchSize]uint32 // the second half is room to look ahead in
}

// A Lens takes batches to a raster, for one thread.
type Lens struct {
	*Hits  // apart, so that it is aligned for vectors
	focus  Focus
	plane  engine.Affine
	moves  []move
	tables lensTables
}

// lensTables holds a map for each lane, since lanes may serve different pieces of a Focus.
type lensTables struct {
	a, b, c, d, e, f, keep, add [Lanes]float32
	width, height               float32
	stride, miss                uint32
}

// Lens returns a lens for a raster of this size, onto which projection maps the plane.
func (q *Sequence) Lens(focus Focus, projection engine.Affine, size image.Point) *Lens {
	l := &Lens{Hits: &Hits{}, focus: focus, plane: q.kernel.plane, moves: make([]move, len(focus))}
	for i, piece := range focus {
		m := projection.After(piece.place).After(q.kernel.plane)
		l.moves[i] = move{
			float32(m.A), float32(m.B), float32(m.C), float32(m.D), float32(m.E), float32(m.F),
			float32(piece.tint.Keep * Inks), float32(piece.tint.Add * Inks),
		}
	}
	l.tables = lensTables{width: float32(size.X), height: float32(size.Y), stride: uint32(size.X), miss: uint32(size.X * size.Y)}
	l.aim(0)
	return l
}

// piece deals the lanes of all batches among the pieces by the golden ratio,
// which gives each its share far more evenly than chance would.
func (f Focus) piece(batch int64, lane int) int {
	u := float64(uint64(batch*Lanes+int64(lane))*0x9e3779b97f4a7c15>>11) / (1 << 53)
	return sort.Search(len(f)-1, func(i int) bool { return f[i].upTo > u })
}

func (l *Lens) aim(batch int64) {
	t := &l.tables
	for i := range Lanes {
		m := &l.moves[l.focus.piece(batch, i)]
		t.a[i], t.b[i], t.c[i], t.d[i], t.e[i], t.f[i], t.keep[i], t.add[i] = m.a, m.b, m.c, m.d, m.e, m.f, m.keep, m.add
	}
}

// Project fills the lens's Hits from batch number index.
func (l *Lens) Project(b *Batch, index int64) {
	if len(l.moves) > 1 {
		l.aim(index)
	}
	switch {
	case !hasAssembly || !simd.AVX2:
		l.project(b)
	case simd.AVX512:
		projectAVX512(&l.tables, b, l.Hits)
	default:
		projectAVX2(&l.tables, b, l.Hits)
	}
}

func (l *Lens) project(b *Batch) {
	t := &l.tables
	for i := range BatchSize {
		lane := i % Lanes
		x := float32(t.a[lane]*b.X[i]) + float32(t.b[lane]*b.Y[i]) + t.e[lane]
		y := float32(t.c[lane]*b.X[i]) + float32(t.d[lane]*b.Y[i]) + t.f[lane]
		l.Cell[i] = t.miss
		if x >= 0 && x < t.width && y >= 0 && y < t.height {
			l.Cell[i] = uint32(int32(y))*t.stride + uint32(int32(x))
		}
		l.Ink[i] = uint32(min(max(int32(float32(t.keep[lane]*b.Tint[i])+t.add[lane]), 0), Inks-1))
	}
}

// Step returns where step i of batch number index lies in the plane, and the choice that put it there.
func (l *Lens) Step(b *Batch, index int64, i int) (engine.Point, int32) {
	p := l.plane.Apply(engine.Point{X: float64(b.X[i]), Y: float64(b.Y[i])})
	if l.focus.Whole() {
		return p, b.Choice[i]
	}
	piece := &l.focus[l.focus.piece(index, i%Lanes)]
	return piece.place.Apply(p), piece.choice
}
