package anim

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/frond/frond/anim/internal/formula"
	"github.com/frond/frond/engine"
)

// A curve gives the steps shown in a frame before the last, out of total.
type curve func(frame, frames, total float64) float64

// A growth is a part's curve, ready to be applied to its figures.
type growth struct {
	name  string
	curve curve // nil for those that depend on the figure
}

var oneWord = regexp.MustCompile(`^[A-Za-z:]+$`)

func parseGrowth(name string) (growth, error) {
	g := growth{name: name}
	exponent, isPower := strings.CutPrefix(name, "power:")
	switch {
	case name == "" || name == "auto" || name == "levels":
	case name == "linear":
		g.curve = func(frame, frames, total float64) float64 { return total * (frame + 1) / frames }
	case name == "exponential":
		g.curve = func(frame, frames, total float64) float64 { return math.Pow(total, frame/(frames-1)) }
	case name == "staged":
		g.curve = staged
	case isPower:
		k, err := strconv.ParseFloat(exponent, 64)
		if err != nil || !within(k, 0.001, 1000) {
			return g, fmt.Errorf("curve %q: the power must be a number from 0.001 to 1000, as in power:3", name)
		}
		g.curve = func(frame, frames, total float64) float64 { return total * math.Pow((frame+1)/frames, k) }
	default:
		f, err := formula.Compile(name, "frame", "frames", "t", "steps")
		if err != nil && oneWord.MatchString(name) {
			return g, engine.Unknown("curve", name, []string{"auto", "linear", "exponential", "power:K", "staged", "levels"})
		} else if err != nil {
			return g, fmt.Errorf("curve: %w", err)
		}
		g.curve = func(frame, frames, total float64) float64 { return f.At(frame, frames, frame/(frames-1), total) }
	}
	return g, nil
}

// A schedule is a figure with the step that each frame shows of it.
type schedule struct {
	figure engine.Figure
	step   func(frame int) float64
}

func (g growth) schedule(figure engine.Figure, frames int) (schedule, error) {
	total, at := float64(figure.Steps()), g.curve
	pacer, fractional := figure.(engine.Pacer)
	switch {
	case g.name == "":
		at = func(_, _, total float64) float64 { return total }
	case g.name == "auto" && fractional:
		at = func(frame, frames, _ float64) float64 { return pacer.Pace((frame + 1) / frames) }
	case g.name == "auto":
		at = accelerating
	case g.name == "levels":
		generational, ok := figure.(engine.Generational)
		if !ok {
			return schedule{}, errors.New("the curve levels needs a figure with generations, and points have none: try auto or staged")
		}
		var marks []int64
		figure, marks = generational.Generations()
		at = func(frame, frames, _ float64) float64 { return float64(marks[int(frame*float64(len(marks))/frames)]) }
	}
	return schedule{figure, func(frame int) float64 {
		if frame >= frames-1 {
			return total
		}
		step := min(max(at(float64(frame), float64(frames), total), 0), total)
		if !fractional {
			return math.Round(step)
		}
		return step
	}}, nil
}

// check refuses a formula that falls or has no value.
func (g growth) check(s schedule, frames int) error {
	before := 0.0
	for frame := 0; g.curve != nil && frame < frames; frame++ {
		step := s.step(frame)
		if math.IsNaN(step) {
			return fmt.Errorf("curve %q has no value at frame %d", g.name, frame)
		}
		if step < before {
			return fmt.Errorf("curve %q falls from %.6g steps to %.6g at frame %d: a curve may never fall", g.name, before, step, frame)
		}
		before = step
	}
	return nil
}

// accelerating is the auto curve for points: single steps, then an equal ratio
// from frame to frame, since that is what the eye sees as an equal change. The
// steps past a well-filled picture only smooth it, and are left to the end.
func accelerating(frame, frames, total float64) float64 {
	const singleShare, mostSingles, wellFilled = 0.1, 40, 8e5
	if total <= frames {
		return math.Ceil(total * (frame + 1) / frames)
	}
	singles := min(math.Ceil(singleShare*frames), mostSingles)
	if frame < singles {
		return frame + 1
	}
	t, knee := (frame+1-singles)/(frames-singles), min(total, wellFilled)
	return max(singles*math.Pow(knee/singles, t)*math.Pow(total/knee, math.Pow(t, 6)), frame+1)
}

// staged adds one step a frame, then 30, then 30 and a cubic term that ends on the total.
func staged(frame, frames, total float64) float64 {
	last, brisk := frames-1, min(math.Floor(frames/2), frames-2)
	rush := min(brisk+math.Floor(frames*3/7), last-1)
	slow := min(total/last, 1)
	fast := min((total-slow*brisk)/(last-brisk), 30)
	steady := func(frame float64) float64 { return slow*min(frame, brisk) + fast*max(frame-brisk, 0) }
	return steady(frame) + (total-steady(last))*math.Pow(max(frame-rush, 0)/(last-rush), 3)
}
