package cloud

import (
	"image"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
)

// An exposure is what a pilot run learns of the figure in this view. It comes
// from means over fixed random choices on a grid of fixed size, so it moves
// smoothly through a sweep and is the same at any resolution.
type exposure struct {
	typical float64 // the chance that a step hits one pixel of a typical part
	filled  float64 // the area that the figure would fill evenly, in short sides squared
	uneven  float64 // the standard deviation of the logarithm of the density
}

func measure(q *orbit.Sequence, focus orbit.Focus, stage engine.Stage) exposure {
	const gridSide, batches = 192, 96
	shrink := gridSide / math.Sqrt(float64(stage.Size.X)*float64(stage.Size.Y))
	size := image.Pt(int(float64(stage.Size.X)*shrink)+1, int(float64(stage.Size.Y)*shrink)+1)
	counts := make([]int32, size.X*size.Y+1)
	walker, lens := q.Walk(), q.Lens(focus, engine.Affine{A: shrink, D: shrink}.After(stage.Projection()), size)
	for batch := range int64(batches) {
		batch += orbit.BlockSize / orbit.BatchSize
		walker.Load(batch)
		lens.Project(walker.Batch, batch)
		for _, cell := range lens.Cell[:orbit.BatchSize] {
			counts[cell]++
		}
	}
	// The typical count is the geometric mean over the points, from 1 so that it is never empty.
	seen, logs, squares := 1.0, 0.0, 0.0
	for _, count := range counts[:len(counts)-1] {
		seen += float64(count)
		if count > 1 {
			log := math.Log(float64(count))
			logs, squares = logs+float64(count)*log, squares+float64(count)*log*log
		}
	}
	typical, cellSide := math.Exp(logs/seen), 1/shrink/stage.Short()
	return exposure{
		typical: typical / (batches * orbit.BatchSize) * shrink * shrink,
		filled:  seen / typical * cellSide * cellSide,
		uneven:  math.Sqrt(max(squares/seen-logs*logs/seen/seen, 0)),
	}
}

// radius is a marker's, in pixels, when there are n points. At first it
// shrinks slowly, so that each new dot shows; in the end as 1/sqrt n, so that
// the dots together keep their area. A thin dust keeps dots that can be seen.
func (d *drawing) radius(n int64) float64 {
	const first, dust, dustArea, pixel = 0.0062, 0.0042, 0.06, 0.5
	switch {
	case d.figure.marker == "pixel":
		return pixel
	case d.figure.dot > 0:
		return d.figure.dot / 2
	}
	short := max(d.stage.Short(), 340) // in an emoji or a sheet, dots must still show
	crowd := float64(n) / max(d.exposure.filled, dustArea)
	share := first * math.Pow(1+crowd/200, -0.17) * math.Pow(1+crowd/12000, -0.33)
	share = max(share, dust*math.Pow(max(1-d.exposure.filled/dustArea, 0), 3))
	if d.figure.marker == "plus" {
		return max(1.6*share*short, 1.5)
	}
	return max(share*short, pixel)
}

// gain scales a pixel's hits so that a typical part gets about 1 at any step,
// and a lone dot somewhat more. That is why brightness never pulses.
func (d *drawing) gain(n int64) float32 {
	const loneDot = 0.45
	if d.figure.flat {
		return 1
	}
	return float32(1 / (float64(n)*d.exposure.typical*d.stamp.area + loneDot))
}
