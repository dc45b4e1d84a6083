package fractint

import (
	"cmp"
	"context"
	"image"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
)

const (
	// deepestDirect, as log2 of pixels per unit, leaves some tens of float64s across a pixel.
	deepestDirect = 46
	// deepest is a zoom of 1e10000 at any size.
	deepest = 10_000*math.Ln10/math.Ln2 + 24
)

// powerFormula matches Fractint's own types for z → zⁿ + c, without blanks: the start, n, c and the bailout.
var powerFormula = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^z=pixel(\+p1)?:z=(?:sqr\(z\)|z\*z|z\^(\d+))\+(pixel|p1),\|z\|<=?([\d.e+]+)$`)
})

// A deepSet is a set that perturbation can draw past float64.
type deepSet struct {
	*set
	formula deep.Formula
	radius  float64 // of the bailout
	lag     int     // from Fractint's count to the n of zₙ

	centerX, centerY *big.Float
	log2Zoom         float64
}

// newDeepSet returns nil unless the formula is a whole power, and the colours need no more than the counts.
func newDeepSet(s *set, v engine.Values) *deepSet {
	match := powerFormula().FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(v["formula"].Text()), "")))
	if match == nil || !s.coloring.needsOnlyCounts() || s.plane.symmetry != "none" {
		return nil
	}
	power, _ := strconv.Atoi(cmp.Or(match[2], "2"))
	bailout, _ := strconv.ParseFloat(match[4], 64)
	isPerturbed := match[1] != "" && v["p1"].Point() != engine.Point{}
	if isPerturbed || power < 2 || power > deep.MaxPower || bailout < 1 || bailout > math.MaxInt32 {
		return nil
	}

	d := &deepSet{set: s, formula: deep.Formula{Power: power}, radius: math.Sqrt(bailout), lag: 2 - s.firstPass}
	if match[3] == "p1" {
		d.formula.Julia = true
		d.formula.CX, d.formula.CY = coordinates(v["p1"])
		d.lag-- // the pixel is z₀, and not z₁
	}

	d.centerX, d.centerY = coordinates(engine.Numbers(s.plane.center.X, s.plane.center.Y))
	if v["center"].IsSet() {
		d.centerX, d.centerY = coordinates(v["center"])
	}
	d.log2Zoom = float64(v["zoom"].Big().MantExp(nil))
	if v["radius"].IsSet() {
		d.log2Zoom = -float64(v["radius"].Big().MantExp(nil))
	}
	return d
}

func coordinates(point engine.Value) (x, y *big.Float) {
	return point.Items()[0].Big(), point.Items()[1].Big()
}

// frame returns the stage on which to place the samples, and what iterates them. That of a deep
// view is a plane of offsets from the centre.
func (d *deepSet) frame(stage engine.Stage) (engine.Stage, iterator) {
	place := stage.View.Exact()
	if place.Log2Scale <= deepestDirect {
		return d.set.frame(stage)
	}

	exponent := -int(place.Log2Scale)
	offset := func(a, b *big.Float) float64 {
		difference := new(big.Float).Sub(a, b)
		x, _ := difference.SetMantExp(difference, -exponent).Float64()
		return x
	}
	stage.View = engine.View{
		Center: engine.Point{X: offset(place.X, d.centerX), Y: offset(place.Y, d.centerY)},
		Scale:  math.Exp2(place.Log2Scale + float64(exponent)), Angle: stage.View.Angle,
	}

	distort := d.plane.distort(stage)
	inView := distort.After(stage.Projection().Inverse()).Image(stage.Frame())
	settings := deep.Batch{
		Exponent: exponent, Size: 1 / stage.View.Scale, Reach: inView.Center().Len() + inView.Size().Len()/2,
		Limit: int64(d.steps - 1 + d.lag),
	}
	reference := deep.NewReference(d.formula, d.centerX, d.centerY, place.Log2Scale, d.radius)

	return stage, func(ctx context.Context, points field.Points, n int, use func(int, *orbit)) {
		b := settings
		b.DX, b.DY = make([]float64, n), make([]float64, n)
		for i := range n {
			at := distort.Apply(engine.Point{X: points.X[i], Y: points.Y[i]})
			b.DX[i], b.DY[i] = at.X, at.Y
		}

		outcomes := make([]deep.Outcome, n)
		_ = reference.Iterate(ctx, b, outcomes) // the caller sees that ctx has ended
		var o orbit
		for i, outcome := range outcomes {
			o = d.orbitOf(outcome)
			use(i, &o)
		}
	}
}

// orbitOf knows how large the last z is, but not its direction.
func (d *deepSet) orbitOf(o deep.Outcome) orbit {
	if o.Count == deep.Never {
		return orbit{count: d.steps}
	}
	return orbit{count: max(int(o.Count)-d.lag, 1), escaped: true, z: engine.Point{X: math.Sqrt(o.Size)}}
}

// figure replaces what a shallow figure does in float64.
func (d *deepSet) figure(ctx context.Context, f figure) engine.Figure {
	const pilotSide = 48

	f.frame = d.frame
	f.Frame = func(stage engine.Stage) (engine.Stage, field.Tracer) {
		plane, iterate := d.frame(stage)
		return plane, d.tracerOf(stage, iterate)
	}

	place := engine.Place{X: d.centerX, Y: d.centerY, Log2Scale: d.log2Zoom + math.Log2(pilotSide/2)}
	if place.Log2Scale > deepestDirect {
		pilot := engine.Stage{Size: image.Pt(pilotSide, pilotSide), View: engine.View{Place: &place}}
		f.PaceFromFirst(sync.OnceValue(func() []float64 { return f.sortedCounts(ctx, pilot) }))
	}
	return deepFigure{figure: f, formula: d.formula}
}

// sortedCounts lists the counts of the pixels that escape. If ctx ends, some are missing.
func (f figure) sortedCounts(ctx context.Context, stage engine.Stage) (counts []float64) {
	_ = f.Rows(ctx, stage, func(row []float64) error {
		if count := row[len(row)-1]; count >= 0 {
			counts = append(counts, count)
		}
		return nil
	})
	slices.Sort(counts)
	return counts
}

// A deepFigure is the figure of a deepSet.
type deepFigure struct {
	figure
	formula deep.Formula
}

var (
	_ engine.Deep  = deepFigure{}
	_ engine.Heavy = deepFigure{}
)

func (deepFigure) Deepest() float64 { return deepest }

func (f deepFigure) Generations() (engine.Figure, []int64) { return f, field.Iterations(f.Steps()) }

// ExtraMemory is the reference orbit.
func (f deepFigure) ExtraMemory(stage engine.Stage) int64 {
	if stage.View.Exact().Log2Scale <= deepestDirect {
		return 0
	}
	return deep.Memory(f.formula, f.Steps())
}
