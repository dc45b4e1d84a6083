package tree

import (
	"context"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/tiers"
	"github.com/frond/frond/engine/internal/wind"
	"github.com/frond/frond/engine/internal/work"
)

// Acacia returns a windswept tree under a night sky.
func Acacia() *engine.System {
	return &engine.System{
		Name:      "acacia",
		Summary:   "a windswept tree under the moon and stars",
		Build:     buildAcacia,
		FullFrame: true,
		Params: slices.Concat(engine.Params{
			depthParam(),
			{Name: "angle", Kind: engine.KindNumber, Default: engine.Number(30), Max: 180, Help: "degrees by which each fork turns to either side"},
			{Name: "shrink", Kind: engine.KindNumber, Default: engine.Number(0.9), Min: 0.1, Max: 1, Help: "level i forks into branches of this to the power 2i+1"},
			{Name: "lean", Kind: engine.KindTuple, Columns: []string{"least", "most"}, Default: engine.Numbers(2, 18), Min: -90, Max: 90, Help: "degrees that the wind adds to the right at each fork"},
			{Name: "stars", Kind: engine.KindInteger, Default: engine.Number(300), Max: 100000, Help: "the number of stars"},
			{Name: "moon", Kind: engine.KindSwitch, Default: engine.Switch(true), Help: "whether the moon shows"},
			tiers.StepsParam("branches"),
			engine.PaletteParam("#808080,#ffffff", "the branches' colours; level i reaches a tenth of the way for each i"),
		}, wind.Params()),
	}
}

type acacia struct {
	angle, shrink float64
	lean          engine.Point
	wind          wind.Wind
	key           work.Key
}

// A branch knows its level, from 1, and its heading in degrees from the x axis.
type branch struct {
	from, to engine.Point
	heading  float64
	level    int
	key      work.Key
}

var landscape = engine.Rect{Min: engine.Point{X: -7}, Max: engine.Point{X: 3, Y: 5}}

func buildAcacia(_ context.Context, v engine.Values) (engine.Figure, error) {
	f, err := newFigure(v, "branches", 0.95)
	if err != nil {
		return nil, err
	}
	a := &acacia{angle: v["angle"].Float(), shrink: v["shrink"].Float(), lean: v["lean"].Point(), key: work.Seed(v["seed"].Float())}
	a.wind, _ = wind.New(v)
	f.Design, f.Header, f.Boxes = a, tiers.SegmentHeader(), slices.Repeat([]engine.Rect{landscape}, len(f.Marks))
	f.Backdrop = sky{stars: v["stars"].Int(), moon: v["moon"].On(), key: a.key.Child(-1)}.shapes
	return f, nil
}

// push is the wind on a branch, from 0 to 1.
func (a *acacia) push(b branch) float64 {
	return (1 + a.wind.Push(b.key, min(float64(b.level-1)/9, 1))) / 2
}

func (a *acacia) trunk() branch {
	b := branch{level: 1, key: a.key}
	b.heading = 90 - 10*a.push(b)
	b.to = engine.Polar(1, b.heading)
	return b
}

func (a *acacia) visit(parent branch, levels int, do func(branch) bool) bool {
	if levels == 0 {
		return do(parent)
	}
	length := math.Pow(a.shrink, float64(2*parent.level+1))
	for side, turn := range [2]float64{a.angle, -a.angle} {
		b := branch{from: parent.to, level: parent.level + 1, key: parent.key.Child(int64(side))}
		b.heading = parent.heading + turn - a.lean.X - (a.lean.Y-a.lean.X)*a.push(b)
		b.to = b.from.Add(engine.Polar(length, b.heading))
		if !a.visit(b, levels-1, do) {
			return false
		}
	}
	return true
}

func (a *acacia) Level(stage engine.Stage, level int, grown float64) shape.Walk {
	const trunkWidth = 0.5 // over 1 + 3i
	project, colors := stage.Projection(), stage.Palette.Table(256)
	width := func(i float64) float64 { return trunkWidth * stage.View.Scale / (1 + 3*i) }
	return func(emit func(*shape.Shape) bool) {
		var s shape.Shape
		a.visit(a.trunk(), level, func(b branch) bool {
			i := float64(b.level)
			tip := b.from.Add(b.to.Sub(b.from).Mul(grown))
			ink := colors[int(b.key.Float(2)*min(i/10, 1)*255)]
			s = shape.NewLine(project.Apply(b.from), project.Apply(tip), width(i), width(i+1), ink)
			return emit(&s)
		})
	}
}

func (a *acacia) List(level int, emit func(...float64) bool) {
	a.visit(a.trunk(), level, func(b branch) bool { return emit(b.from.X, b.from.Y, b.to.X, b.to.Y, float64(b.level)) })
}
