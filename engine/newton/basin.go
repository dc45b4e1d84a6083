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
	logUnit := field.Log2(b.unit)
	logLimit := field.Log2(float64(logUnit - field.Log2(b.tolerance)))
	return func(ctx context.Context, points field.Points, out []field.Sample) {
		var g group
		for at := 0; at < len(out); at += field.Group {
			if at%1024 == 0 && ctx.Err() != nil {
				return
			}
			g.run(b.f, points.X[at:], points.Y[at:], b.steps+2, b.tolerance)
			for i := range min(field.Group, len(out)-at) {
				// The digits double with each step, so their number tells how much of the last was needed.
				spare := field.Log2(float64(logUnit-field.Log2(g.moved[i]))) - logLimit
				time := max(float32(g.count[i])-1-min(spare, 1), 0)
				if !(g.moved[i] <= b.tolerance) || time > float32(b.steps) {
					out[at+i] = field.Sample{Time: field.Never}
					continue
				}
				shade := min(int(time*shadesPerStep), shadesPerStep*shadedSteps-1)
				out[at+i] = field.Sample{Time: time, Color: shades[b.nearest(g.x[i], g.y[i])][shade]}
			}
		}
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
