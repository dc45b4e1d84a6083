package importer

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// kallesSlots is the length of the table over which Kalles Fraktaler spreads a file's colours.
const kallesSlots = 1024

func (r *locationReader) readKallesColors() {
	colors := r.kallesColors("Colors")
	switch {
	case len(colors) > kallesSlots:
		r.note("its %d Colors are left out, as Kalles Fraktaler has at most %d", len(colors), kallesSlots)
	case len(slices.Compact(slices.Clone(colors))) > 1:
		r.figure.Params["palette"] = engine.Text(palette.New(colors...).String() + ":cyclic")
		r.readKallesScale()
	case len(colors) > 0:
		r.note("its Colors are left out, as they are all the same")
	}
	if inside := r.kallesColors("InteriorColor"); len(inside) > 0 {
		r.figure.Settings["background"] = engine.Text(palette.New(inside[0]).String())
	}

	r.takeIfOff("MultiColor", "MultiColors", "BlendMC")
	r.takeIfOff("TextureEnabled", "TextureMerge", "TexturePower", "TextureRatio", "TextureFile", "TextureResize")
	r.takeIfOff("UseOpenGL", "GLSL", "UseSRGB")
	r.takeIfOff("Slopes", "SlopePower", "SlopeRatio", "SlopeAngle")
	r.take("Slopes") // frond's relief stands for them, and their settings are named
	for _, name := range []string{"TriangleInequalityAverage", "ExponentialMap", "Flat", "InvTransition"} {
		r.takeIfOff(name)
	}
	r.takeIf("ColorPhaseStrength", 0)
	r.takeIf("SmoothingMethod", 0)
	r.takeIf("Smooth", 1)
	r.take("Differences") // ways to estimate the distance, which frond knows from the derivative
}

// readKallesScale puts a point at the slot f(count)/IterDiv + ColorOffset, where ColorMethod chooses f.
func (r *locationReader) readKallesScale() {
	scales := map[float64]string{0: "linear", 1: "sqrt", 2: "cbrt", 7: "distance"}

	method := r.number("ColorMethod", 0)
	divisor, offset := r.number("IterDiv", 1), r.number("ColorOffset", 0)
	if divisor <= 0 {
		divisor = 1 // as Kalles Fraktaler reads 0
	}
	scale, ok := scales[method]
	if !ok {
		r.note("ColorMethod %g is not supported, so frond spreads and lights the Colors in its own way", method)
		return
	}

	p := r.figure.Params
	if scale == "linear" {
		// The file's count runs on to the escape radius, and frond's time ends half a step after |z| is 2.
		power := max(p["power"].Float(), 2)
		offset += (math.Log(math.Log2(p["bailout"].Float()))/math.Log(power) - 0.5) / divisor
	}
	turns := math.Round(math.Mod(offset/kallesSlots, 1)*1e4) / 1e4

	p["color-scale"] = engine.Text(scale)
	p["color-period"] = engine.Number(kallesSlots * divisor)
	p["cycle"] = engine.Number(turns)
	if r.figure.Sweep != nil {
		r.figure.Sweep = fullTurn("cycle", turns, 1)
	}

	delete(p, "edges")
	if slopes := r.peek("Slopes"); slopes == "" || slopes == "0" {
		delete(p, "relief")
	}
}

// kallesColors takes a list of colours, each as blue, green and red.
func (r *locationReader) kallesColors(name string) []color.NRGBA {
	text, _ := r.take(name)
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))

	var levels []uint8
	for _, word := range words {
		if level, err := strconv.ParseUint(word, 10, 8); err == nil {
			levels = append(levels, uint8(level))
		}
	}
	if len(levels) != len(words) || len(levels)%3 != 0 {
		r.note("%s is damaged, and left out: it takes three numbers from 0 to 255 for each colour", name)
		return nil
	}

	var colors []color.NRGBA
	for bgr := range slices.Chunk(levels, 3) {
		colors = append(colors, color.NRGBA{bgr[2], bgr[1], bgr[0], 255})
	}
	return colors
}
