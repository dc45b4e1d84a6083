package flash

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"
)

// A blinker is a rectangle that alternates between two greys on a ground of the first.
type blinker struct {
	area        image.Rectangle
	dark, light uint8
	hertz       float64
	from, to    float64 // seconds
}

var screen = image.Rect(0, 0, 240, 180)

func (b blinker) play(fps, seconds float64) *Detector {
	d := NewDetector(fps)
	picture := image.NewRGBA(screen)
	for frame := range int(seconds * fps) {
		now := float64(frame) / fps
		draw.Draw(picture, screen, image.NewUniform(color.Gray{b.dark}), image.Point{}, draw.Src)
		if now >= b.from && now < b.to && int(2*b.hertz*(now-b.from)+1e-9)%2 == 0 {
			draw.Draw(picture, b.area, image.NewUniform(color.Gray{b.light}), image.Point{}, draw.Src)
		}
		d.Add(picture, 1)
	}
	return d
}

func TestThresholdsOfWCAG(t *testing.T) {
	// A quarter of a ninth of the screen is 40 x 30 pixels. Grey 89 has a luminance of 0.0999, and 232 of 0.807.
	cases := map[string]struct {
		blinker
		want bool
	}{
		"three a second":   {blinker{screen, 0, 255, 3, 1, 3}, false},
		"four a second":    {blinker{screen, 0, 255, 4, 1, 3}, true},
		"three fast ones":  {blinker{screen, 0, 255, 10, 1, 1.29}, false},
		"four fast ones":   {blinker{screen, 0, 255, 10, 1, 1.39}, true},
		"too faint":        {blinker{screen, 0, 89, 5, 1, 3}, false},
		"just strong":      {blinker{screen, 0, 90, 5, 1, 3}, true},
		"both bright":      {blinker{screen, 232, 255, 5, 1, 3}, false},
		"just dark enough": {blinker{screen, 230, 255, 5, 1, 3}, true},
		"too small":        {blinker{image.Rect(100, 60, 130, 82), 0, 255, 5, 1, 3}, false},
		"just large":       {blinker{image.Rect(100, 60, 140, 90), 0, 255, 5, 1, 3}, true},
	}
	for name, c := range cases {
		seconds, found := c.play(60, 3).Finish(false)
		if found != c.want || found && math.Abs(seconds-c.from) > 0.02 {
			t.Errorf("%s: flashes is %v from %v s, want %v", name, found, seconds, c.want)
		}
	}
}

func TestDetailThatStreamsPastIsNoFlash(t *testing.T) {
	const stripe, speed = 10, 3 // pixels, and pixels a frame: each cell turns white 4.5 times a second
	d, picture := NewDetector(30), image.NewRGBA(screen)
	for frame := range 60 {
		for x := range screen.Dx() {
			shade := image.NewUniform(color.Gray{uint8((x + speed*frame) / stripe % 2 * 255)})
			draw.Draw(picture, image.Rect(x, 0, x+1, screen.Dy()), shade, image.Point{}, draw.Src)
		}
		d.Add(picture, 1)
	}
	if seconds, found := d.Finish(false); found {
		t.Errorf("it flashes from %v s", seconds)
	}
}

func TestAShortLoopFlashesByRepeating(t *testing.T) {
	for _, repeats := range []bool{false, true} {
		if _, found := (blinker{screen, 0, 255, 5, 0, 1}).play(10, 0.2).Finish(repeats); found != repeats {
			t.Errorf("when repeats is %v, flashes is %v", repeats, found)
		}
	}
	if _, found := NewDetector(10).Finish(true); found {
		t.Error("a clip of no frames flashes")
	}
}

func BenchmarkAdd(b *testing.B) {
	d, picture := NewDetector(30), image.NewRGBA(image.Rect(0, 0, 1080, 1920))
	for b.Loop() {
		d.Add(picture, 1)
	}
}
