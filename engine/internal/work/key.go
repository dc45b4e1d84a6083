package work

// A Key names a random stream. Streams form a tree, so that any part of a
// figure finds its numbers without drawing those of the parts before it.
type Key uint64

// GoldenGamma is 2^64 divided by the golden ratio. Its multiples, which wrap
// around, cover the 64-bit numbers as evenly as those of any number can.
const GoldenGamma = 0x9e3779b97f4a7c15

// The multipliers of SplitMix64's mixing function.
const (
	MixFirst  = 0xbf58476d1ce4e5b9
	MixSecond = 0x94d049bb133111eb
)

// Seed returns the root key for a user's seed.
func Seed(seed float64) Key { return Key(seed).Child(0) }

// Child returns the key of the i-th stream under k, mixed as in SplitMix64.
func (k Key) Child(i int64) Key {
	z := uint64(k) + uint64(i+1)*GoldenGamma
	z = (z ^ z>>30) * MixFirst
	z = (z ^ z>>27) * MixSecond
	return Key(z ^ z>>31)
}

// Float returns the i-th number of the stream, uniform in [0, 1).
func (k Key) Float(i int64) float64 { return Fraction(uint64(k.Child(i))) }

// Fraction reads bits as the binary digits of a number in [0, 1).
func Fraction(bits uint64) float64 {
	const precision = 53 // the digits that a float64 holds exactly
	return float64(bits>>(64-precision)) / (1 << precision)
}
