package variation

import (
	"math"
	"slices"
)

// textures lists the plug-ins that blur, crop, colour, or break the plane into cells.
func textures() []Variation {
	return slices.Concat(mosaics(), polygonCrops(), spots(), falloffs(), defocuses(), glynnSims(), directColors())
}

// within is a parameter, held to the range that its plug-in allows.
func (s Setup) within(name string, low, high float64) float64 {
	return min(max(s.Param(name), low), high)
}

// rounded is a parameter that counts or chooses, held to its range.
func (s Setup) rounded(name string, low, high float64) int {
	return int(math.Floor(s.within(name, low, high) + 0.5))
}

// centered is uniform between -1/2 and 1/2.
func (r *Random) centered() float64 { return r.Float() - 0.5 }
