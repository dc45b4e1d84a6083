package flame

import (
	"cmp"
	"slices"

	"github.com/frond/frond/engine"
)

// A curve maps levels from 0 to 1. It passes smoothly through its points, whose X rises, and is level beyond them.
type curve []engine.Point

// newCurve reads rows of x and y, in any order. With fewer than two, it changes nothing.
func newCurve(table engine.Value) curve {
	var c curve
	for _, row := range table.Items() {
		xy := row.Floats()
		c = append(c, engine.Point{X: xy[0], Y: xy[1]})
	}

	const nearest = 1e-9 // points any closer are one
	slices.SortStableFunc(c, func(p, q engine.Point) int { return cmp.Compare(p.X, q.X) })
	c = slices.CompactFunc(c, func(p, q engine.Point) bool { return max(p.X-q.X, q.X-p.X) < nearest })
	if len(c) < 2 {
		return curve{{X: 0, Y: 0}, {X: 1, Y: 1}}
	}
	return c
}

func (c curve) at(x float64) float64 {
	x = min(max(x, c[0].X), c[len(c)-1].X)
	i := slices.IndexFunc(c[1:], func(p engine.Point) bool { return x <= p.X })

	// The chord, bent by a cubic that is 0 at both of its ends.
	width := c[i+1].X - c[i].X
	u := (x - c[i].X) / width
	chord := c[i].Y + u*(c[i+1].Y-c[i].Y)
	bend := (2-u)*c.bend(i) + (1+u)*c.bend(i+1)
	return min(max(chord-u*(1-u)*width*width*bend/6, 0), 1)
}

// bend is the second derivative at a point. As in Fractorium, it depends on the two neighbours alone.
func (c curve) bend(i int) float64 {
	if i == 0 || i == len(c)-1 {
		return 0
	}
	slope := func(p, q engine.Point) float64 { return (q.Y - p.Y) / (q.X - p.X) }
	return 3 * (slope(c[i], c[i+1]) - slope(c[i-1], c[i])) / (c[i+1].X - c[i-1].X)
}

// blendCurves blends the levels at even places, since two curves need not have the same points.
func blendCurves(a, b engine.Value, share float64) engine.Value {
	const steps = 32
	from, to := newCurve(a), newCurve(b)
	rows := make([]engine.Value, steps+1)
	for i := range rows {
		x := float64(i) / steps
		rows[i] = engine.Numbers(x, min(max(from.at(x)+(to.at(x)-from.at(x))*share, 0), 1))
	}
	return engine.List(rows...)
}
