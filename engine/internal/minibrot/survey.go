package minibrot

import (
	"slices"

	"github.com/frond/frond/engine/internal/deep"
)

// A view is a disc near a reference.
type view struct {
	*reference
	middle deep.Wide // as an offset
	depth  float64   // of its radius
}

// between returns a random number from low to high.
func (s *search) between(low, high float64) float64 {
	return low + float64((high-low)*s.random.Float64())
}

// sample returns a random offset in the view, but not from its very middle, where the copy is that it was aimed at.
func (s *search) sample(v view) deep.Wide {
	const hole = 0.3 // of the radius
	for {
		x, y := s.between(-1, 1), s.between(-1, 1)
		norm := float64(x*x) + float64(y*y)
		if norm > hole*hole && norm < 1 {
			return v.middle.Add(deep.NewWide(x, y, 0).Mul(lengthAt(v.depth)))
		}
	}
}

// patience is the most iterations to spend on a neighbour of a reference.
func (r *reference) patience() int {
	const (
		periods = 6
		least   = 600
	)
	return periods*len(r.steps) + least
}

// survey returns some of the copies in a view. Each has the lowest period of a small disc, so none is needlessly dear.
func (s *search) survey(v view) []nucleus { return s.surveyFinely(v, 0) }

// surveyFinely makes the discs so much deeper.
func (s *search) surveyFinely(v view, finer float64) []nucleus {
	const (
		enough           = 12
		mostSamples      = 600
		widest, smallest = 3, 9 // the discs' depths, below that of the view
	)
	var found []nucleus
	for i := 0; i < mostSamples && len(found) < enough && s.ctx.Err() == nil; i++ {
		offset := s.sample(v)
		period := v.lowestPeriod(offset, v.depth+finer+s.between(widest, smallest), v.patience())
		if period == 0 {
			continue
		}

		n, ok := v.findCopy(offset, period, v.depth)
		same := func(other nucleus) bool {
			return other.period == n.period && depthOf(difference(other.offset, n.offset)) > n.entry()+smallest
		}
		if ok && !slices.ContainsFunc(found, same) {
			found = append(found, n)
		}
	}
	return found
}

// detail is the share of a view that is outside the set and close to it: little for bare spokes, much for spirals.
func (s *search) detail(v view, limit int) float64 {
	const (
		samples   = 20
		closeBits = 6
	)
	near := 0
	for range samples {
		o := v.neighbour(s.sample(v), v.depth)
		for o.count < limit && !o.escaped() && !o.interior() {
			o.advance(limit)
		}
		if o.escaped() && o.distanceDepth() > v.depth+closeBits {
			near++
		}
	}
	return float64(near) / samples
}

// merit weighs the detail on the way to a copy against the iterations that it adds.
func (s *search) merit(r *reference, n nucleus) float64 {
	const (
		richEnough     = 0.5  // more than this looks like noise
		costOfDoubling = 0.06 // the detail that is worth twice the iterations
	)
	belowEntry := []float64{-3, 0, 3}

	sum := 0.0
	for _, below := range belowEntry {
		sum += min(s.detail(view{r, n.offset, n.entry() + below}, r.patience()+n.period), richEnough)
	}
	added := max(n.period-len(r.steps), 1)
	return sum/float64(len(belowEntry)) - float64(costOfDoubling*log2(float64(added)))
}

// best returns the copy of the most merit.
func (s *search) best(r *reference, copies []nucleus) nucleus {
	merits := make([]float64, len(copies))
	for i := 0; i < len(copies) && s.ctx.Err() == nil; i++ {
		merits[i] = s.merit(r, copies[i])
	}
	return copies[slices.Index(merits, slices.Max(merits))]
}
