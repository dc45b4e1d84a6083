package importer

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"github.com/frond/frond/palette"
)

const twoGradients = "Warm {\ngradient:\n title=\"a } b\" smooth=no index=-100 color=255 index=100\n" +
	" color=16711680\nopacity:\n smooth=yes index=0 opacity=255\n}\n" +
	"Cool blue {\ngradient:\n smooth=yes index=0 color=0 index=200 color=51200\n}\n"

var orangeAndBlue = []string{
	"JASC-PAL\r\n0100\r\n2\r\n255 128 0\r\n0 0 255\r\n", "1 0.5 0\n0 0 1\n", "1,0;0,5;0\n0;0;1\n",
	"# two\n1.0e+00 5.0e-01 0\n0 0 1\n", "name,B,G,R\norange,0,128,255\nblue,255,0,0\n",
	"x,r,g,b\n0,255,128,0\n1,0,0,255\n", "255 128 0 255\n0 0 255 255\n", "Two\nrgb(255,128,0)\nhsl(240,100%,50%)\n",
	"colors = [\n (255, 128, 0), # orange\n (0, 0, 255),\n]\n", `c("#ff8000", "blue")`, "ff8000-0000ff\n",
	"https://coolors.co/ff8000-0000ff\n", "; Paint.NET\nFFFF8000\nFF0000FF\n", "orange #ff8000\nblue #00f\n",
}

func TestPaletteFilesOfEveryForm(t *testing.T) {
	for _, text := range orangeAndBlue {
		f, err := Palette("a.txt", "", []byte(text))
		if err != nil || f.Spec() != "#ff8000,#0000ff" {
			t.Errorf("%q gives %v (%v)", text, f, err)
		}
	}
}

func TestARowWithAGapIsRefused(t *testing.T) {
	for _, row := range []string{"n/a,0.5,0.1", ",0.5,0.1", "0.5,NaN,0.1"} {
		_, err := Palette("a.csv", "", []byte("r,g,b\n"+row+"\n0,0,1\n"))
		if err == nil || !strings.Contains(err.Error(), "line 2") {
			t.Errorf("%q gives %v", row, err)
		}
	}
}

// ggr runs from red to blue.
func ggr(middle float64, curve, coloring int) string {
	return fmt.Sprintf("GIMP Gradient\nName: a\n1\n0 %g 1 1 0 0 1 0 0 1 1 %d %d 0 0\n", middle, curve, coloring)
}

func TestGradientsFollowTheirCurves(t *testing.T) {
	for _, c := range []struct {
		text, entry string
		at          int
		r, g, b     uint8
	}{
		{ggr(0.8, curveLinear, throughRGB), "", 102, 191, 0, 64},   // 0.4 is halfway to the midpoint
		{ggr(0.25, curvePower, throughRGB), "", 51, 141, 0, 114},   // the square root of 0.2
		{ggr(0.8, curveSine, throughRGB), "", 102, 218, 0, 37},     // (1 - cos 45°) / 2
		{ggr(0.5, curveSphereUp, throughRGB), "", 51, 102, 0, 153}, // 0.6² + 0.8² = 1
		{ggr(0.5, curveSphereDown, throughRGB), "", 153, 204, 0, 51},
		{ggr(0.3, curveStep, throughRGB), "", 80, 0, 0, 255},
		{ggr(0.2, curveLinear, hueRising), "", 51, 0, 255, 0},
		{ggr(0.2, curveLinear, hueFalling), "", 51, 255, 0, 255},
		{twoGradients, "", 300, 255, 0, 0},
		{twoGradients, "", 340, 204, 0, 51},
		{twoGradients, "1", 60, 51, 0, 204},
		{twoGradients, "cool blue", 50, 0, 31, 0}, // 200 (3u² - 2u³) at u = 1/4
		{"0 0 0 0\n0.2 1 0 0\n1 1 1 1\n", "", 51, 255, 0, 0},
	} {
		f, err := Palette("a", c.entry, []byte(c.text))
		if err != nil {
			t.Fatalf("%q: %v", c.text, err)
		}
		if want := (color.NRGBA{c.r, c.g, c.b, 255}); f.colors[c.at] != want {
			t.Errorf("%q has %v at %d, want %v", c.text, f.colors[c.at], c.at, want)
		}
	}
}

func TestForeignFilesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"<world>\n<IFS name=\"a\">": "Chaotica", "(initstate)\n(view 0 0 2 2)": "XaoS",
		"a {\nmapping:\n center=0/0\n}": "Ultra Fractal", "startshape Tree\n": "Context Free",
		"Mandelbulb3Dv18{\ng..}": "Mandelbulb 3D", "# Mandelbulber settings\n": "Mandelbulber",
		twoGradients: "--palette", "\xff\xd8\xff\xe0\x00\x10JFIF": "holds no scene", "%PDF-1.4": "PDF",
		"PK\x03\x04\x00": "unpack", " \n": "empty", "\x7fELF\x00\x00 and so on": "not text",
	} {
		if err := Unread("a", []byte(text), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}

	for _, text := range []string{"BM fern\n.5 0 0 .5 0 0", "a {\n reset=1\n}\nb {\n .5 0 0 .5 0 0 1\n}"} {
		if err := Foreign("a.txt", []byte(text)); err != nil {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestAnIFSComesBeforeParameterSets(t *testing.T) {
	entries, err := Entries("a.par", "a {\n 3d=yes\n}\nb {\n z = pixel:\n}\nc {\n .5 0 0 .5 0 0 1\n}\n")
	if err != nil || len(entries) != 2 || entries[0].Name != "c" || entries[1].Name != "a" {
		t.Errorf("the entries are %v (%v), want c and a", entries, err)
	}
}

func FuzzPalette(f *testing.F) {
	for _, text := range append([]string{twoGradients, ggr(0.3, curvePower, hueRising)}, orangeAndBlue...) {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_ = Unread("a", data, nil)
		file, err := Palette("a", "", data)
		if err != nil {
			return
		}
		if _, err := palette.Parse(file.Spec()); err != nil {
			t.Errorf("%q gives %s: %v", data, file.Spec(), err)
		}
	})
}
