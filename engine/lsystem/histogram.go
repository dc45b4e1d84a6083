package lsystem

import (
	"context"
	"errors"
	"math"
	"sort"

	"github.com/frond/frond/engine"
)

const (
	// maxBins is more than most clips have frames. It keeps memory the same for any number of segments.
	maxBins = 1024
	// segmentLimit stops random rules, whose count was only checked in the mean.
	segmentLimit = 2 * maxSegments

	// Lengths are held between these, so that their sums and ratios stay finite.
	tiny, huge = 1e-300, 1e300
)

// A bin sums up some segments.
type bin struct {
	count, length float64
	box           engine.Rect
}

func (a bin) plus(b bin) bin {
	return bin{a.count + b.count, a.length + b.length, a.box.Union(b.box)}
}

func (a *bin) add(s *segment) {
	a.count++
	a.length += math.Abs(s.step)

	// Most segments lie inside, and comparing is cheaper than growing the box.
	if !a.holds(s.at) || !a.holds(s.to) {
		a.box = a.box.With(s.at).With(s.to)
	}
}

func (a *bin) holds(p engine.Point) bool {
	return a.box.Min.X <= p.X && p.X <= a.box.Max.X && a.box.Min.Y <= p.Y && p.Y <= a.box.Max.Y
}

// trace runs the turtle once to measure the figure, or its first limit segments if limit is not 0.
func (m *model) trace(ctx context.Context, depth int, limit int64) (*figure, error) {
	f := &figure{model: m, depth: depth, binWidth: 1, truncated: limit > 0}
	t := m.newTurtle(depth)
	if !m.outward && m.sizeAt(depth).parts() >= maxBins/2 { // most bins will be needed
		f.histogram = make([]bin, 0, maxBins)
	}
	for (limit == 0 || f.steps < limit) && t.advance(ctx) {
		f.steps++
		if f.steps > segmentLimit {
			return nil, errors.New("this seed's random rules make too many segments: lower depth")
		}
		f.farthest = max(f.farthest, t.distance+1)
		f.deepest = max(f.deepest, t.level)

		// The last time is not known beforehand, so the bins widen as the turtle goes.
		time := f.time(&t.segment)
		for time >= maxBins*f.binWidth {
			f.mergeBins()
		}
		i := int(time / f.binWidth)
		for len(f.histogram) <= i {
			f.histogram = append(f.histogram, bin{box: engine.Enclose()})
		}
		f.histogram[i].add(&t.segment)
	}
	if ctx.Err() != nil || f.steps == 0 {
		return f, ctx.Err()
	}

	// From here on the histogram is cumulative.
	for i := 1; i < len(f.histogram); i++ {
		f.histogram[i] = f.histogram[i].plus(f.histogram[i-1])
	}
	f.bounds = f.histogram[len(f.histogram)-1].box

	finite := f.length() < huge && f.bounds.Span() < huge // false for NaN too
	if !finite {
		return nil, errors.New("the turtle's step grows without bound: lower depth")
	}
	return f, nil
}

// mergeBins joins each pair of neighbours into one bin of twice the width.
func (f *figure) mergeBins() {
	for i, b := range f.histogram {
		if i%2 == 1 {
			b = b.plus(f.histogram[i/2])
		}
		f.histogram[i/2] = b
	}
	f.histogram = f.histogram[:(len(f.histogram)+1)/2]
	f.binWidth *= 2
}

// length is that of all segments together.
func (f *figure) length() float64 { return f.histogram[len(f.histogram)-1].length }

// count is the number of segments up to the end of a bin.
func (f *figure) count(i int) float64 {
	if i < 0 {
		return 0
	}
	return f.histogram[i].count
}

// locate finds where a rising measure of the bins reaches goal: in which bin, and how far through it.
func (f *figure) locate(goal float64, measure func(i int) float64) (int, float64) {
	i := sort.Search(len(f.histogram)-1, func(i int) bool { return measure(i) >= goal })
	before := 0.0
	if i > 0 {
		before = measure(i - 1)
	}
	return i, min((goal-before)/max(measure(i)-before, tiny), 1)
}
