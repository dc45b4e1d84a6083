package anim

// Tracks compute in float64 wherever that will do. Here is their arithmetic for deep places.

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/frond/frond/engine"
)

// shallowZoom is about where float64 stops placing a centre within a pixel.
const shallowZoom = 1e13

// isDeep reports whether a value of zoom or of radius is past shallowZoom.
func isDeep(param string, v engine.Value) bool {
	if param == "radius" {
		return v.Float() < 1/shallowZoom
	}
	return v.Float() > shallowZoom
}

// ratioBetween goes a share of the way from a to b by equal ratios, at any size.
func ratioBetween(a, b engine.Value, share float64) engine.Value {
	from, to := a.Log2(), b.Log2()
	exponent := (from + float64((to-from)*share)) * math.Ln2 / math.Ln10
	whole := math.Floor(exponent)

	// A logarithm in the thousands leaves about ten good digits.
	x, _ := new(big.Float).SetString(fmt.Sprintf("%.9fe%.0f", math.Pow(10, exponent-whole), whole))
	return engine.Precise(x)
}

// tooClose reports whether float64 would take too few steps from one number to another.
func tooClose(from, to float64) bool {
	const closest, smallest = 1e-9, 1e-290
	return math.Abs(to-from) <= max(closest*math.Abs(from), smallest)
}

// exactlyBetween goes a share of the way from a to b, numbers or lists, and keeps the digits that tell it from a.
func exactlyBetween(a, b engine.Value, share *big.Float) engine.Value {
	const (
		shareBits = 64
		mostBits  = 60_000 // far finer than any pixel, and within a number's limit of digits
	)
	if a.IsList() {
		items := slices.Clone(a.Items())
		for i := range items {
			items[i] = exactlyBetween(items[i], b.Items()[i], share)
		}
		return engine.List(items...)
	}
	if share.Sign() == 0 || a.String() == b.String() {
		return a
	}

	from := a.Big()
	way := new(big.Float).SetPrec(shareBits).Sub(b.Big(), from)
	way.Mul(way, share)
	bits := min(max(from.MantExp(nil)-way.MantExp(nil), 0)+shareBits, mostBits)
	if from.Sign() == 0 {
		bits = shareBits
	}
	return engine.Precise(new(big.Float).SetPrec(uint(bits)).Add(from, way))
}

// steeredExactly is the centre between two others, given log2 of the view's width at each of them and now.
func steeredExactly(a, b engine.Value, widthA, widthB, width float64) engine.Value {
	// The way is measured from the deeper end, near which every digit counts.
	if widthA > widthB {
		return steeredExactly(b, a, widthB, widthA, width)
	}
	beyondA := func(width float64) *big.Float {
		return new(big.Float).Sub(timesExp2(1, width-widthA), big.NewFloat(1))
	}
	whole := beyondA(widthB)
	if whole.Sign() == 0 {
		return a
	}
	return exactlyBetween(a, b, whole.Quo(beyondA(width), whole))
}
