package flow

import (
	"fmt"
	"image/color"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/legend"
)

// A colorBy is what the line's colour stands for.
type colorBy string

const (
	bySpeed colorBy = "speed"
	byTime  colorBy = "time"
	byDepth colorBy = "depth"
	byStart colorBy = "start"
	byInk   colorBy = "ink"
)

// A brush turns a figure's paths into strokes on a stage.
type brush struct {
	*figure
	projection engine.Affine
	colors     []color.NRGBA
	pixels     float64     // the line's width at the middle depth
	strength   float64     // of one line; below 1 where many crowd the picture
	longest    float64     // stroke, in pixels
	visible    engine.Rect // where a stroke must begin to touch the picture
}

// A stroke is a short, straight part of a path, in pixels.
type stroke struct {
	from, to engine.Point
	time     float64 // at its end
	look
}

// A look is how the line appears at one place.
type look struct {
	shade    float64 // the place in the palette, from 0 to 1
	nearness float64
}

func (f *figure) brush(stage engine.Stage) *brush {
	const (
		usualWidth  = 1.0 / 500 // of the shorter side
		usualStroke = 1.0 / 120 // likewise; it is less than a cell of the halo
		margin      = 0.05      // likewise; it holds the halo and the widest line
		uncrowded   = 0.25      // lines that may cover the figure's square so many times keep their strength
		dimming     = 0.8       // below 1, so that more lines still give more light
		shades      = 256
	)

	b := &brush{
		figure:     f,
		projection: stage.Projection(),
		colors:     stage.Palette.Against(stage.Ground()).Table(shades),
		pixels:     f.width * stage.Weighted(usualWidth) * stage.Short(),
		strength:   1,
		longest:    max(usualStroke*stage.Short(), 1),
		visible:    stage.Frame().Grow(margin*stage.Short() + 2),
	}
	if f.colorBy == byInk {
		b.colors = []color.NRGBA{stage.Ink}
	}

	crowding := f.length * b.pixels / (f.span * f.span * stage.View.Scale)
	if crowding > uncrowded {
		b.strength = math.Pow(uncrowded/crowding, dimming)
	}
	return b
}

func (b *brush) pixel(at vec) engine.Point { return b.projection.Apply(b.camera.place(at)) }

func (b *brush) color(l look) color.NRGBA { return b.colors[int(l.shade*float64(len(b.colors)-1)+0.5)] }

// widthOf and strengthOf are the cues of depth: what is nearer is wider and stronger.
func (b *brush) widthOf(l look) float64 { return b.pixels * (1 + 0.35*l.nearness) }

func (b *brush) strengthOf(l look) float64 { return b.strength * (1 + 0.6*l.nearness) }

func (f *figure) lookAt(member int, k *knot) look {
	l := look{nearness: f.camera.nearness(k.at)}

	switch f.colorBy {
	case bySpeed:
		// A speed that hardly changes takes the middle of the palette, and not its rounding errors.
		const leastRange = 0.01
		width := max(f.fastest-f.slowest, leastRange*f.fastest)
		l.shade = 0.5 + (k.velocity.length()-(f.slowest+f.fastest)/2)/width
	case byTime:
		l.shade = (k.time - f.skip) / f.time
	case byDepth:
		l.shade = (l.nearness + 1) / 2
	case byStart:
		l.shade = f.rank(member)
	case byInk:
	}

	if math.IsNaN(l.shade) {
		l.shade = 0
	}
	l.shade = min(max(l.shade, 0), 1)
	return l
}

// arc is the piece of a path between two knots.
func (b *brush) arc(from, to *knot) arc {
	third := (to.time - from.time) / 3
	controls := [4]engine.Point{
		b.pixel(from.at), b.pixel(from.at.plus(from.velocity, third)),
		b.pixel(to.at.plus(to.velocity, -third)), b.pixel(to.at),
	}
	return arc{controls, from.time, to.time}
}

// strokes sends those of a member that end after one time and by another to emit, until it returns false.
// Where a path is cut into strokes does not depend on the times.
func (b *brush) strokes(member int, after, until float64, emit func(stroke) bool) {
	p, going := b.paths[member], true

	for i := p.piece(after); going && i+1 < len(p) && p[i].time < until; i++ {
		piece := b.arc(&p[i], &p[i+1])
		first, last := b.lookAt(member, &p[i]), b.lookAt(member, &p[i+1])

		piece.flatten(b.visible, b.longest, func(part arc) {
			if !going || part.to <= after || part.to > until {
				return
			}
			u := ((part.from+part.to)/2 - piece.from) / (piece.to - piece.from)
			l := look{first.shade + u*(last.shade-first.shade), first.nearness + u*(last.nearness-first.nearness)}
			going = emit(stroke{part.controls[0], part.controls[3], part.to, l})
		})
	}
}

// Legend tells what the colours stand for.
func (f *figure) Legend(stage engine.Stage) (legend.Key, error) {
	number := func(x float64) string { return fmt.Sprintf("%.3g", x) }
	ramp := f.brush(stage).colors

	switch f.colorBy {
	case bySpeed:
		return legend.Between("speed", number(f.slowest), number(f.fastest), ramp), nil
	case byTime:
		return legend.Between("time", number(f.skip), number(f.end()), ramp), nil
	case byDepth:
		return legend.Between("depth", "far", "near", ramp), nil
	case byStart:
		return legend.Between("start", "first", "last", ramp), nil
	default:
		return legend.Key{}, legend.ErrInk
	}
}
