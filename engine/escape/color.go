package escape

import (
	"image/color"
	"slices"

	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
	"github.com/frond/frond/palette"
)

// shades is how many colours are taken from the palette: enough that no steps show between them.
const shades = 1024

// A colorCycle is the palette forwards and then backwards, so that it repeats without a seam.
type colorCycle [2 * shades]field.Color

func newColorCycle(p palette.Palette) *colorCycle {
	forwards := field.Table(p.Table(shades))
	backwards := slices.Clone(forwards)
	slices.Reverse(backwards)
	return (*colorCycle)(append(forwards, backwards...))
}

// shadeAt is the index of the colour so many palettes along a cycle.
func shadeAt(palettes float64) uint64 { return uint64(int64(palettes*shades)) % (2 * shades) }

// The place in the palette is palettesPerOctave * bands * log2(1 + timeScale * time).
// By the logarithm, the bands do not crowd near the set, where times grow without limit.
const (
	timeScale         = 0.2
	palettesPerOctave = 0.19
)

// color turns an iterated group into samples.
func (s *set) color(g *group, out []field.Sample, colors *colorCycle) {
	// Far out, each iteration squares |z|, and so adds 1 to log2(log2(|z|²)).
	// Taking that from the count leaves a time that is smooth across the plane.
	var logs [field.Group]float32
	field.Narrow(&logs, &g.size, 1)
	field.Log2s(&logs, 1, s.sizeFloor())
	field.Log2s(&logs, 1, 0)

	var times [field.Group]float32
	g.smoothTimes(&times, &logs, s.bailout, float32(s.steps))
	s.shade(&times, out, colors)
}

// smoothTimes takes the double logarithms from the counts. A point that is not out by the last step gets field.Never.
func (g *group) smoothTimes(times, logs *[field.Group]float32, bailout float64, last float32) {
	// At |z| = 2 the double logarithm is 1. Half an iteration more centres the smooth time on the whole count.
	const offset = 1.5

	if hasAssembly && simd.AVX2 {
		smoothTimesAVX2(g, times, logs, bailout, last, offset, field.Never)
		return
	}
	for i := range times {
		time := float32(g.count[i]) + offset - logs[i]
		if time < 0 { // faster than max, which must care for NaN
			time = 0
		}
		if g.size[i] < bailout || time > last {
			time = field.Never
		}
		times[i] = time
	}
}

// sizeFloor is added to |z|² where the bailout is so small that it might have no double logarithm.
func (s *set) sizeFloor() float32 {
	const least = 2
	if s.bailout >= least {
		return 0
	}
	return least - float32(s.bailout)
}

// shade gives at most a group of samples their times, and the colours of those.
func (s settings) shade(times *[field.Group]float32, out []field.Sample, colors *colorCycle) {
	octaves := *times
	field.Log2s(&octaves, timeScale, 1)
	shadesPerOctave := palettesPerOctave * shades * s.bands
	for i := range out {
		out[i] = field.Sample{Time: times[i], Color: colors[uint32(int32(octaves[i]*shadesPerOctave))%(2*shades)]}
	}
}

// fadeOutside lets a translucent background show where points escape soonest.
func fadeOutside(samples []field.Sample, background color.NRGBA) {
	const (
		clearUntil = 5  // the edges of the home views escape before this time
		opaqueFrom = 16 // leaves a glow close around the set
	)

	if background.A == 255 {
		return
	}
	ground := field.Pack(background)
	for i, s := range samples {
		if s.Time < opaqueFrom {
			t := max(s.Time-clearUntil, 0) / (opaqueFrom - clearUntil)
			smoothstep := int(field.FullWeight * t * t * (3 - 2*t))
			samples[i].Color = ground.Mix(s.Color, smoothstep)
		}
	}
}
