package scene_test

import (
	"flag"
	"image"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene"
	"github.com/frond/frond/engine"
)

// The scenes in testdata/v1 never change. Their pictures do only when a wrong result is corrected.
var update = flag.Bool("update", false, "draw the pictures of the version 1 scenes afresh")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// strip lays a scene's frames side by side.
func strip(t *testing.T, s *scene.Scene) *image.RGBA {
	plan := must(must(s.Clip()).Plan(t.Context()))
	size := plan.Clip().Size
	m := image.NewRGBA(image.Rect(0, 0, size.X*plan.Frames(), size.Y))
	if err := plan.Render(t.Context(), anim.SinkFunc(func(f anim.Frame) error {
		draw.Draw(m, f.Image.Rect.Add(image.Pt(size.X*f.Index, 0)), f.Image, image.Point{}, draw.Src)
		return nil
	})); err != nil {
		t.Fatal(err)
	}
	return m
}

// samePicture is the difference, of 255, that rounding may make.
const samePicture = 0.05

func meanDifference(got *image.RGBA, other image.Image) (mean float64) {
	want := image.NewRGBA(got.Rect)
	draw.Draw(want, want.Rect, other, image.Point{}, draw.Src)
	for i := range got.Pix {
		mean += math.Abs(float64(got.Pix[i])-float64(want.Pix[i])) / float64(len(got.Pix))
	}
	return mean
}

// samplingNoise is how far a picture may move with its grain: about as far as another seed takes it.
func samplingNoise(t *testing.T, s *scene.Scene, picture *image.RGBA) float64 {
	const most, margin = 2, 1.15 // a seed may also choose the figure itself
	if runtime.GOARCH != "amd64" {
		return most // other processors round otherwise, which gives a chaotic orbit other noise
	}
	reseeded := must(s.With(scene.Flag{Name: "set", Value: "seed=12345"}))
	return min(most, margin*meanDifference(picture, strip(t, reseeded)))
}

func TestVersion1ScenesRenderAsTheyDid(t *testing.T) {
	unseen := scene.Systems()
	for _, path := range must(filepath.Glob("testdata/v1/*.toml")) {
		s, pictured := must(scene.Load(path, scene.Options{})), strings.TrimSuffix(path, "toml")+"png"
		unseen = slices.DeleteFunc(unseen, func(system *engine.System) bool { return system.Name == s.System().Name })
		got := strip(t, s)
		if *update {
			file := must(os.Create(pictured))
			if png.Encode(file, got) != nil || file.Close() != nil {
				t.Fatal("cannot write", pictured)
			}
		}
		earlier := must(png.Decode(strings.NewReader(string(must(os.ReadFile(pictured))))))
		if earlier.Bounds() != got.Rect {
			t.Errorf("%s is %v, not %v", path, got.Rect, earlier.Bounds())
			continue
		}
		miss := meanDifference(got, earlier)
		if miss > samePicture && miss > samplingNoise(t, s, got) {
			t.Errorf("%s differs from its picture by %.2f of 255", path, miss)
		}
	}
	for _, system := range unseen {
		t.Errorf("%s has no scene in testdata/v1", system.Name)
	}
}

func TestVersion1KeysRemain(t *testing.T) {
	declared := map[string]engine.Params{"settings": scene.Settings()}
	for _, system := range scene.Systems() {
		declared[system.Name] = system.AllParams()
	}
	for line := range strings.Lines(string(must(os.ReadFile("testdata/v1/keys.txt")))) {
		words := strings.Fields(line)
		for _, key := range words[1:] {
			if _, err := declared[words[0]].Lookup(key); err != nil {
				t.Errorf("%s: %v", words[0], err)
			}
		}
	}
}
