package shape

import "image/color"

// paint is a premultiplied colour from 0 to 1. Floats let thousands of faint,
// tiny shapes add up in a pixel, where bytes would round each away.
type paint struct{ r, g, b, a float32 }

func newPaint(c color.NRGBA) paint {
	a := float32(c.A) / 255
	k := a / 255
	return paint{float32(c.R) * k, float32(c.G) * k, float32(c.B) * k, a}
}

// cover lays share of c over p. The conversions keep products from being fused with sums.
func (p *paint) cover(c paint, share float32) {
	c = paint{float32(c.r * share), float32(c.g * share), float32(c.b * share), float32(c.a * share)}
	keep := 1 - c.a
	*p = paint{float32(p.r*keep) + c.r, float32(p.g*keep) + c.g, float32(p.b*keep) + c.b, float32(p.a*keep) + c.a}
}

// layPaintsGo composites a row of paints onto one of a picture.
func layPaintsGo(out []byte, row []paint) {
	for x, p := range row {
		if p.a > 0 {
			o := out[4*x:][:4]
			keep := 1 - p.a
			o[0] = uint8(float32(float32(o[0])*keep) + float32(p.r*255) + 0.5)
			o[1] = uint8(float32(float32(o[1])*keep) + float32(p.g*255) + 0.5)
			o[2] = uint8(float32(float32(o[2])*keep) + float32(p.b*255) + 0.5)
			o[3] = uint8(float32(float32(o[3])*keep) + float32(p.a*255) + 0.5)
		}
	}
}

// meanPaint is the colour of a shape that is too small to show any detail.
func (s *Shape) meanPaint() paint {
	if s.Form != Picture {
		return newPaint(s.Fill)
	}

	var p paint
	p.cover(s.Image.mean(), float32(s.Fill.A)/255)
	return p
}
