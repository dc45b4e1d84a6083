package anim

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/frond/frond/engine"
)

// survey builds the figure of every frame once, so that nothing fails later,
// and learns the first panel's steps and the view that holds each panel.
func (p *partPlan) survey(ctx context.Context, clip *Clip) error {
	// Backwards, because later panels tend to have the larger values, which may be past a limit.
	for _, panel := range slices.Backward(p.panels) {
		s := panelSurvey{
			part: p, panel: panel, clip: clip,
			steps: make([]float64, p.Frames), framings: make([]framing, p.Frames),
			notes: make([][]string, p.Frames), failures: make([]error, p.Frames),
		}
		if err := s.run(ctx); err != nil {
			return err
		}
		if !slices.Contains(s.failures, nil) {
			return s.failures[0]
		}
		if err := p.aimCamera(panel, s.framings); err != nil {
			return err
		}
		p.steps = s.steps
		p.notes = append(s.gatherNotes(), p.notes...)
	}
	shareView(p.panels)
	return nil
}

// A panelSurvey gathers a panel's steps and framings, by frame.
type panelSurvey struct {
	part  *partPlan
	panel *panel
	clip  *Clip

	steps    []float64
	framings []framing
	notes    [][]string
	failures []error
}

// A fallible figure may have nothing to show. A sweep can pass through such figures, but cannot be made of them.
type fallible interface {
	Failure() error
}

// A compact figure takes so little memory that it is better kept from the survey than built again to be drawn.
type compact interface {
	Compact() bool
}

// mostKeptFigures bounds the memory of a part's compact figures. A longer part keeps none.
const mostKeptFigures = 256

func (s *panelSurvey) run(ctx context.Context) error {
	if !s.part.figureChanges() {
		return s.measure(ctx, 0, s.part.Frames)
	}
	if s.part.Frames*len(s.part.panels) <= mostKeptFigures && s.part.Blur < 2 {
		s.panel.kept = make([]engine.Figure, s.part.Frames)
	}

	// A value past a limit is most often an extreme one, and the frames before it may be slow to build.
	for _, frame := range slices.Backward(s.part.figureTracks.integerStops(s.part.Frames)) {
		if err := s.measure(ctx, frame, frame+1); err != nil {
			return err
		}
	}
	return s.measureEachFrame(ctx)
}

// measureEachFrame takes frames in order and finishes each once begun, so the first error is always the same one.
func (s *panelSurvey) measureEachFrame(ctx context.Context) error {
	frames := s.part.Frames
	errs := make([]error, frames)

	var next atomic.Int64
	var group sync.WaitGroup
	for range min(s.clip.Threads, frames) {
		group.Go(func() {
			for ctx.Err() == nil {
				frame := int(next.Add(1) - 1)
				if frame >= frames {
					return
				}
				errs[frame] = s.measure(ctx, frame, frame+1)
				if errs[frame] != nil {
					next.Store(int64(frames))
				}
			}
		})
	}
	group.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// measure fills in the frames from first up to end, which show one figure.
func (s *panelSurvey) measure(ctx context.Context, first, end int) error {
	scheduled, values, err := s.build(ctx, first)
	if err != nil {
		return s.part.locateError(s.panel, first, err)
	}

	if figure, ok := scheduled.figure.(compact); ok && figure.Compact() && s.panel.kept != nil {
		s.panel.kept[first] = scheduled.figure
	}
	if noted, ok := scheduled.figure.(engine.Noted); ok {
		s.notes[first] = noted.Notes()
	}

	angle := values["rotate"].Float()
	whole := framing{box: scheduled.shown.Bounds(), minAngle: angle, maxAngle: angle}
	whole.magnification = magnification(s.part.System, values)
	if deep, ok := scheduled.figure.(engine.Deep); ok && s.part.Explain == nil {
		whole.deepest = deep.Deepest()
	}
	for frame := first; frame < end; frame++ {
		s.steps[frame] = scheduled.step(frame)
		s.framings[frame] = whole
		if figure, ok := scheduled.figure.(fallible); ok {
			s.failures[frame] = figure.Failure()
		}
	}

	if extensible, ok := scheduled.shown.(engine.Extensible); ok && s.part.Follow && s.part.Curve != "" {
		for i, box := range extensible.BoundsAt(s.steps[first:end]) {
			s.framings[first+i].box = box
		}
	}
	return nil
}

func (s *panelSurvey) build(ctx context.Context, frame int) (schedule, engine.Values, error) {
	part := s.part
	values, err := part.values(s.panel, part.instant(frame, 0))
	if err != nil {
		return schedule{}, nil, err
	}
	if !part.figureChanges() {
		s.panel.fixed, err = part.System.Build(ctx, figureValues(values))
		if err != nil {
			return schedule{}, nil, err
		}
	}

	scheduled, err := part.schedule(ctx, s.panel, values, s.clip.Size)
	if err != nil || frame > 0 {
		return scheduled, values, err
	}
	if s.panel == part.panels[0] {
		s.panel.first = scheduled.figure
	}
	if lesson, ok := scheduled.shown.(engine.Lesson); ok && part.Explain != nil {
		part.narrator, err = newNarrator(lesson, scheduled.shownStep, part.Explain.Narration)
		return scheduled, values, err
	}
	return scheduled, values, part.growth.check(scheduled, part.Frames)
}

// aimCamera settles what the camera holds of a panel, from what each frame needs.
func (p *partPlan) aimCamera(panel *panel, framings []framing) error {
	panel.opening, panel.closing = framings[0].box, framings[len(framings)-1].box
	panel.framing = emptyFraming()
	for _, f := range framings {
		panel.framing = panel.framing.union(f)
	}

	const largest = 1e300 // leaves room to compute with
	if size := panel.framing.box.Size(); !within(size.X, 0, largest) || !within(size.Y, 0, largest) {
		return errors.New("the figure's bounds are empty or not finite")
	}
	if !p.Follow {
		return nil
	}

	for _, f := range framings {
		panel.boxes = append(panel.boxes, f.box)
	}
	if p.Curve != "" || !p.figureTracks.allJump() { // where the figure jumps, so does the camera
		panel.boxes = smoothBoxes(panel.boxes, panel.framing.box, p.loops)
	}
	return nil
}

// joinViews gives one view to neighbouring parts that meet on the same figure, so that the cut does not show.
func joinViews(parts []*partPlan) {
	for len(parts) > 0 {
		joined := 1
		all := parts[0].panels[0].framing
		for joined < len(parts) && parts[joined].continues(parts[joined-1]) {
			all = all.union(parts[joined].panels[0].framing)
			joined++
		}

		for _, part := range parts[:joined] {
			part.panels[0].framing = all
		}
		parts = parts[joined:]
	}
}

// continues reports whether a part opens on about the figure that the one before closed on.
func (p *partPlan) continues(before *partPlan) bool {
	const tolerance = 0.1 // of the figure's size
	if len(p.panels) > 1 || len(before.panels) > 1 || p.System.Name != before.System.Name {
		return false
	}
	end, start := before.panels[0].closing, p.panels[0].opening
	gap := end.Min.Sub(start.Min).Len() + end.Max.Sub(start.Max).Len()
	return gap <= tolerance*end.Span()
}
