package main_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// gasket is a flame in the lower right of its picture. The extras are for the flame, its first xform and its end.
func gasket(flame, xform, children string) string {
	return `<flame size="64 64" scale="22" brightness="4" gamma="4" ` + flame + `>` + gasketBody(1, xform) + children +
		`</flame>`
}

func gasketBody(sign float64, xform string) string {
	near, far := 0.1*sign, 0.6*sign
	return fmt.Sprintf(`<xform weight="0.5" color="0" linear="1" coefs="0.5 0 0 0.5 %[1]v %[1]v" %[3]s/>
<xform weight="0.5" color="0.5" linear="1" coefs="0.5 0 0 0.5 %[2]v %[1]v"/>
<xform weight="0.5" color="1" linear="1" coefs="0.5 0 0 0.5 %[1]v %[2]v"/>
<color index="0" rgb="200 40 20"/><color index="255" rgb="20 90 200"/>`, near, far, xform)
}

// drawFlame returns the picture, and the notes.
func (d *testDir) drawFlame(xml string) (*image.RGBA, string) {
	d.Helper()
	d.write("a.flame", xml)
	r := d.ends(0, "frond still a.flame --size 64x64 --set quality=100 -o a.png")
	return d.picture("a.png"), r.stderr
}

func TestFlamesThatSayTheSameLookTheSame(t *testing.T) {
	hex := func(n int) string { // red, and then blue
		return `<palette format="RGB">` + strings.Repeat("ff0000", n/2) + strings.Repeat("0000ff", n/2) + `</palette>`
	}
	const (
		white = `background_ul="1 1 1" background_ur="1 1 1" background_ll="1 1 1" background_lr="1 1 1" `
		curve = `xCurve_enabled="false" xCurve_view_xmin="-10" xCurve_interpolation="SPLINE" xCurve_point_count="1" ` +
			`xCurve_x0="3" xCurve_y0="2.5"`
		mixer = `mixer_mode="RGB" mixer_rr_curve_point_count="2" mixer_rr_curve_x0="0" mixer_rr_curve_y0="0" ` +
			`mixer_rr_curve_x1="25600" mixer_rr_curve_y1="0"`
		noRed  = `<color index="0" rgb="0 40 20"/><color index="255" rgb="0 90 200"/>`
		final  = `<finalxform symmetry="1" linear="1" coefs="%s"/>`
		hidden = `<layer visible="0"><xform weight="1" unheard_of="1"/></layer>`
	)
	for name, pair := range map[string][2]string{
		"long palette": {gasket("", "", hex(1024)), gasket("", "", hex(256))},
		"no colour":    {gasket("", `color_type="NONE" wfield_type="NONE"`, ""), gasket("", `color_speed="0"`, "")},
		"corners": {
			gasket(white+`background_cc="1 1 1" background_type="GRADIENT_2X2_C"`, "", ""),
			gasket(`background="1 1 1"`, "", ""),
		},
		"motion curves": {gasket(curve, curve, ""), gasket("", "", "")},
		"mixer":         {gasket(mixer, "", ""), gasket("", "", noRed)},
		"repeats": {
			gasket("", `log="0.1" log#1#="0.2" log#1#_base="2" log#1#_fx_priority="0"`, ""),
			gasket("", `log="0.2" log_base="2" log#2#="0.1"`, ""),
		},
		"repeated sum": {gasket("", `swirl="0.1" swirl#1#="0.2"`, ""), gasket("", `swirl="0.3"`, "")},
		"priority": { // a point, and half of it again
			gasket("", `linear#1#="0.5" linear#1#_fx_priority="1" linear_fx_priority="0"`, ""),
			gasket("", `post="1.5 0 0 1.5 0 0"`, ""),
		},
		"two finals": {
			gasket("", "", fmt.Sprintf(final+final, "1 0 0 1 -1 0", "0 1 -1 0 0 0")),
			gasket("", "", fmt.Sprintf(final, "0 1 -1 0 0 -1")),
		},
		"one layer": {
			`<jwf-flame size="64 64" scale="22"><layer weight="1.0" density="1.0">` + gasketBody(1, "") + `</layer>` +
				hidden + `</jwf-flame>`,
			gasket("", "", ""),
		},
		"untouched curves": {
			gasket(`curves="`+strings.Repeat("0 0 1 0 0 1 1 1 1 1 1 1 ", 4)+`"`, "", ""), gasket("", "", ""),
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newTestDir(t)
			got, notes := d.drawFlame(pair[0])
			want, _ := d.drawFlame(pair[1])
			if e := blockError(got, want); e > 0.1 || brightness(got) < 3 || strings.Contains(notes, "does not draw") {
				t.Errorf("they differ by %.2f, at a brightness of %.1f: %s", e, brightness(got), notes)
			}
		})
	}
}

func TestColorCurvesAndSaturation(t *testing.T) {
	const straight = "0 0 1 0 0.33333 1 1 0.66667 1 1 1 1 "
	d := newTestDir(t)
	plain, _ := d.drawFlame(gasket("", "", ""))
	grey := func(c color.RGBA) float64 { return (float64(max(c.R, c.G, c.B)) + float64(min(c.R, c.G, c.B))) / 2 }

	for attributes, red := range map[string]func(color.RGBA) float64{
		`saturation="0"`: grey,
		// Fractorium's spline changes the background too.
		`overall_curve="0 1 0.5 0.5 1 0"`:                 func(c color.RGBA) float64 { return 255 - float64(c.R) },
		`overall_curve="0 0 1 0.5" red_curve="1 1 0 0.5"`: func(c color.RGBA) float64 { return 128 + float64(c.R)/4 },
		`curves="0 0 1 0 0 1 1 0 1 1 1 1 ` + strings.Repeat(straight, 3) + `"`: func(c color.RGBA) float64 {
			return 256 * math.Pow(float64(c.R)/256, 3) // Apophysis's Bézier curve
		},
	} {
		got, _ := d.drawFlame(gasket(attributes, "", ""))
		for i := 0; i < len(got.Pix); i += 4 {
			want := red(color.RGBA{plain.Pix[i], plain.Pix[i+1], plain.Pix[i+2], 255})
			if math.Abs(float64(got.Pix[i])-want) > 3.5 {
				t.Fatalf("%s takes %v to a red of %d, want %.0f", attributes, plain.Pix[i:i+3], got.Pix[i], want)
			}
		}
	}
}

// quarters returns the brightness in the upper left, upper right, lower left and lower right.
func quarters(picture *image.RGBA) (sums [4]float64) {
	for y := range 64 {
		for x := range 64 {
			c := picture.RGBAAt(x, y)
			sums[y/32*2+x/32] += (float64(c.R) + float64(c.G) + float64(c.B)) / (3 * 32 * 32)
		}
	}
	return sums
}

func TestSymmetryAndLayersFillTheirQuarters(t *testing.T) {
	layers := func(second string) string {
		return `<jwf-flame size="64 64" scale="22"><layer>` + gasketBody(1, "") + `</layer><layer>` +
			gasketBody(-1, "") + second + `</layer></jwf-flame>`
	}
	const axis = `post_symmetry_distance="0" post_symmetry_rotation="0" post_symmetry_type=`
	d := newTestDir(t)
	for xml, want := range map[string]string{
		gasket(`post_symmetry_type="POINT" post_symmetry_order="4"`, "", ""): "####",
		gasket(axis+`"X_AXIS"`, "", ""):                                      "..##",
		gasket(axis+`"Y_AXIS"`, "", ""):                                      ".#.#",
		layers(""):                                                           "#..#",
		layers(`<finalxform symmetry="1" linear="1" coefs="-1 0 0 1 0 0"/>`): ".#.#",
	} {
		picture, _ := d.drawFlame(xml)
		sums := quarters(picture)
		for i, sum := range sums {
			if want[i] == '#' && (sum < 10 || math.Abs(sum/sums[3]-1) > 0.15) || want[i] == '.' && sum > 1 {
				t.Errorf("the quarters are %.1f, want %s:\n%s", sums, want, xml)
			}
		}
	}
}

// Whatever a flame holds changes the picture, or is named, in every place where it can stand.
func TestNothingInAFlameIsDroppedInSilence(t *testing.T) {
	d := newTestDir(t)
	plain, _ := d.drawFlame(gasket("", "", ""))
	for name, xml := range map[string]string{
		"novelty":                gasket(`novelty="2"`, "", ""),
		"contrast":               gasket(`contrast="0"`, "", ""),
		"white_level":            gasket(`white_level="100"`, "", ""),
		"balancing_red":          gasket(`balancing_red="0.5"`, "", ""),
		"background_image":       gasket(`background_image="a.png"`, "", ""),
		"sld_render_enabled":     gasket(`sld_render_enabled="1"`, "", ""),
		"filter_kernel":          gasket(`filter_kernel="SINEPOW10"`, "", ""),
		"curves":                 gasket(`curves="0 1 1"`, "", ""),
		"motion curves":          gasket(`aCurve_enabled="true" aCurve_point_count="2"`, "", ""),
		"post_novelty":           gasket("", `post="1 0 0 1 0 0" post_novelty="1"`, ""),
		"color_novelty":          gasket("", `color_novelty="1"`, ""),
		"post_log":               gasket("", `post="1 0 0 1 0 0" post_log="1"`, ""),
		"mod_hue":                gasket("", `mod_hue="0.8"`, ""),
		"color_type":             gasket("", `color_type="TARGET" targetcolor="1 0 0"`, ""),
		"linear_fx_priority":     gasket("", `linear_fx_priority="2"`, ""),
		"weighting field":        gasket("", `wfield_type="PERLIN_NOISE"`, ""),
		"<bgxform>":              gasket("", "", `<bgxform linear="1"/>`),
		"<part>":                 gasket("", "", `<xform weight="0" linear="1"><part/></xform>`),
		"motion_offset":          gasket("", "", `<xform weight="0"><motion motion_offset="1"/></xform>`),
		`shade="3"`:              gasket("", "", `<palette count="0" shade="3"></palette>`),
		"gradient_map=\"a.png\"": `<flame><layer gradient_map="a.png">` + gasketBody(1, "") + `</layer></flame>`,
	} {
		d.write("a.flame", xml)
		r := d.try("frond still a.flame --size 64x64 --set quality=100 -o a.png")
		isDrawn := name == "post_log" && r.status == 0 && blockError(d.picture("a.png"), plain) > 1
		if !isDrawn && !strings.Contains(r.stderr, name) {
			t.Errorf("%s is neither drawn nor named: %s", name, r.stderr)
		}
	}
}

func TestCorpusFlamesHaveFewNotes(t *testing.T) {
	paths := corpus(t, "plugin-flame/*.flame")
	d := newTestDir(t)
	for _, path := range everyNth(8, paths) {
		d.write("a.flame", string(must(os.ReadFile(path))))
		if r := d.try("frond show a.flame"); strings.Contains(r.stderr, "does not draw") {
			t.Errorf("%s: %s", filepath.Base(path), r.stderr)
		}
	}
}

func TestSavedFlameKeepsItsFilter(t *testing.T) {
	d := newTestDir(t)
	d.write("a.flame", gasket(`filter_shape="mitchell"`, "", ""))
	d.run("frond still a.flame -o b.flame")
	scene := d.ends(0, "frond show b.flame").stdout
	if !strings.Contains(scene, `filter-shape = "catrom"`) {
		t.Errorf("the filter that flam3 calls mitchell is lost:\n%s", scene)
	}
}
