package deep

import (
	"math/big"
	"math/bits"
)

// An Exact is an orbit in fixed-point arithmetic. Its steps reuse their memory.
type Exact struct {
	formula Formula
	point   uint // the number of bits after the binary point

	z, c, base fixed
	wholeC     fixed   // c with all the bits that were first asked for,
	mostPoint  uint    // which are so many
	a, b, d, e big.Int // intermediate results
}

// A fixed is a complex number times 2^point.
type fixed struct{ x, y big.Int }

// NewExact returns the orbit of the sample x + iy at z₀, with at least so many bits after the binary point.
func NewExact(f Formula, x, y *big.Float, precision int) *Exact {
	e := &Exact{formula: f, point: wholeWords(precision), mostPoint: wholeWords(precision)}
	if f.Julia {
		e.z.set(x, y, e.point)
		e.c.set(f.CX, f.CY, e.point)
	} else {
		e.c.set(x, y, e.point)
	}
	e.wholeC.x.Set(&e.c.x)
	e.wholeC.y.Set(&e.c.y)
	return e
}

func wholeWords(precision int) uint {
	return uint(max(precision, 1)+bits.UintSize-1) / bits.UintSize * bits.UintSize
}

// setPrecision changes the number of bits after the binary point, to no more than it was at first.
func (e *Exact) setPrecision(precision int) {
	point := min(wholeWords(precision), e.mostPoint)
	switch {
	case point == e.point:
		return
	case point > e.point:
		e.z.x.Lsh(&e.z.x, point-e.point)
		e.z.y.Lsh(&e.z.y, point-e.point)
	default:
		truncate(&e.z.x, &e.z.x, e.point-point)
		truncate(&e.z.y, &e.z.y, e.point-point)
	}

	e.point = point
	truncate(&e.c.x, e.a.Set(&e.wholeC.x), e.mostPoint-point)
	truncate(&e.c.y, e.a.Set(&e.wholeC.y), e.mostPoint-point)
}

func (f *fixed) set(x, y *big.Float, point uint) {
	new(big.Float).SetMantExp(x, int(point)).Int(&f.x)
	new(big.Float).SetMantExp(y, int(point)).Int(&f.y)
}

// Step goes from zₙ to zₙ₊₁. The caller must stop once z has escaped, as its digits then multiply.
func (e *Exact) Step() {
	z := &e.z
	switch {
	case e.formula.Ship:
		z.x.Abs(&z.x)
		z.y.Abs(&z.y)
	case e.formula.Conjugate:
		z.y.Neg(&z.y)
	}

	power := uint(e.formula.Power)
	if power&(power-1) != 0 {
		e.base.x.Set(&z.x)
		e.base.y.Set(&z.y)
	}
	for bit := bits.Len(power) - 2; bit >= 0; bit-- {
		e.square()
		if power>>bit&1 != 0 {
			e.multiplyByBase()
		}
	}

	z.x.Add(&z.x, &e.c.x)
	z.y.Add(&z.y, &e.c.y)
}

// square takes two products: (x+y)(x-y) and xy.
func (e *Exact) square() {
	z := &e.z
	e.d.Mul(e.a.Add(&z.x, &z.y), e.b.Sub(&z.x, &z.y))
	e.e.Mul(&z.x, &z.y)
	truncate(&z.x, &e.d, e.point)
	truncate(&z.y, &e.e, e.point-1)
}

func (e *Exact) multiplyByBase() {
	z, w := &e.z, &e.base
	e.d.Sub(e.a.Mul(&z.x, &w.x), e.b.Mul(&z.y, &w.y))
	e.e.Add(e.a.Mul(&z.x, &w.y), e.b.Mul(&z.y, &w.x))
	truncate(&z.x, &e.d, e.point)
	truncate(&z.y, &e.e, e.point)
}

// truncate sets dst to src/2^shift, rounded towards 0 so that mirrored orbits stay mirrored. It spoils src.
func truncate(dst, src *big.Int, shift uint) {
	negative := src.Sign() < 0
	dst.Rsh(src.Abs(src), shift)
	if negative {
		dst.Neg(dst)
	}
}

// Z returns zₙ, rounded.
func (e *Exact) Z() Wide { return join(e.parts()) }

// margin returns radius² - |zₙ|², with no loss to cancellation.
func (e *Exact) margin(radius float64) Wide {
	r := big.NewFloat(radius)
	r.SetMantExp(r, int(e.point)).Int(&e.a)
	e.d.Mul(&e.a, &e.a)
	e.d.Sub(&e.d, e.e.Mul(&e.z.x, &e.z.x))
	e.d.Sub(&e.d, e.e.Mul(&e.z.y, &e.z.y))
	return rounded(&e.d, 2*e.point)
}

// parts returns the real and the imaginary part of zₙ as real numbers, each with its own exponent.
func (e *Exact) parts() (x, y Wide) { return rounded(&e.z.x, e.point), rounded(&e.z.y, e.point) }

// rounded returns n/2^point.
func rounded(n *big.Int, point uint) Wide {
	const kept = 128 / bits.UintSize // words, of which the first may be nearly empty
	words := n.Bits()
	dropped := max(len(words)-kept, 0)

	var sum float64
	for i, word := range words[dropped:] {
		sum += float64(float64(word) * pow2(i*bits.UintSize))
	}
	return NewWide(sum*float64(n.Sign()), 0, dropped*bits.UintSize-int(point))
}

// Big returns zₙ with all its bits.
func (e *Exact) Big() (x, y *big.Float) {
	x, y = new(big.Float).SetInt(&e.z.x), new(big.Float).SetInt(&e.z.y)
	return x.SetMantExp(x, -int(e.point)), y.SetMantExp(y, -int(e.point))
}
