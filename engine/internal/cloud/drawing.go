package cloud

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"io"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/work"
)

// A drawing makes a frame in two passes: it plots the new steps into the raster,
// which only ever grows, and then paints the picture from the raster.
type drawing struct {
	figure     *Figure
	stage      engine.Stage
	focus      orbit.Focus
	exposure   exposure
	colors     []color.NRGBA      // by place in the palette
	colorTable *raster.ColorTable // the same, packed for the raster

	// For plotting.
	raster   *raster.Raster
	code     *orbit.Code // nil if all steps are walked
	plotters []*plotter  // by thread
	step     int64       // how many steps the raster holds

	// For painting.
	toneMap *toneMap // nil until the first Draw has measured the exposure
	stamp   stamp
	scratch []*scratch // by thread

	// With solid markers of one size, new points change only the pixels near
	// them: the picture is kept, and only its stale tiles are painted again.
	kept  *image.RGBA
	stale tiles
}

var _ io.Closer = (*drawing)(nil)

// Start begins an empty drawing.
func (f *Figure) Start(stage engine.Stage) engine.Drawing {
	colors := f.colors(stage)

	d := &drawing{
		figure:     f,
		stage:      stage,
		focus:      f.focus(stage),
		colors:     colors,
		colorTable: raster.NewColorTable(colors),
		raster:     raster.New(stage.Size),
		scratch:    make([]*scratch, max(stage.Threads, 1)),
		stale:      newTiles(stage.Size),
	}

	d.code = f.code(d.focus, stage)

	return d
}

// colors gives each place in the palette its colour.
func (f *Figure) colors(stage engine.Stage) []color.NRGBA {
	p := stage.Palette.Against(stage.Ground())
	colors := p.Table(orbit.Colors)

	switch f.colorBy {
	case "ink":
		for i := range colors {
			colors[i] = stage.Ink
		}
	case "choice": // the tints send choice i to place i
		for i := range f.choices {
			colors[i] = p.Pick(i, f.choices)
		}
	}
	return colors
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	if d.toneMap == nil {
		d.exposure = measureExposure(ctx, d.figure.sequence, d.focus, d.stage)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		d.toneMap = newToneMap(d.figure, d.stage, d.colors, d.exposure)
	}
	points := min(max(int64(step), d.step), d.figure.steps)

	// The stamp comes first, since its reach says which tiles a new point makes stale.
	radius := d.markerRadius(points)
	if radius != d.stamp.radius {
		d.stamp = newStamp(d.figure.marker, radius)
	}
	if err := d.advance(ctx, points); err != nil {
		return err
	}

	if err := d.paintFrame(ctx, dst); err != nil {
		return err
	}
	if d.stage.Bare {
		return nil
	}
	return d.figure.Guides(d.stage, d.step).Draw(ctx, dst, d.stage)
}

// paintFrame shows the raster in dst, by way of the kept picture if there is one.
func (d *drawing) paintFrame(ctx context.Context, dst *image.RGBA) error {
	f := d.figure
	if d.kept == nil {
		d.stale.markAll()

		// A drawing of a sweep is painted only once, when it is finished.
		oneSize := f.dot > 0 || f.marker == "pixel"
		if !f.flat || !oneSize || d.step == f.steps {
			return d.paintStale(ctx, dst)
		}
		d.kept = image.NewRGBA(image.Rectangle{Max: d.stage.Size})
	}

	err := d.paintStale(ctx, d.kept)
	draw.Draw(dst, dst.Rect, d.kept, image.Point{}, draw.Src)
	return err
}

func (d *drawing) paintStale(ctx context.Context, dst *image.RGBA) error {
	areas := d.stale.take()
	gain := d.gain(d.step)
	return work.Each(ctx, d.stage.Threads, len(areas), func(thread, i int) {
		if d.scratch[thread] == nil {
			d.scratch[thread] = newScratch()
		}
		d.paint(dst, areas[i], gain, d.scratch[thread])
	})
}

// Close gives the memory to the next drawing.
func (d *drawing) Close() error {
	d.raster.Release()
	for _, p := range d.plotters {
		p.release()
	}
	d.plotters = nil

	for thread, s := range d.scratch {
		if s != nil {
			spareScratch.Put(s)
		}
		d.scratch[thread] = nil
	}
	return nil
}
