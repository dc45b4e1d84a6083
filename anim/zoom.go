package anim

import (
	"context"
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
		path, deepest, err := part.cameraPath(ctx, panel)
		if err != nil {
			return nil, err
		}
		s, stage, err := part.figure(ctx, panel, deepest)
		if err != nil {
			return nil, err
		}
		if figure, ok := s.shown.(engine.Zoomable); ok {
			zooms[panel] = figure.StartZoom(stage, path)
		}
	}
	return zooms, nil
}

// cameraPath lists a panel's views at all the instants that are drawn, and finds the one that magnifies most.
func (l *layout) cameraPath(ctx context.Context, panel int) (path []engine.View, deepest instant, err error) {
	most := math.Inf(-1)
	for frame := range l.Frames {
		if ctx.Err() != nil {
			return nil, deepest, ctx.Err()
		}
		for _, now := range l.exposure(frame) {
			view, _, err := l.view(panel, now)
			if err != nil {
				return nil, deepest, l.locateError(l.panels[panel], frame, err)
			}
			path = append(path, view)

			scale := view.Exact().Log2Scale
			if scale > most {
				most = scale
				deepest = now
			}
		}
	}
	return path, deepest, nil
}
