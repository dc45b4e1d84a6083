package anim

import (
	"context"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// movesCamera reports whether a track moves the camera, and so leaves the figure as it is.
func (p *partPlan) movesCamera(t Track) bool {
	name, _, _ := strings.Cut(t.Param, ".")
	if name == "radius" {
		_, err := p.System.Params.Lookup(name)
		return err != nil // or else it is the system's own
	}
	return slices.Contains([]string{"view", "center", "zoom", "rotate"}, name)
}

// mayZoom reports whether the part shows finished figures whose frames can share work, and moves only the camera.
func (p *partPlan) mayZoom() bool {
	_, zoomable := p.panels[0].first.(engine.Zoomable)
	changesFigure := func(t trackPlan) bool { return !p.movesCamera(t.Track) }
	return zoomable && p.figureChanges() && !p.grows() && !slices.ContainsFunc(p.figureTracks, changesFigure)
}

// isDraft reports whether the plan is for a few rough frames, which would share too little.
func (p *Plan) isDraft() bool { return p.mostPoints > 0 && p.mostPoints < math.MaxInt64 }

// startZooms returns what draws each panel of a part, or nil for one that is drawn frame by frame.
// That depends on the whole part, and not on which of its frames are wanted, so that shards agree.
func (p *Plan) startZooms(ctx context.Context, part *layout) ([]engine.Zoom, error) {
	zooms := make([]engine.Zoom, len(part.panels))
	if p.isDraft() || !part.mayZoom() {
		return zooms, nil
	}

	for panel := range zooms {
		deepest, err := part.deepestInstant(ctx, panel)
		if err != nil {
			return nil, err
		}
		s, stage, err := part.figure(ctx, panel, deepest)
		if err != nil {
			return nil, err
		}
		if figure, ok := s.shown.(engine.Zoomable); ok {
			zooms[panel] = figure.StartZoom(stage, part.cameraPath(ctx, panel))
		}
	}
	return zooms, ctx.Err()
}

// instants yields all that are drawn, until ctx ends.
func (p *partPlan) instants(ctx context.Context) iter.Seq[instant] {
	return func(yield func(instant) bool) {
		for frame := range p.Frames {
			for _, now := range p.exposure(frame) {
				if ctx.Err() != nil || !yield(now) {
					return
				}
			}
		}
	}
}

// deepestInstant finds when a panel is magnified most.
func (l *layout) deepestInstant(ctx context.Context, panel int) (instant, error) {
	var deepest instant
	most := math.Inf(-1)
	for now := range l.instants(ctx) {
		view, _, err := l.view(panel, now)
		if err != nil {
			return now, l.locateError(l.panels[panel], now.frame, err)
		}

		scale := view.Exact().Log2Scale
		if scale > most {
			most = scale
			deepest = now
		}
	}
	return deepest, ctx.Err()
}

// cameraPath yields a panel's views one by one, since each may have thousands of digits.
func (l *layout) cameraPath(ctx context.Context, panel int) iter.Seq[engine.View] {
	return func(yield func(engine.View) bool) {
		for now := range l.instants(ctx) {
			view, _, _ := l.view(panel, now) // deepestInstant has checked it
			if !yield(view) {
				return
			}
		}
	}
}
