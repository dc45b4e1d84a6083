package flame

import (
	"encoding/binary"
	"image/color"
	"math"

	"github.com/frond/frond/engine/flame/internal/vector"
)

// A painter is toneMap.paint as a vector program. Its inputs are the channels of the light.
// Its outputs are red, green and blue as the three bytes of one number, and alpha.
type painter struct {
	*vector.Builder
	tone *toneMap
}

// newPainter returns nil for a tone map that grades its colours, or whose powers could overflow a float32.
func (t *toneMap) newPainter(background color.NRGBA) *vector.Program {
	const highestPower, brightest = 4, 1e4
	if !vector.Preferred || t.grade.changesColors() || t.power > highestPower || t.brightness > brightest {
		return nil
	}

	p := painter{vector.NewBuilder(channels), t}
	rgb, alpha := p.expose([3]vector.Value{0, 1, 2}, 3)
	blank, uncovered := t.blank(background), p.Sub(p.Constant(1), alpha)
	overBackground := func(own vector.Value, channel int) vector.Value {
		level := p.Add(p.Scale(float64(blank[channel]), uncovered), p.Scale(256, own))
		level = p.Floor(p.Min(p.Max(level, p.Constant(0)), p.Constant(255)))
		return p.Pick(p.Sub(p.Constant(faintest), 3), level, p.Constant(float64(blank[channel])))
	}

	r, g, b, a := overBackground(rgb[0], 0), overBackground(rgb[1], 1), overBackground(rgb[2], 2), p.Constant(255)
	if blank[3] != 255 {
		a = p.Max(p.Max(r, g), p.Max(b, overBackground(alpha, 3)))
	}
	return p.Program(p.Add(p.Add(r, p.Scale(1<<8, g)), p.Scale(1<<16, b)), a)
}

func (p painter) gamma(x vector.Value) vector.Value {
	return p.Pick(p.Scale(-1, x), p.Exp2(p.Scale(p.tone.power, p.Log2(x))), p.Constant(0))
}

func (p painter) expose(light [3]vector.Value, density vector.Value) (rgb [3]vector.Value, alpha vector.Value) {
	t, one := p.tone, p.Constant(1)
	alpha = p.gamma(density)
	if t.threshold > 0 {
		u := p.Min(p.Scale(1/t.threshold, density), one)
		alpha = p.Mul(u, p.Add(alpha, p.Scale(t.atThreshold, p.Sub(one, u))))
	}

	gain := p.Div(p.Scale(t.vibrancy, alpha), density)
	for i := range rgb {
		rgb[i] = p.Mul(gain, light[i])
	}
	if t.highlight > -1 {
		p.compressHighlight(&rgb)
	}
	for i := range rgb {
		rgb[i] = p.Add(rgb[i], p.Scale(1-t.vibrancy, p.gamma(light[i])))
	}
	return rgb, p.Min(alpha, one)
}

// compressHighlight changes nothing where the peak is 1.
func (p painter) compressHighlight(rgb *[3]vector.Value) {
	highlight, one := p.tone.highlight, p.Constant(1)
	peak := p.Max(p.Max(rgb[0], rgb[1]), p.Max(rgb[2], one))

	scale, white := p.Sub(p.Div(p.Constant(1+highlight), peak), p.Constant(highlight)), p.Constant(0)
	if highlight >= 0 {
		saturation := p.Exp2(p.Scale(-highlight, p.Log2(peak)))
		scale, white = p.Div(saturation, peak), p.Sub(one, saturation)
	}
	for i := range rgb {
		rgb[i] = p.Add(white, p.Mul(rgb[i], scale))
	}
}

// paintWith fills a row of RGBA pixels from their light, by a painter's machine.
func paintWith(m *vector.Machine, out []byte, light []float32) {
	const chunk = channels * vector.Width
	r, g, b, density := m.Input(0), m.Input(1), m.Input(2), m.Input(3)
	rgb, alpha := m.Output(0), m.Output(1)
	_, _, _, _, _, _ = r[0], g[0], b[0], density[0], rgb[0], alpha[0] // takes the checks for nil out of the loops

	var unused vector.Streams
	var lastLight [chunk]float32
	var lastPixels [chunk]byte
	wasDark := false
	for x := 0; x < len(out); x += chunk {
		in, pixels := &lastLight, &lastPixels
		if x+chunk <= len(out) {
			in, pixels = (*[chunk]float32)(light[x:]), (*[chunk]byte)(out[x:])
		} else {
			copy(in[:], light[x:len(out)])
		}

		lit := uint32(0)
		for i := range vector.Width {
			r[i], g[i], b[i], density[i] = in[channels*i], in[channels*i+1], in[channels*i+2], in[channels*i+3]
			lit |= math.Float32bits(density[i])
		}
		if lit != 0 || !wasDark { // after a dark chunk, the outputs are the background already
			m.Run(&unused, vector.Width)
		}
		wasDark = lit == 0

		for i := range vector.Width {
			binary.LittleEndian.PutUint32(pixels[channels*i:], uint32(int32(rgb[i]))|uint32(int32(alpha[i]))<<24)
		}
	}
	copy(out[len(out)/chunk*chunk:], lastPixels[:])
}
