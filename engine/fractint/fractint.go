// Package fractint is escape-time pictures in Fractint's formula language, with Fractint's ways of colouring them.
package fractint

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/formula"
)

// home is the view at a magnification of 1, so that zoom is Fractint's own number.
var home = engine.Rect{Min: engine.Point{X: -4.0 / 3, Y: -1}, Max: engine.Point{X: 4.0 / 3, Y: 1}}

// The releases of Fractint, times 100, from which its rules changed.
const (
	releaseZeroPower  = 1900 // a power of 0 is 0, and no longer 1
	releaseOutOfRange = 1961 // a colour number that is out of range is 1, and no longer 0
	releaseLogFloor   = 2002 // logmap no longer skips a colour above its floor
	releaseFullAngle  = 2003 // atan spans 256 colours, and no longer 180
	latestRelease     = 2004
)

// System returns the system that draws a Fractint formula.
func System() *engine.System {
	return &engine.System{
		Name:      "fractint",
		Summary:   "a formula in Fractint's language, coloured as Fractint does it",
		FullFrame: true,
		Params:    params(),
		Build:     build,
	}
}

func build(ctx context.Context, v engine.Values) (engine.Figure, error) {
	script, err := formula.ParseScript(v["formula"].Text())
	if err != nil {
		return nil, err
	}

	s := &set{
		iteration: script.Compile(bindings(v)),
		steps:     v["steps"].Int(),
		firstPass: v["first-pass"].Int(),
		seed:      uint64(v["seed"].Int()),
		plane:     newPlane(v),
		coloring:  newColoring(v),
		seesView:  slices.ContainsFunc(viewNames[:], script.Uses),
	}
	s.notes = notes(v, script, s.iteration)

	reveal := field.NewReveal(ctx, v, int64(s.steps), home, s.tracer)
	reveal.Keyed = &s.coloring
	f := figure{Reveal: reveal, set: s, view: dynamics.InView(v, home), frame: s.frame}
	if d := newDeepSet(s, v); d != nil {
		return d.figure(ctx, f), nil
	}
	return f, nil
}

// A set is a compiled formula, and all that turns it into a picture.
type set struct {
	iteration *formula.Iteration
	steps     int // passes are numbered from firstPass to steps - 1
	firstPass int
	seed      uint64
	plane     plane
	coloring  coloring
	seesView  bool // the formula reads one of the viewNames
	notes     []string
}

func bindings(v engine.Values) formula.Bindings {
	asComplex := func(p engine.Point) complex128 { return complex(p.X, p.Y) }
	center, _ := field.Viewed(v, home)
	zoom := field.Zoom(v, home)

	b := formula.Bindings{
		Varying:          pointNames[:],
		Functions:        [4]string{v["fn1"].Text(), v["fn2"].Text(), v["fn3"].Text(), v["fn4"].Text()},
		PowerOfZeroIsOne: v["release"].Int() < releaseZeroPower,
		Constants: map[string]complex128{
			"p1":      asComplex(v["p1"].Point()),
			"p2":      asComplex(v["p2"].Point()),
			"p3":      asComplex(v["p3"].Point()),
			"p4":      asComplex(v["p4"].Point()),
			"p5":      asComplex(v["p5"].Point()),
			"maxit":   complex(v["steps"].Float(), 0),
			"center":  asComplex(center),
			"magxmag": complex(zoom, v["stretch"].Float()),
			"rotskew": complex(v["rotate"].Float(), v["skew"].Float()),
		},
	}
	if v["ismand"].On() {
		b.Constants["ismand"] = 1
	}
	return b
}

func notes(v engine.Values, script *formula.Script, it *formula.Iteration) []string {
	var notes []string
	if strings.Contains(v["formula"].Text(), ";") {
		notes = append(notes, "in a Fractint formula ; hides the rest of its line: part statements with commas")
	}
	if script.Uses("rand") {
		notes = append(notes, "rand gives other numbers than it does in Fractint")
	}
	if len(it.Unset) > 0 {
		const text = "the formula reads %s before setting it: here that is 0, and in Fractint what the last pixel left"
		notes = append(notes, fmt.Sprintf(text, strings.Join(it.Unset, ", ")))
	}
	return notes
}

// whole truncates toward zero. What is no number, or is too large for Fractint's integers, gives 0.
func whole(x float64) int {
	if !(math.Abs(x) < math.MaxInt32) {
		return 0
	}
	return int(x)
}
