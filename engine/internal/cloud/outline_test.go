package cloud

import (
	"image"
	"image/color"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/enginetest"
	"github.com/frond/frond/engine/internal/orbit"
)

func TestOutlinesPaintWhatStampsDo(t *testing.T) {
	waves := orbit.Waves{Amplitude: [4]float64{1, -1, 1, -1}, Frequency: [4]float64{1.4, -2.3, 2.4, -2.1}}
	sequence, err := orbit.New(waves, engine.Point{}, 1)
	if err != nil {
		t.Fatal(err)
	}

	for _, f := range []Figure{
		{marker: "dot", dot: 15, steps: 40},
		{marker: "dot", dot: 200, steps: 3},
		{marker: "dot", dot: 20.5, steps: 3000, colorBy: "radius"},
		{marker: "plus", dot: 31, steps: 60, flat: true},
	} {
		f.sequence = sequence
		stage := enginetest.Stage(&f, 101)
		stage.Background = color.NRGBA{}
		d := f.Start(stage).(*drawing)
		got, want := image.NewRGBA(image.Rectangle{Max: stage.Size}), image.NewRGBA(image.Rectangle{Max: stage.Size})

		err := d.Draw(t.Context(), got, float64(f.steps))
		if err != nil || d.stamp.outline == nil {
			t.Fatalf("%+v is not drawn by its outline: %v", f, err)
		}
		d.stamp.outline, d.kept = nil, nil
		if err := d.paintFrame(t.Context(), want); err != nil {
			t.Fatal(err)
		}

		for i := range want.Pix {
			if difference := int(got.Pix[i]) - int(want.Pix[i]); max(difference, -difference) > 3 {
				t.Fatalf("%+v: byte %d is %d, and %d when stamped", f, i, got.Pix[i], want.Pix[i])
			}
		}
		enginetest.SameBits(t, &f)
	}
}
