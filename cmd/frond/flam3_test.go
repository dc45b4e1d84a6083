package main_test

import (
	"cmp"
	"flag"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/frond/frond/engine/flame"
)

var flameWidth = flag.Int("flame-width", 160, "the width at which corpus flames are compared with flam3")

// blockError is the mean difference of two pictures over 4x4 blocks, of 255.
func blockError(a, b *image.RGBA) float64 {
	sums := map[[3]int]float64{}
	for y := range a.Rect.Max.Y {
		for i := range 4 * a.Rect.Max.X {
			if i%4 != 3 {
				sums[[3]int{y / 4, i / 16, i % 4}] += (float64(a.Pix[y*a.Stride+i]) - float64(b.Pix[y*b.Stride+i])) / 16
			}
		}
	}
	total := 0.0
	for _, sum := range sums {
		total += math.Abs(sum)
	}
	return total / float64(len(sums))
}

// flam3 draws a.flame, and returns what it said. The picture is nil if it failed.
func (d *testDir) flam3(seed string) (*image.RGBA, string) {
	d.env = []string{"in=a.flame", "out=flam3.png", "transparency=0", "verbose=0", "nthreads=1", "isaac_seed=" + seed}
	r := d.try("flam3-render")
	if r.status != 0 {
		return nil, r.stderr
	}
	return d.picture("flam3.png"), r.stderr
}

func (d *testDir) matchesFlam3(xml string) {
	d.Helper()
	d.write("a.flame", xml)
	d.run("frond still a.flame --size 96x64 --set quality=300 -o a.png")
	theirs, said := d.flam3("a")
	if theirs == nil || strings.Contains(said, "Warning") {
		d.Fatal(said)
	}
	ours := d.picture("a.png")
	got := blockError(ours, theirs)
	if got > 2 || brightness(ours) < 6 {
		d.Errorf("the mean error is %.2f of 255, at a brightness of %.1f", got, brightness(ours))
	}
}

func smallFlame(attributes, xforms string) string {
	return `<flame size="96 64" scale="20" quality="300" gamma="3" ` + cmp.Or(attributes, `brightness="9"`) + `>
<xform weight="1" color="0" linear="1" coefs="0.6 0.25 -0.3 0.55 0.9 -0.3"/>
<xform weight="1" color="0.5" linear="1" coefs="0.4 -0.3 0.2 0.5 -0.9 0.4"/>` + xforms + `
<color index="0" rgb="255 60 20"/><color index="128" rgb="20 255 90"/><color index="255" rgb="60 90 255"/></flame>`
}

// ofLongerName reports whether an attribute belongs to a variation whose name only begins with this one.
func ofLongerName(attribute, name string) bool {
	return slices.ContainsFunc(flame.Variations(), func(other string) bool {
		return len(other) > len(name) && strings.HasPrefix(attribute+"_", other+"_")
	})
}

func TestEachVariationMatchesFlam3(t *testing.T) {
	for _, name := range everyNth(10, flame.Variations()[:99]) {
		t.Run(name, func(t *testing.T) {
			d := newTestDir(t, "flam3-render")
			terms := fmt.Sprintf(`%s="0.8"`, name)
			if name == "pre_blur" {
				terms += ` linear="0.5"`
			}
			// Each parameter gets a value of its own, so that none can be mistaken for another.
			values := []float64{0.45, 0.9, -0.3, 0.7, 0.2, 1.2, -0.6, 0.35}
			for _, param := range flame.Attributes() {
				own, ok := strings.CutPrefix(param, name+"_")
				if !ok || harmless.MatchString(param) || ofLongerName(param, name) {
					continue
				}
				value := values[0]
				values = values[1:]
				if slices.Contains(strings.Fields("power sides slices count waves petals m freq"), own) {
					value = 3
				}
				terms += fmt.Sprintf(` %s="%v"`, param, value)
			}
			xform := `<xform weight="1.5" color="1" ` + terms + ` coefs="0.9 0.35 -0.4 1.1 0.45 -0.35"/>`
			d.matchesFlam3(smallFlame("", xform))
		})
	}
}

func TestFlameFeaturesMatchFlam3(t *testing.T) {
	const third = `<xform weight="1" color="1" spherical="0.8" coefs="1 0.2 -0.2 1 0.3 0" `
	const (
		tone        = `vibrancy="0.4" brightness="30" gamma_threshold="0.3" background="0.2 0.1 0.3"`
		supersample = `supersample="3" filter="1.5" estimator_radius="5" estimator_minimum="1" estimator_curve="0.6"`
	)
	for name, parts := range map[string][2]string{
		"post":          {"", third + `post="0.8 0.4 -0.4 0.8 0.2 -0.5"/>`},
		"final":         {"", third + `/><finalxform color="1" color_speed="0.3" bubble="2" coefs="1 0 0 1 0.3 0"/>`},
		"final opacity": {"", third + `/><finalxform color="1" opacity="0.5" bubble="2" coefs="1 0 0 1 0.3 0"/>`},
		"xaos":          {"", third + `chaos="0 3 "/>`},
		"symmetry":      {"", third + `/><symmetry kind="-3"/>`},
		"opacity":       {"", third + `opacity="0.5" symmetry="0.6"/>`},
		"solo":          {`soloxform="2"`, third + "/>"},
		"camera":        {`center="0.5 -0.4" rotate="35" zoom="0.5"`, third + "/>"},
		"tone":          {tone, third + "/>"},
		"highlights":    {`brightness="60" highlight_power="0.7"`, third + "/>"},
		"supersample":   {supersample, third + "/>"},
		"library":       {`palette="40" hue="0.3" palette_mode="linear"`, third + "/>"},
	} {
		t.Run(name, func(t *testing.T) { newTestDir(t, "flam3-render").matchesFlam3(smallFlame(parts[0], parts[1])) })
	}
}

var (
	wholeFlame = regexp.MustCompile(`(?s)(<flame\s[^>]*)(>.*?</flame>)`)
	sizing     = regexp.MustCompile(`\s(size|scale|zoom|quality)="([^"]*)"`)
	unknown    = regexp.MustCompile(`unrecognized variation (\w+)`)

	// harmless are the attributes that flam3 does not know, and that change no picture.
	harmless = regexp.MustCompile(
		`^(name|var_color|var_order|flatten|splits_\w+|bubble_\w+|mobius_invert|waves2_\w+z|log_base)$`)
	// colorCurves are drawn by frond, and passed over by flam3.
	colorCurves = regexp.MustCompile(`\s(curves|(overall|red|green|blue)_curve)="[^"]*"`)
)

// shrunk gives a flame another width with the same framing, at quality 300.
func shrunk(head string) (_ string, size image.Point) {
	values := map[string]string{"size": "100 100", "scale": "50", "zoom": "0"}
	for _, match := range sizing.FindAllStringSubmatch(head, -1) {
		values[match[1]] = match[2]
	}
	number := func(name string, i int) float64 { return must(strconv.ParseFloat(strings.Fields(values[name])[i], 64)) }
	share := float64(*flameWidth) / number("size", 0)
	size = image.Pt(*flameWidth, 4*int(math.Round(number("size", 1)*share/4)))
	scale := number("scale", 0) * math.Exp2(number("zoom", 0)) * share
	head = sizing.ReplaceAllString(head, "")
	return fmt.Sprintf(`%s size="%d %d" scale="%v" quality="300"`, head, size.X, size.Y, scale), size
}

func TestCorpusFlamesMatchFlam3(t *testing.T) {
	onlyInFullRun(t)
	for _, path := range corpus(t, "flame/*.flam*") {
		for i, match := range wholeFlame.FindAllStringSubmatch(string(must(os.ReadFile(path))), -1) {
			t.Run(fmt.Sprint(filepath.Base(path), " ", i+1), func(t *testing.T) {
				d := newTestDir(t, "flam3-render")
				head, size := shrunk(colorCurves.ReplaceAllString(match[1], ""))
				d.write("a.flame", head+match[2])
				r := d.try(fmt.Sprintf("frond still a.flame --size %dx%d --set quality=300 -o a.png", size.X, size.Y))
				if r.status != 0 {
					d.ends(2, "frond still a.flame", "which frond lacks")
					d.run("frond still a.flame --lenient --size 40 --set quality=2", "warning")
					t.Log("refused:", r.stderr)
					return
				}
				theirs, said := d.flam3("a")
				supported := theirs != nil && !strings.Contains(r.stderr, "no palette")
				for _, name := range unknown.FindAllStringSubmatch(said, -1) {
					supported = supported && harmless.MatchString(name[1])
				}
				if !supported {
					t.Log("drawn, but flam3 does not support it")
					return
				}
				got := blockError(d.picture("a.png"), theirs)
				t.Logf("error %.2f", got)
				if got <= 4 {
					return
				}
				// In a few flames each orbit is a figure of its own, and no two seeds agree.
				again, _ := d.flam3("b")
				own := blockError(again, theirs)
				if got > 1.5*own {
					t.Errorf("the mean error is %.2f of 255; flam3 differs from itself by %.2f", got, own)
				} else {
					t.Logf("flam3 differs from itself by %.2f", own)
				}
			})
		}
	}
}
