// Package breed makes new flames from a seed, and measures how much there is to see in a flame.
//
// A seed's flame is a promise. Every number here is part of it, and so is the order in which dice are thrown.
package breed

import (
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// Gamma is the one that a Flame's brightness is meant for.
const Gamma = 2.4

// A Flame is framed, exposed and coloured.
type Flame struct {
	Xforms     []string
	Final      string
	Palette    string
	View       engine.Rect
	Brightness float64
}

// ProbeSteps is the number of steps that a Probe takes.
const ProbeSteps = 1 << 15

// A Probe iterates a flame, and returns the samples that are seen. It returns nothing if the flame diverges.
type Probe func(xforms []string, final string) Samples

// A candidate is a flame that has been measured.
type candidate struct {
	Flame
	samples   Samples
	thumbnail *Thumbnail
	interest  float64
}

// New returns the flame of a seed: the best of several by one recipe. Neighbouring seeds have different recipes.
func New(seed int64, probe Probe) Flame {
	const (
		fewest, most = 4, 40 // candidates
		dull         = 0.1   // the interest below which the search goes on
	)
	all := recipes()
	recipe := all[seed%int64(len(all))]
	key := work.Seed(float64(seed))

	var best candidate
	for try := int64(0); try < fewest || try < most && best.interest < dull; try++ {
		// If the best of all choices won, a recipe's flames would look alike. So those change only after dull ones.
		d := &Dice{Choices: key.Child(try / fewest).Child(0), Amounts: key.Child(try).Child(1)}
		c := measure(recipe(d), probe)
		if c.interest > best.interest {
			best = c
		}
	}

	best.Brightness = best.thumbnail.brightness()
	best.Palette = colors(NewDice(key.Child(-1)), best.samples)
	return best.Flame
}

func measure(d design, probe Probe) candidate {
	const (
		margin = 1.1
		ample  = 0.4 // a wider spread is no better
	)
	c := candidate{Flame: Flame{Final: string(d.final)}}
	for _, x := range d.xforms {
		c.Xforms = append(c.Xforms, string(x))
	}
	c.samples = probe(c.Xforms, c.Final)
	if len(c.samples) == 0 {
		return c
	}

	var middle engine.Point
	if !d.centered {
		middle = c.samples.Middle()
	}
	reach := margin * c.samples.Reach(middle, d.held)
	c.View = engine.Rect{
		Min: engine.Point{X: Short(middle.X - reach), Y: Short(middle.Y - reach)},
		Max: engine.Point{X: Short(middle.X + reach), Y: Short(middle.Y + reach)},
	}

	c.thumbnail = c.samples.Thumbnail(c.View)
	c.interest = c.thumbnail.Detail() * min(c.thumbnail.Spread()/ample, 1)
	return c
}
