package importer

import (
	"image/color"
	"math"

	"github.com/lucasb-eyer/go-colorful"
)

// A gradient is a flame's palette; a slot is nil until it is set.
type gradient []*swatch

// paletteSlots is the length of flam3's palettes, and of frond's. Fractorium's may be longer.
const (
	paletteSlots = 256
	maxSlots     = 1 << 16
)

func newGradient() gradient { return make(gradient, paletteSlots) }

// set lengthens the gradient if it must.
func (g *gradient) set(slot int, s swatch) {
	*g = append(*g, make(gradient, max(slot+1-len(*g), 0))...)
	(*g)[slot] = &s
}

// A swatch is red, green, blue and alpha, from 0 to 255.
type swatch [4]float64

func (s swatch) mix(other swatch, share float64) *swatch {
	for i := range s {
		s[i] += (other[i] - s[i]) * share
	}
	return &s
}

func (s swatch) color() color.NRGBA {
	level := func(i int) uint8 { return uint8(clamp(math.Round(s[i]), 0, 255)) }
	return color.NRGBA{level(0), level(1), level(2), 255}
}

func (s swatch) hsv() (hue, saturation, value float64) {
	return colorful.Color{R: s[0] / 255, G: s[1] / 255, B: s[2] / 255}.Hsv()
}

func colorsOf(swatches []swatch) []color.NRGBA {
	colors := make([]color.NRGBA, len(swatches))
	for i, s := range swatches {
		colors[i] = s.color()
	}
	return colors
}

// resample returns n colours, each the mean of its stretch.
func resample(colors []swatch, n int) []swatch {
	means := make([]swatch, n)
	for i := range means {
		from := i * len(colors) / n
		for count, s := range colors[from:max((i+1)*len(colors)/n, from+1)] {
			means[i] = *means[i].mix(s, 1/float64(count+1))
		}
	}
	return means
}

// fill blends the unset slots from their neighbours, round the ends. It is false if all are unset.
func (g gradient) fill() bool {
	var set []int
	for i, s := range g {
		if s != nil {
			set = append(set, i)
		}
	}

	for n, from := range set {
		to := set[(n+1)%len(set)]
		gap := to - from
		if gap <= 0 {
			gap += len(g)
		}
		for i := 1; i < gap; i++ {
			g[(from+i)%len(g)] = g[from].mix(*g[to], float64(i)/float64(gap))
		}
	}
	return len(set) > 0
}

// turnHue takes the colours so many turns round the HSV wheel.
func (g gradient) turnHue(turns float64) {
	if turns == 0 {
		return
	}
	for _, s := range g {
		if s == nil {
			continue
		}
		hue, saturation, value := s.hsv()
		c := colorful.Hsv(math.Mod(hue+360*(turns-math.Floor(turns)), 360), saturation, value)
		*s = swatch{255 * c.R, 255 * c.G, 255 * c.B, 255}
	}
}
