package main_test

import (
	"fmt"
	"strings"
	"testing"
)

// keyflame is a flame of three xforms. The extras are for the flame, its first xform and its end.
func keyflame(time int, flame, first, children string) string {
	if !strings.Contains(first, "coefs") {
		first += ` coefs="0.5 0 0 0.5 -0.6 0.5"`
	}
	if !strings.Contains(children, "<color") {
		children += `<color index="0" rgb="255 60 20"/><color index="255" rgb="60 90 255"/>`
	}
	if !strings.Contains(flame, "scale") {
		flame += ` scale="18"`
	}
	return fmt.Sprintf(`<flame time="%d" size="64 64" quality="200" temporal_samples="1" gamma="3" %s>
<xform weight="1" color="0" linear="1" %s/>
<xform weight="1" color="0.5" linear="1" coefs="0.5 0.1 -0.2 0.6 0.6 0.5"/>
<xform weight="1" color="1" linear="0.7" swirl="0.3" coefs="0.6 0.2 0 0.4 0 -0.6"/>
%s</flame>`, time, flame, first, children)
}

func TestKeyframesMatchFlam3Animate(t *testing.T) {
	const (
		linear = `interpolation_type="linear"`
		turned = `coefs="-0.5 0.1 -0.1 -0.5 -0.6 0.5"`
		fourth = `<xform weight="2" color="0.2" coefs="1 0 0 1 0.3 0" `
		green  = `<color index="0" rgb="0 255 200"/><color index="255" rgb="255 200 0"/>`
	)
	// The first flame's attributes, and the second's extras.
	for name, c := range map[string][4]string{
		"zoom":          {`center="-0.3 0.5"`, `center="-0.3 0.5" zoom="2"`},
		"scale":         {"", `scale="70" rotate="40" center="0.2 0.1"`},
		"background":    {`background="0 0.2 1"`, `background="1 1 0"`},
		"linear":        {linear, linear, turned},
		"log":           {"", "", `coefs="-0.1 0.2 -0.9 -0.3 -0.6 0.5" post="0 1 -1 0 0 0"`},
		"mirror":        {"", "", `coefs="-0.5 0 0 0.5 -0.6 0.5"`},
		"padding":       {"", "", "", fourth + `spherical="0.5"/>`},
		"plain padding": {linear, linear, "", fourth + `spherical="0.5"/>`},
		"own padding":   {"", "", "", fourth + `curl="0.7" curl_c1="0.6" curl_c2="0.2" rings2="0.2" rings2_val="1"/>`},
		"fan padding":   {"", "", "", fourth + `fan="0.7"/>`},
		"final":         {"", "", "", `<finalxform color="0" color_speed="0.9" spherical="0.6" coefs="1 0 0 1 0 0"/>`},
		"palette":       {"", "", "", green},
		"palette, hsv":  {`palette_interpolation="hsv"`, "", "", green},
		"palette, rgb":  {`palette_interpolation="rgb"`, "", "", green},
		"palette swept": {`palette_interpolation="sweep"`, "", "", green},
	} {
		t.Run(name, func(t *testing.T) {
			d := newTestDir(t, "flam3-animate")
			d.write("a.flam3", "<flames>"+keyflame(0, c[0], "", "")+keyflame(3, c[1], c[2], c[3])+"</flames>")
			d.run("frond sweep a.flam3 --frames 4 --hold 0 --ease linear --size 64x64 --set quality=200 -o f/")
			d.env = []string{"in=a.flam3", "begin=1", "end=2", "transparency=0", "verbose=0", "nthreads=1"}
			d.ends(0, "flam3-animate")

			frames := d.folder("f")
			for _, frame := range []int{1, 2} {
				got := blockError(frames[frame], d.picture(fmt.Sprintf("%05d.png", frame)))
				t.Logf("frame %d: error %.2f", frame, got)
				if got > 2 {
					t.Errorf("frame %d is %.2f of 255 from flam3's", frame, got)
				}
			}
		})
	}
}

func TestMotionMatchesFlam3sLoop(t *testing.T) {
	d := newTestDir(t, "flam3-genome", "flam3-render")
	for _, motion := range []string{`"sin" weight="0.95"`, `"sin" weight="-3"`, `"hill" color="1.5"`} {
		moving := `<xform weight="1" color="0.5" linear="1" coefs="0.4 0 0 0.4 0.9 -0.9">` +
			`<motion motion_frequency="1" motion_function=` + motion + `/></xform>`
		d.write("loop.flam3", keyflame(0, "", "", moving))
		d.run("frond still loop.flam3 --set spin=0.25 --size 64x64 --set quality=200 -o a.png")

		d.env = []string{"rotate=loop.flam3", "nframes=4", "frame=1"}
		d.write("a.flame", wholeFlame.FindAllString(d.ends(0, "flam3-genome").stdout, -1)[1]) // the middle of three
		theirs, _ := d.flam3("a")
		if got := blockError(d.picture("a.png"), theirs); got > 1 {
			t.Errorf("%s is %.2f of 255 from flam3's", motion, got)
		}
	}
}

func TestFilterShapesMatchFlam3(t *testing.T) {
	// A dot and a line on a haze. Without that, a filter can take more light than there is, which flam3 paints white.
	const flame = `<flame size="24 24" scale="12" quality="4000" brightness="2" gamma="1" estimator_radius="0"
filter_shape=%q filter="1.7" supersample="%d"><color index="0" rgb="255 255 255"/>
<xform weight="8" square="2.6"/>
<xform weight="2" square="0.1" post="1 0 0 1 0.4 -0.4"/>
<xform weight="9" square="1" post="0.04 0 0 1.5 -0.4 0"/></flame>`
	const shapes = "mitchell lanczos3 box hermite triangle bell bspline blackman catrom " +
		"hanning hamming lanczos2 quadratic"

	for i, shape := range strings.Fields(shapes) {
		t.Run(shape, func(t *testing.T) {
			d := newTestDir(t, "flam3-render")
			d.write("a.flame", fmt.Sprintf(flame, shape, 1+i%2))
			d.run("frond still a.flame --size 24x24 --set quality=4000 -o a.png")
			theirs, _ := d.flam3("a")
			got := psnr(d.picture("a.png"), theirs)
			t.Logf("%.1f dB", got)
			if got < 43 { // a Gaussian filter comes no nearer than 42
				t.Errorf("the picture is %.1f dB from flam3's", got)
			}
		})
	}
}

func TestKeyframesNameWhatTheyDoNotFollow(t *testing.T) {
	d := newTestDir(t)
	later := `zoom="14" filter_shape="box" novelty="2" overall_curve="0 0 0.5 0.8 1 1"`
	d.write("a.flam3", keyflame(0, "", "", "")+keyflame(9, later, "", ""))
	d.run("frond sweep a.flam3 --frames 3 --size 16x16 -o a.gif",
		"first keyframe's filter-shape", `without novelty="2"`)

	d.write("a.toml", d.ends(0, "frond show sweep a.flam3 --frames 3 --size 16x16").stdout)
	d.run("frond sweep a.toml -o b.gif")
	d.same("a.gif", "b.gif")
}
