package fractint

import (
	"errors"
	"image/color"
	"math"
	"strconv"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/legend"
)

// colors is the size of Fractint's palette.
const colors = 256

// A coloring gives each orbit a colour number, by Fractint's rules.
type coloring struct {
	inside, outside             string // the method, or empty for a fixed number
	insideNumber, outsideNumber int

	steps, logmap, decomp, release int
	proximity, cycle               float64
	potential                      []float64 // the top and the slope, or nothing
	ranges                         []float64
}

func newColoring(v engine.Values) coloring {
	return coloring{
		inside: v["inside"].Text(), insideNumber: v["inside"].Int(),
		outside: v["outside"].Text(), outsideNumber: v["outside"].Int(),
		steps: v["steps"].Int(), logmap: v["logmap"].Int(), decomp: v["decomp"].Int(), release: v["release"].Int(),
		proximity: v["proximity"].Float(), cycle: v["cycle"].Float(), potential: v["potential"].Floats(),
		ranges: v["ranges"].Floats(),
	}
}

// plainInside reports whether all points that stay have one colour.
func (c *coloring) plainInside() bool { return c.inside == "" || c.inside == "maxiter" }

func (c *coloring) needsStatistics() bool {
	return !c.plainInside() || c.outside == "tdis" || c.outside == "fmod"
}

// needsOnlyCounts reports whether the count and the size of the last z decide a colour.
func (c *coloring) needsOnlyCounts() bool {
	return c.plainInside() && (c.outside == "" || c.outside == "iter") && c.decomp == 0
}

// needsLastPass reports whether the colour of a point that stays depends on where in its cycle it stops.
func (c *coloring) needsLastPass() bool {
	return c.inside == "zmag" || c.inside == "atan" || c.inside == "fmod"
}

// table returns the numbered colours. As in Fractint, cycling leaves number 0 alone.
func (c *coloring) table(stage engine.Stage) []color.NRGBA {
	table := make([]color.NRGBA, colors)
	for i := range table {
		table[i] = stage.Palette.Pick(i, colors)
	}
	table[0] = stage.Palette.Cycle(-c.cycle).Pick(0, colors)
	return table
}

func (c *coloring) number(o *orbit) int {
	var n int
	switch {
	case !o.escaped && c.inside == "":
		n = c.insideNumber
	case len(c.potential) > 0:
		n = c.squeeze(c.byPotential(o))
	case !o.escaped:
		n = c.squeeze(c.byInside(o))
	case c.outside == "":
		n = c.outsideNumber
	case c.decomp > 0:
		n = c.squeeze(c.bySector(o.z))
	default:
		n = c.squeeze(c.byOutside(o))
	}

	if n >= colors {
		return (n-1)%(colors-1) + 1 // it wraps past 0
	}
	return max(n, 0)
}

func (c *coloring) byInside(o *orbit) int {
	const bof60Scale = 75

	switch c.inside {
	case "bof60":
		return whole(bof60Scale * math.Sqrt(o.least))
	case "bof61":
		return o.leastPass + 1
	case "zmag":
		return whole(squared(o.z)*float64(c.steps/2) + 1)
	case "atan":
		return c.byAngle(o.z)
	case "fmod":
		return c.byNearness(o)
	case "epsiloncross":
		return c.byAxis(o.z)
	default:
		return c.steps
	}
}

// touchesAxis reports whether epsiloncross stops an orbit at z.
func (c *coloring) touchesAxis(z engine.Point) bool {
	return c.inside == "epsiloncross" && min(math.Abs(z.X), math.Abs(z.Y)) < math.Abs(c.proximity)
}

func (c *coloring) byAxis(z engine.Point) int {
	const green, yellow = 2, 6 // in the VGA palette

	switch {
	case !c.touchesAxis(z):
		return c.steps
	case math.Abs(z.X) < math.Abs(c.proximity):
		return green
	default:
		return yellow
	}
}

func (c *coloring) byOutside(o *orbit) int {
	const offset = 7 // keeps most sums of a count and a part of z above 0

	n := o.count
	switch c.outside {
	case "real":
		n += whole(o.z.X) + offset
	case "imag":
		n += whole(o.z.Y) + offset
	case "summ":
		n += whole(o.z.X + o.z.Y)
	case "mult":
		if o.z.Y != 0 {
			n = whole(float64(n) * (o.z.X / o.z.Y))
		}
	case "atan":
		n = c.byAngle(o.z)
	case "tdis":
		n = whole(o.length)
	case "fmod":
		return c.byNearness(o)
	}

	switch {
	case n > 0 && n <= c.steps:
		return n
	case c.release < releaseOutOfRange:
		return 0
	default:
		return 1
	}
}

func (c *coloring) byNearness(o *orbit) int { return whole(colors * o.near / c.proximity) }

func (c *coloring) byAngle(z engine.Point) int {
	span := float64(colors)
	if c.release < releaseFullAngle {
		span = 180
	}
	return whole(math.Abs(math.Atan2(z.Y, z.X)) * span / math.Pi)
}

// bySector counts anticlockwise, from 1 if the palette has room for that.
func (c *coloring) bySector(z engine.Point) int {
	turns := math.Atan2(z.Y, z.X) / (2 * math.Pi)
	sector := min(whole((turns-math.Floor(turns))*float64(c.decomp)), c.decomp-1)
	if c.decomp < colors {
		sector++
	}
	return sector
}

func (c *coloring) byPotential(o *orbit) int {
	top, slope := c.potential[0], c.potential[1]
	if !o.escaped {
		return min(whole(top), colors-1)
	}

	potential := math.Ldexp(math.Log(max(squared(o.z), 1)), -(o.count + 2))
	return min(max(whole(top-float64(slope*math.Sqrt(potential))-1), 1), colors-1)
}

// Legend is a ramp of the counts.
func (c *coloring) Legend(stage engine.Stage) (legend.Key, error) {
	const samples = 512

	if c.outside != "iter" || c.decomp > 0 || len(c.potential) > 0 {
		return legend.Key{}, errors.New("these colours do not stand for counts alone: leave the legend out, " +
			"or set outside=iter without decomp and potential")
	}

	table := c.table(stage)
	ramp := make([]color.NRGBA, samples)
	for i := range ramp {
		ramp[i] = table[c.number(&orbit{escaped: true, count: 1 + i*(c.steps-1)/samples})]
	}
	return legend.Between("Escape time", "1", strconv.Itoa(c.steps-1), ramp), nil
}
