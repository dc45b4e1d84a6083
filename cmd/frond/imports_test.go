package main_test

import (
	"context"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/scene"
)

const (
	leafIFS = "; a leaf\nLeaf { ; remark\n .5 0 0 .5 0 0 .3\n .5 0 0 .5 .5 0 .3\n .4 -.2 .2 .4 .25 .5 .4\n}\n"
	leafCSV = "a,b,c,d,e,f,p\n0.5,0,0,0.5,0,0,0.3\n0.5,0,0,0.5,0.5,0,0.3\n0.4,-0.2,0.2,0.4,0.25,0.5,0.4\n"
	curveL  = "Curve {\n Angle 6 ; sixty\n Axiom C9F--F--F\n F=F+<1F--\n F=F+F\n}\n"
	spinXML = `<flames><flame name="spin" size="80 60" scale="30" rotate="20">
<xform weight="1" color="0" linear="1" coefs="0.6 0.3 -0.3 0.6 0.4 0"/>
<xform weight="1" color="1" julian="1" julian_power="3" coefs="1 0 0 1 0 -0.2"/>
<color index="0" rgb="255 0 0"/><color index="200" rgb="0 90 255"/>
</flame></flames>
`
	leafTOML = `version = 1
system = "affine"
[params]
maps = [[0.5,0,0,0.5,0,0], [0.5,0,0,0.5,0.5,0], [0.4,-0.2,0.2,0.4,0.25,0.5]]
weights = [0.3, 0.3, 0.4]
`
	leafInOtherColumns = `Weight,Part,F,E,D,C,B,A
30%,left,0,0,1/2,0,0,1/2
30%,right,0,0.5,0.5,0,0,0.5
40%,top,0.5,0.25,0.4,0.2,-0.2,0.4
`
)

func utf16Text(text string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		out = append(out, byte(unit), byte(unit>>8))
		if bigEndian {
			slices.Reverse(out[len(out)-2:])
		}
	}
	return string(out)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for extension, file := range map[string]struct{ clean, remarkIn1252 string }{
		".ifs":   {leafIFS, "; caf\xe9\n"},
		".csv":   {leafCSV, "Caf\xe9 leaf, 1988\n"},
		".l":     {curveL, "; caf\xe9\n"},
		".flame": {spinXML, "<!-- caf\xe9 -->\n"},
		".toml":  {leafTOML, "# caf\xe9\n"},
	} {
		t.Run(extension, func(t *testing.T) {
			if extension != ".csv" && extension != ".toml" {
				onlyInFullRun(t)
			}
			d := newTestDir(t)
			clean := file.clean
			variants := map[string]string{
				"CRLF":                strings.ReplaceAll(clean, "\n", "\r\n"),
				"CR":                  strings.ReplaceAll(clean, "\n", "\r"),
				"a byte-order mark":   "\ufeff" + clean,
				"UTF-16 LE":           utf16Text(clean, false),
				"UTF-16 BE":           utf16Text(clean, true),
				"Windows-1252":        file.remarkIn1252 + clean,
				"blank lines":         "\n" + strings.ReplaceAll(clean, "\n", "\n\n"),
				"capitals":            strings.ToUpper(clean),
				"a typographic minus": strings.ReplaceAll(clean, "-", "−"),
			}
			if extension == ".csv" {
				variants["decimal commas"] = strings.NewReplacer(",", ";", ".", ",").Replace(clean)
				variants["tabs"] = strings.ReplaceAll(clean, ",", "\t")
				variants["blanks"] = strings.ReplaceAll(clean, ",", "  ")
				variants["no header"] = strings.TrimPrefix(clean, "a,b,c,d,e,f,p\n")
				variants["other columns"] = leafInOtherColumns
			}
			const flags = " --size 60 --no-metadata -o "
			d.write("clean"+extension, clean)
			d.run("frond still clean" + extension + flags + "want.png")
			for name, text := range variants {
				d.write("SAVED"+strings.ToUpper(extension), text)
				d.run("frond still SAVED" + strings.ToUpper(extension) + flags + "'" + name + ".png'")
				d.same(name+".png", "want.png")
			}
			for _, verb := range []string{"grow", "sweep"} {
				d.write("shown.toml", d.run("frond show clean"+extension))
				if verb == "grow" || extension != ".toml" {
					d.run("frond " + verb + " clean" + extension + " --frames 3" + flags + "a.gif")
					d.run("frond " + verb + " shown.toml --frames 3" + flags + "b.gif")
					d.same("a.gif", "b.gif")
				}
			}
		})
	}
}

func TestFractintTurtle(t *testing.T) {
	d := newTestDir(t)
	for axiom, want := range map[string][2]float64{
		"F+F": {1, 1}, "f-gF": {1, -2}, "F|@2F": {-1, 0}, "!+F": {0, -1},
		`\90+DF`: {0, 2}, "/90MD": {0, -2},
		"[+@3F]@IQ4F": {0.5, 0}, "@QI4F@I2F": {0.75, 0},
	} {
		d.write("a.l", "Broken {\nAxiom\n}\nGood {\nangle=4\naxiom "+axiom+"\n}\n")
		end := last(d.table("frond data a.l --entry good", "step,x1,y1,x2,y2,depth"))
		if math.Hypot(end[3]-want[0], end[4]-want[1]) > 1e-9 {
			t.Errorf("%s ends at %v, want %v", axiom, end[3:5], want)
		}
	}
	got := d.run("frond list a.l")
	if got != "Broken\nGood\n" {
		t.Errorf("the entries are %q", got)
	}
	d.ends(2, "frond still a.l", "Broken", "line 1")
}

func TestFractintChancesAreNotNormalised(t *testing.T) {
	d := newTestDir(t)
	d.write("a.ifs", "short {\n.5 0 0 .5 0 0 .2\n.5 0 0 .5 1 0 .2\n.5 0 0 .5 0 1 .1\n}\n")
	third := 0.0
	for _, row := range d.table("frond data a.ifs --steps 20000", "step,x,y,choice") {
		third += math.Floor(row[3]/3) / 20000
	}
	if math.Abs(third-0.6) > 0.015 {
		t.Errorf("the last row is picked %.3f of the time, want 0.6", third)
	}
}

func TestFlameKeyframesAndRefusals(t *testing.T) {
	d := newTestDir(t)
	key := func(time, turn string) string {
		text := strings.ReplaceAll(spinXML, `rotate="20"`, `time="`+time+`" rotate="`+turn+`"`)
		return strings.ReplaceAll(text, `0.4 0"`, "0.4 0."+turn+`"`)
	}
	d.write("keys.flam3", key("0", "10")+key("50", "30"))
	d.write("middle.flam3", key("0", "20"))
	d.run("frond sweep keys.flam3 --frames 3 --size 80x60 --set quality=200 -o f/", "2 keyframes")
	d.run("frond still middle.flam3 --size 80x60 --set quality=200 -o middle.png")
	frames, middle := d.folder("f"), d.picture("middle.png")
	first, second := psnr(frames[0], middle), psnr(frames[1], middle)
	if first > 30 || second < 40 {
		t.Errorf("the first two frames are %.1f and %.1f dB from the flame halfway", first, second)
	}

	odd := strings.ReplaceAll(spinXML, `linear="1"`, `linear="1" unheard="0.5" unheard_scale="2" idle="0"`)
	d.write("odd.flame", strings.ReplaceAll(odd, "rotate", "cam_roll"))
	d.ends(2, "frond still odd.flame", "uses JWildfire's camera (cam_roll), unheard, which", "--lenient")
	d.run("frond still odd.flame --lenient --size 40", "warning", "unheard")
}

func TestCorpusFractintEntriesDraw(t *testing.T) {
	undrawable := map[string]bool{
		"edragons.l README":     true, // its Axiom has no string
		"mcworter1.l 3Tile&med": true, // its axiom never leads to a symbol that draws
	}
	for _, path := range slices.Concat(corpus(t, "ifs/*"), corpus(t, "lsys/*")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			d, drawn := newTestDir(t), 0
			names := strings.Split(strings.TrimSpace(d.try("frond list", path).stdout), "\n")
			names = everyNth(10, names)
			for _, name := range names {
				m, err := stillOf(t.Context(), path, name)
				known := undrawable[filepath.Base(path)+" "+name]
				if known != (err != nil) {
					t.Errorf("%s: %v", name, err)
				} else if !known {
					_, lit := ink(m)
					if lit < 3 {
						t.Errorf("%s is blank", name)
					}
					drawn++
				}
			}
			t.Logf("%d of %d entries draw", drawn, len(names))
		})
	}
}

func TestCorpusPalettesOpen(t *testing.T) {
	d := newTestDir(t)
	for _, path := range slices.Concat(corpus(t, "map/*"), corpus(t, "gpl/*")) {
		shown := d.try("frond show fern --palette", path)
		colors := strings.Count(shown.stdout, ",#") + 1
		if shown.status != 0 || colors < 7 || strings.HasSuffix(path, ".map") && colors > 256 {
			t.Errorf("%s gives %d colours: %s", path, colors, shown.stderr)
		}
	}
	// Fractint's own file holds the VGA palette in six bits.
	vga := string(must(os.ReadFile(corpus(t, "map/*default.map")[0])))
	d.write("default.map", vga)
	d.run("frond still square --color-by radius --steps 1e5 --size 200 --palette default.map -o a.png")
	d.run("frond still square --color-by radius --steps 1e5 --size 200 --palette vga -o b.png")
	got := psnr(d.picture("a.png"), d.picture("b.png"))
	if got < 40 {
		t.Errorf("vga is %.1f dB from default.map", got)
	}
}

func TestPaletteFiles(t *testing.T) {
	d := newTestDir(t)
	const flat = " --set shading=flat --size 32 "
	d.run("frond still square --steps 1e5 --color-by ink --ink ff8000 --background 000080" + flat + "-o a.png")

	const secondVertex = "sierpinski --color-by choice --dot 40 --steps 99 --view=0.9,-0.1,1.1,0.1 " +
		"--set 'vertices=0,0;1,0' --set weights=0,1"
	for name, text := range map[string]string{
		"a.map": "0 0 128 navy\n255 128 0\n\n",
		"a.gpl": "GIMP Palette\nName: 2 colours\n# remark\n0 0 128\tnavy\n255 128 0 #FF8000\n",
		"a.hex": "000080\r\n#FF8000",
		"a.png": "", // drawn above
	} {
		if text != "" {
			d.write(name, text)
		}
		d.run("frond still " + secondVertex + flat + "-o out.png --palette " + name)
		got := d.picture("out.png").RGBAAt(16, 16)
		if got != (color.RGBA{255, 128, 0, 255}) {
			t.Errorf("the second colour of %s is %v", name, got)
		}
	}
}

// stillOf draws a small still in this process, which is quicker for thousands of them.
func stillOf(ctx context.Context, path, entry string) (still *image.RGBA, err error) {
	s, err := scene.Load(path, scene.Options{Entry: entry})
	if err != nil {
		return nil, err
	}
	clip, err := must(s.With(scene.Flag{Name: "mode", Value: "still"}, scene.Flag{Name: "size", Value: "96"})).Clip()
	if err != nil {
		return nil, err
	}
	plan, err := clip.Plan(ctx)
	if err != nil {
		return nil, err
	}
	err = plan.Render(ctx, anim.SinkFunc(func(f anim.Frame) error {
		still = toRGBA(f.Image)
		return nil
	}))
	return still, err
}
