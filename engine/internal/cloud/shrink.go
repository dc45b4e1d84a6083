package cloud

import "math"

// markerRadius is in pixels, when so many of the figure's points have been drawn.
//
// Dots shrink from their first size to their last. If they shrink too fast, the picture
// stalls or dims while points are added, and leaps once they are pixels. So they take the
// size at which each doubling of the points adds the same light, which the eye sees as even.
func (d *drawing) markerRadius(points int64) float64 {
	first, last := d.finishedRadius(0), d.finishedRadius(d.figure.steps)
	if points >= d.figure.steps || first <= last {
		return last
	}

	e := d.exposure
	area := func(radius float64) float64 { return markerArea(d.figure.marker, radius) }
	firstArea, lastArea := area(first), area(last)

	drawn := float64(max(points, 1))
	settled := min(e.pointsToFill(lastArea), float64(d.figure.steps))
	if drawn >= settled {
		return last
	}

	// The first few dots add their whole area each, and then the rise turns logarithmic.
	// How many are few follows from the light that must be reached when the dots have settled.
	const fewest = 1e-3
	rise := func(few, points float64) float64 { return firstArea * few * math.Log1p(points/few) }
	few := solve(fewest, settled/fewest, e.light(settled, lastArea), func(few float64) float64 {
		return rise(few, settled)
	})

	return solve(last, first, rise(few, drawn), func(radius float64) float64 {
		return e.light(drawn, area(radius))
	})
}

// chance is that of one step to hit a typical patch of the figure, of so many pixels.
func (e exposure) chance(area float64) float64 {
	return e.typical * e.cellArea * math.Pow(area/e.cellArea, min(e.dimension, 2)/2)
}

// pointsToFill is how many markers of an area nearly fill the figure, its thin parts too.
func (e exposure) pointsToFill(area float64) float64 {
	const hits = 3 // leave a twentieth of an even figure dark, and a further doubling adds little
	return hits * math.Exp(e.uneven*e.uneven) / e.chance(area)
}

// light foretells how many pixels are covered by so many markers of an area.
func (e exposure) light(points, area float64) float64 {
	// The figure is taken as patches of that area, whose chances are log-normal.
	// Gauss and Hermite's rule stands for these by a thin, a typical and a dense kind.
	kinds := [...]struct{ deviations, share float64 }{{-math.Sqrt(3), 1.0 / 6}, {0, 2.0 / 3}, {math.Sqrt(3), 1.0 / 6}}

	typical := e.chance(area)
	lit := 0.0
	for _, kind := range kinds {
		chance := typical * math.Exp(kind.deviations*e.uneven)
		patches := kind.share / chance
		lit += patches * -math.Expm1(-points*chance)
	}
	return lit * area
}

// solve returns where a rising function has a value, or else the nearer of low and high, which are positive.
func solve(low, high, value float64, rising func(float64) float64) float64 {
	const halvings = 16
	for range halvings {
		middle := math.Sqrt(low * high)
		if rising(middle) < value {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
