package scene_test

import (
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/frond/frond/anim/scene"
)

func stillOf(t *testing.T, s *scene.Scene, size string, more ...scene.Flag) *image.RGBA {
	t.Helper()
	flags := append([]scene.Flag{{Name: "mode", Value: "still"}, {Name: "size", Value: size}}, more...)
	return strip(t, must(s.With(flags...)))
}

// blockError is the mean difference of two pictures, of 255, once each is averaged over blocks of 4x4 pixels.
func blockError(a, b image.Image) float64 {
	const side = 4

	size := a.Bounds().Size()
	sums := map[[3]int]float64{}
	for y := range size.Y {
		for x := range size.X {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			for channel, pair := range [][2]uint32{{r1, r2}, {g1, g2}, {b1, b2}} {
				sums[[3]int{x / side, y / side, channel}] += float64(pair[0]>>8) - float64(pair[1]>>8)
			}
		}
	}

	total := 0.0
	for _, sum := range sums {
		total += math.Abs(sum) / (side * side)
	}
	return total / float64(len(sums))
}

// xfractint takes one sample a pixel, so its pictures are matched with one.
func TestParameterSetsLookAsXfractintDrewThem(t *testing.T) {
	const folder, quickStride = "../../../shared/corpus/formula", 6

	all := os.Getenv("FROND_TEST_ALL") == "1"
	for i, picture := range corpusFiles(t, folder, "*.png") {
		if !all && i%quickStride != 0 {
			continue
		}
		file, entry, _ := strings.Cut(strings.TrimSuffix(filepath.Base(picture), ".png"), "-")
		s := must(scene.Load(filepath.Join(folder, file+".par"), scene.Options{Entry: entry}))
		got := stillOf(t, s, "160x120", scene.Flag{Name: "set", Value: "samples=1"})
		want := must(png.Decode(strings.NewReader(string(must(os.ReadFile(picture))))))

		miss := blockError(got, want)
		t.Logf("%s %s: %.2f", file, entry, miss)
		if miss > 4 {
			t.Errorf("%s of %s.par differs by %.1f of 255", entry, file, miss)
		}
	}
}

func parse(text string) (*scene.Scene, error) {
	const formula = "frm:f { z = pixel:\n z = z*z + p1, |z| < 4 }"
	return scene.Parse("a.par", []byte("a { "+text+"\n}\n"+formula), scene.Options{})
}

func TestWhatAParameterSetCannotHaveIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"type=lambda": "type=lambda is not supported",
		"type=formula formulaname=g formulafile=no.frm":  "no.frm, which is missing",
		"type=mandel center-mag=-1/0/1e400 outside=tdis": "outside=tdis is not supported at this depth",
		"type=mandel center-mag=-1/0/1e30 params=0.1/0":  "past what float64 can resolve",
		"type=mandel corners=1/1/1/1":                    "past what float64 can resolve",
		"type=mandel center-mag=1/2":                     "has 2 numbers",
		"type=mandel colors=000<5>z":                     "colors= is damaged",
		"type=mandel colors=@no.map":                     "no.map, which is missing",
		"type=mandel inside=startrail distest=1/71":      "left out: inside=startrail distest=1/71",
		"type=julia periodicity=-1 float=y":              "left out: periodicity=-1",
		"type=formula formulaname=F symmetry=pi":         "symmetry pi is not supported",
	} {
		var said string
		if s, err := parse(text); err != nil {
			said = err.Error()
		} else {
			said = strings.Join(s.Notes(), "\n")
		}
		if !strings.Contains(said, want) {
			t.Errorf("%s: it says %q, want %q", text, said, want)
		}
	}
}

func TestCornersAndCenterMagGiveTheSameView(t *testing.T) {
	for corners, centerMag := range map[string]string{
		"-2/2/-1.5/1.5":          "0/0/0.6666666666666666",
		"2/-2/-1/1":              "0/0/1/-0.6666666666666666",
		"-1/1/-1/1/-3/-1":        "0/0/1/0.6666666666666666/0/45",
		"1.5/-1.5/-2/2/-1.5/2.0": "0/0/0.6666666666666666/1/90",
	} {
		const julia = "type=julia params=-0.4/0.3 "
		a, b := must(parse(julia+"corners="+corners)), must(parse(julia+"center-mag="+centerMag))
		if miss := blockError(stillOf(t, a, "64x48"), stillOf(t, b, "64x48")); miss > 0.1 {
			t.Errorf("corners=%s differs from center-mag=%s by %.2f", corners, centerMag, miss)
		}
	}
}

func TestADiveEndsOnTheEntrysPicture(t *testing.T) {
	s := must(parse("type=formula formulaname=f params=-0.8/0.2 center-mag=0.3/-0.1/40/-2/30/10 logmap=9"))
	dive := strip(t, must(s.With(
		scene.Flag{Name: "mode", Value: "sweep"}, scene.Flag{Name: "size", Value: "64x48"},
		scene.Flag{Name: "frames", Value: "2"},
	)))

	last := image.NewRGBA(image.Rect(0, 0, 64, 48))
	for y := range 48 {
		copy(last.Pix[y*last.Stride:][:last.Stride], dive.Pix[dive.PixOffset(64, y):])
	}
	still := stillOf(t, s, "64x48")
	if miss := blockError(still, last); miss > 0.5 || blockError(still, dive) < 10 {
		t.Errorf("the last frame differs from the still by %.1f, and the first by %.1f", miss, blockError(still, dive))
	}
}

func TestFilesBesideAParameterSetAreLocatedInputs(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"a.par":    `a { reset type=formula formulafile=c:\frm\mine.frm formulaname=F colors=@reds }`,
		"MINE.FRM": "f(xaxis) { z = pixel: z = z*z + pixel, |z| < 4 }",
		"Reds.Map": "0 0 0\n255 0 0\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}

	inDir := func(path string) (string, error) { return filepath.Join(dir, path), nil }
	s := must(scene.Load("a.par", scene.Options{Locate: inDir}))
	_, options := s.Outputs()
	for _, name := range []string{"MINE.FRM", "Reds.Map"} {
		if !slices.Contains(options.Inputs, filepath.Join(dir, name)) {
			t.Errorf("%s is not among the inputs %v", name, options.Inputs)
		}
	}

	alone := must(scene.Parse("a.toml", []byte(options.Identity), scene.Options{}))
	if !slices.Equal(stillOf(t, s, "32x24").Pix, stillOf(t, alone, "32x24").Pix) {
		t.Error("the scene that it is converted to draws another picture")
	}
}

func FuzzParameterSet(f *testing.F) {
	f.Add("type=formula formulaname=f function=sin/cos params=1/2/3 center-mag=0/0/1/2/3/4 colors=000<9>zzz")
	f.Add("reset=1920 type=julia corners=0/1/0/1/0/0 invert=1/0/0 potential=255/9/9/16bit logmap=-9 outside=-3")
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := parse(text); err == nil && s.System() == nil {
			t.Error("there is no error and no system")
		}
	})
}
