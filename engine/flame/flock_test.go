package flame

import (
	"bytes"
	"image"
	"math"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/vector"
	"github.com/frond/frond/engine/internal/enginetest"
)

// contracting has random variations, one that is called point by point, chaos, and a transform that always diverges.
const contracting = "xforms=julian=0.5 julian_power=3 pre_blur=0.1 color=1 chaos=1,2,1,1;" +
	"linear=0.4 blur=0.1 coefs=1,0,0,1,1,0 post=0,1,-1,0,0,0.2;" +
	"rectangles=0.3 rectangles_x=0 coefs=0.3,0,0,0.3,0,0 opacity=0.7;" +
	"linear=1e15 weight=0.02"

func TestFlockFollowsTheWalkers(t *testing.T) {
	const first, blocks, rounds = 5, 3, 40
	for _, final := range []string{"final=", "final=julia=1", "final=noise=1 opacity=0.5", "final=linear=1e15"} {
		g := enginetest.Build(t, System(), contracting, final).(figure).genome
		f := g.newFlock(first, blocks)
		samples := f.seek(rounds)

		var want []sample
		for block := range int64(blocks) {
			w := g.newWalker(first + block)
			w.seek(rounds)
			want = append(want, w.samples[:]...)
		}
		for i := range f.size {
			got, want := samples.at(i), want[samples.tag[i].lane()]
			distance := math.Hypot(got.x-want.x, got.y-want.y) + math.Abs(got.color-want.color)
			near := distance < 1e-3*(1+math.Hypot(want.x, want.y))
			if got.choice != want.choice || got.random != want.random || !near {
				t.Fatalf("%s: a sample is %+v, want %+v", final, got, want)
			}
		}
	}
}

func TestFlocksDrawTheSameInAnyGroups(t *testing.T) {
	const steps = 3*blockSize + 777
	f := enginetest.Build(t, System(), contracting, "steps=4e6", "palette-mode=linear")
	stage := enginetest.Stage(f, 200)
	draw := func(threads int, stops ...float64) []byte {
		stage.Threads = threads
		d, picture := f.Start(stage), image.NewRGBA(image.Rectangle{Max: stage.Size})
		for _, step := range stops {
			if err := d.Draw(t.Context(), picture, step); err != nil {
				t.Fatal(err)
			}
		}
		return picture.Pix
	}

	if !bytes.Equal(draw(1, steps), draw(2, 5, 70, 1000, 2*blockSize+1, steps)) {
		t.Error("a flame that grew differs from one that was drawn at once")
	}
}

func TestDeepZoomsKeepTheirDigits(t *testing.T) {
	for _, c := range []struct {
		final     string
		scale, x  float64
		inFloat32 bool
	}{
		{"", 100, 0, vector.Preferred},
		{"", 1e6, 0, false},
		{"", 100, 1e5, false},
		{"linear=100 coefs=100,0,0,100,0,0", 100, 0, false},
	} {
		f := enginetest.Build(t, System(), "final="+c.final)
		stage := enginetest.Stage(f, 50)
		stage.View.Scale, stage.View.Center = c.scale, engine.Point{X: c.x}
		if got := f.Start(stage).(*drawing).grid != nil; got != c.inFloat32 {
			t.Errorf("%+v: it is drawn in float32: %t", c, got)
		}
	}
}

// A float32 has no digits left for the sine of such angles, and would give 0.
func TestHugeAnglesKeepTheirSpread(t *testing.T) {
	const huge = "sinusoidal=1 coefs=1e9,0,0,1e9,1,1"
	for _, settings := range [][]string{{"xforms=" + huge, "final="}, {"xforms=square=1", "final=" + huge}} {
		f := enginetest.Build(t, System(), settings...).(figure).newFlock(0, flockBlocks)
		meanSquare := 0.0
		for _, x := range f.seek(0).x[:f.size] {
			meanSquare += float64(x*x) / float64(f.size)
		}
		if !(math.Abs(meanSquare-0.5) < 0.1) {
			t.Errorf("%s: the mean square of the sines is %g, want 0.5", settings, meanSquare)
		}
	}
}
