package anim

import (
	"bufio"
	"context"
	"fmt"
	"html"
	"image"
	"io"
	"slices"

	"github.com/frond/frond/engine"
)

// WriteSVG writes the last frame as shapes. With a nil w it only checks that the figure is made of them.
func (p *Plan) WriteSVG(ctx context.Context, w io.Writer) error {
	part, last := p.locate(p.Frames() - 1)
	document := &svgDocument{part: part}
	if w == nil {
		_, _, err := document.vector(ctx, 0, part.instant(last, 0))
		return err
	}

	document.out = bufio.NewWriter(w)
	document.begin()
	if p.clip.Backdrop != nil {
		if err := p.clip.Backdrop.SVG(document.out, p.clip.Size); err != nil {
			return err
		}
	}
	if err := part.compose(ctx, document, last); err != nil {
		return err
	}
	fmt.Fprintln(document.out, "</svg>")
	return document.out.Flush()
}

// An svgDocument is the surface of shapes.
type svgDocument struct {
	part *layout
	out  *bufio.Writer // keeps its first error for Flush
}

var _ surface = (*svgDocument)(nil)

func (d *svgDocument) begin() {
	const (
		root = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"` +
			` font-family="%s, sans-serif">` + "\n"
		backdrop = `<rect width="100%%" height="100%%" fill="#%02x%02x%02x" fill-opacity="%.3g"/>` + "\n"
	)
	frame := d.part.frame
	family := html.EscapeString(fmt.Sprintf("%+q", frame.Font.Name()))
	fmt.Fprintf(d.out, root, frame.Size.X, frame.Size.Y, family)

	if c := frame.Background; c.A > 0 {
		fmt.Fprintf(d.out, backdrop, c.R, c.G, c.B, float64(c.A)/255)
	}
}

// expose has one instant, as shapes cannot be blurred.
func (d *svgDocument) expose(frame int, draw func(instant) error) error {
	if slices.ContainsFunc(d.part.stack, placedLayer.isEffect) {
		fmt.Fprintln(d.out, `<g id="figure">`)
		defer fmt.Fprintln(d.out, "</g>")
	}
	return draw(d.part.instant(frame, 0))
}

func (d *svgDocument) vector(ctx context.Context, panel int, now instant) (engine.Vector, drawnFigure, error) {
	s, stage, err := d.part.figure(ctx, panel, now)
	if err != nil {
		return nil, drawnFigure{}, err
	}
	vector, ok := s.figure.(engine.Vector)
	if !ok {
		err = fmt.Errorf("SVG is %w: it is made of points or pixels, not of shapes; write a PNG", ErrUnsupported)
	}
	return vector, drawnFigure{s.figure, stage, s.step(now.frame)}, err
}

func (d *svgDocument) drawFigure(ctx context.Context, panel int, now instant) (drawnFigure, error) {
	vector, drawn, err := d.vector(ctx, panel, now)
	if err != nil {
		return drawn, err
	}
	defer d.enter(d.part.viewports[panel].area)()
	return drawn, vector.SVG(ctx, d.out, drawn.stage)
}

func (d *svgDocument) drawLayer(ctx context.Context, l layerCall) error {
	if l.opacity < 1 {
		fmt.Fprintf(d.out, `<g opacity="%.3g">`+"\n", l.opacity)
		defer fmt.Fprintln(d.out, "</g>")
	}
	if l.area.Size() != d.part.frame.Size {
		defer d.enter(l.area)()
	}
	return l.layer.SVG(ctx, d.out, l.stage, l.moment)
}

// enter opens an element that moves its content to an area, and clips it there.
func (d *svgDocument) enter(area image.Rectangle) (leave func()) {
	fmt.Fprintf(d.out, `<svg x="%d" y="%d" width="%d" height="%d">`+"\n", area.Min.X, area.Min.Y, area.Dx(), area.Dy())
	return func() { fmt.Fprintln(d.out, "</svg>") }
}
