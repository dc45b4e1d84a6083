package anim

import (
	"context"
	"fmt"
	"image"

	"github.com/frond/frond/engine"
)

// A surface is what a frame is composed on: pixels or SVG.
type surface interface {
	// expose calls draw for each instant that goes into a frame. With motion blur there are several.
	expose(frame int, draw func(instant) error) error
	drawFigure(ctx context.Context, panel int, now instant) (drawnFigure, error)
	drawLayer(ctx context.Context, l layerCall) error
}

// A drawnFigure is what a panel shows.
type drawnFigure struct {
	figure engine.Figure
	stage  engine.Stage
	step   float64
}

// A layerCall is all that it takes to draw a layer once.
type layerCall struct {
	layer   engine.Layer
	area    image.Rectangle // of the frame
	stage   engine.Stage
	moment  engine.Moment
	opacity float64
}

// compose draws a frame from the bottom up: each panel's figure with the
// layers that belong to it, and then the layers of the whole frame.
func (l *layout) compose(ctx context.Context, on surface, frame int) error {
	var first drawnFigure
	err := on.expose(frame, func(now instant) error {
		for panel := range l.panels {
			drawn, err := on.drawFigure(ctx, panel, now)
			if err != nil {
				return err
			}
			if panel == 0 {
				first = drawn
			}
			if err := l.drawLayers(ctx, on, layerScope{panel: panel, inPanel: true}, drawn, now); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}

	first.stage = l.viewports[0].widen(first.stage, l.frame.Size)
	return l.drawLayers(ctx, on, layerScope{}, first, l.instant(frame, 0))
}

// An effect is a layer that is made from the figure's picture, as a glow is. In SVG it finds that as #figure.
type effect interface {
	OfFigure()
}

func (p placedLayer) isEffect() bool {
	_, ok := p.built.(effect)
	return ok
}

// effectsFirst keeps the text out of the effects.
func effectsFirst(stack []placedLayer) []placedLayer {
	var effects, others []placedLayer
	for _, placed := range stack {
		if placed.isEffect() {
			effects = append(effects, placed)
		} else {
			others = append(others, placed)
		}
	}
	return append(effects, others...)
}

// A layerScope is a panel, or else the whole frame, whose layers see the first panel's figure.
type layerScope struct {
	panel   int
	inPanel bool
}

func (l *layout) drawLayers(ctx context.Context, on surface, scope layerScope, under drawnFigure, now instant) error {
	if len(l.stack) == 0 {
		return nil
	}
	values, err := l.values(l.panels[scope.panel], now)
	if err != nil {
		return err
	}

	call := layerCall{area: image.Rectangle{Max: l.frame.Size}, stage: under.stage}
	if scope.inPanel {
		call.area = l.viewports[scope.panel].area
	}
	call.moment = engine.Moment{
		Frame: l.first + now.frame, Seconds: l.seconds(now.frame), T: now.t, Step: under.step,
		Figure: under.figure, FigureValues: figureValues(values),
		Safe: l.safe.Intersect(call.area).Sub(call.area.Min),
		Free: l.free.Intersect(call.area).Sub(call.area.Min),
	}

	for _, placed := range l.stack {
		if placed.Kind.InPanel != scope.inPanel {
			continue
		}
		own := placed.fixed
		if own == nil {
			own = placed.filled(l.layerValues(placed.layerPlan, values, now.frame), now.frame, l.field)
		}
		call.layer, call.moment.Values, call.opacity = placed.built, own, l.opacity(own, now.frame)
		call.opacity *= l.depthOpacity(placed, under.stage.View)
		call.moment.Age = l.age(placed.layerPlan, own, now.frame)
		if entering, ok := placed.built.(enteringLayer); ok {
			call.opacity *= entering.Opacity(call.moment)
		}
		if call.opacity == 0 {
			continue
		}
		if err := on.drawLayer(ctx, call); err != nil {
			return fmt.Errorf("%s: %w", placed.name(), err)
		}
	}
	return nil
}
