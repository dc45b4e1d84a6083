package flame

import (
	"image/color"
	"math"

	"github.com/frond/frond/engine"
)

// A toneMap turns light into pixels.
type toneMap struct {
	brightness, vibrancy, highlight float64

	power       float64 // 1 over the gamma
	gamma       *powerTable
	threshold   float64 // below it, gamma gives way to a straight line
	atThreshold float64 // gamma's value there

	grade grade
}

// flam3Gain is a factor that flam3 applies to every flame's brightness.
const flam3Gain = 268.0 / 256

func newToneMap(v engine.Values) toneMap {
	power := 1 / v["gamma"].Float()
	threshold := v["gamma-threshold"].Float()
	return toneMap{
		brightness:  v["brightness"].Float() * flam3Gain,
		vibrancy:    v["vibrancy"].Float(),
		highlight:   v["highlight"].Float(),
		power:       power,
		gamma:       newPowerTable(power),
		threshold:   threshold,
		atThreshold: math.Pow(threshold, power),
		grade:       newGrade(v),
	}
}

// faintest is the lowest density that is safe to divide by.
const faintest = 1e-30

// blank is the background's pixel.
func (t *toneMap) blank(background color.NRGBA) [channels]byte {
	r, g, b, a := t.grade.shifted(background).RGBA()
	return [channels]byte{byte(r >> 8), byte(g >> 8), byte(b >> 8), byte(a >> 8)}
}

// paint fills a row of RGBA pixels from their light.
func (t *toneMap) paint(out []byte, light []float32, background color.NRGBA) {
	blank := t.blank(background)
	graded, empty := t.grade.changesColors(), blank
	if graded {
		empty = t.grade.pixel([3]float64{}, 0, blank)
	}

	for x := 0; x < len(out); x += channels {
		pixel, in := (*[channels]byte)(out[x:]), (*[channels]float32)(light[x:])
		*pixel = empty
		if !(in[3] > faintest) {
			continue
		}

		rgb, alpha := t.expose(in)
		if graded {
			*pixel = t.grade.pixel(rgb, alpha, blank)
			continue
		}
		overBackground := func(own float64, channel int) byte {
			return byte(min(max(int(256*own+(1-alpha)*float64(blank[channel])), 0), 255))
		}
		pixel[0], pixel[1], pixel[2] = overBackground(rgb[0], 0), overBackground(rgb[1], 1), overBackground(rgb[2], 2)
		if blank[3] != 255 {
			// Pixels are premultiplied, so no channel may exceed alpha.
			pixel[3] = max(overBackground(alpha, 3), pixel[0], pixel[1], pixel[2])
		}
	}
}

// expose returns a pixel's own colour, and how much of the background it covers.
func (t *toneMap) expose(in *[channels]float32) (rgb [3]float64, alpha float64) {
	density := float64(in[3])
	alpha = t.gamma.at(in[3])
	if density < t.threshold {
		// Gamma is infinitely steep at 0, which would make noise of the faintest parts.
		u := density / t.threshold
		alpha = (1-u)*u*t.atThreshold + u*alpha
	}

	// The vibrant share of the colour takes the density's gamma.
	gain := t.vibrancy * alpha / density
	rgb = [3]float64{gain * float64(in[0]), gain * float64(in[1]), gain * float64(in[2])}
	if t.highlight > -1 && (rgb[0] > 1 || rgb[1] > 1 || rgb[2] > 1) {
		t.compressHighlight(&rgb)
	}

	// The rest takes each channel's own.
	if t.vibrancy != 1 {
		for i := range rgb {
			rgb[i] += (1 - t.vibrancy) * t.gamma.at(max(in[i], 0)) // a filter that sharpens can take light away
		}
	}

	if alpha > 1 {
		alpha = 1
	}
	return rgb, alpha
}

// compressHighlight brings a colour that is too bright back towards range. As highlight goes from -1 to 0,
// the colour goes from being clipped to being scaled with its hue kept. Above 0 it also fades to white.
func (t *toneMap) compressHighlight(rgb *[3]float64) {
	peak := max(rgb[0], rgb[1], rgb[2])

	var scale, white float64
	if t.highlight >= 0 {
		saturation := math.Exp(-t.highlight * math.Log(peak))
		scale = saturation / peak
		white = 1 - saturation
	} else {
		scale = -t.highlight + (1+t.highlight)/peak
	}

	for i := range rgb {
		rgb[i] = rgb[i]*scale + white
	}
}
