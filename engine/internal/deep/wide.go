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

// NewWide returns (x + iy)·2^exp, for x and y below 2^1023. Subnormal numbers count as 0.
func NewWide(x, y float64, exp int) Wide {
	biased := max(math.Float64bits(x)<<1, math.Float64bits(y)<<1) >> (fractionBits + 1)
	if biased == 0 {
		return Wide{Exp: zeroExp}
	}
	scale := math.Float64frombits((2*exponentBias - biased) << fractionBits)
	return Wide{x * scale, y * scale, exp + int(biased) - exponentBias}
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

// norm returns |a|², as a real number.
func (a Wide) norm() Wide { return NewWide(a.dot(a), 0, 2*a.Exp) }

// dot returns the dot product of the mantissas.
func (a Wide) dot(b Wide) float64 { return float64(a.X*b.X) + float64(a.Y*b.Y) }

// below compares two real numbers that are not negative.
func (a Wide) below(b Wide) bool { return a.Exp < b.Exp || a.Exp == b.Exp && a.X < b.X }

// times returns the product of two real numbers.
func (a Wide) times(b Wide) Wide { return NewWide(a.X*b.X, 0, a.Exp+b.Exp) }

// larger returns the larger of two real numbers that are not negative.
func larger(a, b Wide) Wide {
	if a.below(b) {
		return b
	}
	return a
}

// smaller is the counterpart of larger.
func smaller(a, b Wide) Wide {
	if a.below(b) {
		return a
	}
	return b
}

// join returns x + iy for real x and y.
func join(x, y Wide) Wide { return x.Add(Wide{0, y.X, y.Exp}) }

// in returns a's parts in units of 2^exp.
func (a Wide) in(exp int) (x, y float64) {
	scale := pow2(a.Exp - exp)
	return a.X * scale, a.Y * scale
}

// A matrix is a linear map of the plane, times 2^exp. Its columns are (xx, yx) and (xy, yy).
type matrix struct {
	xx, yx, xy, yy float64
	exp            int
}

var identity = matrix{xx: 1, yy: 1}

func fromColumns(first, second Wide) matrix {
	m := matrix{exp: max(first.Exp, second.Exp)}
	m.xx, m.yx = first.in(m.exp)
	m.xy, m.yy = second.in(m.exp)
	return m
}

func (m *matrix) columns() (first, second Wide) {
	return Wide{m.xx, m.yx, m.exp}, Wide{m.xy, m.yy, m.exp}
}

// apply returns m·v, with a mantissa that is not brought back into [1, 2).
func (m *matrix) apply(v Wide) Wide {
	return Wide{float64(m.xx*v.X) + float64(m.xy*v.Y), float64(m.yx*v.X) + float64(m.yy*v.Y), m.exp + v.Exp}
}

// stretch returns the most by which m lengthens a vector.
func (m *matrix) stretch() Wide {
	conformal, mirroring := Wide{X: m.xx + m.yy, Y: m.yx - m.xy}, Wide{X: m.xx - m.yy, Y: m.yx + m.xy}
	return NewWide(math.Sqrt(conformal.dot(conformal))+math.Sqrt(mirroring.dot(mirroring)), 0, m.exp-1)
}
