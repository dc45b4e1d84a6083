package importer

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// A gradient is a flame's palette; a slot is nil until it is set.
type gradient [256]*swatch

// A swatch is red, green, blue and alpha, from 0 to 255.
type swatch [4]float64

func (s swatch) mix(other swatch, share float64) *swatch {
	for i := range s {
		s[i] += (other[i] - s[i]) * share
	}
	return &s
}

func (s swatch) color() color.NRGBA {
	level := func(i int) uint8 { return uint8(min(max(math.Round(s[i]), 0), 255)) }
	return color.NRGBA{level(0), level(1), level(2), 255}
}

func (r *flameReader) palette() {
	e, params := r.flame, r.figure.Params
	ground := r.numbers(e, "background", 0, 0, 0)
	r.figure.Settings["background"] = engine.Text(palette.New(swatch{255 * ground[0], 255 * ground[1], 255 * ground[2]}.color()).String())
	if strings.EqualFold(e.get("palette_mode"), "linear") {
		params["palette-mode"] = engine.Text("linear")
	}
	var g gradient
	for _, child := range e.children {
		r.colors(&g, child)
	}
	if number := r.number(e, "palette", -1); number >= 0 {
		g = r.library(e, number, r.number(e, "hue", 0))
	}
	if !g.fill() {
		r.figure.Notes = append(r.figure.Notes, "the flame has no palette: taking frond's; choose another with --palette")
		return
	}
	colors, alphas := make([]color.NRGBA, len(g)), make([]float64, len(g))
	for i, s := range g {
		colors[i], alphas[i] = s.color(), math.Round(min(max(s[3]/255, 0), 1)*1000)/1000
	}
	if params["palette"] = engine.Text(palette.New(colors...).String()); slices.Min(alphas) < 1 {
		params["palette-alpha"] = engine.Numbers(alphas...)
	}
}

func (r *flameReader) colors(g *gradient, e *element) {
	switch {
	case e.name == "color":
		s := swatch(append(r.numbers(e, "rgb", 0, 0, 0), r.number(e, "a", 255)))
		s = swatch(r.numbers(e, "rgba", s[:]...))
		if i := r.number(e, "index", -1); i >= 0 && i < float64(len(g)) {
			g[int(i)] = &s
		} else {
			r.fail(e, "a <color> needs an index from 0 to 255")
		}
	case e.name == "colors":
		r.hex(g, e, e.get("data"), "xrgb")
	case e.name == "palette" && e.get("index0") != "":
		from, to := r.library(e, r.number(e, "index0", 0), r.number(e, "hue0", 0)), r.library(e, r.number(e, "index1", 0), r.number(e, "hue1", 0))
		for i := 0; i < len(g) && from.fill() && to.fill(); i++ {
			g[i] = from[i].mix(*to[i], r.number(e, "blend", 0))
		}
	case e.name == "palette" && strings.EqualFold(e.get("format"), "rgba"):
		r.hex(g, e, e.text.String(), "rgba")
	case e.name == "palette":
		r.hex(g, e, e.text.String(), "rgb")
	}
}

// hex reads colours whose bytes are in the order of the layout's letters.
func (r *flameReader) hex(g *gradient, e *element, text, layout string) {
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil || len(data)%len(layout) != 0 {
		r.fail(e, "the palette must be hex digits, %d for each colour", 2*len(layout))
	}
	for i := range min(len(data)/len(layout), len(g)) {
		g[i] = &swatch{3: 255}
		for channel, letter := range "rgba" {
			if at := strings.IndexRune(layout, letter); at >= 0 {
				g[i][channel] = float64(data[i*len(layout)+at])
			}
		}
	}
}

// fill blends the unset slots from their neighbours, round the ends. It is false if all are unset.
func (g *gradient) fill() bool {
	var set []int
	for i, s := range g {
		if s != nil {
			set = append(set, i)
		}
	}
	for n, from := range set {
		gap := (set[(n+1)%len(set)]-from+len(g)-1)%len(g) + 1
		for i := 1; i < gap; i++ {
			g[(from+i)%len(g)] = g[from].mix(*g[(from+gap)%len(g)], float64(i)/float64(gap))
		}
	}
	return len(set) > 0
}

// libraryPaths are where flam3's palettes are looked for; the variable is the one that flam3 reads.
func libraryPaths() []string {
	if path := os.Getenv("flam3_palettes"); path != "" {
		return []string{path}
	}
	return []string{"/usr/share/flam3/flam3-palettes.xml", "/usr/local/share/flam3/flam3-palettes.xml", "/opt/homebrew/share/flam3/flam3-palettes.xml"}
}

// library returns one of flam3's numbered palettes, with its hue turned.
func (r *flameReader) library(e *element, number, hue float64) (g gradient) {
	entry := regexp.MustCompile(fmt.Sprintf(`<palette[^>]*\snumber="%.0f"[^>]*\sdata="([^"]*)"`, number))
	for _, path := range libraryPaths() {
		data, _ := os.ReadFile(path) // the next place is tried
		if match := entry.FindSubmatch(data); match != nil {
			r.hex(&g, e, string(match[1]), "xrgb")
			for _, s := range g {
				if s != nil && hue != 0 {
					h, saturation, value := colorful.Color{R: s[0] / 255, G: s[1] / 255, B: s[2] / 255}.Hsv()
					c := colorful.Hsv(math.Mod(h+360*(hue-math.Floor(hue)), 360), saturation, value)
					*s = swatch{255 * c.R, 255 * c.G, 255 * c.B, 255}
				}
			}
			return g
		}
	}
	r.lacks = append(r.lacks, fmt.Sprintf("palette %.0f of flam3-palettes.xml (apt install flam3-palette, or put its path in the variable flam3_palettes)", number))
	return g
}
