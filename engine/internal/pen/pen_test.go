package pen

import (
	"image"
	"image/color"
	"testing"

	"pgregory.net/rapid"

	"github.com/frond/frond/engine"
	_ "github.com/frond/frond/engine/internal/enginetest" // seeds the property tests
	"github.com/frond/frond/engine/text"
)

var (
	white = color.NRGBA{255, 255, 255, 255}
	stage = engine.Stage{
		Size: image.Pt(600, 600), View: engine.View{Scale: 1},
		Background: color.NRGBA{A: 255}, Ink: white, Font: text.Default(), Threads: 1,
	}
)

func TestLabelsStayInsideAndOffTheirPoint(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		place := rapid.Float64Range(0, 600)
		point := engine.Point{X: place.Draw(r, "x"), Y: place.Draw(r, "y")}
		p := New(stage)
		p.LabelBeside("a label", point, engine.Polar(1, place.Draw(r, "direction")), TextSize, white)

		box := (*p.taken)[0]
		if stage.Frame().Union(box) != stage.Frame() || box.Overlaps(engine.Enclose(point)) {
			r.Errorf("the label of %v lies at %v", point, box)
		}
	})
}

func TestLabelsStayInTheSafeArea(t *testing.T) {
	covered := stage
	covered.Safe = image.Rect(0, 150, 600, 450)
	safe := engine.Rect{Min: engine.Point{Y: 150}, Max: engine.Point{X: 600, Y: 450}}

	for _, y := range []float64{0, 150, 450, 600} {
		p := New(covered)
		p.LabelBeside("a label", engine.Point{X: 300, Y: y}, engine.Point{Y: 1}, TextSize, white)
		box := (*p.taken)[0]
		if safe.Union(box) != safe {
			t.Errorf("the label of a point at y = %v lies at %v", y, box)
		}
	}
}

func TestLabelsOfOnePointAvoidEachOther(t *testing.T) {
	p := New(stage)
	for range 3 {
		p.LabelBeside("label", engine.Point{X: 300, Y: 300}, engine.Point{X: 1}, TextSize, white)
	}
	boxes := *p.taken
	if overlap(boxes[0], boxes[1])+overlap(boxes[0], boxes[2])+overlap(boxes[1], boxes[2]) > 0 {
		t.Errorf("the labels lie at %v", boxes)
	}
}

func TestLineToAFarPointKeepsItsDirection(t *testing.T) {
	p := New(stage)
	p.Line(engine.Point{X: 100, Y: 100}, engine.Point{X: 2e40, Y: 1e40}, Bold, white)
	picture := image.NewRGBA(image.Rectangle{Max: stage.Size})
	if err := p.Draw(t.Context(), picture, stage); err != nil {
		t.Fatal(err)
	}
	if on, off := picture.RGBAAt(500, 300).A, picture.RGBAAt(500, 310).A; on != 255 || off != 0 {
		t.Errorf("the line has the opacity %d on its way, and %d beside it", on, off)
	}
}
