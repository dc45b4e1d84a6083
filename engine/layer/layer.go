// Package layer has the built-in kinds of layer: what is drawn around a figure
// and over it.
package layer

import (
	"context"
	"image"
	"io"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// Kinds lists the kinds that a scene can name.
func Kinds() []*engine.LayerKind {
	return []*engine.LayerKind{
		Title(), Caption(), Trail(), Guides(), orbitKind(),
		axesKind(), legendKind(), labelKind(), pointKind(), arrowKind(), boxKind(), glowKind(),
	}
}

// sketched makes a layer of a function that tells its picture as a sketch.
type sketched func(ctx context.Context, stage engine.Stage, now engine.Moment) (*shape.Sketch, error)

func (f sketched) Draw(ctx context.Context, dst *image.RGBA, stage engine.Stage, now engine.Moment) error {
	sketch, err := f(ctx, stage, now)
	if err != nil {
		return err
	}
	return sketch.Draw(ctx, dst, stage)
}

func (f sketched) SVG(ctx context.Context, w io.Writer, stage engine.Stage, now engine.Moment) error {
	sketch, err := f(ctx, stage, now)
	if err != nil {
		return err
	}
	return sketch.SVG(ctx, w, stage)
}
