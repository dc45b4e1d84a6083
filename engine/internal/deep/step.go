package deep

import "math"

// signs returns what the fold multiplies the parts of x + iy by.
func (f *Formula) signs(x, y float64) (sx, sy float64) {
	switch {
	case f.Ship:
		return math.Copysign(1, x), math.Copysign(1, y)
	case f.Conjugate:
		return 1, -1
	default:
		return 1, 1
	}
}

// slope returns the derivative of the power at the folded z.
func (f *Formula) slope(z Wide) Wide {
	z = z.mirrored(f.signs(z.X, z.Y))
	power := z
	for range f.Power - 2 {
		power = power.Mul(z)
	}
	return power.Scale(float64(f.Power))
}

func (a Wide) mirrored(sx, sy float64) Wide { return Wide{a.X * sx, a.Y * sy, a.Exp} }

// step takes one step with wide exponents.
func (it *iteration) step(s *sample) {
	f := &it.formula
	ref, z := s.orbit.at(s.m), s.z
	u := ref.Add(z)
	sx, sy := f.signs(u.X, u.Y)

	switch {
	case f.Ship:
		// Near the real axis, Y and y may both be far too small to show beside X.
		refX, refY := s.orbit.parts(s.m)
		x, y := NewWide(z.X, 0, z.Exp), NewWide(z.Y, 0, z.Exp)
		sx, sy = f.signs(refX.Add(x).X, refY.Add(y).X)
		z = join(wideFoldedOffset(refX, x, sx), wideFoldedOffset(refY, y, sy))
		ref = ref.mirrored(f.signs(ref.X, ref.Y))
	case f.Conjugate:
		ref, z = ref.mirrored(sx, sy), z.mirrored(sx, sy)
	}

	// uᵖ - Zᵖ = z·(uᵖ⁻¹ + uᵖ⁻²Z + … + Zᵖ⁻¹), in which nothing cancels when z is small.
	u = u.mirrored(sx, sy)
	power, sum := u, u.Add(ref)
	for range f.Power - 2 {
		power = power.Mul(u)
		sum = sum.Mul(ref).Add(power)
	}
	s.z = sum.Mul(z).Add(s.c)

	slope := power.Scale(float64(f.Power))
	s.gain = s.gain.times(slope.norm())
	for i := range it.columns {
		s.derivative[i] = slope.Mul(s.derivative[i].mirrored(sx, sy)).Add(it.sampleSides[i])
	}
	s.m++
	s.n++
}

// wideFoldedOffset is foldedOffset for real wide numbers.
func wideFoldedOffset(ref, offset Wide, sign float64) Wide {
	if ref.X*sign < 0 {
		offset = offset.Add(ref.Scale(2))
	}
	return offset.Scale(sign)
}

// foldedOffset returns |ref + offset| - |ref| with no loss to cancellation, given the sign of the sum.
func foldedOffset(ref, offset, sign float64) float64 {
	if ref*sign < 0 {
		offset += ref + ref
	}
	return offset * sign
}
