// Package ease holds the curves by which a value sets off and arrives.
package ease

import (
	"math"
	"strings"

	"github.com/frond/frond/engine"
)

// A Func takes 0 to 0 and 1 to 1; between them it may overshoot.
type Func func(t float64) float64

// families holds the "in" form of each easing; the others follow by reflection.
// The numbers are those of Robert Penner's equations, which other tools know by the same names.
var families = []struct {
	name string
	in   Func
}{
	{"sine", func(t float64) float64 { return 1 - math.Cos(t*math.Pi/2) }},
	{"quad", func(t float64) float64 { return t * t }},
	{"cubic", func(t float64) float64 { return t * t * t }},
	{"expo", func(t float64) float64 { return math.Exp2(10*t - 10) }},
	{"back", func(t float64) float64 {
		const overshoot = 1.70158 // makes it 10%
		return t * t * ((overshoot+1)*t - overshoot)
	}},
	{"elastic", func(t float64) float64 { return math.Exp2(10*t-10) * math.Cos((1-t)*20*math.Pi/3) }},
	{"bounce", bounce},
}

// bounce is three hops, each half as long as the next, and then a leap.
func bounce(t float64) float64 {
	const length = 2.75 // of half the leap and the three hops, in halves of the leap

	x := (1 - t) * length
	for _, hop := range []struct{ middle, half float64 }{{0, 1}, {1.5, 0.5}, {2.25, 0.25}, {2.625, 0.125}} {
		d := x - hop.middle
		if d <= hop.half {
			return hop.half*hop.half - d*d
		}
	}
	return 0
}

// Names lists the easings.
func Names() []string {
	names := []string{"linear"}
	for _, f := range families {
		names = append(names, "in-"+f.name, "out-"+f.name, "in-out-"+f.name)
	}
	return append(names, Cruise)
}

// Parse reads a name such as in-out-sine, also as sine-in-out or easeInOutSine. No name is linear.
func Parse(name string) (Func, error) {
	bare := strings.NewReplacer("-", "", "_", "", " ", "", "ease", "").Replace(strings.ToLower(name))
	if name == "" || bare == "linear" {
		return func(t float64) float64 { return t }, nil
	}

	if bare == Cruise {
		return cruise(usualRamp), nil
	}
	if share, ok := strings.CutPrefix(name, Cruise+":"); ok {
		return parseCruise(share)
	}

	for _, f := range families {
		in := func(t float64) float64 {
			if t <= 0 || t >= 1 {
				return min(max(t, 0), 1)
			}
			return f.in(t)
		}
		switch bare {
		case "in" + f.name, f.name + "in":
			return in, nil
		case "out" + f.name, f.name + "out":
			return func(t float64) float64 { return 1 - in(1-t) }, nil
		case "inout" + f.name, f.name + "inout", f.name:
			return func(t float64) float64 { return (in(2*t) + 1 - in(2-2*t)) / 2 }, nil
		}
	}
	return nil, engine.Unknown("ease", name, Names())
}
