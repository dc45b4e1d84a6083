package cloud

import (
	"context"
	"image"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/shape"
)

// A Guide explains a game: its outlines, and a labelled place for each choice.
type Guide struct {
	Outlines [][]engine.Point // closed
	Places   []engine.Point
	Names    []string
	// Aims says that a jump heads for its choice's place.
	Aims bool
}

// singleSteps is how many of the first jumps the guides show; later ones would
// pass too fast to follow.
const singleSteps = 100

func (g *Guide) bounds() engine.Rect {
	box := engine.Enclose(slices.Concat(g.Outlines...)...).Union(engine.Enclose(g.Places...))
	return box.Grow(box.Span() * 0.05) // room for the labels
}

func (d *drawing) drawGuide(ctx context.Context, dst *image.RGBA) error {
	g, ink, project := d.figure.guide, d.stage.Ink, d.stage.Projection()
	unit := max(d.stage.Short()/720, 0.6)
	var shapes []shape.Shape
	for _, outline := range g.Outlines {
		for i, p := range outline {
			shapes = append(shapes, shape.NewLine(project.Apply(p), project.Apply(outline[(i+1)%len(outline)]), 1.3*unit, 1.3*unit, shape.Faded(ink, 0.35)))
		}
	}
	if d.step <= singleSteps {
		shapes = append(shapes, d.jump(unit)...)
	}
	var middle engine.Point
	for _, p := range g.Places {
		middle = middle.Add(project.Apply(p).Mul(1 / float64(len(g.Places))))
	}
	for i, p := range g.Places {
		p = project.Apply(p)
		color := d.stage.Palette.Against(d.stage.Ground()).Pick(i, len(g.Places))
		shapes = append(shapes, shape.NewDot(p, 8*unit, ink), shape.NewDot(p, 6*unit, color))
		away := p.Sub(middle).Add(engine.Point{Y: -1e-6})
		shape.Label{Text: g.Names[i], At: p.Add(away.Mul(30 * unit / away.Len())), Anchor: 0.5, Size: 26 * unit, Ink: ink}.Draw(dst, d.stage)
	}
	return shape.Overlay(ctx, dst, d.stage, shape.All(shapes))
}

// jump shows the latest step: where it came from, what was chosen and where it landed.
func (d *drawing) jump(unit float64) []shape.Shape {
	g, ink, project := d.figure.guide, d.stage.Ink, d.stage.Projection()
	var before orbit.State
	after := orbit.State{At: d.figure.sequence.Start()}
	for _, s := range d.figure.sequence.True(int(d.step)) {
		before, after = after, s
	}
	from, to := project.Apply(before.At), project.Apply(after.At)
	if d.step == 0 {
		return []shape.Shape{shape.NewDot(to, 6*unit, ink)}
	}
	chosen := project.Apply(g.Places[after.Last])
	shapes := []shape.Shape{
		shape.NewDot(chosen, 17*unit, shape.Faded(ink, 0.35)),
		shape.NewLine(from, to, 1.5*unit, 4*unit, ink),
		shape.NewDot(from, 3.5*unit, ink),
		shape.NewDot(to, 7*unit, ink),
	}
	const dashes = 14
	for i := 0.0; g.Aims && i < dashes; i++ {
		dash := chosen.Sub(to).Mul(1.0 / dashes)
		shapes = append(shapes, shape.NewLine(to.Add(dash.Mul(i+0.4)), to.Add(dash.Mul(i+0.9)), 1.8*unit, 1.8*unit, shape.Faded(ink, 0.75)))
	}
	return shapes
}
