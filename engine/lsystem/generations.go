package lsystem

import (
	"context"
	"image"
	"slices"

	"github.com/frond/frond/engine"
)

// A lineage shows one rewriting after another, each scaled to the last one's place.
type lineage struct {
	*figure
	generations []*figure
}

// Generations keeps the depths that add segments.
func (f *figure) Generations() (engine.Figure, []int64) {
	l, marks := lineage{figure: f}, []int64(nil)
	for depth := range f.depth {
		g, err := f.survey(context.Background(), depth, f.steps)
		if err == nil && g.steps > 0 && g.steps < f.steps && (marks == nil || g.steps > slices.Max(marks)) {
			l.generations, marks = append(l.generations, g), append(marks, g.steps)
		}
	}
	l.generations = append(l.generations, f)
	return l, append(marks, f.steps)
}

func (l lineage) BoundsAt(steps []float64) []engine.Rect {
	return slices.Repeat([]engine.Rect{l.bounds}, len(steps))
}

func (l lineage) Start(stage engine.Stage) engine.Drawing {
	return &lineageDrawing{lineage: l, stage: stage}
}

type lineageDrawing struct {
	lineage
	stage   engine.Stage
	shown   *figure
	drawing engine.Drawing
}

func (d *lineageDrawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	g := d.generations[0]
	for _, later := range d.generations {
		if float64(later.steps) <= step {
			g = later
		}
	}
	if g != d.shown {
		stage := d.stage
		if g != d.figure {
			// The picture may be no wider than the last generation, nor taller.
			own, room := g.bounds.Size(), d.bounds.Size()
			shrink := max(own.X/max(room.X, 1e-9), own.Y/max(room.Y, 1e-9), 1e-9)
			stage.View.Center = g.bounds.Center().Add(stage.View.Center.Sub(d.bounds.Center()).Mul(shrink))
			stage.View.Scale /= shrink
		}
		d.shown, d.drawing = g, g.Start(stage)
	}
	return d.drawing.Draw(ctx, dst, float64(g.steps))
}
