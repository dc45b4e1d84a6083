package flame

import (
	"image"
	"math"

	"github.com/frond/frond/engine"
)

// An estimator holds the settings of density estimation, which blurs sparse samples
// widely and leaves dense ones sharp, and of the final filter. Its lengths are in pixels.
type estimator struct {
	supersample     int     // cells along a pixel
	filter          float64 // the final filter's width
	shape           string  // and its profile
	radius, minimum float64 // of the blur: for a lone sample, and for the densest parts
	curve           float64 // the radius falls with this power of the count
}

func newEstimator(v engine.Values) estimator {
	return estimator{
		supersample: v["supersample"].Int(),
		filter:      v["filter"].Float(),
		shape:       v["filter-shape"].Text(),
		radius:      v["estimator-radius"].Float(),
		minimum:     v["estimator-minimum"].Float(),
		curve:       v["estimator-curve"].Float(),
	}
}

// A kernelTable holds an estimator's kernels for one stage. Estimation and the final
// filter are both separable, so one kernel takes a cell straight to the pixels.
type kernelTable struct {
	estimator
	shortSide float64    // of the picture
	margin    int        // pixels that a kernel may reach
	dotRadius float64    // the least radius that byLevel was made for, in cells
	byLevel   [][]kernel // by density level, then by phase: a cell's place within its pixel
}

// A kernel is a cell's weights in the pixels along one axis.
type kernel struct {
	first   int // the first of those pixels, counted from the cell's own
	weights []float32

	// perChannel has each weight once for every channel, padded to whole vectors. The second begins
	// with a pixel of zeros, so that one of them lines up with the vectors that other cells have written.
	perChannel [2][]float32
}

func newKernelTable(e estimator, stage engine.Stage) *kernelTable {
	const maxCells = 1 << 26 // half a gigabyte; a larger picture is supersampled less
	for e.supersample > 1 && e.supersample*e.supersample*stage.Size.X*stage.Size.Y > maxCells {
		e.supersample--
	}

	const slack = 2 // pixels, for the rounding up of the blur's and the filter's width
	widestBlur := max(e.radius, e.minimum, firstDotRadius*stage.Short())
	margin := int(widestBlur+filterShapes[e.shape].support*e.filter) + slack
	return &kernelTable{estimator: e, shortSide: stage.Short(), margin: margin}
}

// rasterSize is the number of cells for a picture: supersampled, with a margin.
func (t *kernelTable) rasterSize(picture image.Point) image.Point {
	return picture.Add(image.Pt(2*t.margin, 2*t.margin)).Mul(t.supersample)
}

// Counts of samples are sorted into density levels, which share a kernel.
// Small counts have a level each. Above them, each octave is cut into equal parts.
const (
	exactLevels     = 32
	octaveBits      = 2
	levelsPerOctave = 1 << octaveBits
	levels          = exactLevels + 20*levelsPerOctave // the last holds all counts from some 30 million up
)

func densityLevel(count float32) int {
	if count <= exactLevels {
		return int(math.Ceil(float64(count))) - 1
	}
	// A float's exponent is its octave, and the bits after it are the part of that octave.
	part := int(math.Float32bits(count/exactLevels)>>(mantissaBits-octaveBits)) - exponentBias<<octaveBits
	return min(exactLevels+part, levels-1)
}

// typicalCount is the count in the middle of a level.
func typicalCount(level int) float64 {
	if level < exactLevels {
		return float64(level + 1)
	}
	octave, part := (level-exactLevels)/levelsPerOctave, (level-exactLevels)%levelsPerOctave
	return exactLevels * math.Exp2(float64(octave)) * (1 + (float64(part)+0.5)/levelsPerOctave)
}

// While a growing flame has few samples, each is drawn as a dot that can be seen.
const (
	firstDotRadius = 0.016 // as a share of the picture's short side
	fullDots       = 20    // samples, after which the dots begin to shrink
	dotShrinkPower = -0.2  // of the number of samples: slowly, so that the picture still fills
)

// dotRadiusAt is the least radius of a sample among so many, in cells.
func (t *kernelTable) dotRadiusAt(samples float64) float64 {
	shrink := math.Pow(1+samples/fullDots, dotShrinkPower)
	fade := max(1-samples/(t.shortSide*t.shortSide/2), 0) // 0 from about one sample in two pixels
	return firstDotRadius * t.shortSide * float64(t.supersample) * shrink * fade
}

// prepare makes the kernels for a picture of so many samples.
func (t *kernelTable) prepare(samples int64) {
	dotRadius := t.dotRadiusAt(float64(samples))
	if t.byLevel != nil && dotRadius == t.dotRadius {
		return
	}
	t.dotRadius = dotRadius
	t.byLevel = make([][]kernel, levels)

	for level := range t.byLevel {
		radius := t.blurRadius(level)
		if level > 0 && radius == t.blurRadius(level-1) {
			t.byLevel[level] = t.byLevel[level-1]
		} else {
			t.byLevel[level] = t.kernelsFor(radius)
		}
	}
}

// blurRadius is in cells. A radius of 1 covers only the cell itself.
func (t *kernelTable) blurRadius(level int) float64 {
	if t.radius == 0 {
		return t.dotRadius
	}
	supersample := float64(t.supersample)
	narrowest, widest := t.minimum*supersample+1, t.radius*supersample+1
	return max(t.dotRadius, narrowest, widest/math.Pow(typicalCount(level), t.curve))
}

// kernelsFor convolves a blur of this radius with the final filter, for each phase.
func (t *kernelTable) kernelsFor(radius float64) []kernel {
	const blurSigmas = 3 // in a radius
	reach := max(int(math.Ceil(radius))-1, 0)
	blur := gaussian(2*reach+1, radius/blurSigmas)

	filter := t.filterWeights()
	width := len(filter)

	kernels := make([]kernel, t.supersample)
	for phase := range kernels {
		k := &kernels[phase]
		for pixel := -t.margin; pixel <= t.margin; pixel++ {
			// This pixel's filter begins at blur[start].
			start := pixel*t.supersample + (t.supersample-width)/2 - phase + reach
			weight := 0.0
			for i := max(-start, 0); i < min(width, len(blur)-start); i++ {
				weight += filter[i] * blur[start+i]
			}

			if start < len(blur) && start+width > 0 {
				k.first = pixel - len(k.weights)
				k.weights = append(k.weights, float32(weight))
			}
		}
		k.perChannel = [2][]float32{perChannel(0, k.weights), perChannel(1, k.weights)}
	}
	return kernels
}

// perChannel repeats each weight for every channel, after so many pixels of zeros.
func perChannel(zeros int, weights []float32) []float32 {
	vectors := (channels*(zeros+len(weights)) + vectorFloats - 1) / vectorFloats
	repeated := make([]float32, vectors*vectorFloats)
	for i := range channels * len(weights) {
		repeated[channels*zeros+i] = weights[i/channels]
	}
	return repeated
}

// gaussian returns n weights with a sum of 1.
func gaussian(n int, sigma float64) []float64 {
	const minSigma = 0.1 // as sharp as no blur, and safe to divide by

	weights := make([]float64, n)
	total := 0.0
	for i := range weights {
		d := (float64(i) - float64(n-1)/2) / max(sigma, minSigma)
		weights[i] = math.Exp(-d * d / 2)
		total += weights[i]
	}

	for i := range weights {
		weights[i] /= total
	}
	return weights
}
