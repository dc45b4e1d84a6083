package orbit

import (
	"image"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/simd"
)

// Colors is the number of places in the palette that a point can have.
const Colors = 256

// Hits is a batch on a raster.
type Hits struct {
	// Color is each step's place in the palette, below Colors.
	Color [BatchSize]uint32
	// Cell is each step's cell, counted row by row; a step that misses the raster
	// gets the cell after the last. The second half is room for the raster to look ahead in.
	Cell [2 * BatchSize]uint32
}

// A grid is a raster as the kernels see it.
type grid struct {
	width, height float32
	stride, miss  uint32
}

func newGrid(size image.Point) grid {
	return grid{width: float32(size.X), height: float32(size.Y), stride: uint32(size.X), miss: uint32(size.X * size.Y)}
}

// hit returns the cell and the colour that m takes a point to. The casts forbid fused multiply-adds.
func (g *grid) hit(m *map32, x, y, tint float32) (cell, color uint32) {
	x, y = float32(m.a*x)+float32(m.b*y)+m.e, float32(m.c*x)+float32(m.d*y)+m.f
	cell = g.miss
	if x >= 0 && x < g.width && y >= 0 && y < g.height {
		cell = uint32(int32(y))*g.stride + uint32(int32(x))
	}
	return cell, uint32(min(max(int32(float32(m.keep*tint)+m.add), 0), Colors-1))
}

// A Projector takes batches through a Focus and onto a raster, for one thread.
type Projector struct {
	*Hits   // allocated apart, so that it is aligned for vectors
	focus   Focus
	toPlane engine.Affine // from the kernel's coordinates
	maps    []map32       // for each word of the focus: from those coordinates to cells, and from tints to colours
	tables  projectorTables
}

// projectorTables holds a map for each lane, since lanes may serve different words of a Focus.
type projectorTables struct {
	a, b, c, d, e, f, keep, add [Lanes]float32
	width, height               float32
	stride, miss                uint32
}

// Projector returns one for a raster of this size, onto which projection maps the plane.
func (q *Sequence) Projector(focus Focus, projection engine.Affine, size image.Point) *Projector {
	p := &Projector{
		Hits:    &Hits{},
		focus:   focus,
		toPlane: q.kernel.toPlane,
		maps:    make([]map32, len(focus)),
		tables: projectorTables{
			width: float32(size.X), height: float32(size.Y),
			stride: uint32(size.X), miss: uint32(size.X * size.Y),
		},
	}

	// The maps are composed in float64. Only then is float32 enough at any zoom.
	for i, w := range focus {
		toCells := projection.After(w.maps).After(p.toPlane)
		toColors := Tint{Keep: w.tint.Keep * Colors, Add: w.tint.Add * Colors}
		p.maps[i] = newMap32(toCells, toColors)
	}

	p.pickWords(0)
	return p
}

// pickWords gives each lane its map for a batch.
func (p *Projector) pickWords(batch int64) {
	t := &p.tables
	for lane := range Lanes {
		m := &p.maps[p.focus.pick(batch, lane)]
		t.a[lane], t.b[lane], t.e[lane] = m.a, m.b, m.e
		t.c[lane], t.d[lane], t.f[lane] = m.c, m.d, m.f
		t.keep[lane], t.add[lane] = m.keep, m.add
	}
}

// Project fills the projector's Hits from b, which is batch number index.
func (p *Projector) Project(b *Batch, index int64) {
	if len(p.maps) > 1 {
		p.pickWords(index)
	}

	switch {
	case !hasAssembly || !simd.AVX2:
		p.project(b)
	case simd.AVX512:
		projectAVX512(&p.tables, b, p.Hits)
	default:
		projectAVX2(&p.tables, b, p.Hits)
	}
}

// project is the portable kernel. The casts forbid fused multiply-adds.
func (p *Projector) project(b *Batch) {
	t := &p.tables
	for i := range BatchSize {
		lane := i % Lanes
		x := float32(t.a[lane]*b.X[i]) + float32(t.b[lane]*b.Y[i]) + t.e[lane]
		y := float32(t.c[lane]*b.X[i]) + float32(t.d[lane]*b.Y[i]) + t.f[lane]
		p.Cell[i] = t.miss
		if x >= 0 && x < t.width && y >= 0 && y < t.height {
			p.Cell[i] = uint32(int32(y))*t.stride + uint32(int32(x))
		}

		color := int32(float32(t.keep[lane]*b.Tint[i]) + t.add[lane])
		p.Color[i] = uint32(min(max(color, 0), Colors-1))
	}
}

// Step returns where step i of batch number index lies in the plane, and the choice that put it there.
func (p *Projector) Step(b *Batch, index int64, i int) (engine.Point, int32) {
	at := p.toPlane.Apply(engine.Point{X: float64(b.X[i]), Y: float64(b.Y[i])})
	if p.focus.Whole() {
		return at, b.Choice[i]
	}

	w := &p.focus[p.focus.pick(index, i%Lanes)]
	return w.maps.Apply(at), w.latest
}
