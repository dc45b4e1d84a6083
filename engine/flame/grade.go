package flame

import (
	"image/color"
	"math"
	"slices"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/frond/frond/engine"
)

func gradeParams() engine.Params {
	curveParam := func(name, help string) engine.Param {
		return engine.Param{
			Name: name, Kind: engine.KindTable, Columns: []string{"x", "y"}, Max: 1, Blend: blendCurves, Help: help,
		}
	}
	return engine.Params{
		curveParam("curve", "points of a smooth curve that maps the levels of red, green and blue, from 0 to 1"),
		curveParam("curve-red", "a curve for red alone, after that one"),
		curveParam("curve-green", "the same for green"),
		curveParam("curve-blue", "the same for blue"),
		{
			Name: "curve-scope", Kind: engine.KindWord,
			Default: engine.Text("picture"), Words: []string{"picture", "flame"},
			Help: "whether the curves change the background too",
		},
		numberParam("saturation", 1, 0, 2, "0 is grey, and 2 the purest colours"),
		{
			Name: "background-shift", Kind: engine.KindTuple, Columns: []string{"red", "green", "blue"},
			Default: engine.Numbers(0, 0, 0), Min: -1, Max: 1,
			Help: "is added to a background of one colour, so that a sweep can change it",
		},
	}
}

// A grade adjusts the colours of a picture that has been exposed.
type grade struct {
	curves          *[3][curveSteps + 1]float32 // of each channel; nil if there are none
	curvesFlameOnly bool                        // the background is added after them
	saturation      float64                     // is added to that of HSL
	backgroundShift [3]float64
}

// curveSteps is finer than a pixel's levels, since a curve may be steep.
const curveSteps = 2048

func newGrade(v engine.Values) grade {
	g := grade{curvesFlameOnly: v["curve-scope"].Text() == "flame", saturation: v["saturation"].Float() - 1}
	copy(g.backgroundShift[:], v["background-shift"].Floats())

	tables := []engine.Value{v["curve"], v["curve-red"], v["curve-green"], v["curve-blue"]}
	if !slices.ContainsFunc(tables, func(table engine.Value) bool { return len(table.Items()) > 0 }) {
		return g
	}

	g.curves = new([3][curveSteps + 1]float32)
	overall := newCurve(tables[0])
	for channel, table := range tables[1:] {
		own := newCurve(table)
		for i := range g.curves[channel] {
			g.curves[channel][i] = float32(own.at(overall.at(float64(i) / curveSteps)))
		}
	}
	return g
}

func (g *grade) changesColors() bool { return g.curves != nil || g.saturation != 0 }

// shifted returns the background as the flame is drawn on it.
func (g *grade) shifted(background color.NRGBA) color.NRGBA {
	if background.A != 255 {
		return background
	}
	shift := func(level uint8, by float64) uint8 { return uint8(min(max(math.Round(float64(level)+255*by), 0), 255)) }
	by := g.backgroundShift
	return color.NRGBA{shift(background.R, by[0]), shift(background.G, by[1]), shift(background.B, by[2]), 255}
}

// pixel lays the flame's colour, which covers a share alpha, over the background, and adjusts the result.
func (g *grade) pixel(rgb [3]float64, alpha float64, blank [channels]byte) [channels]byte {
	flameOnly := g.curvesFlameOnly || blank[3] != 255 // what will show through is not known here
	for i := range rgb {
		behind := (1 - alpha) * float64(blank[i]) / 256
		switch {
		case !flameOnly:
			rgb[i] = g.curved(i, rgb[i]+behind)
		case alpha > 0:
			rgb[i] = min(g.curved(i, rgb[i])+behind, 1)
		default:
			rgb[i] = behind
		}
	}

	if g.saturation != 0 {
		hue, saturation, lightness := colorful.Color{R: rgb[0], G: rgb[1], B: rgb[2]}.Hsl()
		if saturation > 0 { // grey has no hue to strengthen
			c := colorful.Hsl(hue, min(max(saturation+g.saturation, 0), 1), lightness)
			rgb = [3]float64{c.R, c.G, c.B}
		}
	}

	level := func(x float64) byte { return byte(min(max(int(256*x), 0), 255)) }
	red, green, blue := level(rgb[0]), level(rgb[1]), level(rgb[2])
	return [channels]byte{red, green, blue, max(level(alpha+(1-alpha)*float64(blank[3])/255), red, green, blue)}
}

func (g *grade) curved(channel int, level float64) float64 {
	if !(level > 0) { // also NaN
		level = 0
	}
	level = min(level, 1)
	if g.curves == nil {
		return level
	}
	return float64(g.curves[channel][int(level*curveSteps+0.5)])
}
