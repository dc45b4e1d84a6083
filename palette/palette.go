// Package palette holds colours, gradients and a colour quantiser. It knows
// nothing of fractals or of time.
package palette

import (
	"image/color"
	"math"
	"slices"
)

// A Palette is a list of colours that can also be read as a gradient. The zero
// Palette is plain white.
type Palette struct {
	stops  []color.NRGBA
	style  style
	cyclic bool    // the last stop is the first again
	shift  float64 // turns of the colour cycle
	blend  *blend  // nil unless the palette lies between two others
}

// A blend keeps both of its ends, so that each is sampled and adapted as it would be alone.
type blend struct {
	from, to Palette
	share    float64
}

// style says how freely a palette may be adapted.
type style int

const (
	swatches   style = iota // each colour is meant as it is
	ramp                    // runs from dark to light; an end may be cut off
	luminous                // made for a dark ground; may be darkened
	categories              // swatches that repeat when more are needed; may be darkened a little
	gradient                // samples of a gradient, meant as they are
	rainbow                 // told apart by hue; may be lightened or darkened, but not cut
)

// New returns the palette of these colours.
func New(colors ...color.NRGBA) Palette { return Palette{stops: slices.Clone(colors)} }

// Blend returns the palette a share of the way from p to q. At 0 it gives p's
// colours and at 1 q's, however it is read and whatever it is set against.
func (p Palette) Blend(q Palette, share float64) Palette {
	n := max(len(p.stops), len(q.stops))
	stops := p.Table(n)
	for i, c := range q.Table(n) {
		stops[i] = Mix(stops[i], c, share)
	}
	return Palette{stops: stops, blend: &blend{p, q, share}}
}

// Colors returns the palette's own colours.
func (p Palette) Colors() []color.NRGBA { return slices.Clone(p.stops) }

// At reads the gradient at t, which is held to 0..1.
func (p Palette) At(t float64) color.NRGBA {
	if p.blend != nil {
		b := p.blend
		return Mix(b.from.At(t), b.to.At(t), b.share)
	}
	if len(p.stops) == 0 {
		return color.NRGBA{255, 255, 255, 255}
	}

	if !(t > 0) { // also NaN
		t = 0
	}
	t = min(t, 1)
	switch {
	case p.cyclic:
		t = math.Mod(t+p.shift, 1)
	case p.shift != 0:
		// There and back again, so that a cycle has no seam.
		t = 1 - math.Abs(1-math.Mod(t+2*p.shift, 2))
	}

	i, between := math.Modf(t * float64(len(p.stops)-1))
	return Mix(p.stops[int(i)], p.stops[min(int(i)+1, len(p.stops)-1)], between)
}

// Pick returns the i-th of n distinct colours: the palette's own where it is a
// long enough list of swatches, else even samples of its gradient.
func (p Palette) Pick(i, n int) color.NRGBA {
	if p.blend != nil {
		b := p.blend
		return Mix(b.from.Pick(i, n), b.to.Pick(i, n), b.share)
	}

	count := len(p.stops)
	if p.style == categories || p.style == swatches && n <= count {
		at, between := math.Modf(float64(i) + p.shift*float64(count))
		return Mix(p.stops[int(at)%count], p.stops[(int(at)+1)%count], between)
	}
	if p.cyclic { // its two ends are one colour
		return p.At(float64(i) / float64(max(n, 1)))
	}
	if n < 2 {
		return p.At(0.5)
	}
	return p.At(float64(i) / float64(n-1))
}

// Cycle moves the colours along the palette; a whole turn brings them back.
func (p Palette) Cycle(turns float64) Palette {
	if p.blend != nil {
		b := p.blend
		p.blend = &blend{b.from.Cycle(turns), b.to.Cycle(turns), b.share}
		return p
	}

	p.shift += turns
	p.shift -= math.Floor(p.shift)
	return p
}
