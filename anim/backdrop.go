package anim

import (
	"context"
	"image"
	"io"
	"slices"

	"github.com/frond/frond/engine"
)

// A Backdrop lies behind the figure in place of one colour, as a gradient or a photograph does.
type Backdrop interface {
	// Picture returns it at a size, with no pixel transparent.
	Picture(size image.Point) *image.RGBA
	// SVG writes the same as SVG elements.
	SVG(w io.Writer, size image.Point) error
}

// backdropPicture is nil for a clip of one background colour.
func (c *Clip) backdropPicture() *image.RGBA {
	if c.Backdrop == nil {
		return nil
	}
	return c.Backdrop.Picture(c.Size)
}

// frameStage has a transparent background if there is a backdrop, which is put behind the finished frame.
func (c *Clip) frameStage() engine.Stage {
	stage := engine.Stage{
		Size: c.Size, Background: c.Background, Ink: c.Ink, Font: c.Font, Threads: c.Threads, Weight: c.Weight,
	}
	if c.Backdrop != nil {
		stage.Backdrop, stage.Background.A = c.Background, 0
	}
	return stage
}

// putBehind lets an opaque picture show through dst.
func putBehind(dst, behind *image.RGBA) {
	for at := 0; at < len(dst.Pix); at += 4 {
		pixel, under := dst.Pix[at:at+4:at+4], behind.Pix[at:at+4:at+4]
		switch {
		case [4]uint8(pixel) == [4]uint8{}:
			copy(pixel, under)
		case pixel[3] < 255:
			rest := 255 - uint32(pixel[3])
			for i, level := range pixel {
				pixel[i] = uint8(min(uint32(level)+(uint32(under[i])*rest+127)/255, 255))
			}
		}
	}
}

// noteHiddenBackdrop looks at a small draft of each part's last frame, without the backdrop.
func (p *Plan) noteHiddenBackdrop(ctx context.Context) {
	const side, points = 64, 10_000
	fillsFrame := func(part *layout) bool { return part.System.FullFrame }
	if p.clip.Backdrop == nil || !slices.ContainsFunc(p.parts, fillsFrame) {
		return
	}
	longest := max(p.clip.Size.X, p.clip.Size.Y, side)
	draft, err := p.Resize(p.clip.Size.Mul(side).Div(longest), points)
	if err != nil {
		return // the draft is too small to tell
	}

	for _, part := range draft.parts {
		if fillsFrame(part) && draft.endsOpaque(ctx, part) {
			part.notes = append(part.notes, "the finished figure is opaque, so it hides the background's "+
				"gradient or picture: change its colours with --palette")
		}
	}
}

func (p *Plan) endsOpaque(ctx context.Context, part *layout) bool {
	painter := p.newPainter(part, p.clip.Threads, make([]engine.Zoom, len(part.panels)))
	defer painter.close()
	painter.dst = image.NewRGBA(image.Rectangle{Max: p.clip.Size})

	_, err := painter.drawFigure(ctx, 0, part.instant(part.Frames-1, 0)) // rendering reports an error
	const mostlyHidden = 0.95
	area, alpha := part.viewports[0].area, 0
	for at := 3; at < len(painter.dst.Pix); at += 4 {
		alpha += int(painter.dst.Pix[at])
	}
	return err == nil && float64(alpha) > mostlyHidden*255*float64(area.Dx()*area.Dy())
}
