package cloud

import (
	"context"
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

	// A patch k times as wide as a pilot's cell catches k^dimension times as many points.
	dimension float64
	cellArea  float64 // in pixels
}

// The pilot run is small enough for every frame of a sweep, and has a few points for each cell.
const (
	pilotSide    = 192 // cells along each side of a square picture
	pilotBatches = 96
	pilotSteps   = pilotBatches * orbit.BatchSize
	coarsening   = 4 // the dimension comes from cells that are so many times as wide
)

func measureExposure(ctx context.Context, q *orbit.Sequence, focus orbit.Focus, stage engine.Stage) exposure {
	cellsPerPixel := pilotSide / math.Sqrt(float64(stage.Size.X)*float64(stage.Size.Y))
	fine := pilotRun(ctx, q, focus, stage, cellsPerPixel)
	seen, mean, deviation := logMoments(fine.counts)
	_, coarseMean, _ := logMoments(fine.coarsened().counts)

	typicalHits := math.Exp(mean) // the geometric mean, which a few crowded cells hardly move
	cellSide := 1 / cellsPerPixel / stage.Short()
	return exposure{
		typical:   typicalHits / pilotSteps * cellsPerPixel * cellsPerPixel,
		filled:    seen / typicalHits * cellSide * cellSide,
		uneven:    deviation,
		dimension: (coarseMean - mean) / math.Log(coarsening),
		cellArea:  1 / (cellsPerPixel * cellsPerPixel),
	}
}

// logMoments returns the number of points, and the mean and standard deviation of the logarithm
// of the counts. These are over the points, so each cell counts as often as it was hit.
func logMoments(counts []int32) (seen, mean, deviation float64) {
	seen = 1 // not 0, so that an empty view has means too
	var logs, squares float64
	add := func(hits, cells float64) {
		log := math.Log(hits)
		seen += cells * hits
		logs += cells * hits * log
		squares += cells * hits * log * log
	}

	// Most counts are small, and the cells that have the same one share a logarithm.
	var cellsWith [256]int32
	for _, count := range counts {
		if int(count) >= len(cellsWith) {
			add(float64(count), 1)
		} else {
			cellsWith[count]++
		}
	}
	for count, cells := range cellsWith {
		if count > 0 && cells > 0 {
			add(float64(count), float64(cells))
		}
	}

	mean = logs / seen
	return seen, mean, math.Sqrt(max(squares/seen-mean*mean, 0))
}

// A grid holds the number of points in each cell, row by row.
type grid struct {
	size   image.Point
	counts []int32
}

// coarsened joins the cells in squares.
func (g grid) coarsened() grid {
	size := g.size.Div(coarsening).Add(image.Pt(1, 1))
	coarse := grid{size, make([]int32, size.X*size.Y)}
	for y := range g.size.Y {
		row := coarse.counts[y/coarsening*size.X:]
		for x, count := range g.counts[y*g.size.X:][:g.size.X] {
			row[x/coarsening] += count
		}
	}
	return coarse
}

// pilotRun counts the points in each cell of a grid that is the stage's, scaled.
func pilotRun(ctx context.Context, q *orbit.Sequence, focus orbit.Focus, stage engine.Stage, scale float64) grid {
	size := image.Pt(int(float64(stage.Size.X)*scale)+1, int(float64(stage.Size.Y)*scale)+1)
	projection := engine.Affine{A: scale, D: scale}.After(stage.Projection())
	walker := q.Walk()
	projector := q.Projector(focus, projection, size)

	cells := size.X * size.Y
	counts := make([]int32, cells+1) // the last is for the points that miss
	for i := int64(0); i < pilotBatches && ctx.Err() == nil; i++ {
		batch := q.TypicalBatch(i, pilotBatches)
		walker.Load(batch)
		projector.Project(walker.Batch, batch)
		for _, cell := range projector.Cell[:orbit.BatchSize] {
			counts[cell]++
		}
	}
	return grid{size, counts[:cells]}
}

// gain scales a pixel's hits so that a typical part gets about 1 at any step,
// and a lone dot somewhat more. That is why brightness never pulses.
func (d *drawing) gain(points int64) float32 {
	// While dots are too few to overlap, they count against this many hits.
	const leastHits = 0.45

	if d.figure.flat {
		return 1
	}
	return float32(1 / (float64(points)*d.exposure.typical*d.stamp.area + leastHits))
}
