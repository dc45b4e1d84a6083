package flame

import (
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/flame/internal/vector"
)

// The inputs and the outputs of a transform's program.
const (
	registerX = iota
	registerY
	registerColor
	registers
)

// lazyProgram compiles a transform of a plain flame for a flock, once one needs it.
func (s spec) lazyProgram(t *transform) func() *vector.Program {
	return sync.OnceValue(func() *vector.Program { return s.record(t) })
}

// record is transform.apply as a vector program. Its check fails if a point diverges.
func (s spec) record(t *transform) *vector.Program {
	b := vector.NewBuilder(registers)
	x, y := recordAffine(b, t.coefs, registerX, registerY)

	// add returns a point plus a weighted variation of x and y.
	add := func(form use, toX, toY vector.Value) (vector.Value, vector.Value) {
		setup := s.setup(form)
		u, v := form.Record(b, setup, x, y)
		return b.Add(toX, b.Scale(setup.Weight, u)), b.Add(toY, b.Scale(setup.Weight, v))
	}

	if t.preBlur.f != nil {
		x, y = add(use{Form: variation.Find(variation.PreBlur)}, x, y)
	}
	sumX, sumY := b.Scale(t.linear, x), b.Scale(t.linear, y)
	for _, form := range s.uses() {
		if form.Name != "linear" && form.Name != variation.PreBlur {
			sumX, sumY = add(form, sumX, sumY)
		}
	}

	x, y = recordAffine(b, t.post, sumX, sumY)
	b.Check(b.Add(b.Mul(x, x), b.Mul(y, y)), divergenceRadius*divergenceRadius)
	return b.Program(x, y, b.Add(b.Constant(t.colorOffset), b.Scale(t.colorScale, registerColor)))
}

func recordAffine(b *vector.Builder, m engine.Affine, x, y vector.Value) (vector.Value, vector.Value) {
	row := func(perX, perY, offset float64) vector.Value {
		return b.Add(b.Add(b.Constant(offset), b.Scale(perX, x)), b.Scale(perY, y))
	}
	return row(m.A, m.B, m.E), row(m.C, m.D, m.F)
}
