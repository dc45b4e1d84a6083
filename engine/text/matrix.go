package text

import (
	"math"

	"golang.org/x/image/math/f64"
)

// A matrix is an affine map, row by row.
type matrix f64.Aff3

func translation(x, y float64) matrix { return matrix{1, 0, x, 0, 1, y} }
func scaling(x, y float64) matrix     { return matrix{x, 0, 0, 0, y, 0} }

func rotation(halfTurns float64) matrix {
	sin, cos := math.Sincos(halfTurns * math.Pi)
	return matrix{cos, -sin, 0, sin, cos, 0}
}

func skewing(xHalfTurns, yHalfTurns float64) matrix {
	return matrix{1, -math.Tan(xHalfTurns * math.Pi), 0, math.Tan(yHalfTurns * math.Pi), 1, 0}
}

func (m matrix) apply(x, y float64) (float64, float64) {
	return m[0]*x + m[1]*y + m[2], m[3]*x + m[4]*y + m[5]
}

// after returns the map that applies first, and then m.
func (m matrix) after(first matrix) matrix {
	x, y := m.apply(first[2], first[5])
	return matrix{
		m[0]*first[0] + m[1]*first[3], m[0]*first[1] + m[1]*first[4], x,
		m[3]*first[0] + m[4]*first[3], m[3]*first[1] + m[4]*first[4], y,
	}
}

// around returns m with its origin at a centre.
func (m matrix) around(x, y int16) matrix {
	return translation(float64(x), float64(y)).after(m).after(translation(-float64(x), -float64(y)))
}

func (m matrix) inverse() matrix {
	det := m[0]*m[4] - m[1]*m[3]
	return matrix{m[4] / det, -m[1] / det, 0, -m[3] / det, m[0] / det, 0}.after(translation(-m[2], -m[5]))
}
