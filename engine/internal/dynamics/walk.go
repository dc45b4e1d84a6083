package dynamics

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/lesson"
	"github.com/frond/frond/engine/internal/pen"
)

// A walk is an orbit as a lesson shows it: some hops one at a time, and the rest ever faster.
type walk struct {
	Orbit
	slowSteps   int
	slowSeconds float64
}

func newWalk(o Orbit, pace engine.LessonPace) walk {
	return walk{Orbit: o, slowSteps: min(pace.SlowSteps, o.Steps()), slowSeconds: pace.SlowSeconds}
}

// A stretch is a chapter of a walk, which takes it from step to step as t goes from 0 to 1.
type stretch struct {
	seconds float64
	step    func(t float64) float64
}

func standing(seconds float64, step int) stretch {
	return stretch{seconds, func(float64) float64 { return float64(step) }}
}

func (w walk) slow() []stretch {
	const restUntil, restFrom = 0.1, 0.8 // the point rests, so that each hop is seen alone

	stretches := make([]stretch, w.slowSteps)
	for i := range stretches {
		step := func(t float64) float64 { return float64(i) + lesson.Phase(t, restUntil, restFrom) }
		stretches[i] = stretch{w.slowSeconds, step}
	}
	return stretches
}

// fast has the hops that are left, if there are any, in at most so many seconds.
func (w walk) fast(longest float64) []stretch {
	const meanHop = 0.6 // of a slow step, when there are few

	left := w.Steps() - w.slowSteps
	if left == 0 {
		return nil
	}
	seconds := min(meanHop*w.slowSeconds*float64(left), longest)
	step := lesson.Accelerate(float64(w.slowSteps), float64(w.Steps()), seconds/w.slowSeconds)
	return []stretch{{seconds, step}}
}

// draw shows the walk up to a step. The latest hops are arrows, and older ones leave their dots.
func (w walk) draw(b board, step float64, ink color.NRGBA) {
	const brightHops, fadingHops = 6, 10

	reached := int(step)
	for hop := max(reached-brightHops-fadingHops, 1); hop <= min(reached+1, w.Steps()); hop++ {
		age := step - float64(hop)
		faded := b.Faded(1 - lesson.Phase(age, brightHops, brightHops+fadingHops))
		drawHop(faded, b.At(w.Points[hop-1]), b.At(w.at(min(step, float64(hop)))), ink)
	}
	for hop := max(reached-MostDrawn, 1); hop <= reached; hop++ {
		drawStop(b.Pen, b.At(w.Points[hop]), pen.Small, ink)
	}

	w.number(b, step)
	b.Disc(b.At(w.at(step)), startRadius+pen.Thin, b.Stage.Ground())
	b.Disc(b.At(w.at(step)), startRadius, ink)
}

// number labels the points of the first slow steps. The numbers leave once the orbit has gone well past them.
func (w walk) number(b board, step float64) {
	const (
		mostNumbered = 6
		leastHop     = 25 // in units; the number of a shorter hop would crowd the one before
		staying      = 8  // steps
	)

	last := min(w.slowSteps, mostNumbered)
	w.keepClear(b, min(last+staying, w.Steps()))

	left := lesson.Phase(step-float64(last), staying, 2*staying)
	for hop := 1; hop <= last; hop++ {
		if b.At(w.Points[hop]).Sub(b.At(w.Points[hop-1])).Len() < leastHop*b.Unit {
			continue
		}
		faded := b.Faded(lesson.Phase(step, float64(hop)-0.2, float64(hop)) - left)
		faded.LabelBeside(strconv.Itoa(hop), b.At(w.Points[hop]), w.outwards(b, hop), pen.TextSize, b.Stage.Ink)
	}
}

// keepClear keeps labels off the first hops, drawn or not, so that no label has to move for a later one.
func (w walk) keepClear(b board, hops int) {
	const boxesPerHop = 16

	for i := range hops*boxesPerHop + 1 {
		radius := pen.Thin
		if i%boxesPerHop == 0 {
			radius = pen.Large
		}
		b.KeepClear(engine.Enclose(b.At(w.at(float64(i) / boxesPerHop))).Grow(radius * b.Unit))
	}
}

// outwards is the direction from a point that leads away from the hops that meet there.
func (w walk) outwards(b board, index int) engine.Point {
	var away engine.Point
	for _, neighbour := range w.Points[max(index-1, 0):min(index+2, len(w.Points))] {
		if run := b.At(w.Points[index]).Sub(b.At(neighbour)); run.Len() > 0 {
			away = away.Add(run.Mul(1 / run.Len()))
		}
	}
	return away
}

// drawStart marks where the walk began, with a disc of a colour and a name, if it has one.
func (w walk) drawStart(b board, radius float64, ink color.NRGBA, name string) {
	at := b.At(w.Points[0])
	b.Dot(at, radius+pen.Thin, b.Stage.Ink)
	b.Disc(at, radius, ink)
	if name != "" {
		b.LabelBeside(name, at, w.outwards(b, 0), pen.TextSize, b.Stage.Ink)
	}
}

// readOut writes the step and the value of z in the top left corner.
func (w walk) readOut(b board, step float64) {
	const margin, lineHeight = 24, 1.4 * pen.TextSize

	reached := int(step)
	for i, line := range []string{"step " + strconv.Itoa(reached), "z = " + formatComplex(w.Points[reached])} {
		at := engine.Point{X: margin, Y: margin + float64(i)*lineHeight}.Mul(b.Unit).Add(b.Stage.SafeFrame().Min)
		b.Text(line, at, pen.Left, pen.TextSize, b.Stage.Ink)
	}
}

func formatComplex(z engine.Point) string {
	const large = 1e4 // from here on, decimals would make the line too long

	format := "%.3f %+.3fi"
	if z.Len() > large {
		format = "%.3g %+.3gi"
	}
	return signs.Replace(fmt.Sprintf(format, z.X, z.Y))
}

// signs sets the signs of a complex number as they are printed, and drops that of a zero.
var signs = strings.NewReplacer(" -0.000", " + 0.000", "-0.000", "0.000", " +", " + ", " -", " − ", "-", "−")

// fields are those of texts: the step that the walk has reached, and its point.
func (w walk) fields(step float64) engine.Values {
	point := w.Points[int(step)]
	level := math.Floor(step)
	return engine.Values{"level": engine.Number(level), "x": engine.Number(point.X), "y": engine.Number(point.Y)}
}

// countSteps writes a number of steps in words of a sentence.
func countSteps(n int) string {
	if n == 1 {
		return "1 step"
	}
	return strconv.Itoa(n) + " steps"
}
