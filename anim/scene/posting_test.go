package scene_test

import (
	"bytes"
	"errors"
	"image"
	"image/draw"
	"slices"
	"strings"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene"
)

// changedBy bounds the pixels in which two pictures differ.
func changedBy(before, after *image.RGBA) (box image.Rectangle) {
	for y := range before.Rect.Dy() {
		for x := range before.Rect.Dx() {
			if before.RGBAAt(x, y) != after.RGBAAt(x, y) {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestWatermarkKeepsClearOfTextAndButtons(t *testing.T) {
	draw := func(flags ...string) *image.RGBA {
		picture, _ := drawStill(t, "newton-cubic", append(flags, "for=reels", "size=180x320")...)
		return picture
	}
	texts := []string{"title=A title", "caption=A caption", "set=title.place=over", "set=caption.place=over"}
	titled := draw(texts...)

	for _, corner := range []string{"top-left", "bottom-right"} {
		flags := []string{"watermark=@handle", "set=watermark.corner=" + corner}
		alone := changedBy(draw(), draw(flags...))
		mark := changedBy(titled, draw(append(flags, texts...)...))

		clip := must(planStill(t, "koch", scene.Options{}, "for=reels")).Clip()
		safe := image.Rect(0, int(320*clip.MarginTop), 180, int(320*(1-clip.MarginBottom)))
		const lineOfText = 10
		if alone.Empty() || !alone.In(safe) || mark.Empty() || !mark.In(safe.Inset(7)) ||
			max(mark.Min.Y-alone.Min.Y, alone.Min.Y-mark.Min.Y) < lineOfText {
			t.Errorf("%s: it is at %v alone, and at %v with text; the safe area is %v", corner, alone, mark, safe)
		}
	}
}

func TestPicturesAreLocatedAndTextsAreNot(t *testing.T) {
	refusal := errors.New("no paths")
	closed := scene.Options{Locate: func(string) (string, error) { return "", refusal }}

	for flag, isPath := range map[string]bool{
		"watermark=logo.png": true, "watermark=logo.pgn": true, "watermark=./logo": true, "watermark=a.JPEG": true,
		"background=a/b.jpg": true, "background=photo.xyz": true,
		"watermark=@me.art": false, "watermark=example.com/me": false, "watermark=r/fractals": false,
		"watermark=example.jp": false, "background=rgba(0,0,0,0.5)": false, "background=radial:red,blue": false,
	} {
		if _, err := planStill(t, "koch", closed, flag); errors.Is(err, refusal) != isPath || !isPath && err != nil {
			t.Errorf("%s: the error is %v", flag, err)
		}
	}
}

func TestGlowIsTheSameAtAnySize(t *testing.T) {
	// halo is the mean change of a level.
	halo := func(flags ...string) float64 {
		plain, _ := drawStill(t, "koch", flags...)
		lit, _ := drawStill(t, "koch", append(flags, "glow=true")...)
		sum := 0
		for at := 0; at < len(lit.Pix); at += 4 {
			if pixel := lit.Pix[at : at+4]; slices.Max(pixel) > pixel[3] {
				t.Fatalf("%q: the pixel %v is not premultiplied", flags, pixel)
			}
			sum += int(lit.Pix[at+1]) - int(plain.Pix[at+1])
		}
		return float64(4*sum) / float64(len(lit.Pix))
	}

	if small, large := halo("size=480"), halo("size=1001"); small < 1 || large/small < 0.85 || large/small > 1.15 {
		t.Errorf("the halo adds %v at 480 pixels, and %v at 1001", small, large)
	}
	if got := halo("theme=paper"); got > -0.2 {
		t.Errorf("on paper the halo adds %v", got)
	}
	for _, theme := range []string{"night", "paper"} {
		if got := halo("background=transparent", "theme="+theme); got < 0.2 {
			t.Errorf("on a transparent %s the halo adds %v", theme, got)
		}
	}
}

func TestTitleEnters(t *testing.T) {
	frames := func(enter string) (pictures [][]uint8) {
		plan := must(planStill(t, "koch", scene.Options{}, "mode=sweep", "vary=rotate=0..0", "size=160", "fps=4",
			"frames=4", "title=Snowflake", "set=title.entrance=1", "set=title.enter="+enter))
		err := plan.Render(t.Context(), anim.SinkFunc(func(f anim.Frame) error {
			pictures = append(pictures, slices.Clone(f.Image.Pix[:16*f.Image.Stride]))
			return nil
		}))
		if err != nil {
			t.Fatal(err)
		}
		return pictures
	}
	light := func(levels []uint8) (sum int) {
		for _, level := range levels {
			sum += int(level)
		}
		return sum
	}

	whole := frames("whole")[0]
	for _, enter := range []string{"fade", "type"} {
		got := frames(enter)
		if light(got[0]) >= light(got[1]) || light(got[1]) >= light(got[2]) || light(got[2]) >= light(whole) {
			t.Errorf("%s: the title does not grow from frame to frame", enter)
		}
		if !bytes.Equal(got[3], whole) {
			t.Errorf("%s: the last frame lacks some of the title", enter)
		}
	}
}

func TestBackdropShowsOrGetsANote(t *testing.T) {
	for source, hidden := range map[string]bool{"newton-cubic": true, "koch": false, "fern": false, "lorenz": false} {
		flags := []string{"background=#000080,#800000", "size=64"}
		notes := strings.Join(must(planStill(t, source, scene.Options{}, flags...)).Notes(), "\n")
		picture, _ := drawStill(t, source, flags...)

		top, bottom := picture.RGBAAt(0, 0), picture.RGBAAt(0, 63)
		shows := top.B > 120 && top.R < 20 && bottom.R > 120 && bottom.B < 20
		if shows == hidden || strings.Contains(notes, "hides the background") != hidden || !picture.Opaque() {
			t.Errorf("%s: the corners are %v and %v, and the notes %q", source, top, bottom, notes)
		}
	}
}

func TestWatermarkCoversNothingOfAChart(t *testing.T) {
	unseen, _ := drawStill(t, "bifurcation", "size=160", "watermark=@handle", "set=watermark.opacity=0")
	marked, _ := drawStill(t, "bifurcation", "size=160", "watermark=@handle")

	mark := changedBy(unseen, marked)
	ground := image.NewRGBA(unseen.Rect)
	draw.Draw(ground, ground.Rect, image.NewUniform(unseen.At(0, 0)), image.Point{}, draw.Src)
	if chart := changedBy(ground, unseen); mark.Empty() || chart.Empty() || mark.Overlaps(chart) {
		t.Errorf("the watermark is at %v, and the chart at %v", mark, chart)
	}
}

func TestLegendGetsAPlateOnlyWhereTheBackdropHidesIt(t *testing.T) {
	for background, plated := range map[string]bool{"#000040,#400000": false, "black,black,black,white": true} {
		flags := []string{"size=160", "legend=true", "background=" + background}
		unseen, _ := drawStill(t, "koch", append(flags, "set=legend.opacity=0")...)
		shown, _ := drawStill(t, "koch", flags...)

		box := changedBy(unseen, shown).Inset(1)
		covered := unseen.At(box.Min.X, box.Min.Y) != shown.At(box.Min.X, box.Min.Y)
		if covered != plated {
			t.Errorf("on %s the legend's corner is covered: %v", background, covered)
		}
	}
}

func TestSVGHasNumbersForGlowAndScrim(t *testing.T) {
	plan := must(planStill(t, "koch", scene.Options{}, "size=64", "glow=true", "set=glow.strength=2",
		"background=navy,black", "watermark=<me>", "title=Koch", "set=title.place=over"))
	var svg strings.Builder
	if err := plan.WriteSVG(t.Context(), &svg); err != nil {
		t.Fatal(err)
	}

	for _, want := range []string{`k2="0.9" k3="0.9"`, `stop-opacity="0.650"`, `url(#backdrop)`} {
		if !strings.Contains(svg.String(), want) {
			t.Errorf("the SVG lacks %s", want)
		}
	}
	if strings.Contains(svg.String(), "%!") || strings.Contains(svg.String(), "<me>") {
		t.Error("the SVG has a badly formatted number, or text as markup")
	}
}
