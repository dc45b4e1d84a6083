package importer

import (
	"image/color"
	"math"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// A keyPath is the way of a value between two keyframes. A track follows it by further keys, where it bends.
type keyPath struct {
	at func(from, to keyframe, share float64) engine.Value
	// isStraight reports whether a track from one value to the other passes near enough to the middle one.
	isStraight func(from, middle, to engine.Value) bool
	maxDepth   int // of halving
}

func (p keyPath) keys(own []anim.Key, frames []keyframe) []anim.Key {
	keys := []anim.Key{own[0]}
	for i := 1; i < len(own); i++ {
		from, to := frames[i-1], frames[i]

		var reach func(end anim.Key, depth int)
		reach = func(end anim.Key, depth int) {
			start := keys[len(keys)-1]
			at := (start.At + end.At) / 2
			if depth < p.maxDepth && start.At < at && at < end.At && start.Value.String() != end.Value.String() {
				middle := anim.Key{At: at, Value: p.at(from, to, (at-from.at)/(to.at-from.at))}
				if middle.Value.IsSet() && !p.isStraight(start.Value, middle.Value, end.Value) {
					reach(middle, depth+1)
					reach(end, depth+1)
					return
				}
			}
			keys = append(keys, end)
		}
		reach(own[i], 0)
	}
	return keys
}

func mix(a, b, share float64) float64 { return a + (b-a)*share }

// viewPath moves the centre and the scale in straight lines, and zooms by equal ratios.
func viewPath() keyPath {
	const tolerance = 0.001 // of the view's width
	return keyPath{
		maxDepth: 8,
		at: func(from, to keyframe, share float64) engine.Value {
			a, b := from.framing, to.framing
			return framing{
				width: mix(a.width, b.width, share), height: mix(a.height, b.height, share),
				x: mix(a.x, b.x, share), y: mix(a.y, b.y, share),
				scale: mix(a.scale, b.scale, share), zoom: mix(a.zoom, b.zoom, share),
			}.view()
		},
		isStraight: func(from, middle, to engine.Value) bool {
			a, box, b := from.Floats(), middle.Floats(), to.Floats()
			for i, edge := range box {
				if math.Abs(mix(a[i], b[i], 0.5)-edge) > tolerance*(box[2]-box[0]) {
					return false
				}
			}
			return true
		},
	}
}

// samplingPath follows the zoom, so that no frame takes far longer than the keyframes do.
func samplingPath(p engine.Param, atZoom func(zoom float64) float64) keyPath {
	const tolerance = 0.1
	return keyPath{
		maxDepth: 6,
		at: func(from, to keyframe, share float64) engine.Value {
			return engine.Number(atZoom(mix(from.framing.zoom, to.framing.zoom, share)))
		},
		isStraight: func(from, middle, to engine.Value) bool {
			halfway := mix(from.Float(), to.Float(), 0.5)
			if p.Ratio {
				halfway = math.Sqrt(from.Float() * to.Float())
			}
			return math.Abs(halfway/middle.Float()-1) < tolerance
		},
	}
}

func palettePath() keyPath {
	const (
		tolerance = 2 // levels of 255, in the mean
		samples   = 32
	)
	return keyPath{
		maxDepth: 4,
		at:       paletteBetween,
		isStraight: func(from, middle, to engine.Value) bool {
			sum := 0
			apart := func(a, b uint8) int { return int(max(a, b) - min(a, b)) }
			for slot := 0; slot < paletteSlots; slot += paletteSlots / samples {
				got, want := palette.Mix(colorAt(from, slot), colorAt(to, slot), 0.5), colorAt(middle, slot)
				sum += apart(got.R, want.R) + apart(got.G, want.G) + apart(got.B, want.B)
			}
			return sum < tolerance*3*samples
		},
	}
}

// colorAt reads one colour of a flame's palette, which is much quicker than to parse it all.
func colorAt(colors engine.Value, slot int) color.NRGBA {
	const hexLength = len("#rrggbb")
	c, _ := palette.ParseColor(colors.Text()[slot*(hexLength+1):][:hexLength]) // the importer wrote it
	return c
}

// paletteBetween blends as palette_interpolation says. It is unset if a keyframe has no palette.
func paletteBetween(from, to keyframe, share float64) engine.Value {
	if from.colors == nil || to.colors == nil {
		return engine.Value{}
	}
	rgbShare, _ := parseFinite(from.flame.get("hsv_rgb_palette_blend"))
	mode := strings.ToLower(from.flame.get("palette_interpolation"))

	colors := make([]swatch, paletteSlots)
	for i := range colors {
		a, b := from.colors[i], to.colors[i]
		switch {
		case mode == "sweep" && float64(i) < paletteSlots*(1-share):
			colors[i] = a
		case mode == "sweep":
			colors[i] = b
		case mode == "rgb":
			colors[i] = *a.mix(b, share)
		case mode == "hsv":
			colors[i] = a.mixHSV(b, share, false)
		default:
			colors[i] = *a.mixHSV(b, share, true).mix(*a.mix(b, share), rgbShare)
		}
	}
	return engine.Text(palette.New(colorsOf(colors)...).String())
}

// mixHSV blends hue, saturation and value. Unless it takes the shorter way, the hue never passes red.
func (s swatch) mixHSV(other swatch, share float64, shorterWay bool) swatch {
	hue, saturation, value := s.hsv()
	endHue, endSaturation, endValue := other.hsv()
	if shorterWay && math.Abs(endHue-hue) > 180 {
		hue += math.Copysign(360, endHue-hue)
	}

	hue = math.Mod(mix(hue, endHue, share)+360, 360)
	c := colorful.Hsv(hue, mix(saturation, endSaturation, share), mix(value, endValue, share))
	return swatch{255 * c.R, 255 * c.G, 255 * c.B, 255}
}
