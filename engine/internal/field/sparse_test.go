package field_test

import (
	"bytes"
	"context"
	"image"
	"strings"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/escape"
	"github.com/frond/frond/engine/internal/enginetest"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/newton"
)

// A scene is a field, and the part of it that is seen.
type scene struct {
	system func() *engine.System
	values string
	center engine.Point
	zoom   float64
	angle  float64
}

var scenes = map[string]scene{
	"mandelbrot":  {system: escape.Mandelbrot, center: engine.Point{X: -0.6}, zoom: 1},
	"turned":      {system: escape.Mandelbrot, center: engine.Point{X: -0.6}, zoom: 1, angle: 30},
	"antenna":     {system: escape.Mandelbrot, center: engine.Point{X: -1.9, Y: 0.0003}, zoom: 20},
	"filaments":   {system: escape.Mandelbrot, center: engine.Point{Y: 1}, zoom: 1e6},
	"neck":        {system: escape.Mandelbrot, center: engine.Point{X: -0.75, Y: 0.05}, zoom: 10},
	"many bands":  {system: escape.Mandelbrot, values: "bands=40 samples=3", zoom: 1},
	"julia":       {system: escape.Julia, values: "steps=250", zoom: 1, angle: 10},
	"dendrite":    {system: escape.Julia, values: "c=0,1", zoom: 1},
	"dust":        {system: escape.Julia, values: "c=-3,1", zoom: 0.7},
	"multibrot":   {system: escape.System, values: "formula=z^5.5+c steps=40", zoom: 1},
	"ship":        {system: escape.System, values: "formula=(abs(re(z))+i*abs(im(z)))^2+c steps=60", zoom: 1},
	"lopsided":    {system: escape.System, values: "formula=z^2+a*z+c a=0,0.3 steps=40", zoom: 1},
	"cubic":       {system: newton.System, zoom: 1},
	"quintic":     {system: newton.System, values: "polynomial=z^5+z^3+z-1", zoom: 1},
	"relaxed sin": {system: newton.System, values: "function=sin(z) relaxation=1.4,0.3", zoom: 1},
}

func (s scene) build(t testing.TB, size image.Point) (engine.Figure, engine.Stage) {
	figure := enginetest.Build(t, s.system(), strings.Fields(s.values)...)
	stage := enginetest.Stage(figure, size.X)
	stage.Size = size
	stage.View = engine.View{Center: s.center, Scale: stage.View.Scale * s.zoom, Angle: s.angle}
	return figure, stage
}

func TestSparsePictureIsCloseToTheFullOne(t *testing.T) {
	for name, s := range scenes {
		s.center.Y += 1e-9 // out of symmetry
		figure, stage := s.build(t, image.Pt(301, 203))
		last := float64(figure.Steps())
		sparse := enginetest.Draw(t, figure, stage, last)
		full := enginetest.Draw(t, figure, stage, last-1e-9) // a growth takes every sample

		var sum, worst int
		for i, level := range full.Pix {
			gap := max(int(level)-int(sparse.Pix[i]), int(sparse.Pix[i])-int(level))
			sum += gap
			worst = max(worst, gap)
		}

		// One missed sample of a filament would put a pixel tens of levels off.
		mean := float64(sum) / float64(3*stage.Size.X*stage.Size.Y)
		if mean > 0.3 || worst > 6 {
			t.Errorf("%s: the pictures differ by %.2f levels in the mean, and by %d at worst", name, mean, worst)
		}
	}
}

func TestSymmetricPictureIsTheOneThatIsTracedWhole(t *testing.T) {
	for _, name := range []string{"mandelbrot", "turned", "julia", "dust", "multibrot", "ship", "lopsided"} {
		for _, size := range []image.Point{{120, 90}, {121, 91}} {
			figure, stage := scenes[name].build(t, size)
			halved := enginetest.Draw(t, figure, stage, float64(figure.Steps()))
			stage.View.Center.Y += 1e-10
			whole := enginetest.Draw(t, figure, stage, float64(figure.Steps()))

			off := 0
			for i, level := range whole.Pix {
				if gap := int(level) - int(halved.Pix[i]); gap > 4 || gap < -4 {
					off++
				}
			}
			if off > len(whole.Pix)/80 { // the last bits of a place decide some samples on the edge
				t.Errorf("%s at %v: %d channels differ", name, size, off)
			}
		}
	}
}

func TestPilotRunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	rows := 0
	tracer := func(ctx context.Context, _ field.Points, _ []field.Sample) {
		rows++
		cancel()
		if ctx.Err() == nil {
			t.Error("the tracer's context goes on")
		}
	}

	values := engine.Values{"samples": engine.Number(1), "zoom": engine.Number(1)}
	square := engine.Rect{Max: engine.Point{X: 1, Y: 1}}
	field.NewReveal(ctx, values, 10, square, func(engine.Stage) field.Tracer { return tracer }).Pace(0.5)
	if rows != 1 {
		t.Errorf("%d rows were traced, though the first one cancelled the run", rows)
	}
}

func TestFinishedPictureIsTheSameHoweverItIsReached(t *testing.T) {
	for _, name := range []string{"mandelbrot", "julia", "quintic"} {
		for _, size := range []image.Point{{1, 1}, {2, 3}, {67, 90}, {90, 67}} {
			figure, stage := scenes[name].build(t, size)
			last := float64(figure.Steps())
			stage.Threads = 1
			want := enginetest.Draw(t, figure, stage, last)

			stage.Threads = 3
			grown := image.NewRGBA(want.Rect)
			drawing := figure.Start(stage)
			for _, step := range []float64{3, last, last} {
				if err := drawing.Draw(t.Context(), grown, step); err != nil {
					t.Fatal(err)
				}
			}
			if !bytes.Equal(grown.Pix, want.Pix) {
				t.Errorf("%s at %v: a growth on three threads ends in another picture than a still on one", name, size)
			}
		}
	}
}
