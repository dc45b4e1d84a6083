package minibrot

import (
	"context"
	"math"
	"sort"

	"github.com/frond/frond/engine/internal/deep"
)

const (
	// escapeExponent makes the bailout 32, which is far enough out for a rough estimate of distance.
	escapeExponent = 5
	// linearBits is how much smaller than the reference's z an offset must be for its square to be ignored.
	linearBits = 36
	// stepsPerCheck is how many exact iterations pass between two looks at the context.
	stepsPerCheck = 1024
)

// A reference is the orbit of one c, from which the orbits of its neighbours are worked out.
type reference struct {
	c     Point
	power int
	steps []referenceStep // from z₀
}

type referenceStep struct {
	z     deep.Wide
	slope deep.Wide // dz/dc
	gain  deep.Wide // dz/dz₁
	// A change of c, or of z₁, that lies deeper than this changes the orbit linearly up to here.
	linearInC, linearInZ float64
}

// newReference returns the orbit of c at z₁.
func newReference(c Point, power int) *reference {
	first := referenceStep{z: c.wide(), slope: one, gain: one, linearInC: math.Inf(-1), linearInZ: math.Inf(-1)}
	return &reference{c: c, power: power, steps: []referenceStep{{z: zero}, first}}
}

func (r *reference) last() *referenceStep { return &r.steps[len(r.steps)-1] }

// extend adds the next z.
func (r *reference) extend(z deep.Wide) {
	before := r.last()
	factor, _ := derivatives(before.z, r.power)
	room := depthOf(before.z) + linearBits

	r.steps = append(r.steps, referenceStep{
		z:         z,
		slope:     before.slope.Mul(factor).Add(one),
		gain:      before.gain.Mul(factor),
		linearInC: max(before.linearInC, room-depthOf(before.slope)),
		linearInZ: max(before.linearInZ, room-depthOf(before.gain)),
	})
}

// iterate extends the orbit exactly for as long as it stays bounded and more says so. It returns the last z.
func (r *reference) iterate(ctx context.Context, bits precision, more func() bool) (Point, error) {
	exact := deep.NewExact(deep.Formula{Power: r.power}, r.c.X, r.c.Y, int(bits))
	exact.Step()

	for r.last().z.Exp < escapeExponent && more() {
		if len(r.steps)%stepsPerCheck == 0 && ctx.Err() != nil {
			return Point{}, ctx.Err()
		}
		exact.Step()
		r.extend(exact.Z())
	}
	x, y := exact.Big()
	return Point{x, y}, nil
}

// linearSteps is how far the orbit stays linear in changes of c and of z₁ at these depths.
func (r *reference) linearSteps(ofC, ofZ float64) int {
	return sort.Search(len(r.steps)-1, func(i int) bool {
		return r.steps[i+1].linearInC > ofC || r.steps[i+1].linearInZ > ofZ
	})
}

// derivatives returns the first and the second derivative of z^power.
func derivatives(z deep.Wide, power int) (first, second deep.Wide) {
	lower := one
	for range power - 2 {
		lower = lower.Mul(z)
	}
	return lower.Mul(z).Scale(float64(power)), lower.Scale(float64(power * (power - 1)))
}
