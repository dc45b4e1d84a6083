package newton_test

import (
	"bytes"
	"testing"

	"github.com/frond/frond/engine/internal/enginetest"
	"github.com/frond/frond/engine/newton"
)

func TestBlurIsReusedOnlyWhereItsColoursAloneChange(t *testing.T) {
	for _, change := range []string{"steps=5", "polynomial=z^4-1", "steps=3", "samples=3", "steps=5"} {
		figure := enginetest.Build(t, newton.System(), "coloring=blur", change)
		for _, side := range []int{40, 41, 41} {
			stage := enginetest.Stage(figure, side)
			stage.Palette = stage.Palette.Cycle(float64(side) / 100)
			last := float64(figure.Steps())

			// A step just short of the last is never kept, and blends in nothing of the one before.
			want := enginetest.Draw(t, figure, stage, last-1e-9)
			if !bytes.Equal(enginetest.Draw(t, figure, stage, last).Pix, want.Pix) {
				t.Errorf("with %s at %d pixels, the finished picture is not the one that is iterated", change, side)
			}
		}
	}
}
