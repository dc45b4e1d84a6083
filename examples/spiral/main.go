// Command spiral grows a sunflower's seeds into spiral.gif. It shows how a
// program brings its own Figure, and gets timing, text and encoders from frond.
package main

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"log"
	"math"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/output"
	"github.com/frond/frond/engine"
)

// A sunflower has so many seeds, each turned from the last by the golden angle.
type sunflower int64

func (s sunflower) Steps() int64 { return int64(s) }

func (s sunflower) Bounds() engine.Rect {
	return engine.Enclose(engine.Point{}).Grow(math.Sqrt(float64(s)))
}

func (s sunflower) Start(stage engine.Stage) engine.Drawing {
	d := &drawing{sunflower: s, stage: stage, kept: image.NewRGBA(image.Rectangle{Max: stage.Size})}
	stage.Clear(d.kept)
	return d
}

// A drawing keeps its picture, and adds only the new seeds for each frame.
type drawing struct {
	sunflower
	stage engine.Stage
	kept  *image.RGBA
	seeds float64
}

func (d *drawing) Draw(_ context.Context, dst *image.RGBA, step float64) error {
	const goldenAngle = 137.50776
	half := int(math.Ceil(d.stage.View.Scale / 2))
	for ; d.seeds < step; d.seeds++ {
		p := d.stage.Projection().Apply(engine.Polar(math.Sqrt(d.seeds), goldenAngle*d.seeds))
		seed := image.Rect(-half, -half, half, half).Add(image.Pt(int(p.X), int(p.Y)))
		draw.Draw(d.kept, seed, image.NewUniform(d.stage.Palette.At(d.seeds/float64(d.Steps()))), image.Point{}, draw.Src)
	}
	draw.Draw(dst, dst.Rect, d.kept, image.Point{}, draw.Src)
	return nil
}

func main() {
	clip := anim.Clip{
		Size: image.Pt(480, 480), FPS: 25, Background: color.NRGBA{10, 12, 20, 255},
		Parts: []anim.Part{{
			System: engine.Fixed(sunflower(1500)), Values: engine.Values{"palette": engine.Text("ember")},
			Frames: 75, Hold: 1, Curve: "power:2", Caption: "{step} seeds",
		}},
	}
	job, err := output.Machine{}.Prepare(context.Background(), clip, []string{"spiral.gif"}, output.Options{})
	if err == nil {
		_, err = job.Run(context.Background())
	}
	if err != nil {
		log.Fatal(err)
	}
}
