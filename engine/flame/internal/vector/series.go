package vector

import "math"

// The layout of a float32.
const (
	signBit      = 1 << 31
	mantissaBits = 23
	exponentBias = 127

	// Added to a whole number, shifter leaves it in the lowest bits of the mantissa.
	shifter = 3 << (mantissaBits - 1)
)

const (
	pi  = math.Pi
	pi2 = pi * pi
	ln2 = math.Ln2
)

// The coefficients of the series, from the highest power down. The assembly reads them too.
// They are Taylor's, but for the arctangent's, which are Abramowitz and Stegun's 4.4.49.
var (
	sineSeries = [...]float32{
		-pi * pi2 * pi2 * pi2 * pi2 * pi2 / 39916800, pi * pi2 * pi2 * pi2 * pi2 / 362880,
		-pi * pi2 * pi2 * pi2 / 5040, pi * pi2 * pi2 / 120, -pi * pi2 / 6, pi,
	}
	arctangentSeries = [...]float32{
		0.0028662257, -0.0161657367, 0.0429096138, -0.0752896400, 0.1065626393,
		-0.1420889944, 0.1999355085, -0.3333314528, 1,
	}
	powerSeries = [...]float32{
		ln2 * ln2 * ln2 * ln2 * ln2 * ln2 / 720, ln2 * ln2 * ln2 * ln2 * ln2 / 120,
		ln2 * ln2 * ln2 * ln2 / 24, ln2 * ln2 * ln2 / 6, ln2 * ln2 / 2, ln2, 1,
	}
	logarithmSeries = [...]float32{2 / ln2 / 7, 2 / ln2 / 5, 2 / ln2 / 3, 2 / ln2}
)

func polynomial(x float32, coefficients []float32) float32 {
	sum := coefficients[0]
	for _, c := range coefficients[1:] {
		sum = float32(sum*x) + c
	}
	return sum
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ signBit) }

// flip negates x if the bits have their highest set.
func flip(x float32, bits uint32) float32 {
	return math.Float32frombits(math.Float32bits(x) ^ bits&signBit)
}

func round(x float32) float32 { return float32(math.RoundToEven(float64(x))) }

const largestAngleBits = 13

// sinPi takes whole half turns off the angle; an odd number of them changes the sign.
// It gives NaN for an angle so large that few of its digits are left after that.
func sinPi(halfTurns float32) float32 {
	if !(abs(halfTurns) < 1<<largestAngleBits) {
		return float32(math.NaN())
	}
	whole := round(halfTurns)
	rest := halfTurns - whole
	return flip(rest*polynomial(rest*rest, sineSeries[:]), math.Float32bits(whole+shifter)<<31)
}

// atan2 measures from the first quadrant's diagonal, and mirrors the angle into its own quadrant.
func atan2(y, x float32) float32 {
	const tiny = 0x1p-126 // keeps 0/0 out of the origin
	ax, ay := abs(x)+tiny, abs(y)
	t := (ay - ax) / (ay + ax)
	fromYAxis := pi/4 - float32(t*polynomial(t*t, arctangentSeries[:]))
	return flip(pi/2-flip(fromYAxis, math.Float32bits(x)), math.Float32bits(y))
}

// exp2 writes the whole part of x into an exponent, whose ends mean 0 and infinity.
func exp2(x float32) float32 {
	x = min(max(x, -exponentBias), exponentBias+1)
	whole := round(x)
	octave := math.Float32frombits(math.Float32bits(whole+(shifter+exponentBias)) << mantissaBits)
	return polynomial(x-whole, powerSeries[:]) * octave
}

// rootHalfBits are those of the square root of a half.
const rootHalfBits = 0x3f3504f3

// log2 takes out the octaves that leave a mantissa around 1. It gives -127 for 0, and 128 for infinity.
func log2(x float32) float32 {
	if !(x >= 0) {
		return float32(math.NaN())
	}
	bits := int32(math.Float32bits(abs(x)))
	octaves := (bits - rootHalfBits) >> mantissaBits
	mantissa := math.Float32frombits(uint32(bits - octaves<<mantissaBits))
	s := (mantissa - 1) / (mantissa + 1)
	return float32(s*polynomial(s*s, logarithmSeries[:])) + float32(octaves)
}
