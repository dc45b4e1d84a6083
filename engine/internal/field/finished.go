package field

import (
	"context"
	"encoding/binary"
	"image"
	"math"
)

// Traits are what is known of a field, and spares samples when it is drawn finished.
type Traits struct {
	// Smooth says that times and colours change gradually, but for edges towards which time keeps growing.
	Smooth bool
	// Mirrored says that the field is the same at z and at its conjugate, and Even that it is at z and -z.
	Mirrored, Even bool
	// Core, if set, has a bit for each convex region of undecided points that a point lies in.
	// The tracer must then leave its points as they are.
	Core func(x, y float64) uint8
}

// paintFinished draws the last step from nothing.
func (d *drawing) paintFinished(ctx context.Context, dst *image.RGBA) error {
	if !d.isSparse() {
		return d.traceAndPaint(ctx, dst, d.paintFinishedRow)
	}

	const rounding = 1e-9 // of a pixel; a view that was fitted to the figure is centred only so well
	view, height := d.stage.View, d.stage.Size.Y
	mirrored := d.traits.Mirrored && math.Abs(view.Center.Y)*view.Scale < rounding && view.Angle == 0
	turned := d.traits.Even && view.Center.Len()*view.Scale < rounding
	if !mirrored && !turned {
		return d.paintSparsely(ctx, dst, height)
	}

	err := d.paintSparsely(ctx, dst, (height+1)/2)
	for y := range height / 2 {
		from, to := d.pixelRow(dst, y), d.pixelRow(dst, height-1-y)
		if mirrored {
			copy(to, from)
		} else {
			copyReversed(to, from)
		}
	}
	return err
}

// isSparse reports whether the finished picture is drawn from fewer samples than the grid has.
// One sample to a pixel is left as it is, so that each pixel shows the very point at its middle.
func (d *drawing) isSparse() bool { return d.traits.Smooth && d.grid.side > 1 }

func (d *drawing) pixelRow(picture *image.RGBA, y int) []byte {
	return picture.Pix[y*picture.Stride:][:4*d.stage.Size.X]
}

func copyReversed(to, from []byte) {
	for at := 0; at < len(from); at += 4 {
		binary.LittleEndian.PutUint32(to[len(to)-4-at:], binary.LittleEndian.Uint32(from[at:]))
	}
}
