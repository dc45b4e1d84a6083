package newton

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// A polynomial is its coefficients, the constant first.
type polynomial []complex128

func (p polynomial) plus(q polynomial) polynomial {
	sum := make(polynomial, max(len(p), len(q)))
	copy(sum, p)
	for i, c := range q {
		sum[i] += c
	}
	return sum.trimmed()
}

func (p polynomial) times(q polynomial) polynomial {
	product := make(polynomial, len(p)+len(q)-1)
	for i, a := range p {
		for j, b := range q {
			product[i+j] += a * b
		}
	}
	return product.trimmed()
}

func (p polynomial) trimmed() polynomial {
	for len(p) > 1 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}

func (p polynomial) at(z complex128) (value, slope complex128) {
	for i := len(p) - 1; i >= 0; i-- {
		value, slope = value*z+p[i], slope*z+value
	}
	return value, slope
}

// vanishes reports whether p(z) is 0 as far as rounding lets it be told.
func (p polynomial) vanishes(z complex128) bool {
	noise := 0.0
	for i := len(p) - 1; i >= 0; i-- {
		noise = noise*cmplx.Abs(z) + cmplx.Abs(p[i])
	}
	value, _ := p.at(z)
	return cmplx.Abs(value) <= 1e-14*noise
}

// roots finds all roots by Aberth's method, and orders them anticlockwise from the positive real axis.
func (p polynomial) roots() []complex128 {
	var roots []complex128
	for p[0] == 0 {
		roots, p = append(roots, 0), p[1:]
	}
	n := len(p) - 1
	guesses, radius := make([]complex128, n), math.Pow(cmplx.Abs(p[0]/p[n]), 1/float64(max(n, 1)))
	for i := range guesses {
		guesses[i] = cmplx.Rect(radius, (2*math.Pi*float64(i)+0.7)/float64(n)) // off the axes, where symmetry would trap them
	}
	for round, moved := 0, true; moved && round < 500; round++ {
		moved = false
		for i, z := range guesses {
			value, slope := p.at(z)
			pull := slope / value
			for j, other := range guesses {
				if j != i {
					pull -= 1 / (z - other)
				}
			}
			if step := 1 / pull; !cmplx.IsNaN(step) && !cmplx.IsInf(step) && cmplx.Abs(step) > 1e-15*cmplx.Abs(z) {
				guesses[i], moved = z-step, true
			}
		}
	}
	roots = append(roots, guesses...)
	angle := func(z complex128) float64 {
		return math.Floor(math.Mod(cmplx.Phase(z)+2*math.Pi+1e-4, 2*math.Pi) * 1e3)
	}
	slices.SortFunc(roots, func(a, b complex128) int {
		return cmp.Or(cmp.Compare(angle(a), angle(b)), cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)))
	})
	return roots
}
