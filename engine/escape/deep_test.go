package escape

import (
	"bytes"
	"image"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/enginetest"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/legend"
)

const (
	seahorse = "center=-0.743643887037158704752191506114774,0.131825904205311970493132056385139"
	// period159 lies at the edge of a copy of the set that is about 1e-40 wide.
	period159 = "center=-0.1010963638456221610187390449202410481029707978797797," +
		"0.9562865108091415007667225191839328715215777708877200"
	// tip is the end of a thread, where the set looks alike at every depth.
	tip = "center=0,1"
)

// buildLit builds a figure as the examples do.
func buildLit(t *testing.T, system *engine.System, settings ...string) figure {
	t.Helper()
	lit := []string{"steps=auto", "color-scale=adaptive", "edges=0.7", "relief=0.8", "samples=1"}
	return enginetest.Build(t, system, append(lit, settings...)...).(figure)
}

// aimedStage shows what the figure's values ask for.
func aimedStage(f figure, side int) engine.Stage {
	stage := enginetest.Stage(f, side)
	stage.View = f.set.pilotStage().View
	stage.View.Place.Log2Scale = math.Log2(float64(side)/2) - f.set.aim.log2Radius
	stage.View.Scale = math.Exp2(stage.View.Place.Log2Scale)
	return stage
}

func picture(t *testing.T, f figure, side int) *image.RGBA {
	t.Helper()
	return enginetest.Draw(t, f, aimedStage(f, side), float64(f.Steps()))
}

func TestLitPicturesHaveTheSameBits(t *testing.T) {
	enginetest.SameBits(t, buildLit(t, Mandelbrot()))
	enginetest.SameBits(t, buildLit(t, Julia()))
	enginetest.SameBits(t, buildLit(t, Mandelbrot(), "power=3", "steps=60"))
}

func TestDirectAndPerturbedSamplesAgree(t *testing.T) {
	for system, center := range map[*engine.System]string{Mandelbrot(): tip, Julia(): "center=0.4,0.2"} {
		at := buildLit(t, system, center).set.usualSite()
		b := ringBatch(deepestDirectJulia - ringDetail)
		b.Limit = 5000

		direct, perturbed := make([]deep.Outcome, ringSamples), make([]deep.Outcome, ringSamples)
		if at.set.iterateDirectly(t.Context(), at.center, b, direct) != nil ||
			at.reference().Iterate(t.Context(), b, perturbed) != nil {
			t.Fatal("the test was cancelled")
		}

		for i, d := range direct {
			p := perturbed[i]
			turn := math.Hypot(float64(d.NormalX-p.NormalX), float64(d.NormalY-p.NormalY))
			if d.Count != p.Count || !(math.Abs(float64(d.Distance/p.Distance)-1) < 0.01) || turn > 0.01 {
				t.Fatalf("%s: directly %+v, by perturbation %+v", system.Name, d, p)
			}
		}
	}
}

// The Julia set of 0 is the unit circle, for which the estimate is r ln r.
func TestDistanceToACircle(t *testing.T) {
	s := buildLit(t, Julia(), "c=0,0").set
	b := deep.Batch{DX: []float64{0, 0.5}, DY: []float64{1.01, 0}, Size: 0.001, Limit: deep.MaxIterations}
	out := make([]deep.Outcome, 2)
	if err := s.iterateDirectly(t.Context(), engine.Point{}, b, out); err != nil {
		t.Fatal(err)
	}

	want := 1.01 * math.Log(1.01) / b.Size
	if math.Abs(float64(out[0].Distance)-want) > 0.01 || out[0].NormalY < 0.999 || !out[1].Interior {
		t.Errorf("the outcomes are %+v, want one %g above the circle and one inside", out, want)
	}
}

func TestPowersAndFoldsCountAsTheirFormulas(t *testing.T) {
	const side, steps = 21, 12
	rules := map[string]func(z complex128) complex128{
		"power=5":        func(z complex128) complex128 { return z * z * z * z * z },
		"fold=conjugate": func(z complex128) complex128 { return cmplx.Conj(z * z) },
		"fold=ship":      func(z complex128) complex128 { return complex(real(z*z), math.Abs(imag(z*z))) },
	}

	for setting, rule := range rules {
		f := enginetest.Build(t, Mandelbrot(), setting, "bailout=2", "steps="+strconv.Itoa(steps)).(figure)
		stage := enginetest.Stage(f, side)
		toPlane := stage.Projection().Inverse()

		err := f.Rows(t.Context(), stage, func(row []float64) error {
			p := toPlane.Apply(engine.Point{X: row[0] + 0.5, Y: row[1] + 0.5})
			c := complex(p.X, p.Y)
			want := 1
			for z := c; cmplx.Abs(z) <= 2 && want <= steps; want++ {
				z = rule(z) + c
			}
			if want > steps {
				want = never
			}

			onBorder := row[0] == 0 || row[1] == 0 || row[0] == side-1 || row[1] == side-1
			if int(row[2]) != want || onBorder && want == never {
				t.Errorf("%s: pixel and count are %v; want %d, and no point of the set on the border",
					setting, row, want)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheLimitFollowsThePlace(t *testing.T) {
	const side = 32
	black := func(f figure) (n int) {
		for pixel := range slices.Chunk(picture(t, f, side).Pix, 4) {
			if bytes.Equal(pixel, []byte{0, 0, 0, 255}) {
				n++
			}
		}
		return n
	}

	for _, place := range [][]string{{seahorse, "zoom=1e9"}, {period159, "radius=1.5e-40"}} {
		auto := buildLit(t, Mandelbrot(), place...)
		ample := buildLit(t, Mandelbrot(), append(place, "steps="+strconv.FormatInt(10*auto.Steps(), 10))...)
		if extra := black(auto) - black(ample); extra > side*side/100 {
			t.Errorf("%s: %d steps leave %d pixels black that later escape", place[1], auto.Steps(), extra)
		}
	}
}

func TestAZoomPastItsCentresDigitsEndsAtTheLeastLimit(t *testing.T) {
	places := [][]string{{"center=-0.1226,0.7449", "zoom=1e300"}, {"center=0,-1", "fold=ship", "zoom=1e30"}}
	for _, place := range places {
		if steps := buildLit(t, Mandelbrot(), place...).Steps(); steps > leastLimit {
			t.Errorf("%s: %d steps inside the set, want at most %d", place, steps, leastLimit)
		}
	}
}

func TestColoursKeepTheirContrastAtAnyDepth(t *testing.T) {
	const side = 32
	for _, place := range [][]string{{seahorse, "zoom=1e9"}, {tip, "zoom=1e30"}, {tip, "zoom=1e400"}} {
		f := buildLit(t, Mandelbrot(), place...)
		shot := f.set.shoot(aimedStage(f, side), 1)
		sampler := f.set.newSampler(shot.site, shot.stage)

		// The cycle is parted into 16 stretches, of which a picture should use several, and none for most pixels.
		used := map[uint32]int{}
		marks := make([]mark, side)
		for y := range side {
			points := field.NewGrid(shot.stage, 1).Row(field.Points{}, y)
			if err := sampler.trace(t.Context(), shot.batchOf(points, side), marks); err != nil {
				t.Fatal(err)
			}
			for _, m := range marks {
				used[m.shade/(2*shades/16)]++
			}
		}
		for _, pixels := range used {
			if len(used) < 5 || pixels > side*side/2 {
				t.Fatalf("%s: the stretches of the palette have so many pixels: %v", place[1], used)
			}
		}
	}
}

func TestAPointKeepsItsColourThroughAZoom(t *testing.T) {
	f := buildLit(t, Mandelbrot(), seahorse, "zoom=1e9")
	sampler := f.set.newSampler(f.set.usualSite(), engine.Stage{})
	b := ringBatch(30)

	far, near := make([]mark, ringSamples), make([]mark, ringSamples)
	for size, marks := range map[float64][]mark{0x1p-5: far, 0x1p-11: near} {
		b.Size = size
		if err := sampler.trace(t.Context(), b, marks); err != nil {
			t.Fatal(err)
		}
	}
	for i := range far {
		if math.Abs(float64(far[i].shade)-float64(near[i].shade)) > 1 {
			t.Errorf("point %d has shade %d from afar, and %d from near", i, far[i].shade, near[i].shade)
		}
	}
}

func TestADeepGrowthChangesAllTheWay(t *testing.T) {
	const frames = 6
	f := buildLit(t, Mandelbrot(), tip, "zoom=1e300")

	var before []byte
	for frame := range frames {
		now := enginetest.Draw(t, f, aimedStage(f, 48), f.Pace(float64(frame)/frames)).Pix
		if bytes.Equal(now, before) {
			t.Errorf("frame %d shows nothing new", frame)
		}
		before = now
	}
}

func TestKeptMarksGiveTheSamePicture(t *testing.T) {
	f := buildLit(t, Mandelbrot(), tip, "zoom=1e20")
	first := picture(t, f, 24)
	for range 2 { // the second keeps its marks, and the third reads them
		if !bytes.Equal(picture(t, f, 24).Pix, first.Pix) {
			t.Fatal("a repeated picture differs")
		}
	}
	if bytes.Equal(picture(t, buildLit(t, Mandelbrot(), tip, "zoom=1e20", "light=0"), 24).Pix, first.Pix) {
		t.Error("the light changes nothing")
	}
}

func TestTheLegendSpansTheTimesInView(t *testing.T) {
	f := buildLit(t, Mandelbrot(), tip, "zoom=1e100")
	key, err := legend.Of(f, aimedStage(f, 8))
	if err != nil {
		t.Fatal(err)
	}

	// The cycle of two points that i falls into stretches by 4√2, so 1e100 takes 266 iterations.
	first, _ := strconv.Atoi(key.Marks[0].Text)
	last, _ := strconv.Atoi(key.Marks[len(key.Marks)-1].Text)
	if first < 255 || first > 270 || last <= first || last > 300 {
		t.Errorf("the marks are %v", key.Marks)
	}
}
