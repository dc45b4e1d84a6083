package anim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/await"
	"github.com/frond/frond/anim/internal/caption"
	"github.com/frond/frond/engine"
)

// A partPlan is a Part of which every frame has been checked. Its methods count frames from the part's start.
type partPlan struct {
	Part
	timeline

	params engine.Params
	growth growth
	tracks trackPlans
	// figureTracks are those of the tracks that do not just move a layer.
	figureTracks trackPlans
	loops        bool // t stops one frame short of 1
	surge        surge

	panels []*panel
	steps  []float64 // of the first panel, by frame
	layers []*layerPlan
	bare   bool // a layer draws the guides

	notes    []string        // the figures'
	narrator *narrator       // nil unless it is a lesson
	fields   []engine.Values // the first panel's figure's own, by frame; nil unless a text needs them
}

// A panel is one figure of a part: the only one, or a cell of its sheet.
type panel struct {
	values engine.Values
	label  string

	fixed engine.Figure   // nil when the tracks change it
	first engine.Figure   // that of the first frame; only the first panel keeps it
	kept  []engine.Figure // by frame, the compact figures that the survey has built; may be empty, or hold nil

	framing framing
	boxes   []engine.Rect // by frame, when the camera follows
	// opening and closing are the figure's bounds in the first and the last frame.
	opening, closing engine.Rect
}

// newPartPlan checks the values and tracks of one of a clip's parts, and builds no figure yet.
func newPartPlan(ctx context.Context, clip *Clip, index int, heard *excerpt) (*partPlan, error) {
	part, err := clip.Parts[index].declared()
	if err != nil {
		return nil, err
	}
	p := &partPlan{Part: part, timeline: clip.timeline(index), params: part.Params(), bare: hasGuides(part.allLayers())}
	p.music = heard

	values, err := await.Result(ctx, func() (engine.Values, error) { return p.params.Apply(nil, part.allValues()) })
	if err != nil {
		return nil, err
	}
	if part.Follow && values["view"].IsSet() {
		return nil, errors.New("the camera cannot follow the figure within a given view: leave out one of them")
	}
	if err := p.planTime(clip); err != nil {
		return nil, err
	}

	p.panels, err = await.Result(ctx, func() ([]*panel, error) { return p.makePanels(values) })
	if err != nil {
		return nil, err
	}
	if err := p.pinCenters(ctx); err != nil {
		return nil, err
	}
	return p, p.checkTrackValues(ctx)
}

// planTime reads the curve and the tracks.
func (p *partPlan) planTime(clip *Clip) (err error) {
	p.growth, err = parseGrowth(p.Curve)
	if err != nil {
		return err
	}
	p.growth.follow(p.timeline)
	p.tracks, err = newTrackPlans(p.Tracks, p.params)
	if err != nil {
		return err
	}

	systemParams := p.System.AllParams()
	for _, track := range p.tracks {
		if _, err := systemParams.Lookup(track.Param); err == nil {
			p.figureTracks = append(p.figureTracks, track)
		}
	}

	repeats := len(clip.Parts) == 1 && !clip.Bounce && clip.Plays != 1 && p.Hold+clip.HoldStart == 0 && p.resting == 0
	p.loops = repeats && !p.grows() && !p.KeepEnds && (p.Loops || p.tracks.cyclic())
	p.planReaction()
	return cmp.Or(p.checkSignals(), p.checkLesson())
}

// pinCenters spells out the panels' centres if a track moves just one coordinate. Finding
// the other takes a figure, which would otherwise be built whenever the track is read.
func (p *partPlan) pinCenters(ctx context.Context) error {
	if !slices.ContainsFunc(p.tracks, func(t trackPlan) bool { return strings.HasPrefix(t.Param, "center.") }) {
		return nil
	}
	for _, panel := range p.panels {
		opening, err := await.Result(ctx, func() (engine.Values, error) { return p.values(panel, p.instant(0, 0)) })
		if err != nil {
			return p.locateError(panel, 0, err)
		}
		panel.values["center"] = opening["center"]
	}
	return nil
}

// checkTrackValues finds a value past its limit before any figure is built, which takes longer.
func (p *partPlan) checkTrackValues(ctx context.Context) error {
	if len(p.tracks) == 0 {
		return nil
	}
	for frame := range p.Frames {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		changes := p.tracks.at(p.instant(frame, 0))
		for _, track := range p.tracks {
			if err := track.param.Check(changes[track.Param]); err != nil {
				return fmt.Errorf("frame %d of the sweep: %w", frame, err)
			}
		}
	}
	return nil
}

// instant is the time of a frame, shifted by a fraction of a frame.
func (p *partPlan) instant(frame int, shift float64) instant {
	frames := p.moving()
	now := instant{t: 1, frame: frame, frames: frames, signals: p.signals(frame, shift)}
	now.paced = min(int(p.surge.at(float64(frame))), frames-1)
	if p.loops {
		now.t = p.surge.at(math.Mod(float64(frame+frames)+shift, float64(frames))) / float64(frames)
	} else if frames > 1 {
		now.t = min(max(p.surge.at(float64(frame)+shift)/float64(frames-1), 0), 1)
	}
	return now
}

// exposure lists the instants that go into a frame: with motion blur, those at which a shutter would be open.
func (p *partPlan) exposure(frame int) []instant {
	const shutter = 0.75 // of the time between frames

	instants := make([]instant, max(p.Blur, 1))
	for i := range instants {
		instants[i] = p.instant(frame, shutter*((float64(i)+0.5)/float64(len(instants))-0.5))
	}
	return instants
}

// values are a panel's at an instant, with the layers' and with the defaults.
func (p *partPlan) values(panel *panel, now instant) (engine.Values, error) {
	values, err := p.params.Apply(panel.values, p.tracks.at(now))
	return p.params.WithDefaults(values), err
}

// schedule builds a panel's figure from its values, for a frame of some size.
func (p *partPlan) schedule(ctx context.Context, panel *panel, v engine.Values, size image.Point) (schedule, error) {
	figure := panel.fixed
	if figure == nil {
		built, err := p.System.Build(ctx, figureValues(v))
		if err != nil {
			return schedule{}, err
		}
		figure = built
	}
	return p.scheduleFigure(ctx, figure, size)
}

// scheduleAgain is schedule for a frame that has been surveyed.
func (p *partPlan) scheduleAgain(
	ctx context.Context, panel *panel, frame int, v engine.Values, size image.Point,
) (schedule, error) {
	if frame < len(panel.kept) && panel.kept[frame] != nil {
		return p.scheduleFigure(ctx, panel.kept[frame], size)
	}
	return p.schedule(ctx, panel, v, size)
}

func (p *partPlan) scheduleFigure(ctx context.Context, figure engine.Figure, size image.Point) (schedule, error) {
	if sized, ok := figure.(engine.Sized); ok {
		// This is about a panel's share of the frame. Text is left out of it, since text may count the steps.
		figure = sized.ForSize(image.Pt(size.X, max(size.Y/len(p.panels), 1)))
	}

	if p.Explain != nil {
		return p.scheduleLesson(ctx, figure)
	}

	// A figure may take seconds to find its generations or its pace.
	return await.Result(ctx, func() (schedule, error) {
		s, err := p.growth.schedule(figure, p.moving(), p.surge)
		if err == nil {
			s.step(0)
		}
		return s, err
	})
}

// framing is what the camera must hold of a panel in a frame.
func (p *partPlan) framing(panel *panel, frame int) framing {
	held := panel.framing
	if p.Follow {
		held.box = panel.boxes[frame]
	}
	return held
}

// grows reports whether only the last frame shows the finished figure.
func (p Part) grows() bool { return p.Curve != "" || p.Explain != nil }

// figureChanges reports whether frames differ in their figure or its view, and not just in its growth.
func (p *partPlan) figureChanges() bool { return len(p.figureTracks) > 0 }

// repeatsFigures reports whether runs of frames show the same finished figure, as in a sweep over a list.
func (p *partPlan) repeatsFigures() bool { return p.figureTracks.allJump() && !p.grows() }

// accumulates reports whether each frame can add to the drawing of the one before.
func (p *partPlan) accumulates() bool { return !p.figureChanges() && !p.Follow }

// locateError names the panel and the frame in which something failed.
func (p *partPlan) locateError(panel *panel, frame int, err error) error {
	if err == nil {
		return nil
	}
	if changes := p.tracks.at(p.instant(frame, 0)); len(changes) > 0 {
		var settings []string
		for _, name := range slices.Sorted(maps.Keys(changes)) {
			settings = append(settings, fmt.Sprintf("%s = %.60s", name, caption.Abridged(changes[name])))
		}
		err = fmt.Errorf("frame %d (%s): %w", frame, strings.Join(settings, ", "), err)
	}
	if panel.label != "" {
		err = fmt.Errorf("panel %q: %w", panel.label, err)
	}
	return err
}

// wholeSteps counts a step that is partly drawn, but not one that only rounding has begun.
func wholeSteps(step float64) float64 { return max(math.Ceil(step-1e-9), 0) }
