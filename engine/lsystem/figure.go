package lsystem

import (
	"context"
	"errors"
	"math"
	"sort"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/tiers"
)

// A figure is a plant at one depth. Growth is a front that moves through time:
// a segment's time is its distance from the root or, in the turtle's order, its index.
type figure struct {
	*plant
	depth     int
	steps     int64
	truncated bool
	bounds    engine.Rect
	farthest  float64
	deepest   int
	// history[i] sums up the segments whose time is below (i + 1) * period.
	history []tally
	period  float64
}

type tally struct {
	count, length float64
	box           engine.Rect
}

func (a tally) plus(b tally) tally {
	return tally{a.count + b.count, a.length + b.length, a.box.Union(b.box)}
}

// survey walks the plant once, or its first limit segments if limit is not 0.
func (p *plant) survey(ctx context.Context, depth int, limit int64) (*figure, error) {
	const mostTallies = 1024
	f := &figure{plant: p, depth: depth, period: 1, truncated: limit > 0}
	t := p.newTurtle(depth)
	for (limit == 0 || f.steps < limit) && t.advance(ctx) {
		if f.steps++; f.steps > 2*maxSegments {
			return nil, errors.New("this seed's random rules make too many segments: lower depth")
		}
		f.farthest, f.deepest = max(f.farthest, t.distance+1), max(f.deepest, t.level)
		time := f.time(&t.segment)
		for time >= mostTallies*f.period {
			f.halveHistory()
		}
		i := int(time / f.period)
		for len(f.history) <= i {
			f.history = append(f.history, tally{box: engine.Enclose()})
		}
		f.history[i].add(&t.segment)
	}
	if ctx.Err() != nil || f.steps == 0 {
		return f, ctx.Err()
	}
	for i := 1; i < len(f.history); i++ {
		f.history[i] = f.history[i].plus(f.history[i-1])
	}
	if f.bounds = f.history[len(f.history)-1].box; !(f.length() < 1e300 && f.bounds.Span() < 1e300) {
		return nil, errors.New("the turtle's step grows without bound: lower depth")
	}
	return f, nil
}

func (a *tally) add(s *segment) {
	a.count++
	a.length += math.Abs(s.step)
	for _, p := range [2]engine.Point{s.at, s.to} {
		if !a.box.Overlaps(engine.Rect{Min: p, Max: p}) {
			a.box = a.box.With(p)
		}
	}
}

func (f *figure) halveHistory() {
	for i, t := range f.history {
		if i%2 == 1 {
			t = t.plus(f.history[i/2])
		}
		f.history[i/2] = t
	}
	f.history, f.period = f.history[:(len(f.history)+1)/2], 2*f.period
}

func (f *figure) time(s *segment) float64 {
	if f.outward {
		return s.distance
	}
	return float64(s.index)
}

func (f *figure) length() float64 { return f.history[len(f.history)-1].length }

func (f *figure) Steps() int64 { return f.steps }

func (f *figure) Bounds() engine.Rect { return f.bounds }

// locate finds where a rising measure of the history reaches goal: in which tally, and how far through it.
func (f *figure) locate(goal float64, measure func(i int) float64) (int, float64) {
	i := sort.Search(len(f.history)-1, func(i int) bool { return measure(i) >= goal })
	before := 0.0
	if i > 0 {
		before = measure(i - 1)
	}
	return i, min((goal-before)/max(measure(i)-before, 1e-300), 1)
}

func (f *figure) count(i int) float64 {
	if i < 0 {
		return 0
	}
	return f.history[i].count
}

// front is the time that growth has reached when so many segments' worth are drawn.
func (f *figure) front(step float64) float64 {
	if !f.outward {
		return step
	}
	i, through := f.locate(step, f.count)
	return (float64(i) + through) * f.period
}

// Pace follows the length drawn. Outward growth also follows the front, or the
// trunk would shoot up in the first few frames.
func (f *figure) Pace(progress float64) float64 {
	if !f.outward {
		progress *= 0.3 + 0.7*progress // the first strokes can be followed
	}
	i, through := f.locate(progress, func(i int) float64 {
		length, front := f.history[i].length/max(f.length(), 1e-300), float64(i+1)/float64(len(f.history))
		if f.outward || f.length() == 0 {
			return 0.45*length + 0.55*front
		}
		return length
	})
	return f.count(i-1) + through*(f.count(i)-f.count(i-1))
}

func (f *figure) BoundsAt(steps []float64) []engine.Rect {
	boxes := make([]engine.Rect, len(steps))
	for n, step := range steps {
		i, _ := f.locate(max(step, 1), f.count)
		boxes[n] = f.history[i].box
	}
	return boxes
}

func (f *figure) Columns() []string { return tiers.SegmentHeader() }

// Rows lists the segments as the turtle draws them.
func (f *figure) Rows(ctx context.Context, _ engine.Stage, emit func([]float64) error) error {
	var row [6]float64
	for t := f.newTurtle(f.depth); t.drawn < f.steps && t.advance(ctx); {
		row = [6]float64{float64(t.drawn), t.at.X, t.at.Y, t.to.X, t.to.Y, float64(t.level)}
		if err := emit(row[:]); err != nil {
			return err
		}
	}
	return ctx.Err()
}
