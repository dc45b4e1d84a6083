package layer

import (
	"context"
	"fmt"
	"image"
	"io"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/bloom"
)

func glowKind() *engine.LayerKind {
	return &engine.LayerKind{
		Name:    "glow",
		Summary: "a halo of the figure's own colours",
		Params: engine.Params{
			{
				Name: "strength", Kind: engine.KindNumber, Default: engine.Number(1), Max: 10,
				Help: "how bright the halo is",
			},
			{
				Name: "radius", Kind: engine.KindNumber, Default: engine.Number(0.04), Min: 0.005, Max: 0.2,
				Help: "how far it reaches, as a share of the short side",
			},
		},
		Build: func(layout *engine.Layout) (engine.Layer, error) { return glow{dense: layout.System.FullFrame}, nil },
	}
}

type glow struct{ dense bool }

// OfFigure says that the glow is made from the figure's picture, so it comes before any text.
func (glow) OfFigure() {}

func (g glow) Draw(ctx context.Context, dst *image.RGBA, stage engine.Stage, now engine.Moment) error {
	return bloom.Bloom{
		Strength: now.Values["strength"].Float(), Radius: now.Values["radius"].Float() * stage.Short(),
		Background: stage.Background, OnLight: !stage.Dark(), Highlights: g.dense, Threads: stage.Threads,
	}.Apply(ctx, dst)
}

// SVG lays blurred copies of the figure over it.
func (glow) SVG(_ context.Context, w io.Writer, stage engine.Stage, now engine.Moment) error {
	const element = `<filter id="%s" filterUnits="userSpaceOnUse" x="0" y="0" width="100%%" height="100%%"` +
		` color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="%.2f" result="near"/>` +
		`<feGaussianBlur in="SourceGraphic" stdDeviation="%.2f"/>` +
		`<feComposite in2="near" operator="arithmetic" k2="%.3g" k3="%.3[4]g"/></filter>` +
		`<use href="#figure" filter="url(#%[1]s)" style="mix-blend-mode:%[5]s"/>` + "\n"
	radius, strength := now.Values["radius"].Float()*stage.Short(), now.Values["strength"].Float()
	gain, blend := 0.45*strength, "screen"
	if !stage.Dark() {
		gain, blend = 0.6*strength, "multiply"
	}

	id := fmt.Sprintf("glow-%.2f-%.2f", radius, strength)
	_, err := fmt.Fprintf(w, element, id, radius*bloom.NearShare, radius, gain, blend)
	return err
}
