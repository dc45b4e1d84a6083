package anim_test

import (
	"image"
	"image/color"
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
			if y < 48 && is.G != (was.G+1)/2 {
				t.Fatalf("in the site's margin, %v at %d,%d is not half of %v", is, x, y, was)
			}
			if y > 110 && is != was {
				t.Fatalf("the title changed the figure at %d,%d", x, y)
			}
		}
	}
}
