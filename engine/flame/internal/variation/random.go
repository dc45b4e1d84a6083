package variation

import "github.com/frond/frond/engine/internal/work"

// Random is a stream of random numbers: a counter that is hashed.
type Random uint64

// Float is uniform in [0, 1).
func (r *Random) Float() float64 { return work.Fraction(r.bits()) }

func (r *Random) bits() uint64 {
	*r++
	return uint64(work.Key(*r).Child(0))
}

// gauss is flam3's stand-in for a normal distribution: the sum of four uniform
// numbers, less their mean. They are the four quarters of one hash.
func (r *Random) gauss() float64 {
	const quarter = 1<<16 - 1
	z := r.bits()
	sum := z&quarter + z>>16&quarter + z>>32&quarter + z>>48
	return float64(int64(sum))/(1<<16) - 2
}

// Scatter returns a point of a disc, at a uniform distance from its centre.
func Scatter(radius float64, random *Random) (x, y float64) {
	return polar(radius*random.Float(), tau*random.Float())
}
