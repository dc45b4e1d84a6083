package shape

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"image/color"
	"image/png"
	"io"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

// WriteSVG writes a walk's visible shapes, and then the labels, as SVG elements.
func WriteSVG(ctx context.Context, w io.Writer, stage engine.Stage, walk Walk, labels ...Label) error {
	s := svgWriter{w: w, pictures: map[*Mipmap]string{}}
	walk(func(shape *Shape) bool {
		reach := float64(max(shape.Width, shape.EndWidth))
		if shape.Place.Image(UnitSquare()).Grow(reach).Overlaps(stage.Frame()) {
			s.shape(shape)
		}
		return s.err == nil && ctx.Err() == nil
	})
	for _, l := range labels {
		s.label(l, cmp.Or(stage.Font, text.Default()))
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

func (s *svgWriter) label(l Label, font *text.Font) {
	if s.err == nil {
		s.err = font.WriteSVG(s.w, l.line())
	}
}

func (s *svgWriter) shape(shape *Shape) {
	style := svgColor("fill", shape.Fill)
	if shape.Outline.A > 0 {
		style += svgColor("stroke", shape.Outline) + fmt.Sprintf(` stroke-width="%.2f"`, shape.Width)
	}

	m := shape.Place
	corner := func(u, v float64) string {
		p := m.Apply(engine.Point{X: u, Y: v})
		return fmt.Sprintf("%.2f,%.2f", p.X, p.Y)
	}
	transform := fmt.Sprintf(`transform="matrix(%.6g %.6g %.6g %.6g %.2f %.2f)"`, m.A, m.C, m.B, m.D, m.E, m.F)

	switch shape.Form {
	case Line, Stroke:
		s.line(shape)
	case Square:
		s.polygon(style, corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1))
	case Triangle:
		s.polygon(style, corner(0, 0), corner(1, 0), corner(0.5, 1))
	case Disc:
		s.printf(`<circle cx=".5" cy=".5" r=".5" vector-effect="non-scaling-stroke" %s%s/>`+"\n", transform, style)
	case Picture:
		opacity := float64(shape.Fill.A) / 255
		s.printf(`<use href="#%s" opacity="%.3f" %s/>`+"\n", s.picture(shape.Image), opacity, transform)
	}
}

func (s *svgWriter) polygon(style string, corners ...string) {
	s.printf(`<polygon points="%s"%s/>`+"\n", strings.Join(corners, " "), style)
}

func (s *svgWriter) line(shape *Shape) {
	from := engine.Point{X: shape.Place.E, Y: shape.Place.F}
	run := engine.Point{X: shape.Place.A, Y: shape.Place.C}
	to := from.Add(run)
	r0, r1 := float64(shape.Width)/2, float64(shape.EndWidth)/2

	switch {
	case run.Len() == 0:
		s.printf(`<circle cx="%.2f" cy="%.2f" r="%.2f"%s/>`+"\n", from.X, from.Y, r0, svgColor("fill", shape.Fill))
	case r0 == r1:
		s.printf(`<line x1="%.2f" y1="%.2f" x2="%.2f" y2="%.2f" stroke-width="%.2f" stroke-linecap="round"%s/>`+"\n",
			from.X, from.Y, to.X, to.Y, shape.Width, svgColor("stroke", shape.Fill))
	default:
		// SVG has no tapering stroke, so this is its outline: a side, a round end, the other side and end.
		normal := engine.Point{X: -run.Y, Y: run.X}.Mul(1 / run.Len())
		a, b := from.Add(normal.Mul(r0)), to.Add(normal.Mul(r1))
		c, d := to.Sub(normal.Mul(r1)), from.Sub(normal.Mul(r0))
		s.printf(`<path d="M%.2f %.2f%s%sZ"%s/>`+"\n",
			a.X, a.Y, sideAndCap(b, c, r1), sideAndCap(d, a, r0), svgColor("fill", shape.Fill))
	}
}

// sideAndCap is the path that runs straight to corner, and from there in a half circle to end.
func sideAndCap(corner, end engine.Point, radius float64) string {
	return fmt.Sprintf("L%.2f %.2fA%.2f %.2f 0 0 0 %.2f %.2f", corner.X, corner.Y, radius, radius, end.X, end.Y)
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

	// The transform turns the picture over, since the unit square's y points up.
	const placement = `width="1" height="1" preserveAspectRatio="none" transform="matrix(1 0 0 -1 0 1)"`
	s.printf(`<defs><image id="%s" %s href="data:image/png;base64,%s"/></defs>`+"\n",
		id, placement, base64.StdEncoding.EncodeToString(data.Bytes()))
	return id
}
