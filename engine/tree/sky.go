package tree

import (
	"image/color"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/work"
)

// A sky is the acacia's backdrop. It depends on the seed alone, so it stays still in the wind.
type sky struct {
	stars int
	moon  bool
	key   work.Key
}

func (s sky) shapes(stage engine.Stage) shape.Walk {
	var shapes []shape.Shape
	project, size := stage.Projection(), landscape.Size()
	dot := func(at engine.Point, radius float64, ink color.NRGBA) {
		shapes = append(shapes, shape.NewDot(project.Apply(at), radius*stage.View.Scale, ink))
	}
	for i := range int64(s.stars) {
		key := s.key.Child(i)
		at := landscape.Min.Add(engine.Point{X: key.Float(0) * size.X, Y: key.Float(1) * size.Y})
		radius := 0.013 + 0.026*key.Float(2)*key.Float(3)
		dot(at, radius, color.NRGBA{0, 0, 139, 170})
		dot(at, 0.66*radius, color.NRGBA{50, 90, 255, 220})
		dot(at, 0.38*radius, color.NRGBA{255, 255, 255, 255})
	}
	if s.moon {
		const radius, rings = 0.72, 12
		at, pale := engine.Point{X: -5, Y: 3.5}, color.NRGBA{255, 250, 205, 255}
		for ring := 1.0; ring <= rings; ring++ {
			dot(at, radius*(1+0.6*ring*ring/rings/rings), shape.Faded(pale, 0.016))
		}
		dot(at, radius, pale)
	}
	return shape.All(shapes)
}
