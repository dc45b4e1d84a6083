package anim_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/newton"
)

func TestTitleOverAFieldLeavesItTheWholeFrame(t *testing.T) {
	draw := func(title string, values engine.Values) *image.RGBA {
		plan, err := anim.Clip{
			Size: image.Pt(180, 320), FPS: 10, Background: color.NRGBA{A: 255}, MarginTop: 0.15,
			Parts: []anim.Part{{System: newton.System(), Frames: 1, Title: title, Values: values}},
		}.Plan(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return picturesOf(t, plan)[0]
	}
	bare := draw("", nil)
	titled := draw("Roots", engine.Values{"title.place": engine.Text("over"), "title.scrim": engine.Number(0.5)})

	for y := range 320 {
		for x := range 180 {
			was, is := bare.RGBAAt(x, y), titled.RGBAAt(x, y)
			if y > 125 && is != was {
				t.Fatalf("the title changed the figure at %d,%d", x, y)
			}
		}
	}

	// The scrim has its strength beside the text, is fainter at the frame's edge, and has no edge of its own.
	veil := func(y int) float64 { return 1 - float64(titled.RGBAAt(0, y).G)/float64(bare.RGBAAt(0, y).G) }
	if math.Abs(veil(61)-0.5) > 0.02 || veil(0) < 0.1 || veil(0) > 0.35 {
		t.Errorf("the scrim takes %.2f beside the text, and %.2f at the top", veil(61), veil(0))
	}
	for y := range 125 {
		if step := math.Abs(veil(y+1) - veil(y)); step > 0.03 {
			t.Errorf("the scrim changes by %.2f after row %d", step, y)
		}
	}
}
