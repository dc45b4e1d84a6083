package scene_test

import (
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

const (
	longX = "-0.743643887037158704752191506114774"
	longY = "0.131825904205311970493132056385139"
)

// planWith plans a source with flags, which are given as names and values in turn.
func planWith(t *testing.T, source string, flags ...string) (*scene.Scene, *anim.Plan, error) {
	var given []scene.Flag
	if source == "mandelbrot" { // the example would search each of these places for its limit
		given = append(given, scene.Flag{Name: "steps", Value: "400"})
	}
	for i := 0; i < len(flags); i += 2 {
		given = append(given, scene.Flag{Name: flags[i], Value: flags[i+1]})
	}

	s, err := scene.Load(source, scene.Options{})
	if err == nil {
		s, err = s.With(given...)
	}
	if err != nil {
		return nil, nil, err
	}
	clip, err := s.Clip()
	if err != nil {
		return nil, nil, err
	}
	plan, err := clip.Plan(t.Context())
	return s, plan, err
}

func mustPlan(t *testing.T, source string, flags ...string) (*scene.Scene, *anim.Plan) {
	t.Helper()
	s, plan, err := planWith(t, source, flags...)
	if err != nil {
		t.Fatal(err)
	}
	return s, plan
}

func sceneFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "deep.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// pixelsFrom is how far a coordinate lies from a decimal, at a place's scale.
func pixelsFrom(decimal string, x *big.Float, place engine.Place) float64 {
	gap, _ := new(big.Float).SetPrec(40_000).SetString(decimal)
	whole, fraction := math.Modf(place.Log2Scale)
	pixels, _ := gap.SetMantExp(gap.Sub(x, gap), int(whole)).Float64()
	return pixels * math.Exp2(fraction)
}

func TestBareLongNumbersReadBack(t *testing.T) {
	text := "version = 1\nsystem = 'mandelbrot'\nmode = 'sweep'\nframes = 3\n" +
		"[params]\ncenter = [" + longX + ", 0]\n" +
		"[[vary]]\nparam = 'zoom'\n" +
		"keys = [{at = 0.00000000000000000000, value = 12_345_678_901_234_567_890_123}, {at = 1, value = 1E5000}]\n"
	source := sceneFile(t, text)

	for range 2 {
		s, plan := mustPlan(t, source, "set", "center.y="+longY)
		place := plan.Place(2)
		if off := math.Hypot(pixelsFrom(longX, place.X, place), pixelsFrom(longY, place.Y, place)); off > 1e-6 {
			t.Errorf("the centre is %g pixels off", off)
		}
		zooms := plan.Varied(0)["zoom"].String() + " " + plan.Varied(2)["zoom"].String()
		if zooms != "1.2345678901234567890123e+22 1e+5000" {
			t.Errorf("the zoom goes through %s", zooms)
		}
		source = sceneFile(t, string(s.TOML()))
	}
}

func TestDeepGoalStaysInThePicture(t *testing.T) {
	const frames = 21
	for _, tracks := range [][2]string{
		{"zoom=1..1e5000", "center=-0.5,0.." + longX + "," + longY},
		{"zoom=1e400..1", "center=" + longX + "," + longY + "..-0.5,0"},
		{"radius=1..1e-30", "center.x=-0.5.." + longX},
	} {
		_, plan := mustPlan(t, "mandelbrot", "mode", "sweep", "frames", "21", "vary", tracks[0], "vary", tracks[1])
		first, last := plan.Place(0), plan.Place(frames-1)
		wide := first
		if last.Log2Scale < first.Log2Scale {
			wide = last
		}
		aside := pixelsFrom(longX, wide.X, wide)
		pace := (last.Log2Scale - first.Log2Scale) / (frames - 1)

		// With a steered centre the goal keeps its place on the screen, until the last few doublings.
		for frame := 2; frame < frames-2; frame++ {
			place := plan.Place(frame)
			if got := pixelsFrom(longX, place.X, place); math.Abs(got-aside) > 0.1 {
				t.Errorf("%s: in frame %d the goal is %g pixels aside, want %g", tracks[0], frame, got, aside)
			}
			if got := place.Log2Scale - plan.Place(frame-1).Log2Scale; math.Abs(got-pace) > 1e-6 {
				t.Errorf("%s: frame %d comes %g doublings on, want %g", tracks[0], frame, got, pace)
			}
		}
	}
}

func TestDeepPanTakesEvenSteps(t *testing.T) {
	end := "1." + strings.Repeat("0", 399) + "4"
	_, plan := mustPlan(t, "mandelbrot", "mode", "sweep", "frames", "5", "size", "200",
		"set", "radius=1e-400", "vary", "center=0,1..0,"+end)
	for frame := range 5 {
		place := plan.Place(frame)
		if got := pixelsFrom("1", place.Y, place); math.Abs(got-100*float64(frame)) > 1e-6 {
			t.Errorf("frame %d has moved by %g pixels", frame, got)
		}
	}
}

func TestRadiusAndZoomSupersedeEachOther(t *testing.T) {
	const head = "version = 1\nsystem = 'mandelbrot'\nmode = 'still'\nsize = '300x200'\n"
	_, byRadius := mustPlan(t, sceneFile(t, head+"zoom = 1e40"), "set", "radius=0.25")
	if got := byRadius.Place(0).Log2Scale; math.Abs(got-math.Log2(400)) > 1e-12 {
		t.Errorf("the scale is %g, want 400", math.Exp2(got))
	}

	_, byZoom := mustPlan(t, sceneFile(t, head+"[params]\nradius = 1e-400"), "zoom", "3")
	_, plain := mustPlan(t, sceneFile(t, head), "zoom", "3")
	if byZoom.Place(0).Log2Scale != plain.Place(0).Log2Scale {
		t.Error("the scene's radius outlasts --zoom")
	}
}

func TestFormulasKeepTheirOwnRadius(t *testing.T) {
	for system, text := range map[string]string{
		"escape":  "formula=z^2 + radius*c",
		"map":     "formula=x' = 1 - radius*x^2 + y; y' = 0.3x",
		"lsystem": "rules=#define radius 2; F -> F(radius)+F",
	} {
		flags := []string{"mode", "still", "steps", "4", "set", text, "set", "radius=1.25"}
		if system == "lsystem" {
			flags = append(flags[:2], flags[4:]...)
		}
		_, once := mustPlan(t, system, append(flags, "zoom", "1")...)
		_, twice := mustPlan(t, system, append(flags, "zoom", "2")...)
		if got := twice.Place(0).Log2Scale - once.Place(0).Log2Scale; math.Abs(got-1) > 1e-9 {
			t.Errorf("%s: a zoom of 2 is %g doublings", system, got)
		}
	}
}

func TestDepthIsRefusedWithItsCause(t *testing.T) {
	for want, words := range map[string][]string{
		"mandelbrot and julia go deeper": {"newton", "zoom", "1e400"},
		"radius 1e-400 is past":          {"sierpinski", "set", "radius=1e-400"},
		"not in a lesson":                {"mandelbrot", "zoom", "1e40", "explain", "true"},
		"figure is lost":                 {"fern", "set", "radius=1e12"},
		"takes no radius":                {"bifurcation", "set", "radius=1"},
		"two ways":                       {"mandelbrot", "zoom", "2", "vary", "radius=1..2"},
		"a range such as 1..1e400":       {"mandelbrot", "vary", "zoom=10^(400*t)"},
		"past 1e308, write a range":      {"mandelbrot", "vary", "zoom=1e400^t"},
		"too few at this depth":          {"mandelbrot", "zoom", "1e30", "vary", "center.x=1e-30*t"},
		"give center and radius":         {"mandelbrot", "view", "0,1,1e-20,1.00000000000000000001"},
		"write {radius}":                 {"mandelbrot", "set", "radius=1", "caption", "{zoom}"},
	} {
		if _, _, err := planWith(t, words[0], words[1:]...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", words, err, want)
		}
	}
}

func TestLayersInThePlaneSayWhereTheyEnd(t *testing.T) {
	for zoom, want := range map[string]bool{"1e9": false, "1e40": true} {
		_, plan := mustPlan(t, "mandelbrot", "mode", "still", "zoom", zoom, "axes", "true", "inset", "mandelbrot")
		notes := strings.Join(plan.Notes(), "\n")
		if strings.Contains(notes, "the layer axes") != want || strings.Contains(notes, "inset") {
			t.Errorf("at a zoom of %s the notes are %q", zoom, notes)
		}
	}
}
