package anim

import (
	"context"
	"image"
	"io"
	"math"
	"reflect"
	"slices"
	"time"

	"github.com/frond/frond/engine"
)

// A painter is the surface of pixels. It makes frames of one part, in rising order, for one goroutine.
type painter struct {
	plan    *Plan
	part    *layout
	threads int
	// advanced is told what share of the present frame is drawn, when that takes long.
	advanced func(share float64)

	dst      *image.RGBA
	drawings []panelDrawing
	zooms    []engine.Zoom // by panel; nil for one that is drawn frame by frame
	sums     []uint16      // for motion blur
	under    []uint8       // what a layer that is not opaque covers
	enlarger enlarger
}

var _ surface = (*painter)(nil)

// A panelDrawing is kept from frame to frame while the part accumulates, or stays on one of its listed values.
type panelDrawing struct {
	schedule
	values  engine.Values
	stage   engine.Stage
	drawing engine.Drawing
	drawn   float64
}

func (d *panelDrawing) close() {
	if closer, ok := d.drawing.(io.Closer); ok {
		_ = closer.Close() // only gives buffers back
	}
	*d = panelDrawing{}
}

func (p *Plan) newPainter(part *layout, threads int, zooms []engine.Zoom) *painter {
	return &painter{
		plan: p, part: part, threads: threads, zooms: zooms,
		advanced: func(float64) {},
		drawings: make([]panelDrawing, len(part.panels)),
	}
}

func (p *painter) close() {
	for i := range p.drawings {
		p.drawings[i].close()
	}
}

// paint fills dst with the part's frame of this index.
func (p *painter) paint(ctx context.Context, dst *image.RGBA, frame int) error {
	p.dst = dst
	p.clearAroundFigures()
	err := p.part.compose(engine.WithProgress(ctx, p.advanced), p, frame)
	if p.part.backdrop != nil {
		putBehind(dst, p.part.backdrop)
	}
	return err
}

func (p *painter) within(area image.Rectangle) *image.RGBA { return p.dst.SubImage(area).(*image.RGBA) }

// clearAroundFigures spares the usual single figure, which paints all its own pixels.
func (p *painter) clearAroundFigures() {
	area, whole := p.part.viewports[0].area, p.dst.Rect
	if area.Dx() < whole.Dx() {
		p.part.frame.Clear(p.dst)
		return
	}
	p.part.frame.Clear(p.within(image.Rect(0, 0, whole.Max.X, area.Min.Y)))
	p.part.frame.Clear(p.within(image.Rect(0, area.Max.Y, whole.Max.X, whole.Max.Y)))
}

// expose leaves the mean of the pictures of a frame's exposure.
func (p *painter) expose(frame int, draw func(instant) error) error {
	defer p.swellFigures(frame)

	count, pixels := p.part.Blur, p.dst.Pix
	if count < 2 {
		return draw(p.part.instant(frame, 0))
	}

	p.sums = slices.Grow(p.sums[:0], len(pixels))[:len(pixels)]
	clear(p.sums)
	for _, now := range p.part.exposure(frame) {
		if err := draw(now); err != nil {
			return err
		}
		for at, level := range pixels {
			p.sums[at] += uint16(level)
		}
	}

	for at, sum := range p.sums {
		pixels[at] = uint8((sum + uint16(count/2)) / uint16(count))
	}
	return nil
}

func (p *painter) drawFigure(ctx context.Context, panel int, now instant) (drawnFigure, error) {
	if p.zooms[panel] != nil {
		return p.drawZoom(ctx, panel, now)
	}

	d := &p.drawings[panel]
	if d.drawing == nil || !p.part.accumulates() {
		if err := p.startDrawing(ctx, panel, now); err != nil {
			return drawnFigure{}, p.part.locateError(p.part.panels[panel], now.frame, err)
		}
	}
	// Panels share their buffers. A lone one holds on to its own, or they would be collected between frames.
	if len(p.drawings) > 1 && !p.part.accumulates() && !p.part.repeatsFigures() {
		defer d.close()
	}

	dst, step := p.within(p.part.viewports[panel].area), d.shownStep(now.frame)
	if _, points := d.shown.(engine.PointCloud); points {
		if p.plan.mostPoints > 0 {
			step = min(step, math.Ceil(p.plan.mostPoints/float64(len(p.drawings))))
		}
		if err := p.drawInBatches(ctx, d, dst, step); err != nil {
			return drawnFigure{}, err
		}
	}
	d.drawn = max(d.drawn, step)
	return drawnFigure{d.figure, d.stageAt(d.stage, now.frame), d.step(now.frame)}, d.drawing.Draw(ctx, dst, d.drawn)
}

// startDrawing replaces a panel's drawing, unless that is of the same figure in the same view.
func (p *painter) startDrawing(ctx context.Context, panel int, now instant) error {
	stage, all, err := p.part.stage(panel, now)
	if err != nil {
		return err
	}
	stage.Threads = p.threads

	d, values := &p.drawings[panel], figureValues(all)
	reusable := d.drawing != nil && p.part.repeatsFigures()
	if reusable && d.stage.View == stage.View && reflect.DeepEqual(d.values, values) {
		return nil
	}
	d.close()

	s, err := p.part.scheduleAgain(ctx, p.part.panels[panel], now.frame, values, p.part.frame.Size)
	if err != nil {
		return err
	}
	*d = panelDrawing{schedule: s, values: values, stage: stage, drawing: s.shown.Start(stage)}
	return nil
}

func (p *painter) drawZoom(ctx context.Context, panel int, now instant) (drawnFigure, error) {
	stage, values, err := p.part.stage(panel, now)
	if err != nil {
		return drawnFigure{}, err
	}
	stage.Threads = p.threads
	drawn := drawnFigure{stage: stage}

	// Only layers need the frame's own figure, which takes long to build at a great depth.
	if len(p.part.stack) > 0 {
		s, err := p.part.schedule(ctx, p.part.panels[panel], values, p.part.frame.Size)
		if err != nil {
			return drawnFigure{}, err
		}
		drawn = drawnFigure{s.figure, stage, s.step(now.frame)}
	}
	return drawn, p.zooms[panel].Draw(ctx, p.within(p.part.viewports[panel].area), stage.View)
}

// drawInBatches goes most of the way through very many points, so that progress can be told.
func (p *painter) drawInBatches(ctx context.Context, d *panelDrawing, dst *image.RGBA, step float64) error {
	// Each batch paints the whole picture, so it must be long enough to make that cheap.
	const (
		fewestPoints   = 1 << 25
		pointsPerPixel = 64
		shortestBatch  = 200 * time.Millisecond
	)
	if p.plan.clip.Progress == nil {
		return nil
	}

	batch := float64(max(fewestPoints, pointsPerPixel*dst.Rect.Dx()*dst.Rect.Dy()))
	for at := d.drawn + batch; at < step; at += batch {
		start := time.Now()
		if err := d.drawing.Draw(ctx, dst, at); err != nil {
			return err
		}
		p.advanced((at - d.drawn) / (step - d.drawn) / float64(len(p.drawings)))
		if time.Since(start) < shortestBatch {
			batch *= 2
		}
	}
	return nil
}

// drawLayer gives any layer its opacity, by mixing the pictures with and without it.
func (p *painter) drawLayer(ctx context.Context, l layerCall) error {
	dst := p.within(l.area)
	if l.opacity == 1 {
		return l.layer.Draw(ctx, dst, l.stage, l.moment)
	}

	// These bytes run on beside the area, where mixing finds no difference.
	rows := dst.Pix[:dst.PixOffset(l.area.Max.X, l.area.Max.Y-1)]
	p.under = append(p.under[:0], rows...)
	err := l.layer.Draw(ctx, dst, l.stage, l.moment)
	mix(rows, p.under, l.opacity)
	return err
}
