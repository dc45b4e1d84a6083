package escape

import (
	"image/color"

	"github.com/frond/frond/engine/internal/deep"
	"github.com/frond/frond/engine/internal/field"
)

// A tone is a colour of the palette on level ground, in full shade, and in full light.
type tone struct {
	level, shaded, bright field.Color
	_                     field.Color // the kernel reads four
}

// newTones deepens each colour for the shade, as a second coat of it would, and lightens it likewise.
// Plain black and white would turn it grey.
func newTones(colors []field.Color) []tone {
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
		tones[i] = tone{level: level, shaded: field.Pack(shaded), bright: field.Pack(bright)}
	}
	return tones
}

const (
	// faintestDistance, in pixels, stands for all that are less.
	faintestDistance = 0x1p-20
	// edgeColor is next to black.
	edgeColor field.Color = 0xff100504
)

// lighting finds a point's relief and edge.
// logTime is log2(1 + timeScale * time), and the point is 2^logDistance pixels from the set.
func (l *look) lighting(o *deep.Outcome, logTime, logDistance float32) lighting {
	const (
		// Slopes that are much narrower than a pixel would be noise, and the plain around the whole set is level.
		flatBelow, steepFrom  = -5, -1
		plainUntil, hillsFrom = 1.1, 3
		// Edges darken slowly through many octaves below a pixel, so that dense regions keep their structure.
		edgeFrom, darkestAt = 0.3, -6
		// The threads of the whole set, which escape early, keep most of their glow.
		faintEdge, faintUntil, fullEdgeFrom = 0.4, 3, 7
	)

	facing := float32(o.NormalX*float32(l.light.X)) + float32(o.NormalY*float32(l.light.Y))
	strength := l.relief * ramp(logDistance, flatBelow, steepFrom) * ramp(logTime, plainUntil, hillsFrom)
	towards, away := (1+facing)/2, (1-facing)/2
	gleam := towards * towards

	open := ramp(logDistance, darkestAt, edgeFrom)
	edge := l.edges * (faintEdge + float32((1-faintEdge)*ramp(logTime, faintUntil, fullEdgeFrom)))
	return lighting{
		shade: weight(strength * away * away),
		gleam: weight(strength * gleam * gleam * gleam),
		edge:  weight(edge * (1 - float32(open*open))),
	}
}

// A lighting is the weights by which a tone's level colour is mixed with the others.
type lighting struct{ shade, gleam, edge uint8 }

func weight(share float32) uint8 { return uint8(share * (field.FullWeight - 1)) }

func (t *tone) under(l lighting) field.Color {
	return t.level.Mix(t.shaded, int(l.shade)).Mix(t.bright, int(l.gleam)).Mix(edgeColor, int(l.edge))
}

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
