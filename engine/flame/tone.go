package flame

import (
	"image/color"
	"math"

	"github.com/frond/frond/engine"
)

// A tone turns light into pixels.
type tone struct {
	brightness, threshold, vibrancy, highlight float64
	gamma                                      *curve
	atThreshold                                float64
}

func newTone(v engine.Values) tone {
	t := tone{
		brightness: v["brightness"].Float() * 268 / 256, threshold: v["gamma-threshold"].Float(),
		vibrancy: v["vibrancy"].Float(), highlight: v["highlight"].Float(), gamma: newCurve(1 / v["gamma"].Float()),
	}
	t.atThreshold = math.Pow(t.threshold, 1/v["gamma"].Float())
	return t
}

// A curve raises numbers to one power, by a table for a float32's exponent and one for its leading digits.
type curve struct {
	octaves [256]float64
	digits  [257]float64
}

func newCurve(power float64) *curve {
	c := &curve{}
	for i := range c.digits {
		c.digits[i] = math.Pow(1+float64(i)/256, power)
	}
	for i := 1; i < len(c.octaves); i++ {
		c.octaves[i] = min(math.Exp2(float64(i-127)*power), 1e100)
	}
	return c
}

func (c *curve) at(x float32) float64 {
	bits := math.Float32bits(x)
	i, between := int(uint8(bits>>15)), float64(bits&(1<<15-1))/(1<<15)
	return c.octaves[uint8(bits>>23)] * (c.digits[i] + (c.digits[i+1]-c.digits[i])*between)
}

// paint fills a row of pixels from four numbers for each.
func (t *tone) paint(out []byte, light []float32, background color.NRGBA) {
	r, g, b, a := background.RGBA()
	blank := [4]byte{byte(r >> 8), byte(g >> 8), byte(b >> 8), byte(a >> 8)}
	for x := 0; x < len(out); x += 4 {
		pixel, in := (*[4]byte)(out[x:]), (*[4]float32)(light[x:])
		if *pixel = blank; !(in[3] > 1e-30) {
			continue
		}
		vivid, alpha := t.expose(in)
		level := func(own float64, channel int) byte {
			return byte(min(max(int(256*own+(1-alpha)*float64(blank[channel])), 0), 255))
		}
		pixel[0], pixel[1], pixel[2] = level(vivid[0], 0), level(vivid[1], 1), level(vivid[2], 2)
		if blank[3] != 255 {
			pixel[3] = max(level(alpha, 3), pixel[0], pixel[1], pixel[2])
		}
	}
}

// expose returns a pixel's own colour, and how much of the background it covers.
func (t *tone) expose(in *[4]float32) (vivid [3]float64, alpha float64) {
	density := float64(in[3])
	if alpha = t.gamma.at(in[3]); density < t.threshold {
		u := density / t.threshold
		alpha = (1-u)*u*t.atThreshold + u*alpha
	}
	k := t.vibrancy * alpha / density
	vivid = [3]float64{k * float64(in[0]), k * float64(in[1]), k * float64(in[2])}
	if t.highlight > -1 && (vivid[0] > 1 || vivid[1] > 1 || vivid[2] > 1) {
		t.temper(&vivid)
	}
	for i := 0; t.vibrancy != 1 && i < len(vivid); i++ {
		vivid[i] += (1 - t.vibrancy) * t.gamma.at(in[i])
	}
	if alpha > 1 {
		alpha = 1
	}
	return vivid, alpha
}

// temper brings a colour that is too bright back into range.
func (t *tone) temper(c *[3]float64) {
	peak := max(c[0], c[1], c[2])
	keep, white := -t.highlight+(1+t.highlight)/peak, 0.0
	if t.highlight >= 0 {
		saturation := math.Exp(-t.highlight * math.Log(peak))
		keep, white = saturation/peak, 1-saturation
	}
	for i := range c {
		c[i] = c[i]*keep + white
	}
}
