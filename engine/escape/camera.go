package escape

import (
	"context"
	"math"
	"math/big"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
)

const bitsPerDigit = math.Ln10 / math.Ln2

// An aim is what a figure's values say of the camera, whatever the picture's size.
type aim struct {
	x, y       *big.Float
	bits       float64 // to which the centre is given
	log2Radius float64 // of half the short side
}

func newAim(v engine.Values, home engine.Rect) aim {
	unzoomed := engine.Values{"view": v["view"], "zoom": engine.Number(1)}
	middle, size := field.Viewed(unzoomed, home)
	a := aim{x: big.NewFloat(middle.X), y: big.NewFloat(middle.Y)}

	if center := v["center"].Items(); len(center) == 2 {
		a.x, a.y = center[0].Big(), center[1].Big()
		a.bits = bitsPerDigit * float64(max(len(center[0].String()), len(center[1].String())))
	}
	a.log2Radius = math.Log2(min(size.X, size.Y)/2) - v["zoom"].Log2()
	if v["radius"].IsSet() {
		a.log2Radius = v["radius"].Log2()
	}
	return a
}

// usualDepth is log2 of the samples per unit in a picture of the usual size.
func (a aim) usualDepth() float64 {
	const samplesPerRadius = 9.5 // as a power of 2
	return samplesPerRadius - a.log2Radius
}

// A shot is a stage as offsets from the centre of a site.
type shot struct {
	site  *site
	stage engine.Stage // its plane is that of the offsets
	batch deep.Batch   // without its offsets
}

// shoot places side x side samples in each pixel of a stage.
//
// The site lies at the figure's own centre if that is in sight. A title moves the middle of the
// stage away from there, by a distance that differs in each frame of a zoom.
func (s set) shoot(stage engine.Stage, side float64) shot {
	const inSight = 2 // half diagonals

	place := stage.View.Exact()
	exponent := -int(math.Floor(place.Log2Scale))
	scale := math.Exp2(place.Log2Scale + float64(exponent))
	corner := math.Hypot(float64(stage.Size.X), float64(stage.Size.Y)) / 2 / scale

	x, y := s.aim.x, s.aim.y
	middle := engine.Point{X: offset(place.X, x, exponent), Y: offset(place.Y, y, exponent)}
	if !(middle.Len() < inSight*corner) {
		x, y = place.X, place.Y
		middle = engine.Point{}
	}

	stage.View = engine.View{Center: middle, Scale: scale, Angle: stage.View.Angle}
	reach := math.Exp2(math.Ceil(math.Log2(corner + middle.Len())))
	b := deep.Batch{Exponent: exponent, Size: 1 / (scale * side), Reach: reach}
	return shot{site: s.siteAt(x, y, s.aim.bits, depthOf(b)), stage: stage, batch: b}
}

// offset is a - b, in units of 2^exponent.
func offset(a, b *big.Float, exponent int) float64 {
	difference := new(big.Float).SetPrec(guardBits).Sub(a, b)
	x, _ := difference.SetMantExp(difference, -exponent).Float64()
	return x
}

func (s shot) batchOf(points field.Points, n int) deep.Batch {
	b := s.batch
	b.DX, b.DY = points.X[:n], points.Y[:n]
	return b
}

// frame returns the stage on which to place the samples, and their tracer.
func (s set) frame(stage engine.Stage) (engine.Stage, field.Tracer) {
	side := float64(s.look.side)
	if !s.look.needsSampler() && s.isPlain(stage, side) {
		return stage, s.tracer(stage)
	}

	shot := s.shoot(stage, side)
	sampler := s.newSampler(shot.site, stage)
	if rows := repeatedRows(s, shot); rows != nil {
		return shot.stage, rows.tracer(sampler, shot)
	}
	return shot.stage, func(ctx context.Context, points field.Points, out []field.Sample) {
		_ = sampler.sample(ctx, shot.batchOf(points, len(out)), out) // the caller sees that ctx has ended
	}
}

// traits are known only of the plain tracer's field.
func (s set) traits(stage engine.Stage) field.Traits {
	if s.look.needsSampler() || !s.isPlain(stage, float64(s.look.side)) {
		return field.Traits{}
	}
	if s.julia {
		return field.Traits{Smooth: s.hasSmoothTimes(), Mirrored: s.c.Y == 0, Even: true}
	}
	return field.Traits{Smooth: s.hasSmoothTimes(), Mirrored: true, Core: convexCore}
}

// isPlain reports whether the fastest kernel, which only counts, can serve a stage.
func (s set) isPlain(stage engine.Stage, side float64) bool {
	depth := stage.View.Exact().Log2Scale + math.Log2(side)
	if s.julia { // the first step squares z, which loses the digits of one near 0
		depth -= math.Log2(min(stage.View.Center.Len()+stage.Short()/stage.View.Scale, 1))
	}
	return s.hasKernel() && !s.autoSteps && s.steps <= mostPlainSteps && depth <= deepestDirect
}

const (
	// deepestDirect leaves a few hundred float64s across a sample.
	deepestDirect = 44
	// deepestDirectJulia is less, as an orbit that passes near 0 loses half of its digits.
	deepestDirectJulia = 24
	// mostPlainSteps is the limit above which it pays to find out the points of the set early.
	mostPlainSteps = 1e6
)

// hasKernel reports whether the set can be iterated without perturbation.
func (s set) hasKernel() bool { return s.isQuadratic() && s.distortion.isNone() }

// isShallow reports whether samples of 2^-depth can be iterated directly.
func (s set) isShallow(depth float64) bool {
	return s.hasKernel() && (depth <= deepestDirectJulia || !s.julia && depth <= deepestDirect)
}
