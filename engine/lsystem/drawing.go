package lsystem

import (
	"context"
	"image"
	"image/color"
	"io"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// A pen is how segments look.
type pen struct {
	colorBy string
	width   float64 // a share of the short side; 0 for auto
	taper   float64
}

// A brush is a pen on a stage.
type brush struct {
	figure  *figure
	project engine.Affine
	colors  []color.NRGBA
	widths  []float64 // by depth of brackets
	finest  float64
	stroke  shape.Shape
}

func (f *figure) newBrush(stage engine.Stage) *brush {
	b := &brush{figure: f, project: stage.Projection(), finest: max(stage.Short()/560, 0.8)}
	b.colors = stage.Palette.Against(stage.Ground()).Table(256)
	for i, own := 0, stage.Palette.Colors(); i < len(b.colors); i++ {
		if f.pen.colorBy == "ink" {
			b.colors[i] = stage.Ink
		} else if f.pen.colorBy == "index" && len(own) > 0 {
			b.colors[i] = stage.Palette.Pick(i%len(own), len(own))
		}
	}
	width := f.pen.width * stage.Short()
	if width == 0 {
		widest := 0.005
		if f.branched && f.pen.taper < 1 {
			widest = 0.009 // only the trunk keeps it
		}
		// Wide enough to be seen, but leaving most of the figure's square blank.
		width = min(0.36*stage.View.Scale*f.bounds.Span()*f.bounds.Span()/max(f.length(), 1e-300), widest*stage.Short())
	}
	b.finest = min(b.finest, max(width, 0.7))
	for range f.deepest + 1 {
		b.widths = append(b.widths, width)
		width *= f.pen.taper
	}
	return b
}

// shape returns the stroke of a segment, of which a share is drawn.
func (b *brush) shape(s *segment, drawn float64) *shape.Shape {
	f, ink := b.figure, int(s.color)
	out := s.distance / max(f.farthest-1, 1)
	switch f.pen.colorBy {
	case "distance":
		ink = int(255 * out)
	case "depth":
		ink = 255 * s.level / max(f.deepest, 1)
	case "order":
		ink = int(255 * s.index / max(f.steps-1, 1))
	}
	width := b.widths[s.level]
	if f.branched && f.pen.taper < 1 {
		width *= 1 - 0.7*out
	}
	width = max(width, b.finest)
	b.stroke = shape.NewLine(b.project.Apply(s.at), b.project.Apply(s.to), width, width, b.colors[ink])
	b.stroke.Form, b.stroke.Drawn = shape.Stroke, float32(min(drawn, 1))
	return &b.stroke
}

func (f *figure) SVG(ctx context.Context, w io.Writer, stage engine.Stage) error {
	b, t := f.newBrush(stage), f.newTurtle(f.depth)
	return shape.WriteSVG(ctx, w, stage, func(emit func(*shape.Shape) bool) {
		for t.drawn < f.steps && t.advance(ctx) {
			if !emit(b.shape(&t.segment, 1)) {
				return
			}
		}
	})
}

type drawing struct {
	*brush
	stage  engine.Stage
	canvas *shape.Canvas
	turtle *turtle // goes on from frame to frame in the turtle's order
	front  float64
}

func (f *figure) Start(stage engine.Stage) engine.Drawing {
	return &drawing{brush: f.newBrush(stage), stage: stage, canvas: shape.NewCanvas(stage), turtle: f.newTurtle(f.depth)}
}

func (d *drawing) Draw(ctx context.Context, dst *image.RGBA, step float64) error {
	if front := d.figure.front(min(step, float64(d.figure.steps))); front > d.front {
		walk := d.follow
		if d.figure.outward {
			walk = d.spread
		}
		if err := d.canvas.Paint(ctx, func(emit func(*shape.Shape) bool) { walk(ctx, front, emit) }); err != nil {
			return err
		}
		d.front = front
	}
	d.stage.Clear(dst)
	return d.canvas.LayOver(ctx, dst)
}

// follow goes on with the turtle, from the segment that it was part of the way through.
func (d *drawing) follow(ctx context.Context, front float64, emit func(*shape.Shape) bool) {
	t := d.turtle
	more := t.drawn > 0 || t.advance(ctx)
	for more {
		more = emit(d.shape(&t.segment, front-float64(t.index))) && float64(t.drawn) < front && t.advance(ctx)
	}
}

// spread draws what lies between the last front and this one, walking only the branches that cross there.
func (d *drawing) spread(ctx context.Context, front float64, emit func(*shape.Shape) bool) {
	f, near := d.figure, math.Floor(d.front)
	t := f.newTurtle(f.depth)
	if !f.truncated && f.pen.colorBy != "order" { // these need every segment counted
		t.near, t.far = near, front
	}
	for t.drawn < f.steps && t.advance(ctx) {
		if t.distance >= near && t.distance < front && !emit(d.shape(&t.segment, front-t.distance)) {
			return
		}
	}
}

func (d *drawing) Close() error {
	d.canvas.Close()
	return nil
}
