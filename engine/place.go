package engine

import (
	"math"
	"math/big"
)

// A Place is where a camera looks, at any depth. Its numbers are shared and must not be changed.
type Place struct {
	X, Y      *big.Float // what lies in the middle of the picture
	Log2Scale float64    // of pixels per unit
}

// Exact returns the view's Place or, if it has none, that of its Center and Scale.
func (v View) Exact() Place {
	if v.Place != nil {
		return *v.Place
	}
	return Place{X: big.NewFloat(v.Center.X), Y: big.NewFloat(v.Center.Y), Log2Scale: math.Log2(v.Scale)}
}

// A Deep figure can be drawn past what float64 resolves. It reads its camera from View.Exact.
type Deep interface {
	// Deepest is the largest Log2Scale that it can draw.
	Deepest() float64
}
