package text

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/png"
	"io"
	"slices"
	"strings"
)

// WriteSVG writes a line as SVG elements. A line that needs only the embedded
// Go Medium is a text element. Any other is outlines, so that it looks the same
// in every viewer, over an invisible text element by which it can be found.
func (f *Font) WriteSVG(w io.Writer, l Line) error {
	f.mu.Lock()
	defer f.mu.Unlock()

	paint := fmt.Sprintf(`fill="#%02x%02x%02x"`, l.Ink.R, l.Ink.G, l.Ink.B)
	if l.Ink.A < 255 {
		paint += fmt.Sprintf(` opacity="%.3f"`, float64(l.Ink.A)/255)
	}

	var out strings.Builder
	if l.Untyped == 0 && f.isPlain(l.Text) {
		writeText(&out, l, paint)
	} else {
		writeText(&out, l, `opacity="0"`)
		fmt.Fprintf(&out, "<g %s>\n", paint)
		for _, g := range f.place(l) {
			f.writeGlyph(&out, g, l.Size)
		}
		out.WriteString("</g>\n")
	}

	_, err := io.WriteString(w, out.String())
	return err
}

func (f *Font) isPlain(s string) bool {
	line := f.shaped(s)
	return f.own == goMedium() && !line.spaced &&
		!slices.ContainsFunc(line.clusters, func(c cluster) bool { return c.typeface != f.own || c.level > 0 })
}

func writeText(out *strings.Builder, l Line, paint string) {
	const element = `<text x="%.2f" y="%.2f" font-size="%.2f" text-anchor="%s" xml:space="preserve" %s>%s</text>` + "\n"
	anchor := "middle"
	switch {
	case l.Anchor < 0.5:
		anchor = "start"
	case l.Anchor > 0.5:
		anchor = "end"
	}
	fmt.Fprintf(out, element, l.X, l.Y, l.Size, anchor, paint, html.EscapeString(Printable(l.Text)))
}

func (f *Font) writeGlyph(out *strings.Builder, g glyph, size float64) {
	const pictureEm = 160 // pixels, which is as much as emoji fonts hold
	face := f.face(g.typeface)
	em := float64(face.Upem())
	if picture := colorGlyph(face, g.id, scaling(pictureEm/em, -pictureEm/em)); picture != nil {
		writePicture(out, picture, g, size/pictureEm)
		return
	}

	outline, _ := face.GlyphDataOutline(g.id)
	if len(outline.Segments) == 0 {
		return
	}

	toPixels := translation(g.x, g.y).after(scaling(size/em, -size/em))
	out.WriteString(`<path d="`)
	for _, segment := range outline.Segments {
		out.WriteByte("MLQC"[segment.Op])
		for _, p := range segment.ArgsSlice() {
			x, y := toPixels.apply(float64(p.X), float64(p.Y))
			fmt.Fprintf(out, "%.2f %.2f ", x, y)
		}
	}
	out.WriteString(`"/>` + "\n")
}

func writePicture(out *strings.Builder, picture *image.RGBA, g glyph, scale float64) {
	const element = `<image transform="translate(%.2f %.2f) scale(%.4f)" x="%d" y="%d" width="%d" height="%d"` +
		` href="data:image/png;base64,%s"/>` + "\n"

	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return // the picture is empty
	}
	r := picture.Rect
	fmt.Fprintf(out, element, g.x, g.y, scale, r.Min.X, r.Min.Y, r.Dx(), r.Dy(),
		base64.StdEncoding.EncodeToString(file.Bytes()))
}
