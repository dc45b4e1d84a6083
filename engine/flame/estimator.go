package flame

import (
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
)

// An estimator spreads sparse samples widely and leaves dense ones sharp. Its lengths are in pixels.
type estimator struct {
	side                           int // cells along a pixel
	filter, radius, minimum, curve float64
}

func newEstimator(v engine.Values) estimator {
	return estimator{v["supersample"].Int(), v["filter"].Float(), v["estimator-radius"].Float(), v["estimator-minimum"].Float(), v["estimator-curve"].Float()}
}

// A spread is an estimator on a stage. Estimation and the final filter are both
// Gaussian, so one separable kernel takes a cell straight to the pixels.
type spread struct {
	estimator
	short  float64
	margin int        // pixels that a kernel may reach
	dot    float64    // the least radius at this step, in cells
	ladder [][]kernel // by rung, then by a cell's place within its pixel
}

// A kernel is a cell's shares of the pixels along one axis, from first on.
type kernel struct {
	first  int
	shares []float32
	wide   []float32 // each share four times, padded to whole vectors
}

// firstDot is the radius of a lone sample while there are few, as a share of the short side.
const firstDot = 0.016

func (e estimator) on(stage engine.Stage) *spread {
	const mostCells = 1 << 26
	for e.side > 1 && e.side*e.side*stage.Size.X*stage.Size.Y > mostCells {
		e.side--
	}
	s := &spread{estimator: e, short: stage.Short(), dot: -1}
	s.margin = int(max(e.radius, e.minimum, firstDot*s.short)+1.5*e.filter) + 2
	return s
}

// cells is the raster's size for a picture: supersampled, with a margin.
func (s *spread) cells(size image.Point) image.Point {
	return size.Add(image.Pt(2*s.margin, 2*s.margin)).Mul(s.side)
}

// Counts up to exactCounts have a rung each; above, there are four to an octave.
const (
	exactCounts = 32
	rungs       = exactCounts + 4*20
)

func rung(count float32) int {
	if count <= exactCounts {
		return int(math.Ceil(float64(count))) - 1
	}
	return min(exactCounts+int(math.Float32bits(count/exactCounts)>>21)-127<<2, rungs-1)
}

// prepare makes the kernels for a picture of so many samples. While those are few, each is a dot that can be seen.
func (s *spread) prepare(samples int64) {
	side := float64(s.side)
	dot := firstDot * s.short * side * math.Pow(1+float64(samples)/20, -0.2) * max(1-float64(samples)/(s.short*s.short/2), 0)
	if dot == s.dot {
		return
	}
	s.dot, s.ladder = dot, make([][]kernel, rungs)
	before := -1.0
	for i := range s.ladder {
		count, radius := float64(i+1), dot
		if i >= exactCounts {
			count = exactCounts * math.Exp2(float64((i-exactCounts)/4)) * (1.125 + float64((i-exactCounts)%4)/4)
		}
		if s.radius > 0 {
			radius = max(dot, s.minimum*side+1, (s.radius*side+1)/math.Pow(count, s.curve))
		}
		if radius == before {
			s.ladder[i] = s.ladder[i-1]
		} else {
			s.ladder[i], before = s.kernels(radius), radius
		}
	}
}

// gaussian returns n weights with a sum of 1.
func gaussian(n int, sigma float64) []float64 {
	weights, total := make([]float64, n), 0.0
	for i := range weights {
		d := (float64(i) - float64(n-1)/2) / max(sigma, 0.1)
		weights[i] = math.Exp(-d * d / 2)
		total += weights[i]
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

func (s *spread) kernels(radius float64) []kernel {
	reach, width := max(int(math.Ceil(radius))-1, 0), int(3*float64(s.side)*s.filter)+1
	width += (width + s.side) % 2
	blur, filter := gaussian(2*reach+1, radius/3), gaussian(width, s.filter*float64(s.side)/2)
	kernels := make([]kernel, s.side)
	for place := range kernels {
		k := &kernels[place]
		for pixel := -s.margin; pixel <= s.margin; pixel++ {
			share, start := 0.0, pixel*s.side+(s.side-width)/2-place+reach
			for i := max(-start, 0); i < min(width, len(blur)-start); i++ {
				share += filter[i] * blur[start+i]
			}
			if share > 0 {
				k.first, k.shares = pixel-len(k.shares), append(k.shares, float32(share))
				k.wide = append(k.wide, slices.Repeat([]float32{float32(share)}, 4)...)
			}
		}
		k.wide = append(k.wide, make([]float32, len(k.wide)%8)...)
	}
	return kernels
}
