package cloud_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/affine"
	"github.com/frond/frond/engine/attractor"
	"github.com/frond/frond/engine/chaos"
	"github.com/frond/frond/engine/internal/enginetest"
)

// lightByDoubling is how far the picture is from its background after 1, 2, 4 and
// so on points, as a share of the finished picture's.
func lightByDoubling(t *testing.T, figure engine.Figure, stage engine.Stage) []float64 {
	t.Helper()
	picture := image.NewRGBA(image.Rectangle{Max: stage.Size})
	drawing := figure.Start(stage)

	var lights []float64
	for points := int64(1); points <= figure.Steps(); points *= 2 {
		if err := drawing.Draw(t.Context(), picture, float64(points)); err != nil {
			t.Fatal(err)
		}
		light := 0.0
		for i, level := range picture.Pix {
			if i%4 != 3 {
				light += math.Abs(float64(level) - float64(stage.Background.R))
			}
		}
		lights = append(lights, light)
	}

	for i := range lights {
		lights[i] /= lights[len(lights)-1]
	}
	return lights
}

func TestLightRisesEvenly(t *testing.T) {
	const (
		long  = "steps=2097152"
		short = "steps=32768"

		leastGain, mostGain = 0.04, 0.18 // from a doubling of the points
	)
	tests := []struct {
		system   *engine.System
		settings string
		side     int
		paper    bool
	}{
		{chaos.System(), long, 720, false},
		{chaos.System(), long, 1080, true},
		{chaos.System(), short, 720, false},
		{chaos.System(), long + " marker=plus", 480, false},
		{chaos.System(), long + " shading=flat", 480, false},
		{chaos.System(), long + " sides=5 jump=ngon", 720, false},
		{chaos.System(), long + " sides=5 jump=ngon", 360, true},
		{chaos.System(), long + " sides=4", 480, false},
		{affine.System(), long, 720, false},
		{affine.System(), long, 240, true},
		{attractor.DeJong(), long, 480, false},
		{attractor.Clifford(), long, 480, true},
	}
	for _, test := range tests {
		t.Run(fmt.Sprint(test.system.Name, " ", test.settings, " ", test.side), func(t *testing.T) {
			figure := enginetest.Build(t, test.system, strings.Fields(test.settings)...)
			stage := enginetest.Stage(figure, test.side)
			if test.paper {
				stage.Background = color.NRGBA{255, 255, 255, 255}
			}

			lights := lightByDoubling(t, figure, stage)
			for i, light := range lights[:len(lights)-1] {
				gain := lights[i+1] - light
				stalls := gain < leastGain && light > 0.2 && light < 0.85
				if stalls || gain < -0.005 || gain > mostGain {
					t.Fatalf("doubling %d points adds %.3f of the light: %.2f", 1<<i, gain, lights)
				}
			}
		})
	}
}
