package orbit

import "github.com/frond/frond/engine"

// A Depth gives an affine map a third axis: x' gains XZ z, y' gains YZ z, and z' = ZX x + ZY y + ZZ z + Shift.
type Depth struct{ XZ, YZ, ZX, ZY, ZZ, Shift float64 }

// A SolidGame is a game in space, seen along its z axis.
type SolidGame struct {
	Flat   *Game
	Depths []Depth
}

func (g SolidGame) step(s *State, random int32) {
	p, z := s.At, s.Z
	g.Flat.step(s, random)
	d := &g.Depths[s.Last]
	s.At = s.At.Add(engine.Point{X: float64(d.XZ * z), Y: float64(d.YZ * z)})
	s.Z = float64(d.ZX*p.X) + float64(d.ZY*p.Y) + float64(d.ZZ*z) + d.Shift
}

func (g SolidGame) kernel(engine.Rect) kernel {
	return kernel{plane: engine.Affine{A: 1, D: 1}, run: func(l *lanes, b *Batch) {
		for i := range BatchSize {
			lane := i % Lanes
			s := State{At: engine.Point{X: float64(l.x[lane]), Y: float64(l.y[lane])}, Z: float64(l.z[lane]), Tint: float64(l.tint[lane])}
			g.step(&s, l.random(lane))
			l.x[lane], l.y[lane], l.z[lane], l.tint[lane] = float32(s.At.X), float32(s.At.Y), float32(s.Z), float32(s.Tint)
			b.X[i], b.Y[i], b.Tint[i], b.Choice[i] = l.x[lane], l.y[lane], l.tint[lane], s.Last
		}
	}}
}
