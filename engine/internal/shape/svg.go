package shape

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"html"
	"image/color"
	"image/png"
	"io"

	"github.com/frond/frond/engine"
)

// WriteSVG writes a walk's visible shapes, and then the labels, as SVG elements.
func WriteSVG(ctx context.Context, w io.Writer, stage engine.Stage, walk Walk, labels ...Label) error {
	s := svgWriter{w: w, pictures: map[*Mipmap]string{}}
	walk(func(shape *Shape) bool {
		reach := float64(max(shape.Width, shape.EndWidth))
		if shape.Place.Image(engine.Rect{Max: engine.Point{X: 1, Y: 1}}).Grow(reach).Overlaps(stage.Frame()) {
			s.shape(shape)
		}
		return s.err == nil && ctx.Err() == nil
	})
	for _, l := range labels {
		s.printf(`<text x="%.2f" y="%.2f" font-size="%.2f" text-anchor="%s"%s>%s</text>`+"\n", l.At.X, l.baseline(), l.Size,
			[]string{"start", "middle", "end"}[int(2*l.Anchor)], svgColor("fill", l.Ink), html.EscapeString(l.Text))
	}
	if s.err != nil {
		return s.err
	}
	return ctx.Err()
}

// svgWriter keeps the first error, and does nothing after it.
type svgWriter struct {
	w        io.Writer
	pictures map[*Mipmap]string
	err      error
}

func (s *svgWriter) printf(format string, args ...any) {
	if s.err == nil {
		_, s.err = fmt.Fprintf(s.w, format, args...)
	}
}

func svgColor(attribute string, c color.NRGBA) string {
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 255 {
		text += fmt.Sprintf(` %s-opacity="%.3f"`, attribute, float64(c.A)/255)
	}
	return text
}

func (s *svgWriter) shape(shape *Shape) {
	m, style := shape.Place, svgColor("fill", shape.Fill)
	if shape.Outline.A > 0 {
		style += svgColor("stroke", shape.Outline) + fmt.Sprintf(` stroke-width="%.2f"`, shape.Width)
	}
	corner := func(u, v float64) string {
		p := m.Apply(engine.Point{X: u, Y: v})
		return fmt.Sprintf("%.2f,%.2f", p.X, p.Y)
	}
	transform := fmt.Sprintf(`transform="matrix(%.6g %.6g %.6g %.6g %.2f %.2f)"`, m.A, m.C, m.B, m.D, m.E, m.F)
	switch shape.Form {
	case Line, Stroke:
		s.line(shape)
	case Square:
		s.printf(`<polygon points="%s %s %s %s"%s/>`+"\n", corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), style)
	case Triangle:
		s.printf(`<polygon points="%s %s %s"%s/>`+"\n", corner(0, 0), corner(1, 0), corner(0.5, 1), style)
	case Disc:
		s.printf(`<circle cx=".5" cy=".5" r=".5" vector-effect="non-scaling-stroke" %s%s/>`+"\n", transform, style)
	case Picture:
		s.printf(`<use href="#%s" opacity="%.3f" %s/>`+"\n", s.picture(shape.Image), float64(shape.Fill.A)/255, transform)
	}
}

func (s *svgWriter) line(shape *Shape) {
	from, run := engine.Point{X: shape.Place.E, Y: shape.Place.F}, engine.Point{X: shape.Place.A, Y: shape.Place.C}
	to, r0, r1 := from.Add(run), float64(shape.Width)/2, float64(shape.EndWidth)/2
	switch {
	case run.Len() == 0:
		s.printf(`<circle cx="%.2f" cy="%.2f" r="%.2f"%s/>`+"\n", from.X, from.Y, r0, svgColor("fill", shape.Fill))
	case r0 == r1:
		s.printf(`<line x1="%.2f" y1="%.2f" x2="%.2f" y2="%.2f" stroke-width="%.2f" stroke-linecap="round"%s/>`+"\n",
			from.X, from.Y, to.X, to.Y, shape.Width, svgColor("stroke", shape.Fill))
	default:
		side := engine.Point{X: -run.Y, Y: run.X}.Mul(1 / run.Len())
		a, b, c, d := from.Add(side.Mul(r0)), to.Add(side.Mul(r1)), to.Sub(side.Mul(r1)), from.Sub(side.Mul(r0))
		s.printf(`<path d="M%.2f %.2fL%.2f %.2fA%.2f %.2f 0 0 0 %.2f %.2fL%.2f %.2fA%.2f %.2f 0 0 0 %.2f %.2fZ"%s/>`+"\n",
			a.X, a.Y, b.X, b.Y, r1, r1, c.X, c.Y, d.X, d.Y, r0, r0, a.X, a.Y, svgColor("fill", shape.Fill))
	}
}

// picture defines a picture on its first use, and returns its id.
func (s *svgWriter) picture(m *Mipmap) string {
	if id, ok := s.pictures[m]; ok {
		return id
	}
	var data bytes.Buffer
	if err := png.Encode(&data, m.Source); err != nil {
		s.err = err
	}
	id := fmt.Sprintf("picture-%08x", crc32.ChecksumIEEE(data.Bytes()))
	s.pictures[m] = id
	s.printf(`<defs><image id="%s" width="1" height="1" preserveAspectRatio="none" transform="matrix(1 0 0 -1 0 1)" href="data:image/png;base64,%s"/></defs>`+"\n",
		id, base64.StdEncoding.EncodeToString(data.Bytes()))
	return id
}
