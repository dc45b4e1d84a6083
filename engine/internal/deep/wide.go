package deep

import (
	"math"
	"math/big"
)

// A Wide is the complex number (X + iY)·2^Exp: as precise as a complex128, but of any size.
// Its methods return it with the larger of |X| and |Y| in [1, 2).
type Wide struct {
	X, Y float64
	Exp  int
}

const (
	// zeroExp is the exponent of 0: below all others, and far enough from the end of an int32 to be added.
	zeroExp = -1 << 28

	// The layout of a float64.
	fractionBits = 52
	exponentBias = 1023
)

// NewWide returns (x + iy)·2^exp.
func NewWide(x, y float64, exp int) Wide {
	const signless = 1<<63 - 1
	larger := max(math.Float64bits(x)&signless, math.Float64bits(y)&signless)
	if larger == 0 || exp < zeroExp {
		return Wide{Exp: zeroExp}
	}

	// A subnormal number is left below 1, which does no harm.
	shift := min(int(larger>>fractionBits)-exponentBias, exponentBias-1)
	scale := pow2(-shift)
	return Wide{x * scale, y * scale, min(exp+shift, -zeroExp)}
}

// pow2 returns 2ⁿ: 0 if that is too small for a normal float64, and the largest power if it is too large.
func pow2(n int) float64 {
	return math.Float64frombits(uint64(min(max(n+exponentBias, 0), 2*exponentBias)) << fractionBits)
}

// Add returns a + b.
func (a Wide) Add(b Wide) Wide {
	if a.Exp < b.Exp {
		a, b = b, a
	}
	scale := pow2(b.Exp - a.Exp)
	return NewWide(a.X+float64(b.X*scale), a.Y+float64(b.Y*scale), a.Exp)
}

// Mul returns a·b.
func (a Wide) Mul(b Wide) Wide {
	return NewWide(float64(a.X*b.X)-float64(a.Y*b.Y), float64(a.X*b.Y)+float64(a.Y*b.X), a.Exp+b.Exp)
}

// Div returns a/b, for b other than 0.
func (a Wide) Div(b Wide) Wide {
	norm := float64(b.X*b.X) + float64(b.Y*b.Y)
	return a.Mul(Wide{b.X / norm, -b.Y / norm, -b.Exp})
}

// Scale returns a·factor.
func (a Wide) Scale(factor float64) Wide { return NewWide(a.X*factor, a.Y*factor, a.Exp) }

// Log2 returns log₂|a|.
func (a Wide) Log2() float64 {
	return math.Log2(float64(a.X*a.X)+float64(a.Y*a.Y))/2 + float64(a.Exp)
}

// Complex returns the nearest complex128, or 0 for what is too small.
func (a Wide) Complex() complex128 {
	scale := pow2(a.Exp)
	return complex(a.X*scale, a.Y*scale)
}

// Big returns the real and the imaginary part.
func (a Wide) Big() (x, y *big.Float) {
	x, y = big.NewFloat(a.X), big.NewFloat(a.Y)
	return x.SetMantExp(x, a.Exp), y.SetMantExp(y, a.Exp)
}
