package newton

import (
	"context"
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/palette"
)

// basins colours each point by the root that it reaches.
type basins struct {
	f     polynomial
	roots []complex128 // distinct
	steps int64
	// A point has arrived when its step is this short, squared; unit is the
	// square of the length that such steps are measured against.
	tolerance, unit float64
}

func newBasins(f polynomial, roots []complex128, steps int64) *basins {
	b, blurred := &basins{f: f, steps: steps}, 0.0
	for _, root := range roots {
		// Rounding scatters a multiple root; f vanishes all over the scatter.
		twin := slices.IndexFunc(b.roots, func(other complex128) bool {
			return f.vanishes((root+other)/2) && f.vanishes(root+(other-root)*0.3183)
		})
		if twin < 0 {
			b.roots = append(b.roots, root)
		} else {
			blurred = max(blurred, cmplx.Abs(root-b.roots[twin]))
		}
	}
	gap := 1.0
	for i, root := range b.roots {
		for _, other := range b.roots[:i] {
			gap = min(gap, cmplx.Abs(root-other))
		}
	}
	b.tolerance, b.unit = math.Pow(min(max(gap/1000, blurred), gap/8), 2), gap*gap
	return b
}

const (
	shadesPerStep = 16
	shadedSteps   = 64
)

func (b *basins) tracer(stage engine.Stage) field.Tracer {
	shades := make([][shadesPerStep * shadedSteps]field.Color, len(b.roots))
	for i := range shades {
		b.shade(shades[i][:], stage.Palette.Against(stage.Ground()).Pick(i, len(b.roots)))
	}
	logLimit := field.Log2(-field.Log2(float32(b.tolerance / b.unit)))
	return func(ctx context.Context, points field.Points, out []field.Sample) {
		var g group
		for at := 0; at < len(out); at += field.Group {
			if at%1024 == 0 && ctx.Err() != nil {
				return
			}
			g.run(b.f, points.X[at:], points.Y[at:], b.steps+2, b.tolerance)
			b.color(&g, out[at:min(at+field.Group, len(out))], shades, logLimit)
		}
	}
}

func (b *basins) color(g *group, out []field.Sample, shades [][shadesPerStep * shadedSteps]field.Color, logLimit float32) {
	var digits [field.Group]float32
	perUnit, last := 1/b.unit, float32(b.steps)
	for i, moved := range &g.moved {
		digits[i] = float32(moved * perUnit)
	}
	// The digits double with each step, so their number tells how much of the last was needed.
	field.Log2s(&digits, 1, 0)
	field.Log2s(&digits, -1, 0)
	root := 0
	for i := range out {
		time := float32(g.count[i]) - 2
		if spare := digits[i] - logLimit; spare < 1 {
			time += 1 - spare
		}
		if time < 0 {
			time = 0
		}
		if !(g.moved[i] <= b.tolerance) || time > last {
			out[i] = field.Sample{Time: field.Never}
			continue
		}
		// Neighbours mostly share their root.
		if dx, dy := g.x[i]-real(b.roots[root]), g.y[i]-imag(b.roots[root]); 4*(dx*dx+dy*dy) >= b.unit {
			root = b.nearest(g.x[i], g.y[i])
		}
		out[i] = field.Sample{Time: time, Color: shades[root][min(int(time*shadesPerStep), shadesPerStep*shadedSteps-1)]}
	}
}

// shade fills a table from a glow at the root, through its colour, down to dark.
func (b *basins) shade(table []field.Color, base color.NRGBA) {
	const knot = 4 // entries from one exact colour to the next
	pace := 5.5 + 1.3*float64(len(b.f)-1)
	at := func(i int) field.Color {
		time := float64(i) / shadesPerStep
		if time < 2.5 {
			return field.Pack(palette.Mix(color.NRGBA{255, 255, 255, 255}, base, 0.3+0.7*time/2.5))
		}
		return field.Pack(palette.Mix(color.NRGBA{10, 8, 28, 255}, base, math.Exp(-(time-2.5)/pace)))
	}
	for i, next := 0, at(0); i < len(table); i += knot {
		here := next
		next = at(i + knot)
		for j := range knot {
			table[i+j] = here.Mix(next, j*256/knot)
		}
	}
}

func (b *basins) nearest(x, y float64) int {
	best, least := 0, math.Inf(1)
	for i, root := range b.roots {
		if dx, dy := x-real(root), y-imag(root); dx*dx+dy*dy < least {
			best, least = i, dx*dx+dy*dy
		}
	}
	return best
}
