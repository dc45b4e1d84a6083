package flame

import (
	"maps"
	"math"
	"slices"
)

// A filterShape is the profile of the final filter. Distances are in multiples of the filter's width.
type filterShape struct {
	support float64 // how far it reaches to each side
	at      func(x float64) float64
}

const gaussianShape = "gaussian"

// filterShapes are flam3's, which windows the Lanczos filters twice.
var filterShapes = map[string]filterShape{
	gaussianShape: {1.5, func(x float64) float64 { return math.Exp(-2 * x * x) }},
	"box":         {0.5, boxFilter},
	"triangle":    {1, func(x float64) float64 { return max(1-math.Abs(x), 0) }},
	"bell":        {1.5, quadraticSpline},
	"quadratic":   {1.5, quadraticSpline},
	"hermite":     {1, func(x float64) float64 { return cubicFilter(x, 0, 0) }},
	"bspline":     {2, func(x float64) float64 { return cubicFilter(x, 1, 0) }},
	"mitchell":    {2, func(x float64) float64 { return cubicFilter(x, 1.0/3, 1.0/3) }},
	"catrom":      {2, func(x float64) float64 { return cubicFilter(x, 0, 0.5) }},
	"hanning":     {1, func(x float64) float64 { return cosineWindowed(x, 0.5, 0.5, 0) }},
	"hamming":     {1, func(x float64) float64 { return cosineWindowed(x, 0.54, 0.46, 0) }},
	"blackman":    {1, func(x float64) float64 { return cosineWindowed(x, 0.42, 0.5, 0.08) }},
	"lanczos2":    {2, func(x float64) float64 { return lanczos(x, 2) * sinc(x/2) }},
	"lanczos3":    {3, func(x float64) float64 { return lanczos(x, 3) * sinc(x/3) }},
}

func filterShapeNames() []string { return slices.Sorted(maps.Keys(filterShapes)) }

// filterWeights returns the final filter's weights in the cells around a pixel. Their sum is 1.
func (e estimator) filterWeights() []float64 {
	shape, cells := filterShapes[e.shape], float64(e.supersample)*e.filter
	n := int(2*shape.support*float64(e.supersample)*e.filter) + 1
	n += (n + e.supersample) % 2 // so that it can be centred on a pixel's cells

	weights, total := make([]float64, n), 0.0
	for i := range weights {
		weights[i] = shape.at((float64(i) - float64(n-1)/2) / cells)
		total += weights[i]
	}

	// A filter that is too narrow falls between the cells. The Gaussian one never does.
	const leastTotal = 1e-6
	if e.shape == gaussianShape || !(math.Abs(total) > leastTotal) {
		return gaussian(n, cells/2)
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

func boxFilter(x float64) float64 {
	if x > -0.5 && x <= 0.5 {
		return 1
	}
	return 0
}

func quadraticSpline(x float64) float64 {
	outer, inner := max(1.5-math.Abs(x), 0), max(0.5-math.Abs(x), 0)
	return (outer*outer - 3*inner*inner) / 2
}

// cubicFilter is Mitchell and Netravali's family: b blurs, and c rings.
func cubicFilter(x, b, c float64) float64 {
	x = math.Abs(x)
	switch {
	case x < 1:
		return ((2-1.5*b-c)*x+2*b+c-3)*x*x + 1 - b/3
	case x < 2:
		return (2 - x) * (2 - x) * (b*(2-x)/6 + c*(1-x))
	}
	return 0
}

func cosineWindowed(x, constant, first, second float64) float64 {
	return sinc(x) * (constant + first*math.Cos(math.Pi*x) + second*math.Cos(2*math.Pi*x))
}

func lanczos(x, lobes float64) float64 {
	if math.Abs(x) >= lobes {
		return 0
	}
	return sinc(x) * sinc(x/lobes)
}

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(math.Pi*x) / (math.Pi * x)
}
