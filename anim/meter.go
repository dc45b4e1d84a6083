package anim

import (
	"sort"
	"sync"
)

// A meter tells a clip's Progress. It weighs frames by their cost, since the
// last frames of a growth hold most of its steps.
type meter struct {
	tell   func(share float64)
	frames []int
	costs  []float64 // summed up to the start of each frame, and to the end

	mu   sync.Mutex
	told float64
}

func (p *Plan) newMeter(frames []int) *meter {
	const stepsPerPixel = 4 // a pixel takes about as long to develop and encode as so many points to plot
	if p.clip.Progress == nil {
		return nil
	}
	m := &meter{tell: p.clip.Progress, frames: frames, costs: make([]float64, len(frames)+1)}
	for i, frame := range frames {
		act, local := p.locate(frame)
		steps := p.steps[frame]
		if p.acts[act].accumulates() && i > 0 && frame-frames[i-1] <= local {
			steps -= p.steps[frames[i-1]]
		}
		m.costs[i+1] = m.costs[i] + steps*float64(len(p.acts[act].panels)) + stepsPerPixel*float64(p.clip.Size.X*p.clip.Size.Y)
	}
	m.tell(0)
	return m
}

// report says that a share of a frame is done.
func (m *meter) report(frame int, share float64) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	i := sort.SearchInts(m.frames, frame)
	if done := (m.costs[i]*(1-share) + m.costs[i+1]*share) / m.costs[len(m.frames)]; done > m.told {
		m.told = done
		m.tell(done)
	}
}
