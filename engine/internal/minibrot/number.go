package minibrot

import (
	"math"
	"math/big"

	"github.com/frond/frond/engine/internal/deep"
)

// The search must choose alike on every processor. So it uses no function of package math that rounds,
// and each product that meets a sum is converted to float64 first, which prevents a fused multiply-add.

var (
	zero = deep.NewWide(0, 0, 0)
	one  = deep.NewWide(1, 0, 0)
)

// log2 is within 0.09 of log₂x: it is exact at the powers of 2, and straight between them.
func log2(x float64) float64 {
	mantissa, exponent := math.Frexp(x)
	return float64(exponent) + float64(2*mantissa) - 2
}

// depthOf is about -log₂|w|. All lengths are given so, as depths: one more is half as long.
func depthOf(w deep.Wide) float64 {
	return -float64(log2(float64(w.X*w.X)+float64(w.Y*w.Y))/2) - float64(w.Exp)
}

// lengthAt undoes depthOf.
func lengthAt(depth float64) deep.Wide {
	whole := math.Floor(-depth)
	return deep.NewWide(1-depth-whole, 0, int(whole))
}

func difference(a, b deep.Wide) deep.Wide { return a.Add(b.Scale(-1)) }

// A Point is a complex number of any precision. Its parts never change.
type Point struct{ X, Y *big.Float }

func pointOf(w deep.Wide) Point {
	x, y := w.Big()
	return Point{x, y}
}

func (p Point) wide() deep.Wide {
	part := func(x *big.Float) (float64, int) {
		var mantissa big.Float
		exponent := x.MantExp(&mantissa)
		rounded, _ := mantissa.Float64()
		return rounded, exponent
	}
	x, xExponent := part(p.X)
	y, yExponent := part(p.Y)
	return deep.NewWide(x, 0, xExponent).Add(deep.NewWide(0, y, yExponent))
}

// A precision is a number of bits, and does arithmetic with that many.
type precision uint

// guardBits keep rounding errors far below the smallest length that matters.
const guardBits = 64

func precisionFor(depth float64) precision { return precision(max(depth, 0) + guardBits) }

func (bits precision) float() *big.Float { return new(big.Float).SetPrec(uint(bits)) }

func (bits precision) add(a, b Point) Point {
	return Point{bits.float().Add(a.X, b.X), bits.float().Add(a.Y, b.Y)}
}

func (bits precision) sub(a, b Point) Point {
	return Point{bits.float().Sub(a.X, b.X), bits.float().Sub(a.Y, b.Y)}
}

func (bits precision) mul(a, b Point) Point {
	times := func(x, y *big.Float) *big.Float { return bits.float().Mul(x, y) }
	x := bits.float().Sub(times(a.X, b.X), times(a.Y, b.Y))
	y := bits.float().Add(times(a.X, b.Y), times(a.Y, b.X))
	return Point{x, y}
}

// div returns a/b, for b other than 0.
func (bits precision) div(a, b Point) Point {
	conjugate := Point{b.X, bits.float().Neg(b.Y)}
	product := bits.mul(a, conjugate)
	norm := bits.mul(b, conjugate).X
	return Point{bits.float().Quo(product.X, norm), bits.float().Quo(product.Y, norm)}
}

// Log2Distance returns log₂|p - q|, which is -Inf if they are equal.
func (p Point) Log2Distance(q Point) float64 { return precision(guardBits).sub(p, q).wide().Log2() }
