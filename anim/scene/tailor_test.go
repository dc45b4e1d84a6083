package scene_test

import (
	"image"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene"
)

// tailoredScene loads a built-in source with flags that are written as NAME=VALUE.
func tailoredScene(t *testing.T, source string, words ...string) *scene.Scene {
	t.Helper()
	var flags []scene.Flag
	for _, word := range words {
		name, value, _ := strings.Cut(word, "=")
		flags = append(flags, scene.Flag{Name: name, Value: value})
	}
	s, err := scene.Load(source, scene.Options{})
	if err == nil {
		s, err = s.With(flags...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func tailoredClip(t *testing.T, source string, words ...string) anim.Clip {
	t.Helper()
	clip, err := tailoredScene(t, source, words...).Clip()
	if err != nil {
		t.Fatal(err)
	}
	return clip
}

// inked measures what differs from the background in the last frame: its box, and its share of the pixels.
func inked(t *testing.T, clip anim.Clip) (box image.Rectangle, share float64) {
	t.Helper()
	plan, err := clip.Plan(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	err = plan.RenderFrames(t.Context(), []int{plan.Frames() - 1}, anim.SinkFunc(func(f anim.Frame) error {
		for y := range clip.Size.Y {
			for x := range clip.Size.X {
				c := f.Image.RGBAAt(x, y)
				if ground := clip.Background; c.R != ground.R || c.G != ground.G || c.B != ground.B {
					box = box.Union(image.Rect(x, y, x+1, y+1))
					share += 1 / float64(clip.Size.X*clip.Size.Y)
				}
			}
		}
		return nil
	}))
	if err != nil {
		t.Fatal(err)
	}
	return box, share
}

func TestTailoredFiguresFillTheSafeArea(t *testing.T) {
	const top, bottom = 89, 512 // 14% and 80% of 640
	for _, name := range []string{"dragon", "cantor", "plant-5", "koch", "mandelbrot-pi", "bifurcation"} {
		box, _ := inked(t, tailoredClip(t, name, "for=reels", "size=360x640", "background=black"))
		if box.Min.Y < top || box.Max.Y > bottom || box.Dy() < (bottom-top)*85/100 {
			t.Errorf("%s covers %v of the rows from %d to %d", name, box, top, bottom)
		}
	}
}

func TestTailoredTitleLeavesAFieldTheWholeFrame(t *testing.T) {
	flags := []string{"for=reels", "size=216x384", "title=Basins", "caption=of a cubic"}
	if _, share := inked(t, tailoredClip(t, "newton-cubic", flags...)); share < 0.99 {
		t.Errorf("the field covers %.2f of the frame", share)
	}
	if _, share := inked(t, tailoredClip(t, "newton-cubic", append(flags, "set=title.place=beside")...)); share > 0.9 {
		t.Errorf("with the title beside it, the field covers %.2f of the frame", share)
	}
}

func TestTailoringThickensOnlyAutomaticLines(t *testing.T) {
	gain := func(flags ...string) float64 {
		flags = append(flags, "for=reels", "size=540x960", "background=black", "set=depth=2")
		_, with := inked(t, tailoredClip(t, "koch", flags...))
		_, without := inked(t, tailoredClip(t, "koch", append(flags, "tailor=false")...))
		return with / without
	}
	if auto, given := gain(), gain("set=width=5"); auto < 1.6 || given > 1.1 {
		t.Errorf("automatic lines gain %.2f times their ink, and given ones %.2f", auto, given)
	}
}

func TestTailoredClipLastsAsAskedAndRests(t *testing.T) {
	for _, name := range []string{"fern", "fern-story", "mandelbrot-zoom", "mandelbrot-deep"} {
		for _, seconds := range []float64{3, 4.7, 6, 30} {
			clip := tailoredClip(t, name, "for=reels", "duration="+strconv.FormatFloat(seconds, 'g', -1, 64))
			total := 0.0
			for _, part := range clip.Parts {
				total += float64(part.Frames)/clip.FPS + part.Hold
			}
			rest := clip.Parts[len(clip.Parts)-1].Hold
			if math.Abs(total-seconds) > 1e-9 || rest < 0.4 || rest > min(1.5, seconds/4) {
				t.Errorf("%s for %v s lasts %v s, and rests for %v s", name, seconds, total, rest)
			}
		}
	}
}

func TestTailoringLeavesOtherTimingsAlone(t *testing.T) {
	for _, c := range []struct {
		name, flag string
		hold       float64
	}{
		{"fern", "hold=2", 2}, {"fern", "hold=0", 0}, {"fern", "bounce=true", 0}, {"fern", "tailor=false", 0},
		{"fern", "mode=sweep", 0}, {"sierpinski-zoom", "mode=sweep", 0},
	} {
		part := tailoredClip(t, c.name, "for=reels", "duration=6", c.flag).Parts[0]
		if part.Frames != 180 || part.Hold != c.hold {
			t.Errorf("%s with %s has %d frames and a hold of %v", c.name, c.flag, part.Frames, part.Hold)
		}
	}
}

func TestAnEmojiHasOnlyTheWordsThatAreGiven(t *testing.T) {
	for _, name := range []string{"fern-story", "lesson-koch", "sierpinski-lesson"} {
		for _, caption := range []string{"", "wow"} {
			flags := []string{"for=discord-emoji"}
			if caption != "" {
				flags = append(flags, "caption="+caption)
			}
			for _, part := range tailoredClip(t, name, flags...).Parts {
				if part.Title != "" || part.Caption != caption {
					t.Errorf("%s with %v says %q and %q", name, flags, part.Title, part.Caption)
				}
				if pixels := 128 * part.Values["caption.size"].Float(); caption != "" && pixels < 14 {
					t.Errorf("%s has letters of %v pixels", name, pixels)
				}
			}
		}
	}
}

func TestNoNoteOfWordsThatWouldNotShow(t *testing.T) {
	for mode, want := range map[string]int{"grow": 0, "sweep": 1} { // only its sweep has a caption
		if notes := tailoredScene(t, "koch", "for=slack-emoji", "mode="+mode).Notes(); len(notes) != want {
			t.Errorf("%s notes %q", mode, notes)
		}
	}
}

func TestVariantsYieldToFlags(t *testing.T) {
	for flags, want := range map[string]float64{
		"for=reels": 90, "for=slack-emoji": 45, "for=x": 0, "size=1080x1920": 0,
		"for=reels rotate=10": 10, "for=reels center=0.1,0.2": 0, "for=reels size=720x720": 0,
		"for=reels tailor=false": 0, "for=reels explain=true": 0,
		"for=reels vary=zoom=1..2": 90, "for=reels vary=radius=1..0.5": 0, "for=reels camera=follow": 0,
	} {
		part := tailoredClip(t, "julia", strings.Fields(flags)...).Parts[0]
		if got := part.Values["rotate"].Float(); got != want {
			t.Errorf("with %s it is turned by %v, want %v", flags, got, want)
		}
	}
}

func TestTailoringSurvivesShow(t *testing.T) {
	for _, name := range []string{"julia", "lesson-koch", "fern-story", "fern-sheet"} {
		for _, target := range []string{"reels", "discord-emoji"} {
			flags := []string{"for=" + target, "duration=5"}
			saved, err := scene.Parse("saved.toml", tailoredScene(t, name, flags...).TOML(), scene.Options{})
			if err != nil {
				t.Fatal(err)
			}
			got, err := saved.Clip()
			if err != nil {
				t.Fatal(err)
			}
			want := tailoredClip(t, name, flags...)
			for i := range want.Parts {
				got.Parts[i].System, want.Parts[i].System = nil, nil // they hold functions
			}
			if got.Weight != want.Weight || !reflect.DeepEqual(got.Parts, want.Parts) {
				t.Errorf("%s for %s comes back as\n%+v, want\n%+v", name, target, got.Parts, want.Parts)
			}
		}
	}
}

func TestOnlySavedScenesAreUntailoredByDefault(t *testing.T) {
	for name, text := range map[string]string{
		"saved.toml": "version = 1\nsystem = \"chaos\"\n",
		"koch.l":     "Koch {\nAngle 6\nAxiom F\nF=F+F--F+F\n}\n",
	} {
		s, err := scene.Parse(name, []byte(text), scene.Options{})
		if err == nil {
			s, err = s.With(scene.Flag{Name: "for", Value: "reels"}, scene.Flag{Name: "duration", Value: "6"})
		}
		if err != nil {
			t.Fatal(err)
		}
		clip, err := s.Clip()
		want := name != "saved.toml"
		if err != nil || clip.Snug != want || clip.Weight > 0 != want || clip.Parts[0].Hold > 0 != want {
			t.Errorf("%s gives %+v (%v)", name, clip, err)
		}
	}
	if !tailoredClip(t, "chaos", "for=reels").Snug {
		t.Error("a bare system is not tailored")
	}
}

func TestTailoredEmojisFillTheirFrame(t *testing.T) {
	for _, name := range []string{"bifurcation", "cantor", "henon", "mandelbrot", "plant-5", "koch"} {
		box, _ := inked(t, tailoredClip(t, name, "for=slack-emoji"))
		if max(box.Dx(), box.Dy()) < 112 {
			t.Errorf("%s covers %v of 128 pixels", name, box)
		}
	}
}

func TestOnlyAFlameKeepsItsBackgroundInAnEmoji(t *testing.T) {
	for words, want := range map[string]uint8{
		"flame-corona": 255, "flame-corona background=transparent": 0, "flame-corona tailor=false": 0, "acacia": 0,
	} {
		given := strings.Fields(words + " for=slack-emoji")
		if got := tailoredClip(t, given[0], given[1:]...).Background.A; got != want {
			t.Errorf("the background of %s has an alpha of %d, want %d", words, got, want)
		}
	}
}
