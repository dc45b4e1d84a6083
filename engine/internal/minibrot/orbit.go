package minibrot

import (
	"github.com/frond/frond/engine/internal/deep"
)

// interiorGain is the exponent of a derivative so small that the orbit must be drawn to a cycle.
const interiorGain = -10

// An orbit follows a neighbour of a reference by perturbation. Unlike those that package deep
// draws, it has the derivatives that Newton's method and the size of a copy need.
type orbit struct {
	reference *reference
	offset    deep.Wide // of c
	reach     float64   // the depth of the view, within which no nucleus may be skipped over

	count  int
	index  int       // into the reference
	change deep.Wide // z, less the reference's

	z     deep.Wide
	slope deep.Wide // dz/dc
	bend  deep.Wide // d²z/dc²
	gain  deep.Wide // dz/dz₁
}

func (r *reference) neighbour(offset deep.Wide, reach float64) orbit {
	return orbit{
		reference: r, offset: offset, reach: min(reach, depthOf(offset)),
		change: zero, z: zero, slope: zero, bend: zero, gain: one,
	}
}

func (o *orbit) escaped() bool { return o.z.Exp >= escapeExponent }

func (o *orbit) interior() bool { return o.gain.Exp < interiorGain }

// advance takes one step or, from near 0, as many as are linear; but none past the limit.
func (o *orbit) advance(limit int) {
	r := o.reference
	first, second := derivatives(o.z, r.power)
	o.bend = second.Mul(o.slope).Mul(o.slope).Add(first.Mul(o.bend))
	o.slope = first.Mul(o.slope)
	if o.count > 0 {
		o.gain = o.gain.Mul(first)
	}

	if o.index == 0 {
		o.skip(first.Mul(o.z).Scale(1/float64(r.power)), limit)
	} else {
		o.step()
	}

	o.z = r.steps[o.index].z.Add(o.change)
	if o.z.Exp < o.change.Exp || o.index == len(r.steps)-1 {
		o.change = o.z
		o.index = 0
	}
}

// skip goes along the reference from its start. raised is z^power.
func (o *orbit) skip(raised deep.Wide, limit int) {
	o.index = min(o.reference.linearSteps(o.reach, depthOf(raised)), limit-o.count)
	o.count += o.index

	end := &o.reference.steps[o.index]
	o.change = end.gain.Mul(raised).Add(end.slope.Mul(o.offset))
	o.slope = end.gain.Mul(o.slope).Add(end.slope)
	o.bend = end.gain.Mul(o.bend)
	o.gain = end.gain.Mul(o.gain)
}

// step uses zⁿ - Zⁿ = (z - Z)(zⁿ⁻¹ + zⁿ⁻²Z + … + Zⁿ⁻¹), in which nothing cancels.
func (o *orbit) step() {
	base := o.reference.steps[o.index].z
	raised := base
	sum := o.z.Add(base)
	for range o.reference.power - 2 {
		raised = raised.Mul(base)
		sum = sum.Mul(o.z).Add(raised)
	}

	o.change = o.change.Mul(sum).Add(o.offset)
	o.slope = o.slope.Add(one)
	o.index++
	o.count++
}

// distanceDepth estimates how near the set is to an orbit that has escaped.
func (o *orbit) distanceDepth() float64 {
	return depthOf(o.z.Div(o.slope)) - log2(-depthOf(o.z))
}
