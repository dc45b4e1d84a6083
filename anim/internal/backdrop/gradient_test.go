package backdrop_test

import (
	"image"
	"math"
	"testing"

	"github.com/frond/frond/anim/internal/backdrop"
)

func pictureOf(t *testing.T, text string, width, height int) *image.RGBA {
	t.Helper()
	gradient, err := backdrop.ParseGradient(text)
	if err != nil {
		t.Fatal(err)
	}
	return gradient.Picture(image.Pt(width, height))
}

func TestGradientIsBlendedInOklab(t *testing.T) {
	// A lightness of 1/2 is a linear level of 1/8, which is 99 in sRGB.
	if got := pictureOf(t, "right:black,white", 101, 1).RGBAAt(50, 0).G; got != 99 && got != 100 {
		t.Errorf("the middle has the level %d", got)
	}
}

func TestSlowGradientHasNoBands(t *testing.T) {
	picture := pictureOf(t, "#202020,#242424", 4, 400)
	for y := 0; y < 400; y += 4 {
		mean := 0.0
		for i := range 16 {
			mean += float64(picture.RGBAAt(i%4, y+i/4).G) / 16
		}
		if want := 32 + float64(y+2)/100; math.Abs(mean-want) > 0.1 {
			t.Fatalf("at row %d the mean level is %v, want %v", y, mean, want)
		}
	}
}
