package orbit

import (
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// A Depth gives an affine map a third axis: x' gains XZ z, y' gains YZ z, and z' = ZX x + ZY y + ZZ z + Shift.
type Depth struct{ XZ, YZ, ZX, ZY, ZZ, Shift float64 }

// A SolidGame is a game without a rule in space, seen along its z axis.
type SolidGame struct {
	Flat   *Game
	Depths []Depth
}

// move applies a choice. The casts forbid fused multiply-adds.
func (g SolidGame) move(k int32, x, y, z, tint float64) (_, _, _, _ float64) {
	m, d, t := &g.Flat.maps[k], &g.Depths[k], &g.Flat.tints[k]
	return float64(m.A*x) + float64(m.B*y) + float64(d.XZ*z) + m.E,
		float64(m.C*x) + float64(m.D*y) + float64(d.YZ*z) + m.F,
		float64(d.ZX*x) + float64(d.ZY*y) + float64(d.ZZ*z) + d.Shift,
		float64(t.Keep*tint) + t.Add
}

func (g SolidGame) trace(s State, key work.Key, first int, out []State) {
	for i := range out {
		s.Last = exceeded(g.Flat.cuts[len(g.Depths)], random(key, first+i))
		s.At.X, s.At.Y, s.Z, s.Tint = g.move(s.Last, s.At.X, s.At.Y, s.Z, s.Tint)
		out[i] = s
	}
}

func (g SolidGame) kernel(engine.Rect) kernel {
	cuts := g.Flat.cuts[len(g.Depths)]
	return kernel{plane: engine.Affine{A: 1, D: 1}, run: func(l *lanes, b *Batch) {
		for i := range BatchSize {
			lane := i % Lanes
			k := exceeded(cuts, l.random(lane))
			x, y, z, tint := g.move(k, float64(l.x[lane]), float64(l.y[lane]), float64(l.z[lane]), float64(l.tint[lane]))
			l.x[lane], l.y[lane], l.z[lane], l.tint[lane] = float32(x), float32(y), float32(z), float32(tint)
			b.X[i], b.Y[i], b.Tint[i], b.Choice[i] = l.x[lane], l.y[lane], l.tint[lane], k
		}
	}}
}
