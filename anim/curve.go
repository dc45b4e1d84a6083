package anim

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

// A curve gives the steps shown in a frame before the last, out of total.
type curve func(frame, frames, total float64) float64

// A growth is a part's curve, ready to be applied to its figures.
type growth struct {
	name    string
	curve   curve           // nil for those that depend on the figure
	formula *signal.Formula // nil for a named curve
}

var curveNames = []string{"auto", "linear", "exponential", "power:K", "staged", "levels", "unfold"}

func parseGrowth(name string) (growth, error) {
	g := growth{name: name}
	var err error
	switch {
	case name == "" || name == "auto" || name == "levels" || name == "unfold":
	case name == "linear":
		g.curve = linear
	case name == "exponential":
		g.curve = exponential
	case name == "staged":
		g.curve = staged
	case strings.HasPrefix(name, "power:"):
		g.curve, err = parsePower(name)
	default:
		g.formula, err = parseCurveFormula(name)
	}
	return g, err
}

func linear(frame, frames, total float64) float64 { return total * (frame + 1) / frames }

func exponential(frame, frames, total float64) float64 { return math.Pow(total, frame/(frames-1)) }

func parsePower(name string) (curve, error) {
	power, err := strconv.ParseFloat(strings.TrimPrefix(name, "power:"), 64)
	if err != nil || !within(power, 0.001, 1000) {
		return nil, fmt.Errorf("curve %q: the power must be a number from 0.001 to 1000, as in power:3", name)
	}
	return func(frame, frames, total float64) float64 { return total * math.Pow((frame+1)/frames, power) }, nil
}

var oneWord = regexp.MustCompile(`^[A-Za-z:]+$`)

func parseCurveFormula(text string) (*signal.Formula, error) {
	f, err := signal.Compile(text, "frame", "frames", "t", "steps")
	if err != nil && oneWord.MatchString(text) {
		return nil, engine.Unknown("curve", text, curveNames)
	}
	if err != nil {
		return nil, fmt.Errorf("curve: %w", err)
	}
	return f, nil
}

// follow makes the curve of a formula, which needs the signals of its part.
func (g *growth) follow(part timeline) {
	formula := g.formula
	if formula == nil {
		return
	}
	g.curve = func(frame, frames, total float64) float64 {
		return formula.At(part.signals(int(frame), 0), frame, frames, frame/(frames-1), total)
	}
	if len(formula.Heeds()) > 0 {
		g.curve = ratcheted(g.curve)
	}
}

// ratcheted waits where a curve would fall, since nobody can tell beforehand what the music will do to it.
func ratcheted(c curve) curve {
	var mu sync.Mutex
	var highest []float64 // by frame, for the latest total
	var latestTotal float64

	return func(frame, frames, total float64) float64 {
		mu.Lock()
		defer mu.Unlock()

		if total != latestTotal {
			highest, latestTotal = nil, total
		}
		for next := len(highest); next <= int(frame); next++ {
			step := c(float64(next), frames, total)
			if next > 0 {
				step = max(step, highest[next-1])
			}
			highest = append(highest, step)
		}
		return highest[int(frame)]
	}
}

// A schedule is a figure with the step that each frame shows of it.
type schedule struct {
	figure engine.Figure
	step   func(frame int) float64

	// shown is what is drawn, up to shownStep: the figure, its generations, or its lesson.
	shown     engine.Figure
	shownStep func(frame int) float64
}

func (g growth) schedule(figure engine.Figure, frames int, clock surge) (schedule, error) {
	s := schedule{figure: figure, shown: figure}
	total, at := float64(figure.Steps()), g.curve
	pacer, fractional := figure.(engine.Pacer)

	switch {
	case g.name == "":
		at = func(_, _, total float64) float64 { return total }
	case g.name == "auto" && fractional:
		at = func(frame, frames, _ float64) float64 { return pacer.Pace((frame + 1) / frames) }
	case g.name == "auto":
		at = accelerating
	case g.generational():
		var err error
		s.shown, at, err = g.byGenerations(figure)
		if err != nil {
			return s, err
		}
	}

	if len(g.formula.Heeds()) > 0 { // it has its own way with the music
		clock = nil
	}
	s.step = func(frame int) float64 {
		if frame >= frames-1 {
			return total
		}
		step := min(max(at(clock.at(float64(frame)), float64(frames), total), 0), total)
		if !fractional {
			return math.Round(step)
		}
		return step
	}
	s.shownStep = s.step
	return s, nil
}

func (g growth) generational() bool { return g.name == "levels" || g.name == "unfold" }

// byGenerations returns the figure to draw and the curve, for levels and unfold.
func (g growth) byGenerations(figure engine.Figure) (engine.Figure, curve, error) {
	if unfoldable, ok := figure.(engine.Unfoldable); ok && g.name == "unfold" {
		shown, marks := unfoldable.Unfold()
		return shown, unfolding(marks), nil
	}
	generational, ok := figure.(engine.Generational)
	if !ok {
		return nil, nil, fmt.Errorf(
			"the curve %s needs a figure with generations, and points have none: try auto or staged", g.name)
	}

	shown, marks := generational.Generations()
	if g.name == "unfold" {
		return shown, unfolding(marks), nil
	}
	return shown, func(frame, frames, _ float64) float64 {
		return float64(marks[int(frame*float64(len(marks))/frames)])
	}, nil
}

// unfolding rests on each of the marks, and then glides to the next.
func unfolding(marks []int64) curve {
	const rest = 0.25 // of a generation's time
	return func(frame, frames, _ float64) float64 {
		whole, through := math.Modf(frame / (frames - 1) * float64(len(marks)-1))
		from, to := marks[int(whole)], marks[min(int(whole)+1, len(marks)-1)]
		return float64(from) + float64(to-from)*smoothstep(max(through-rest, 0)/(1-rest))
	}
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
			return fmt.Errorf("curve %q falls from %.6g steps to %.6g at frame %d: a curve may never fall",
				g.name, before, step, frame)
		}
		before = step
	}
	return nil
}

// accelerating is the auto curve for points: single steps, then an equal ratio
// from frame to frame, since that is what the eye sees as an equal change. The
// steps past a well-filled picture only smooth it, and are left to the end.
func accelerating(frame, frames, total float64) float64 {
	const (
		singleShare = 0.1 // of the frames, at most, add one point each
		mostSingles = 40
		wellFilled  = 8e5 // points
	)
	if total <= frames {
		return math.Ceil(total * (frame + 1) / frames)
	}
	singles := min(math.Ceil(singleShare*frames), mostSingles)
	if frame < singles {
		return frame + 1
	}

	t := (frame + 1 - singles) / (frames - singles)
	knee := min(total, wellFilled)
	filling := singles * math.Pow(knee/singles, t)
	smoothing := math.Pow(total/knee, math.Pow(t, 6))
	return max(filling*smoothing, frame+1)
}

// staged adds one step a frame, then 30, then 30 and a cubic term that ends on the total.
func staged(frame, frames, total float64) float64 {
	const briskSteps = 30
	last := frames - 1
	briskFrom := min(math.Floor(frames/2), frames-2)
	rushFrom := min(briskFrom+math.Floor(frames*3/7), last-1)

	// A figure of few steps must go slower still.
	slowRate := min(total/last, 1)
	briskRate := min((total-slowRate*briskFrom)/(last-briskFrom), briskSteps)
	steady := func(frame float64) float64 {
		return slowRate*min(frame, briskFrom) + briskRate*max(frame-briskFrom, 0)
	}

	rush := max(frame-rushFrom, 0) / (last - rushFrom)
	return steady(frame) + (total-steady(last))*(rush*rush*rush)
}
