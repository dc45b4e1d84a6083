package flame

import (
	"context"
	"image"
	"io"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/work"
)

// paletteSize is the number of colours that samples are plotted in, as in flam3.
const paletteSize = vector.Inks

// A drawing counts a flame's samples in a raster, and renders that to pixels for each frame.
type drawing struct {
	figure
	stage   engine.Stage
	kernels *kernelTable
	cells   image.Point   // the raster's size
	toCells engine.Affine // from the transforms' plane to the raster
	grid    *vector.Grid  // the same for flocks; nil if walkers draw the flame

	colorTable  *raster.ColorTable
	inkOpacity  [paletteSize]float64
	translucent bool // some transform or ink hides a part of its samples

	painter *vector.Program // nil if the tone map paints
	logs    logDensities

	raster      *raster.Raster
	step        int64   // the number of samples so far
	paused      *walker // in the middle of the block that step lies in
	pausedFlock *flock  // likewise
	bands       []band  // one for each thread
}

var _ io.Closer = (*drawing)(nil)

// ExtraMemory counts the cells beyond one to a pixel.
func (f figure) ExtraMemory(stage engine.Stage) int64 {
	const cellBytes = 9 // a packed cell, and its share of the raster's index
	cells := newKernelTable(f.estimator, stage).rasterSize(stage.Size)
	return cellBytes * int64(cells.X*cells.Y-stage.Size.X*stage.Size.Y)
}

func (f figure) Start(stage engine.Stage) engine.Drawing {
	kernels := newKernelTable(f.estimator, stage)
	cells := kernels.rasterSize(stage.Size)

	flipY := engine.Affine{A: 1, D: -1} // a transform's y points down, and the view's up
	margin := float64(kernels.margin * kernels.supersample)
	pixelsToCells := engine.Similarity(float64(kernels.supersample), 0, engine.Point{X: margin, Y: margin})

	cellsAcross := 2 * float64(kernels.supersample) * stage.View.Scale
	f.genome = f.framed(engine.Point{X: float64(cells.X) / cellsAcross, Y: float64(cells.Y) / cellsAcross})

	hidesSamples := func(t transform) bool { return t.visibility < 1 }
	d := &drawing{
		figure:      f,
		stage:       stage,
		kernels:     kernels,
		cells:       cells,
		toCells:     pixelsToCells.After(stage.Projection()).After(flipY),
		colorTable:  raster.NewColorTable(stage.Palette.Against(stage.Ground()).Table(paletteSize)),
		inkOpacity:  inkOpacities(f.paletteAlpha),
		translucent: len(f.paletteAlpha) > 0 || slices.ContainsFunc(f.transforms, hidesSamples),
		painter:     f.tone.newPainter(stage.Background),
		raster:      raster.New(cells),
		bands:       make([]band, max(stage.Threads, 1)),
	}
	d.grid = d.newGrid()
	return d
}

// inkOpacities stretches alphas over the palette. Without any, every ink is opaque.
func inkOpacities(alphas []float64) (opacities [paletteSize]float64) {
	if len(alphas) == 0 {
		alphas = []float64{1}
	}
	for i := range opacities {
		opacities[i] = alphas[i*len(alphas)/paletteSize]
	}
	return opacities
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	if err := d.accumulate(ctx, int64(step)); err != nil {
		return err
	}

	d.kernels.prepare(d.step)

	// Density is the share of all samples in a unit of the plane's area, so neither size nor quality changes it.
	cellsPerUnit := float64(d.kernels.supersample) * d.stage.View.Scale
	d.logs.prepare(d.tone.brightness, cellsPerUnit*cellsPerUnit/float64(d.step))

	height := d.stage.Size.Y
	bands := (height + bandRows - 1) / bandRows
	return work.Each(ctx, d.stage.Threads, bands, func(thread, i int) {
		d.renderBand(dst, &d.bands[thread], i*bandRows, min((i+1)*bandRows, height))
	})
}

// accumulate adds the samples up to step to the raster, each block on one thread.
func (d *drawing) accumulate(ctx context.Context, step int64) error {
	span := raster.Span{From: d.step, To: min(max(step, d.step), d.steps), Block: blockSize}
	threads := d.raster.Threads(d.stage.Threads, span)
	d.step = span.To

	if d.grid != nil {
		return d.accumulateFlocks(ctx, threads, span)
	}

	// Only the first block can be half done. Its walker is read here, because
	// the thread that takes the last block overwrites d.paused.
	resumed := d.paused
	return d.raster.Fill(ctx, threads, span, func(_ int, buffer *raster.Buffer, from, to int64) {
		w := resumed
		if from%blockSize == 0 {
			w = d.newWalker(from / blockSize)
		}
		d.plot(ctx, w, buffer, from%blockSize, (to-1)%blockSize+1)
		if to == span.To {
			d.paused = w
		}
	})
}

// accumulateFlocks gives each thread several blocks at a time.
func (d *drawing) accumulateFlocks(ctx context.Context, threads int, span raster.Span) error {
	span.Group = flockBlocks
	resumed := d.pausedFlock
	return d.raster.Fill(ctx, threads, span, func(_ int, buffer *raster.Buffer, from, to int64) {
		f := d.plotFlocks(ctx, resumed, buffer, from, to)
		if to == span.To {
			d.pausedFlock = f
		}
	})
}

// Close gives the cells to the next drawing.
func (d *drawing) Close() error {
	d.raster.Release()
	return nil
}
