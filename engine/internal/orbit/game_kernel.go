package orbit

import (
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/simd"
)

// move is a map and its tint in float32.
type move struct{ a, b, c, d, e, f, keep, add float32 }

// gameTables is a small game as the vector kernel reads it: one vector for
// each coefficient, from which a permute picks by choice.
type gameTables struct {
	a, b, c, d, e, f, keep, add [8]float32
	cuts                        [7][8]int32 // by threshold, then by barring choice
	cutCount                    int64
	after                       int32 // 0 when there is no rule
}

// freeRow is the column of gameTables.cuts that holds when nothing is barred.
const freeRow = 7

func (g *Game) kernel(bounds engine.Rect) kernel {
	// Centring the attractor spends float32's digits on its detail.
	span := bounds.Span()
	if !(span > 1e-30) {
		span = 1
	}
	plane := engine.Similarity(span, 0, bounds.Center())
	moves := make([]move, len(g.maps))
	for k, m := range g.maps {
		m = plane.Inverse().After(m).After(plane)
		moves[k] = move{
			float32(m.A), float32(m.B), float32(m.C), float32(m.D), float32(m.E), float32(m.F),
			float32(g.tints[k].Keep), float32(g.tints[k].Add),
		}
	}
	tables := g.tables(moves)
	return kernel{plane: plane, run: func(l *lanes, b *Batch) {
		switch {
		case !hasAssembly || !simd.AVX2 || tables == nil:
			g.play(moves, l, b)
		case simd.AVX512:
			playAVX512(tables, l, b)
		default:
			playAVX2(tables, l, b)
		}
	}}
}

// tables returns nil when the game is too large for the vector kernel.
func (g *Game) tables(moves []move) *gameTables {
	n := len(moves)
	if n > 8 || g.ruled() && n > freeRow {
		return nil
	}
	t := &gameTables{cutCount: int64(n - 1)}
	for k, m := range moves {
		t.a[k], t.b[k], t.c[k], t.d[k], t.e[k], t.f[k], t.keep[k], t.add[k] = m.a, m.b, m.c, m.d, m.e, m.f, m.keep, m.add
	}
	for row, cuts := range g.cuts {
		if row == n {
			row = freeRow
		}
		for i, cut := range cuts {
			t.cuts[i][row] = cut
		}
	}
	if g.ruled() {
		t.after = g.after
	}
	return t
}

// play is the portable kernel. The casts forbid fused multiply-adds, which
// would round differently from the vector kernel.
func (g *Game) play(moves []move, l *lanes, b *Batch) {
	free, ruled := g.cuts[len(moves)], g.ruled()
	for i := range BatchSize {
		lane := i % Lanes
		var k int32
		if ruled {
			k, l.run[lane] = g.choose(l.last[lane], l.run[lane], l.random(lane))
			l.last[lane] = k
		} else {
			k = exceeded(free, l.random(lane))
		}
		m, x, y := &moves[k], l.x[lane], l.y[lane]
		x, y = float32(m.a*x)+float32(m.b*y)+m.e, float32(m.c*x)+float32(m.d*y)+m.f
		tint := float32(m.keep*l.tint[lane]) + m.add
		l.x[lane], l.y[lane], l.tint[lane] = x, y, tint
		b.X[i], b.Y[i], b.Tint[i], b.Choice[i] = x, y, tint, k
	}
}
