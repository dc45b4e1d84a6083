package escape

import (
	"image/color"

	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
)

// A tone is a colour of the palette on level ground, in full shade, and in full light.
type tone struct{ level, shaded, bright field.Color }

// newTones deepens each colour for the shade, as a second coat of it would, and lightens it likewise.
// Plain black and white would turn it grey.
func newTones(colors *colorCycle) []tone {
	shade := func(level uint8, kept int) uint8 { return uint8(int(level) * (int(level) + 128) / 383 * kept / 255) }
	light := func(level uint8) uint8 {
		lack := 255 - int(level)
		return uint8(255 - lack*lack*lack/(255*255)*9/10)
	}

	tones := make([]tone, len(colors))
	for i, level := range colors {
		c := level.Unpack()
		shaded := color.NRGBA{shade(c.R, 70), shade(c.G, 72), shade(c.B, 105), c.A} // a little blue, as under a sky
		bright := color.NRGBA{light(c.R), light(c.G), light(c.B), c.A}
		tones[i] = tone{level, field.Pack(shaded), field.Pack(bright)}
	}
	return tones
}

const (
	// faintestDistance, in pixels, stands for all that are less.
	faintestDistance = 0x1p-20
	// edgeColor is next to black.
	edgeColor field.Color = 0xff100504
)

// lit adds relief and edges to the tone of a point.
// logTime is log2(1 + timeScale * time), and the point is 2^logDistance pixels from the set.
func (l *look) lit(t *tone, o *deep.Outcome, logTime, logDistance float32) field.Color {
	const (
		// Slopes that are much narrower than a pixel would be noise, and the plain around the whole set is level.
		flatBelow, steepFrom  = -5, -1
		plainUntil, hillsFrom = 0.5, 2
		// Edges darken slowly through many octaves below a pixel, so that dense regions keep their structure.
		edgeFrom, darkestAt = 0.3, -6
	)

	facing := float32(o.NormalX*float32(l.light.X)) + float32(o.NormalY*float32(l.light.Y))
	strength := l.relief * ramp(logDistance, flatBelow, steepFrom) * ramp(logTime, plainUntil, hillsFrom)
	towards, away := (1+facing)/2, (1-facing)/2
	gleam := towards * towards
	c := t.level.Mix(t.shaded, weight(strength*away*away)).Mix(t.bright, weight(strength*gleam*gleam*gleam))

	open := ramp(logDistance, darkestAt, edgeFrom)
	return c.Mix(edgeColor, weight(l.edges*(1-float32(open*open))))
}

func weight(share float32) int { return int(share * field.FullWeight) }

// ramp rises from 0 to 1 as x goes from one value to another.
func ramp(x, from, to float32) float32 {
	share := (x - from) * (1 / (to - from))
	switch { // faster than min and max, which must care for NaN
	case share > 1:
		return 1
	case share > 0:
		return share
	}
	return 0
}
