package sound

import (
	"math"
	"slices"
)

// A Frame is what can be heard of a frame of motion. What a figure does not have is 0 throughout.
type Frame struct {
	Step   float64 // whole steps shown
	Choice int     // of the latest step, from 1
	Level  int     // the generation or the iteration
	Height float64 // of the latest point or, in a sweep, the value that moves
}

// A Part is a stretch of a clip that shows one system.
type Part struct {
	Frames []Frame
	Grows  bool // or else it is a sweep, whose frames all show a finished figure
}

// A melody gives each frame of a part a key.
type melody struct {
	keys     []int
	byChoice bool
}

// melodyOf follows the first thing that changes in a part: the choice, the level, the height, or else time.
func melodyOf(p Part) melody {
	m := melody{keys: make([]int, len(p.Frames))}
	switch {
	case p.Grows && slices.ContainsFunc(p.Frames, func(f Frame) bool { return f.Choice > 1 }):
		m.byChoice = true
		for i, f := range p.Frames {
			m.keys[i] = choiceKeys[max(f.Choice-1, 0)%len(choiceKeys)]
		}
	case varies(p.Frames, func(f Frame) int { return f.Level }):
		for i, f := range p.Frames {
			m.keys[i] = folded(f.Level)
		}
	case varies(p.Frames, func(f Frame) float64 { return f.Height }):
		m.keys = keysByHeight(p.Frames)
	default:
		for i := range m.keys {
			m.keys[i] = i * len(scale) / len(m.keys)
		}
	}
	return m
}

func varies[T comparable](frames []Frame, of func(Frame) T) bool {
	return slices.ContainsFunc(frames, func(f Frame) bool { return of(f) != of(frames[0]) })
}

// folded walks so many keys up the scale, and turns round at its ends.
func folded(keys int) int {
	const top = len(scale) - 1
	key := max(keys, 0) % (2 * top)
	return min(key, 2*top-key)
}

// keysByHeight goes by rank, so that a zoom by powers of ten uses the whole scale as a straight line does.
func keysByHeight(frames []Frame) []int {
	heights := make([]float64, len(frames))
	for i, f := range frames {
		heights[i] = f.Height
	}
	slices.Sort(heights)
	heights = slices.Compact(heights)

	keys := make([]int, len(frames))
	for i, f := range frames {
		rank, _ := slices.BinarySearch(heights, f.Height)
		keys[i] = int(math.Round(float64(rank*(len(scale)-1)) / float64(len(heights)-1)))
	}
	return keys
}
