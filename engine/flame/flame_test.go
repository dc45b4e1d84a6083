package flame_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame"
	"github.com/frond/frond/engine/internal/enginetest"
)

func TestSameBits(t *testing.T) {
	for _, settings := range [][]string{
		{"steps=3e6", "supersample=2", "final=bubble=1 opacity=0.5", "palette-mode=linear"},
		{"steps=900", "supersample=3", "palette-alpha=1,0.5"},
	} {
		enginetest.SameBits(t, enginetest.Build(t, flame.System(), settings...))
	}
}

func TestExposureFollowsTheFormula(t *testing.T) {
	// All samples fall evenly on the unit square, so the density is 1 and alpha is brightness x 268/256 x ln 2.
	figure := enginetest.Build(t, flame.System(), "xforms=square=1", "brightness=0.5", "gamma=2", "steps=4e6")
	stage := enginetest.Stage(figure, 60)
	stage.Palette, _ = engine.Values{"palette": engine.Text("white")}.Palette()

	got := enginetest.Draw(t, figure, stage, 4e6).RGBAAt(30, 30).G
	want := 256 * math.Sqrt(0.5*268/256*math.Ln2)
	if math.Abs(float64(got)-want) > 3 {
		t.Errorf("the level is %d, want %.1f", got, want)
	}
}

func TestSpinTurnsMapsAndMovesMotions(t *testing.T) {
	draw := func(settings ...string) []byte {
		figure := enginetest.Build(t, flame.System(), append(settings, "steps=1e4")...)
		return enginetest.Draw(t, figure, enginetest.Stage(enginetest.Build(t, flame.System()), 40), 1e4).Pix
	}
	const still = ";animate=0 linear=0.5 coefs=1,0,0,1,1,0"
	spun := draw("xforms=coefs=0.5,0,0,0.25,0,0 linear=1 linear@sin@1=0.5"+still, "spin=0.25")
	if !bytes.Equal(spun, draw("xforms=coefs=0,0.5,-0.25,0,0,0 linear=1.5"+still)) {
		t.Error("a quarter spin is not the map turned by a right angle, with the motion at its peak")
	}
}

func TestRefusals(t *testing.T) {
	const misspelt = `xforms.1: unknown variation or attribute "sphercal"; did you mean "spherical"`
	enginetest.Refuses(t, flame.System(), misspelt, "xforms=sphercal=1")
	enginetest.Refuses(t, flame.System(), "needs 6 numbers", "xforms=linear=1 coefs=1,0")
	enginetest.Refuses(t, flame.System(), "weight is 0", "xforms=linear=1 weight=0")
	enginetest.Refuses(t, flame.System(), "infinity", "xforms=linear=1e14")
	for _, key := range []string{"linear@", "linear@sin", "linear@saw@1", "linear@sin@1@2", "chaos@sin@1"} {
		enginetest.Refuses(t, flame.System(), "is not a motion", "xforms="+key+"=1")
	}
}

func FuzzTransforms(f *testing.F) {
	const xforms = "weight=2 julian=1 julian_power=0 chaos=1,0;log=1 log_base=1 color=-9 post@hill@2=1,2,3,4,5,6"
	f.Add(xforms, "cell=1 cell_size=0")
	f.Fuzz(func(t *testing.T, xforms, final string) {
		settings := []string{"xforms=" + xforms, "final=" + final, "steps=300", "spin=0.1"}
		figure, err := enginetest.Try(t.Context(), flame.System(), settings...)
		if err != nil {
			return
		}
		picture := enginetest.Draw(t, figure, enginetest.Stage(figure, 8), 300)
		if !picture.Opaque() || len(enginetest.Rows(t, figure)) != 300 {
			t.Error("the picture has holes, or the rows are not the steps")
		}
	})
}
