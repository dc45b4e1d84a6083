package newton

import (
	"context"
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/palette"
)

// basins colours each point by the root of a polynomial that it reaches.
type basins struct {
	f     polynomial
	roots []complex128 // distinct
	steps int64

	tolerance  float64 // a point has arrived when the square of its step is this small
	gapSquared float64 // of the least distance between roots, or 1; steps are measured against it
}

// The length of an arriving step, in parts of the gap. It is longer than usual only for a multiple root.
const usualParts, fewestParts = 1000, 8

func newBasins(f polynomial, roots []complex128, steps int64) *basins {
	distinct, scatter := distinctRoots(f, roots)
	gap := 1.0
	for i, root := range distinct {
		for _, other := range distinct[:i] {
			gap = min(gap, cmplx.Abs(root-other))
		}
	}

	arrival := min(max(gap/usualParts, scatter), gap/fewestParts)
	return &basins{f: f, roots: distinct, steps: steps, tolerance: arrival * arrival, gapSquared: gap * gap}
}

// distinctRoots keeps one copy of each multiple root. Rounding scatters the
// copies, and f vanishes all over the scatter, whose width is returned too.
func distinctRoots(f polynomial, roots []complex128) (distinct []complex128, scatter float64) {
	const oddShare = 0.3183 // of the way between two roots: a third is unlikely to lie just there

	for _, root := range roots {
		twin := slices.IndexFunc(distinct, func(other complex128) bool {
			return f.vanishes((root+other)/2) && f.vanishes(root+(other-root)*oddShare)
		})
		if twin < 0 {
			distinct = append(distinct, root)
		} else {
			scatter = max(scatter, cmplx.Abs(root-distinct[twin]))
		}
	}
	return distinct, scatter
}

const (
	shadesPerStep = 16
	shadedSteps   = 64 // slower points share the darkest shade

	// confirmingSteps only show that a point has arrived, and do not count in its time.
	confirmingSteps = 2
)

// A ramp is the shades of one root, by the time taken to reach it.
type ramp [shadesPerStep * shadedSteps]field.Color

func (b *basins) rootColor(stage engine.Stage, root int) color.NRGBA {
	return stage.Palette.Against(stage.Ground()).Pick(root, len(b.roots))
}

func (b *basins) ramps(stage engine.Stage) []ramp {
	const fadeSteps, fadeStepsPerDegree = 5.5, 1.3 // points arrive later at a higher degree

	ramps := make([]ramp, len(b.roots))
	for i := range ramps {
		ramps[i].fill(b.rootColor(stage, i), fadeSteps+fadeStepsPerDegree*float64(b.f.degree()))
	}
	return ramps
}

func (b *basins) shading(stage engine.Stage) shading {
	ramps := b.ramps(stage)
	return func(root complex128, shade int) field.Color { return ramps[b.nearest(real(root), imag(root))][shade] }
}

// tracer runs the vector kernels, which know no relaxation.
func (b *basins) tracer(stage engine.Stage) field.Tracer {
	const cancelEvery = 1024 // samples

	ramps := b.ramps(stage)
	logDigitsNeeded := field.Log2(-field.Log2(float32(b.tolerance / b.gapSquared)))

	return func(ctx context.Context, points field.Points, out []field.Sample) {
		var g group
		for at := 0; at < len(out); at += field.Group {
			if at%cancelEvery == 0 && ctx.Err() != nil {
				return
			}
			g.run(b.f, points.X[at:], points.Y[at:], b.steps+confirmingSteps, b.tolerance)
			b.color(&g, out[at:min(at+field.Group, len(out))], ramps, logDigitsNeeded)
		}
	}
}

// color gives each point of a group its time and the shade of its root.
func (b *basins) color(g *group, out []field.Sample, ramps []ramp, logDigitsNeeded float32) {
	// The right digits double with each step, so their logarithm tells how much of the last was needed.
	var logDigits [field.Group]float32
	field.Narrow(&logDigits, &g.moved, 1/b.gapSquared)
	field.Log2s(&logDigits, 1, 0)
	field.Log2s(&logDigits, -1, 0)

	var a arrivals
	b.arrive(&a, g, &logDigits, logDigitsNeeded)
	for i := range out {
		out[i] = field.Sample{Time: a.time[i], Color: ramps[a.root[i]][a.shade[i]]}
	}
}

// arrivals are when and where the points of a group end. The time is field.Never for one that does not.
type arrivals struct {
	time        [field.Group]float32
	root, shade [field.Group]int32
}

const darkestShade = shadesPerStep*shadedSteps - 1

func (b *basins) arrive(a *arrivals, g *group, logDigits *[field.Group]float32, logDigitsNeeded float32) {
	last := float32(b.steps)
	if hasAssembly && simd.AVX2 {
		nearestAVX2(a, g, b.roots)
		timesAVX2(a, g, logDigits, b.tolerance, logDigitsNeeded, last)
		return
	}

	for i := range field.Group {
		time := float32(g.count[i]) - confirmingSteps
		spare := logDigits[i] - logDigitsNeeded
		if spare < 1 {
			time += 1 - spare
		}
		if time < 0 {
			time = 0
		}

		a.root[i] = int32(b.nearest(g.x[i], g.y[i]))
		a.shade[i] = min(int32(time*shadesPerStep), darkestShade)
		arrived := g.moved[i] <= b.tolerance
		if !arrived || time > last {
			time = field.Never
		}
		a.time[i] = time
	}
}

func (b *basins) nearest(x, y float64) int {
	best := 0
	least := math.Inf(1)
	for i, root := range b.roots {
		distance := squaredDistance(x, y, root)
		if distance < least {
			best, least = i, distance
		}
	}
	return best
}

func squaredDistance(x, y float64, z complex128) float64 {
	dx, dy := x-real(z), y-imag(z)
	return float64(dx*dx) + float64(dy*dy) // the casts forbid fusing
}

var (
	glow   = color.NRGBA{255, 255, 255, 255}
	shadow = color.NRGBA{10, 8, 28, 255}
)

// fill runs from a glow at the root, through its colour, down to shadow. It darkens by a factor of e in fade steps.
func (shades *ramp) fill(base color.NRGBA, fade float64) {
	const (
		glowSteps  = 2.5 // the time at which the glow has faded into the colour
		tintAtRoot = 0.3 // the colour's share in the glow at its brightest

		stride = 4 // from one exact shade to the next; mixing in Oklab is slow
	)

	exact := func(i int) field.Color {
		time := float64(i) / shadesPerStep
		if time < glowSteps {
			return field.Pack(palette.Mix(glow, base, tintAtRoot+(1-tintAtRoot)*time/glowSteps))
		}
		return field.Pack(palette.Mix(shadow, base, math.Exp(-(time-glowSteps)/fade)))
	}

	from := exact(0)
	for i := 0; i < len(shades); i += stride {
		to := exact(i + stride)
		for j := range stride {
			shades[i+j] = from.Mix(to, j*256/stride)
		}
		from = to
	}
}
