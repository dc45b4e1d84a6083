package escape

import (
	"context"
	"math"
	"strings"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/dynamics"
	"github.com/frond/frond/engine/internal/field"
)

// System returns the escape-time set of a formula that the user types.
func System() *engine.System {
	params := append(engine.Params{
		{
			Name: "formula", Kind: engine.KindText, Default: engine.Text("z^3 + c"),
			Help: "the next z, from z, c and prev, the z before; any other name is a parameter",
		},
		{
			Name: "start", Kind: engine.KindText, Supersedes: engine.Replacing("c"), Blend: blendStarts,
			Help: "the first z, a number or a formula in c; 0 when unset",
		},
		{
			Name: "c", Kind: engine.KindTuple, Columns: []string{"re", "im"}, Supersedes: engine.Replacing("start"),
			Implied: func(engine.Values) (engine.Value, error) { return engine.Numbers(0, 0), nil },
			Help:    "fixes c, which gives the Julia form: each point is then the first z; when unset, each point is c",
		},
	}, sharedParams()...)

	return &engine.System{
		Name:      "escape",
		Summary:   "the escape-time set of your own formula in z and c",
		FullFrame: true,
		Params:    params,
		Declare: func(v engine.Values) (engine.Params, error) {
			t, err := readTexts(v)
			if err != nil {
				return nil, err
			}
			return t.freeNames().DeclareComplex(params)
		},
		Build: buildTyped,
	}
}

// A typedSet is the escape-time set of a rule.
type typedSet struct {
	*rule
	settings
	idle *sync.Pool // of *lanes
}

// A typedFigure is a typedSet's picture, and the orbits of its single points.
type typedFigure struct {
	*field.Reveal
	counts
	set   typedSet
	view  dynamics.Disc
	notes []string
	// escapeRadius is that of a circle which no orbit that stays is seen to leave.
	escapeRadius float64
	text         string // the formula, without a head
}

var (
	_ dynamics.Iterated  = typedFigure{}
	_ engine.Explainable = typedFigure{}
	_ engine.Tabular     = typedFigure{}
	_ engine.Noted       = typedFigure{}
)

func buildTyped(ctx context.Context, v engine.Values) (engine.Figure, error) {
	t, err := readTexts(v)
	if err != nil {
		return nil, err
	}
	r, err := newRule(t, v)
	if err != nil {
		return nil, err
	}
	s := typedSet{rule: r, settings: newSettings(v), idle: &sync.Pool{New: func() any { return newLanes(r) }}}

	home, found := s.findHome(ctx)
	f := typedFigure{
		Reveal: s.reveal(ctx, v, home, s.tracer), counts: s.count, set: s, view: dynamics.InView(v, home),
		escapeRadius: s.findEscapeRadius(ctx, home),
		text:         strings.Join(strings.Fields(respell(v["formula"].Text())), " "),
	}
	f.Traits = s.traits
	if !found && !r.julia && !r.startVaries {
		f.notes = append(f.notes, "all points fare alike from this start: try --set start=c, or another number")
	}
	if v["c"].IsSet() && !t.next.Uses("c") {
		f.notes = append(f.notes, "the formula has no c, so the value of c changes nothing")
	}
	return f, ctx.Err()
}

// traits counts a formula as smooth if it grows like a power: only then do its times tell of a filament nearby.
func (s typedSet) traits(engine.Stage) field.Traits {
	return field.Traits{Smooth: s.hasSmoothTimes() && s.degree > 1, Mirrored: s.mirrored}
}

func (f typedFigure) Notes() []string { return f.notes }

func (f typedFigure) Generations() (engine.Figure, []int64) { return f, field.Iterations(f.Steps()) }

// iterate hands the outcomes of the points to use, unless ctx ends.
func (s typedSet) iterate(ctx context.Context, xs, ys []float64, limit int64, use func([]outcome)) {
	l := s.idle.Get().(*lanes)
	defer s.idle.Put(l)

	outcomes := l.run(ctx, xs, ys, s.radius, limit)
	if ctx.Err() == nil {
		use(outcomes)
	}
}

func (s typedSet) count(ctx context.Context, points field.Points, out []int64) {
	s.iterate(ctx, points.X[:len(out)], points.Y, s.steps, func(outcomes []outcome) {
		for i, o := range outcomes {
			out[i] = o.count
		}
	})
}

// lead is the iterations from |z| = 2 to the bailout. Times leave them out, so that the bailout moves no colour.
func (s typedSet) lead() float64 {
	if !(s.degree > 1) || s.radius <= 2 {
		return 0
	}
	// Below the second degree, orbits near 2 are still far from growing by that power.
	return math.Log(math.Log2(s.radius)) / math.Log(max(s.degree, 2))
}

func (s typedSet) tracer(stage engine.Stage) field.Tracer {
	colors := newColorCycle(stage.Palette)
	lead := s.lead()
	limit := s.steps + int64(math.Ceil(lead)) + 1

	return func(ctx context.Context, points field.Points, out []field.Sample) {
		s.iterate(ctx, points.X[:len(out)], points.Y, limit, func(outcomes []outcome) {
			for at := 0; at < len(out); at += field.Group {
				end := min(at+field.Group, len(out))
				s.color(outcomes[at:end], float32(lead), out[at:end], colors)
			}
		})
		fadeOutside(out, stage.Background)
	}
}

// color turns at most a group of outcomes into samples.
//
// Far out, an iteration of degree d adds log d to log log |z|. On that scale, the
// share of the last iteration that it took to reach the bailout makes a time
// that is smooth across the plane: for any d, and for formulas that have none.
func (s typedSet) color(outcomes []outcome, lead float32, out []field.Sample, colors *colorCycle) {
	const floor = 2 // added to |z|², so that an orbit that comes from near 0 has a double logarithm too

	var before, after [field.Group]float32
	for i, o := range outcomes {
		before[i], after[i] = float32(o.before), float32(o.size)
	}
	field.Log2s(&before, 1, floor)
	field.Log2s(&after, 1, floor)
	for i, o := range outcomes {
		if !(o.size < math.MaxFloat32/2) {
			after[i] = hugeLog2(o.size)
		}
	}
	field.Log2s(&before, 1, 0)
	field.Log2s(&after, 1, 0)
	goal := field.Log2(field.Log2(float32(s.radius*s.radius) + floor))

	// Half an iteration centres the smooth time on the whole count.
	offset, last := -0.5-lead, float32(s.steps)
	var times [field.Group]float32
	for i, o := range outcomes {
		share := (goal - before[i]) / (after[i] - before[i])
		if !(share < 1) {
			share = 1
		}
		time := float32(o.count) + share + offset
		if !(time > 0) {
			time = 0
		}
		if o.count == never || time > last {
			time = field.Never
		}
		times[i] = time
	}
	s.shade(&times, out, colors)
}

// hugeLog2 is the logarithm of a size beyond float32. An overflow or a NaN counts as the largest number.
func hugeLog2(size float64) float32 {
	if !(size < math.MaxFloat64) {
		size = math.MaxFloat64
	}
	fraction, exponent := math.Frexp(size)
	return float32(exponent) + field.Log2(float32(fraction))
}
