package escape

import (
	"context"
	"image"
	"math"
	"slices"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
)

// A figure is a set's picture, and the orbits of its single points.
type figure struct {
	*field.Reveal
	set  set
	view dynamics.Disc
}

var (
	_ dynamics.Iterated  = figure{}
	_ engine.Explainable = figure{}
	_ engine.Tabular     = figure{}
	_ engine.Described   = figure{}
	_ engine.Deep        = figure{}
	_ engine.Heavy       = figure{}
)

func (s set) figure(ctx context.Context, v engine.Values) (engine.Figure, error) {
	home := s.home()
	s.aim = newAim(v, home)
	if s.autoSteps && s.aim.usualDepth() <= deepest+beyondDeepest {
		var err error
		s.steps, err = s.usualSite().limit(ctx, s.aim.usualDepth())
		if err != nil {
			return nil, err
		}
	}

	reveal := s.reveal(ctx, v, home, s.tracer)
	reveal.Frame = s.frame
	reveal.Traits = s.traits
	times := sync.OnceValue(func() []float64 { return s.pilotTimes(ctx) })
	if !s.isPlain(s.pilotStage(), 1) {
		reveal.PaceFromFirst(times)
	}
	if s.look.adaptive {
		reveal.Keyed = adaptiveKey{set: s, times: times}
	}
	if s.look.periodic.isSet() {
		reveal.Keyed = s.look.periodic
	}
	return figure{Reveal: reveal, set: s, view: dynamics.InView(v, home)}, nil
}

func (s set) usualSite() *site { return s.siteAt(s.aim.x, s.aim.y, s.aim.bits, s.aim.usualDepth()) }

// pilotStage is a coarse grid over the view.
func (s set) pilotStage() engine.Stage {
	const side = 48
	place := engine.Place{X: s.aim.x, Y: s.aim.y, Log2Scale: math.Log2(side/2) - s.aim.log2Radius}

	view := engine.View{Place: &place, Scale: math.Exp2(place.Log2Scale)}
	view.Center.X, _ = place.X.Float64()
	view.Center.Y, _ = place.Y.Float64()
	return engine.Stage{Size: image.Pt(side, side), View: view}
}

// pilotTimes sorts the times of the points of the pilot stage that escape. If ctx ends, some are missing.
func (s set) pilotTimes(ctx context.Context) (times []float64) {
	stage := s.pilotStage()
	shot := s.shoot(stage, 1)
	shot.site = s.usualSite()
	shot.batch.Limit = s.steps

	grid := field.NewGrid(shot.stage, 1)
	outcomes := make([]deep.Outcome, stage.Size.X)
	for y := range stage.Size.Y {
		if shot.site.iterate(ctx, shot.batchOf(grid.Row(field.Points{}, y), len(outcomes)), outcomes) != nil {
			break
		}
		for _, o := range outcomes {
			if o.Count != deep.Never {
				times = append(times, s.time(o))
			}
		}
	}
	slices.Sort(times)
	return times
}

const (
	// deepest is log2 of the most pixels per unit: a zoom of 1e10000 at any size.
	deepest = 10_000*bitsPerDigit + 24
	// beyondDeepest allows for a picture that is smaller than usual.
	beyondDeepest = 12
)

func (figure) Deepest() float64 { return deepest }

// ExtraMemory is a thread's share of the reference orbit.
func (f figure) ExtraMemory(stage engine.Stage) int64 {
	if f.set.isShallow(stage.View.Exact().Log2Scale + math.Log2(float64(f.set.look.side))) {
		return 0
	}
	return deep.Memory(f.set.formula, f.set.steps) / int64(max(stage.Threads, 1))
}

func (figure) Columns() []string { return counts(nil).Columns() }

// Rows gives the count at the centre of each pixel, row by row from the top left.
func (f figure) Rows(ctx context.Context, stage engine.Stage, emit func(row []float64) error) error {
	s := f.set
	if s.isPlain(stage, 1) {
		return counts(s.count).Rows(ctx, stage, emit)
	}

	shot := s.shoot(stage, 1)
	shot.batch.Limit = s.steps
	outcomes := make([]deep.Outcome, stage.Size.X)
	count := func(ctx context.Context, points field.Points, out []int64) {
		_ = shot.site.iterate(ctx, shot.batchOf(points, len(out)), outcomes) // Rows sees that ctx has ended
		for i, o := range outcomes {
			out[i] = o.Count
		}
	}
	return counts(count).Rows(ctx, shot.stage, emit)
}
