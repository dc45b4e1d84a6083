package anim

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/frond/frond/engine"
)

// survey builds the figure of every frame once, so that nothing fails later,
// and learns the view that holds them. It returns the first panel's steps.
func (a *act) survey(ctx context.Context, clip *Clip) ([]float64, error) {
	var steps []float64
	for _, p := range slices.Backward(a.panels) {
		steps = make([]float64, a.Frames)
		shots, err := a.surveyPanel(ctx, p, clip, steps)
		if err != nil {
			return nil, err
		}
		p.shot, p.opening, p.closing = emptyShot(), shots[0].box, shots[len(shots)-1].box
		for _, s := range shots {
			if p.shot = p.shot.union(s); a.Follow {
				p.boxes = append(p.boxes, s.box)
			}
		}
		if size := p.shot.box.Size(); !within(size.X, 0, 1e300) || !within(size.Y, 0, 1e300) {
			return nil, errors.New("the figure's bounds are empty or not finite")
		}
		if a.Follow && (a.Curve != "" || !a.motions.jump()) { // where the figure jumps, so does the camera
			p.boxes = follow(p.boxes, p.shot.box, a.loops)
		}
	}
	shareView(a.panels)
	return steps, nil
}

func (a *act) surveyPanel(ctx context.Context, p *panel, clip *Clip, steps []float64) ([]shot, error) {
	shots := make([]shot, a.Frames)
	if len(a.motions) == 0 {
		return shots, a.blame(p, 0, a.surveyFrames(ctx, p, clip, 0, steps, shots))
	}
	// A value past a limit is most often an extreme one, and the frames before it may be slow to build.
	for _, i := range slices.Backward(a.motions.turns(a.Frames)) {
		if err := a.surveyFrames(ctx, p, clip, i, steps[i:i+1], shots[i:i+1]); err != nil {
			return nil, a.blame(p, i, err)
		}
	}
	// Frames are taken in order and finished once begun, so the first error is always the same one.
	var group errgroup.Group
	var next atomic.Int64
	errs := make([]error, a.Frames)
	for range min(clip.Threads, a.Frames) {
		group.Go(func() error {
			for i := int(next.Add(1) - 1); i < a.Frames && ctx.Err() == nil; i = int(next.Add(1) - 1) {
				if errs[i] = a.blame(p, i, a.surveyFrames(ctx, p, clip, i, steps[i:i+1], shots[i:i+1])); errs[i] != nil {
					next.Store(int64(a.Frames))
				}
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(errs, func(err error) bool { return err != nil }); i >= 0 {
		return nil, errs[i]
	}
	return shots, nil
}

// surveyFrames fills in the steps and shots of frames that show one figure, from first on.
func (a *act) surveyFrames(ctx context.Context, p *panel, clip *Clip, first int, steps []float64, shots []shot) error {
	values, err := a.values(p, a.moment(first, 0))
	if err == nil && len(a.motions) == 0 {
		p.fixed, err = a.System.Build(ctx, values)
	}
	if err != nil {
		return err
	}
	s, err := a.schedule(ctx, p, values, a.panelSize(clip.Size))
	if err == nil && first == 0 {
		err = a.growth.check(s, a.Frames)
	}
	if err != nil {
		return err
	}
	whole, angle := s.figure.Bounds(), values["rotate"].Float()
	for i := range steps {
		steps[i], shots[i] = s.step(first+i), shot{whole, [2]float64{angle, angle}}
	}
	if extensible, ok := s.figure.(engine.Extensible); ok && a.Follow && a.Curve != "" {
		for i, box := range extensible.BoundsAt(steps) {
			shots[i].box = box
		}
	}
	return nil
}

// joinViews gives one view to neighbouring acts that meet on the same figure, so that the cut does not show.
func joinViews(acts []*act) {
	for from := 0; from < len(acts); {
		to, all := from+1, acts[from].panels[0].shot
		for ; to < len(acts) && acts[to].continues(acts[to-1]); to++ {
			all = all.union(acts[to].panels[0].shot)
		}
		for ; from < to; from++ {
			acts[from].panels[0].shot = all
		}
	}
}

func (a *act) continues(before *act) bool {
	end, start := before.panels[0].closing, a.panels[0].opening
	gap := end.Min.Sub(start.Min).Len() + end.Max.Sub(start.Max).Len()
	return len(a.panels)+len(before.panels) == 2 && a.System.Name == before.System.Name && gap <= 0.1*end.Span()
}
