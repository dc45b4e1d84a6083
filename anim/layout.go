package anim

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/layer"
)

// A layout is a part at one size. It divides the frame among the layers and the panels.
type layout struct {
	*partPlan
	frame     engine.Stage    // has no view or palette
	backdrop  *image.RGBA     // nil for one colour
	safe      image.Rectangle // what a site's buttons leave clear
	free      image.Rectangle // what the layers leave of that
	snug      bool            // as in Clip
	viewports []viewport      // by panel
	stack     []placedLayer
	pastFloat bool // in some frame the camera goes deeper than float64 can follow
}

// A placedLayer is a layer that has been built for a layout.
type placedLayer struct {
	*layerPlan
	built engine.Layer
	fixed engine.Values // of a sheet's label, which has no path among the part's values
}

// sheetMargin is the share of the frame's short side that a sheet leaves blank on each side.
const sheetMargin = 0.02

// leastLabelledSide is the short side, in pixels, below which a sheet's labels cannot be read.
const leastLabelledSide = 200

func layOut(part *partPlan, clip *Clip, backdrop *image.RGBA) (*layout, error) {
	l := &layout{partPlan: part, safe: clip.safeArea(), frame: clip.frameStage(), backdrop: backdrop, snug: clip.Snug}
	l.frame.Bare = part.bare

	l.free = l.safe
	forFigure := l.safe
	for _, planned := range part.layers {
		room := l.room(l.safe, l.free, planned.samples)
		built, err := planned.Kind.Build(room)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", planned.Name, err)
		}
		left := room.Free.Intersect(l.free)
		if !room.Overlay {
			forFigure = withMovedSides(forFigure, l.free, left)
		}
		l.free = left
		l.stack = append(l.stack, placedLayer{layerPlan: planned, built: built})
	}
	l.stack = effectsFirst(l.stack)

	if len(part.Sheet) == 0 {
		l.viewports = []viewport{l.soleViewport(l.safe, forFigure)}
	} else if err := l.layOutSheet(l.free.Inset(int(sheetMargin * l.frame.Short()))); err != nil {
		return nil, err
	}
	for _, v := range l.viewports {
		if v.safe.Empty() {
			return nil, fmt.Errorf("at %dx%d there is no room for the figure: use a larger size",
				clip.Size.X, clip.Size.Y)
		}
	}
	return l, nil
}

// withMovedSides gives r those sides of after that differ from before's.
func withMovedSides(r, before, after image.Rectangle) image.Rectangle {
	follow := func(side, before, after int) int {
		if after != before {
			return after
		}
		return side
	}
	return image.Rectangle{
		Min: image.Pt(follow(r.Min.X, before.Min.X, after.Min.X), follow(r.Min.Y, before.Min.Y, after.Min.Y)),
		Max: image.Pt(follow(r.Max.X, before.Max.X, after.Max.X), follow(r.Max.Y, before.Max.Y, after.Max.Y)),
	}
}

func (c *Clip) safeArea() image.Rectangle {
	height := float64(c.Size.Y)
	top, bottom := int(math.Ceil(c.MarginTop*height)), int((1-c.MarginBottom)*height)
	return image.Rectangle{Min: image.Pt(0, top), Max: image.Pt(c.Size.X, bottom)}
}

func (l *layout) room(safe, free image.Rectangle, samples []engine.Values) *engine.Layout {
	return &engine.Layout{
		Stage: l.frame, System: l.System, Figure: l.panels[0].first,
		Stepwise: l.Explain == nil && !l.growth.generational(),
		Samples:  samples, Safe: safe, Free: free,
		CameraMoves: l.cameraMoves(), Backdrop: l.backdrop,
	}
}

func (l *layout) cameraMoves() bool {
	return l.Frames > 1 && (l.Follow || slices.ContainsFunc(l.Tracks, l.movesCamera))
}

// soleViewport lets a figure that fills its frame run on under a site's margins, but not under a layer.
func (l *layout) soleViewport(safe, free image.Rectangle) viewport {
	v := viewport{area: free, safe: free}
	runsOn := l.System.FullFrame
	if l.snug {
		v.snug = !l.bare && l.Explain == nil // the labels of guides and lessons stand in the margin
		runsOn = !l.System.Chart && (runsOn || slices.ContainsFunc(l.Tracks, l.movesCamera))
		if l.System.FullFrame {
			v.safe = l.free // its heart stays clear of text that lies over it
		}
	}
	if !runsOn {
		return v
	}

	if free.Min.Y == safe.Min.Y {
		v.area.Min.Y = 0
	}
	if free.Max.Y == safe.Max.Y {
		v.area.Max.Y = l.frame.Size.Y
	}
	return v
}

// layOutSheet gives each panel a cell of a grid, and a label in it.
func (l *layout) layOutSheet(body image.Rectangle) error {
	columns := l.columns(body.Size())
	cellSize := image.Pt(body.Dx()/columns, body.Dy()/rowsOf(len(l.panels), columns))

	label := &layerPlan{Layer: Layer{Kind: layer.SheetLabel()}}
	for _, panel := range l.panels {
		values := engine.Values{"text": engine.Text(panel.label)}
		label.samples = append(label.samples, label.Kind.AllParams().WithDefaults(values))
	}

	for i := range l.panels {
		corner := body.Min.Add(image.Pt(i%columns*cellSize.X, i/columns*cellSize.Y))
		cell := image.Rectangle{Min: corner, Max: corner.Add(cellSize)}
		if l.snug && l.frame.Short() < leastLabelledSide {
			cell = cell.Inset(1)
			l.viewports = append(l.viewports, viewport{area: cell, safe: cell, snug: true})
			continue
		}

		room := l.room(cell, cell, label.samples)
		built, err := label.Kind.Build(room)
		if err != nil {
			return err
		}
		l.viewports = append(l.viewports, viewport{area: room.Free, safe: room.Free})
		l.stack = append(l.stack, placedLayer{layerPlan: label, built: built, fixed: label.samples[i]})
	}
	l.free.Max.Y = l.viewports[len(l.viewports)-1].area.Max.Y // above the last labels
	return nil
}

// columns is the number that makes the panels largest, unless it is given.
func (p *partPlan) columns(room image.Point) int {
	if len(p.Sheet) == 2 {
		return len(p.Sheet[1].Values)
	}
	if p.Columns > 0 {
		return min(p.Columns, len(p.panels))
	}

	// Of grids with equally large panels the fullest wins, so that five are three and two, not four and one.
	count := len(p.panels)
	best, largest, fewestGaps := 1, -1, 0
	for columns := 1; columns <= count; columns++ {
		rows := rowsOf(count, columns)
		side, gaps := min(room.X/columns, room.Y/rows), rows*columns-count
		if side > largest || side == largest && gaps <= fewestGaps {
			best, largest, fewestGaps = columns, side, gaps
		}
	}
	return best
}

func rowsOf(panels, columns int) int { return (panels + columns - 1) / columns }

// stage returns where and with what values a panel is drawn at an instant.
func (l *layout) stage(panel int, now instant) (engine.Stage, engine.Values, error) {
	view, values, err := l.view(panel, now)
	if err != nil {
		return engine.Stage{}, nil, err
	}

	stage := l.frame
	stage.Size = l.viewports[panel].area.Size()
	stage.View = view
	if v := l.viewports[panel]; l.snug {
		stage.Safe = v.safe.Sub(v.area.Min)
	}
	stage.Palette, err = values.Palette()
	return stage, values, err
}

// view returns a panel's camera at an instant, and the values that aim it.
func (l *layout) view(panel int, now instant) (engine.View, engine.Values, error) {
	values, err := l.values(l.panels[panel], now)
	if err != nil {
		return engine.View{}, nil, err
	}
	view, err := l.viewports[panel].view(l.framing(l.panels[panel], now.frame), l.System, values)
	return view, values, err
}

// figure returns what a panel shows at an instant, and where.
func (l *layout) figure(ctx context.Context, panel int, now instant) (schedule, engine.Stage, error) {
	stage, values, err := l.stage(panel, now)
	if err != nil {
		return schedule{}, stage, err
	}
	s, err := l.schedule(ctx, l.panels[panel], values, l.frame.Size)
	return s, stage, err
}

// checkViews finds a view that cannot be drawn, such as one that is too deep for this size.
func (l *layout) checkViews(ctx context.Context) error {
	frames := 1
	if l.figureChanges() {
		frames = l.Frames
	}
	for i, panel := range l.panels {
		for frame := range frames {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			stage, _, err := l.stage(i, l.instant(frame, 0))
			if err != nil {
				return l.locateError(panel, frame, err)
			}
			l.pastFloat = l.pastFloat || headroom(stage.View) < 0
		}
	}

	for _, track := range l.figureTracks {
		if l.pastFloat && track.formula != nil && track.param.Precise && !track.param.Ratio {
			return fmt.Errorf("vary %s: a formula keeps only 16 digits, which is too few at this depth: "+
				"give a range or keys", track.Param)
		}
	}
	return nil
}

// A depthlessLayer is in a panel, but does not place itself by the plane's coordinates.
type depthlessLayer interface {
	AtAnyDepth()
}

// needsFloat reports whether a layer is lost where float64 is.
func (p placedLayer) needsFloat() bool {
	_, depthless := p.built.(depthlessLayer)
	return p.Kind.InPanel && !depthless
}

// depthOpacity fades such a layer out as the camera nears that depth.
func (l *layout) depthOpacity(placed placedLayer, view engine.View) float64 {
	const fadeDoublings = 2
	switch room := headroom(view); {
	case !placed.needsFloat():
		return 1
	case room < 0:
		return 0
	case l.pastFloat:
		return fadedIn(room, fadeDoublings)
	}
	return 1
}
