package pichart

import (
	"context"
	"image"
	"image/color"
	"sync"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/escape"
	"github.com/frond/frond/engine/internal/shape"
)

// neck is what the inset shows of the Mandelbrot set.
var neck = box(-1.85, -1.1, 0.35, 1.1)

// latestNeck serves all the frames of a sweep, since the picture depends on the background alone.
var latestNeck struct {
	sync.Mutex
	background color.NRGBA
	picture    *shape.Mipmap
}

// neckPicture returns the inset's picture of the Mandelbrot set.
func neckPicture(ctx context.Context, stage engine.Stage) (*shape.Mipmap, error) {
	latestNeck.Lock()
	defer latestNeck.Unlock()

	if latestNeck.picture == nil || latestNeck.background != stage.Background {
		picture, err := drawNeck(ctx, stage.Background, stage.Threads)
		if err != nil {
			return nil, err
		}
		latestNeck.background, latestNeck.picture = stage.Background, shape.NewMipmap(picture)
	}
	return latestNeck.picture, nil
}

func drawNeck(ctx context.Context, background color.NRGBA, threads int) (*image.RGBA, error) {
	const side, steps = 512, 120 // enough for a quarter of a wide frame
	set, err := escape.Mandelbrot().New(ctx, engine.Values{"steps": engine.Number(steps)})
	if err != nil {
		return nil, err
	}
	colors, err := engine.Values{"palette": engine.Text("abyss")}.Palette()
	if err != nil {
		return nil, err
	}

	stage := engine.Stage{
		Size: image.Pt(side, side), View: engine.View{Center: neck.Center(), Scale: side / neck.Span()},
		Palette: colors, Background: background, Threads: threads,
	}
	picture := image.NewRGBA(image.Rectangle{Max: stage.Size})
	return picture, set.Start(stage).Draw(ctx, picture, steps)
}
