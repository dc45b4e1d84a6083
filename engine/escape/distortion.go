package escape

import (
	"context"
	"math"
	"math/big"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
)

func distortionParams() engine.Params {
	return engine.Params{
		{
			Name: "stretch", Kind: engine.KindNumber, Default: engine.Number(1), Min: 1e-9, Max: 1e9, Ratio: true,
			Unit: engine.UnitTimes,
			Help: "magnifies along one line through the centre and shrinks across it, for a place that is squashed",
		},
		{
			Name: "stretch-angle", Kind: engine.KindNumber, Default: engine.Number(0), Min: -1e6, Max: 1e6, Period: 180,
			Unit: engine.UnitDegrees, Help: "the line of the stretch, in degrees anticlockwise from the real axis",
		},
	}
}

// A distortion takes offsets from the picture's centre to offsets in the plane that is iterated.
type distortion struct {
	mirrored       bool // that plane is the conjugate one
	stretch, angle float64
}

func newDistortion(v engine.Values) distortion {
	return distortion{v["fold"].Text() == uprightShip, v["stretch"].Float(), v["stretch-angle"].Float()}
}

func (d distortion) isNone() bool { return !d.mirrored && d.stretch == 1 }

// gain is the most that an offset grows or shrinks by.
func (d distortion) gain() float64 { return max(d.stretch, 1/d.stretch) }

func (d distortion) matrix() engine.Affine {
	turn := engine.Similarity(1, d.angle, engine.Point{})
	m := turn.After(engine.Affine{A: 1 / d.stretch, D: d.stretch}).After(turn.Inverse())
	if d.mirrored {
		m.C, m.D = -m.C, -m.D
	}
	return m
}

// newReference returns the reference orbit of the picture's centre.
func (d distortion) newReference(f deep.Formula, x, y *big.Float, finest, bailout float64) *deep.Reference {
	if d.mirrored {
		y = new(big.Float).Neg(y)
	}
	if d.mirrored && f.Julia {
		f.CY = new(big.Float).Neg(f.CY)
	}
	return deep.NewReference(f, x, y, finest+math.Log2(d.gain()), bailout)
}

// iterate takes a batch in the picture's terms, and gives its outcomes in them too.
func (d distortion) iterate(ctx context.Context, reference *deep.Reference, b deep.Batch, out []deep.Outcome) error {
	if d.isNone() {
		return reference.Iterate(ctx, b, out)
	}

	m := d.matrix()
	dx, dy := make([]float64, len(b.DX)), make([]float64, len(b.DY))
	for i := range dx {
		offset := m.Apply(engine.Point{X: b.DX[i], Y: b.DY[i]})
		dx[i], dy[i] = offset.X, offset.Y
	}
	b.DX, b.DY = dx, dy
	b.Reach *= d.gain()
	if err := reference.Iterate(ctx, b, out); err != nil {
		return err
	}

	// A normal is a gradient, so it comes back by the transpose, and the distance is over its length.
	m.B, m.C = m.C, m.B
	for i := range out {
		o := &out[i]
		gradient := m.Apply(engine.Point{X: float64(o.NormalX), Y: float64(o.NormalY)})
		if length := gradient.Len(); length > 0 {
			o.NormalX, o.NormalY = float32(gradient.X/length), float32(gradient.Y/length)
			o.Distance /= float32(length)
		}
	}
	return nil
}
