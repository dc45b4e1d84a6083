package importer

import (
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

func (r *flameReader) readBackground() {
	r.background = r.unitColor("background")
	r.figure.Settings["background"] = engine.Text(palette.New(r.background.color()).String())
	r.readCornerBackground()
}

// unitColor reads a colour of the flame whose levels are from 0 to 1.
func (r *flameReader) unitColor(name string) (s swatch) {
	for i, level := range r.numbers(r.flame, name, 0, 0, 0) {
		s[i] = 255 * clamp(level, 0, 1)
	}
	return s
}

// readPalette returns the colours of a flame or a layer, or nil if it has none.
func (r *flameReader) readPalette(e *element) []swatch {
	if strings.EqualFold(r.word(e, "palette_mode"), "linear") || r.number(e, "smooth_gradient", 0) == 1 {
		r.figure.Params["palette-mode"] = engine.Text("linear")
	}

	g := newGradient()
	for _, child := range e.children {
		r.readColors(&g, child)
	}
	number := r.number(e, "palette", -1)
	if number >= 0 {
		g = r.libraryGradient(e, number, r.number(e, "hue", 0))
	}

	weight := r.number(e, "weight", 1) // a layer's brightness
	if !g.fill() {
		return nil
	}
	colors := make([]swatch, len(g))
	for i, s := range g {
		colors[i] = swatch{weight * s[0], weight * s[1], weight * s[2], s[3]}
	}
	if weight > 1 {
		r.note("a layer's weight above 1 brightens its colours no further than white")
	}
	return resample(colors, paletteSlots)
}

func (r *flameReader) setPalette(colors []swatch) {
	if colors == nil {
		r.note("the flame has no palette: taking frond's; choose another with --palette")
		return
	}
	r.mixChannels(colors)
	r.colors = colors

	alphas := make([]float64, len(colors))
	for i, s := range colors {
		alphas[i] = math.Round(clamp(s[3]/255, 0, 1)*1000) / 1000 // three decimals tell all 256 levels apart
	}
	r.figure.Params["palette"] = engine.Text(palette.New(colorsOf(colors)...).String())
	if slices.Min(alphas) < 1 {
		r.figure.Params["palette-alpha"] = engine.Numbers(alphas...)
	}
}

// readColors reads a child of a flame, if it is one of the ways to write a palette.
func (r *flameReader) readColors(g *gradient, e *element) {
	switch {
	case e.name == "color":
		r.readColor(g, e)
	case e.name == "colors":
		r.readHex(g, e, r.word(e, "data"), "xrgb")
	case e.name == "palette" && e.get("index0") != "":
		r.readLibraryBlend(g, e)
	case e.name == "palette" && strings.EqualFold(e.get("format"), "rgba"):
		r.readHex(g, e, e.text.String(), "rgba")
	case e.name == "palette":
		r.readHex(g, e, e.text.String(), "rgb")
	}
}

// readColor reads one slot, from rgba or else from rgb and a.
func (r *flameReader) readColor(g *gradient, e *element) {
	separate := append(r.numbers(e, "rgb", 0, 0, 0), r.number(e, "a", 255))
	s := swatch(r.numbers(e, "rgba", separate...))

	index := r.number(e, "index", -1)
	if index < 0 || index >= maxSlots {
		r.fail(e, "a <color> needs an index from 0 to %d", maxSlots-1)
		return
	}
	g.set(int(index), s)
}

// readHex reads colours whose bytes are in the order of the layout's letters; x is a byte to skip.
func (r *flameReader) readHex(g *gradient, e *element, text, layout string) {
	r.markRead(e)
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil || len(data)%len(layout) != 0 {
		r.fail(e, "the palette must be hex digits, %d for each colour", 2*len(layout))
	}

	for i := range min(len(data)/len(layout), maxSlots) {
		s := swatch{0, 0, 0, 255}
		for at, letter := range layout {
			channel := strings.IndexRune("rgba", letter)
			if channel >= 0 {
				s[channel] = float64(data[i*len(layout)+at])
			}
		}
		g.set(i, s)
	}
}

// readLibraryBlend reads a mix of two of flam3's numbered palettes.
func (r *flameReader) readLibraryBlend(g *gradient, e *element) {
	from := r.libraryGradient(e, r.number(e, "index0", 0), r.number(e, "hue0", 0))
	to := r.libraryGradient(e, r.number(e, "index1", 0), r.number(e, "hue1", 0))
	share := r.number(e, "blend", 0)
	if !from.fill() || !to.fill() {
		return
	}

	for i := range paletteSlots {
		g.set(i, *from[i].mix(*to[i], share))
	}
}

// libraryPaths are where flam3's palettes are looked for; the variable is the one that flam3 reads.
func libraryPaths() []string {
	path := os.Getenv("flam3_palettes")
	if path != "" {
		return []string{path}
	}
	return []string{
		"/usr/share/flam3/flam3-palettes.xml",
		"/usr/local/share/flam3/flam3-palettes.xml",
		"/opt/homebrew/share/flam3/flam3-palettes.xml",
	}
}

// libraryGradient returns one of flam3's numbered palettes, with its hue turned. It is unset if that is not installed.
func (r *flameReader) libraryGradient(e *element, number, hue float64) gradient {
	g := newGradient()
	entry := regexp.MustCompile(fmt.Sprintf(`<palette[^>]*\snumber="%.0f"[^>]*\sdata="([^"]*)"`, number))
	for _, path := range libraryPaths() {
		data, _ := os.ReadFile(path) // the next place is tried
		match := entry.FindSubmatch(data)
		if match != nil {
			r.readHex(&g, e, string(match[1]), "xrgb")
			g.turnHue(hue)
			return g
		}
	}

	const hint = "apt install flam3-palette, or put its path in the variable flam3_palettes"
	r.lack(fmt.Sprintf("palette %.0f of flam3-palettes.xml (%s)", number, hint))
	return g
}
