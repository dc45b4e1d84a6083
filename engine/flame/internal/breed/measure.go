package breed

import (
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

// A Sample is a point of a flame in the view's plane, with its place in the palette.
type Sample struct{ X, Y, Color float64 }

// Samples are enough of a flame's points to judge it by.
type Samples []Sample

// sorted returns a number for each of some thousands of the samples, in rising order.
func (all Samples) sorted(number func(Sample) float64) []float64 {
	const stride = 7 // it shares no factor with the number of orbits
	numbers := make([]float64, 0, len(all)/stride+1)
	for i := 0; i < len(all); i += stride {
		numbers = append(numbers, number(all[i]))
	}
	slices.Sort(numbers)
	return numbers
}

func quantile(sorted []float64, share float64) float64 {
	return sorted[int(share*float64(len(sorted)-1))]
}

// Middle is half way between the flanks of the samples, of which there must be some.
func (all Samples) Middle() engine.Point {
	const outliers = 0.04
	middle := func(sorted []float64) float64 { return (quantile(sorted, outliers) + quantile(sorted, 1-outliers)) / 2 }
	return engine.Point{
		X: middle(all.sorted(func(s Sample) float64 { return s.X })),
		Y: middle(all.sorted(func(s Sample) float64 { return s.Y })),
	}
}

// Reach is half the side of the square round a middle that holds a share of the samples.
func (all Samples) Reach(middle engine.Point, share float64) float64 {
	distance := func(s Sample) float64 { return max(math.Abs(s.X-middle.X), math.Abs(s.Y-middle.Y)) }
	return quantile(all.sorted(distance), share)
}

const side = 48 // of a thumbnail: its cells then hold enough samples to tell shape from noise

// A Thumbnail counts the samples in each cell of a view.
type Thumbnail struct {
	hits     [side * side]float64
	cellArea float64
}

// Thumbnail counts the samples within a view.
func (all Samples) Thumbnail(view engine.Rect) *Thumbnail {
	size := view.Size()
	t := &Thumbnail{cellArea: size.X * size.Y / (side * side)}
	for _, s := range all {
		x, y := (s.X-view.Min.X)/size.X*side, (s.Y-view.Min.Y)/size.Y*side
		if x >= 0 && x < side && y >= 0 && y < side {
			t.hits[int(y)*side+int(x)]++
		}
	}
	return t
}

// Light is the number of samples in the view.
func (t *Thumbnail) Light() (sum float64) {
	for _, hits := range t.hits {
		sum += hits
	}
	return sum
}

// Spread is the share of the view that the light would fill if it were even, from its entropy.
// It is near 0 for a flame that has shrunk to points or lines, or has left the view.
func (t *Thumbnail) Spread() float64 {
	inView, entropy := t.Light(), 0.0
	for _, hits := range t.hits {
		entropy -= hits * math.Log(max(hits, 1))
	}
	if inView == 0 {
		return 0
	}
	return Short(inView * math.Exp(entropy/inView) / (side * side))
}

// Detail is the mean contrast between neighbouring cells. It is near 0 for a haze, and for an empty view.
func (t *Thumbnail) Detail() float64 {
	sum := 0.0
	for y := range side - 1 {
		for x := range side - 1 {
			at := y*side + x
			sum += contrast(t.hits[at], t.hits[at+1]) + contrast(t.hits[at], t.hits[at+side])
		}
	}
	return Short(sum / (2 * side * side))
}

// Difference is the mean contrast between the same cells of two thumbnails.
func (t *Thumbnail) Difference(other *Thumbnail) float64 {
	sum := 0.0
	for i, hits := range t.hits {
		sum += contrast(hits, other.hits[i])
	}
	return Short(sum / (side * side))
}

// contrast runs from 0 to 1. It leaves out what chance explains: the variance of a count is the count.
func contrast(a, b float64) float64 {
	return math.Sqrt(max((a-b)*(a-b)-2*(a+b), 0)) / (a + b + 1)
}

// brightness brings the brighter of the lit cells to a level just short of white.
func (t *Thumbnail) brightness() float64 {
	const (
		brighter = 0.9
		level    = 0.75 // before gamma
	)
	lit := slices.DeleteFunc(slices.Clone(t.hits[:]), func(hits float64) bool { return hits == 0 })
	slices.Sort(lit)
	density := quantile(lit, brighter) / ProbeSteps / t.cellArea
	return math.Round(100*level/math.Log1p(density)) / 100
}
