package cloud

import (
	"image/color"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/simd"
)

// A toneMap turns densities and colours into pixels. Densities are in units of the typical one.
type toneMap struct {
	shades     [shadeCount]shade
	background [4]float32
}

// A shade is how a density shows: the points' colour times keep, plus add, laid over the background by alpha.
type shade struct {
	keep  float32
	add   [4]float32 // RGBA, from 0 to 255
	alpha float32
}

// A float32's leading bits are nearly its logarithm, so they index the shades
// directly: the exponent gives the octave, and the top of the fraction the shade within it.
const (
	fractionBits = 23
	exponentBias = 127

	octaveBits     = 5   // 32 shades to an octave, too close for the eye to tell apart
	darkestOctave  = -20 // thinner parts all get the first shade
	lightestOctave = 8   // and denser ones the last

	shadeShift  = fractionBits - octaveBits
	darkestBits = (exponentBias + darkestOctave) << octaveBits
	shadeCount  = (lightestOctave - darkestOctave) << octaveBits
)

func newToneMap(f *Figure, stage engine.Stage, colors []color.NRGBA, e exposure) *toneMap {
	r, g, b, a := stage.Background.RGBA()
	t := &toneMap{background: [4]float32{float32(r >> 8), float32(g >> 8), float32(b >> 8), float32(a >> 8)}}

	curve := newToneCurve(f.marker, e)
	dark := stage.Dark()
	for i := range t.shades {
		density := float64(math.Float32frombits(uint32(i+darkestBits) << shadeShift))
		level := curve.level(density)
		alpha := float32(min(curve.faintest+level, 1))

		switch {
		case f.flat:
			t.shades[i] = shade{keep: 1, add: [4]float32{0, 0, 0, 255}, alpha: 1}
		case f.colorBy == "density":
			t.shades[i] = paletteShade(level, alpha, dark, colors)
		default:
			t.shades[i] = highlightShade(level, alpha, dark)
		}
	}
	return t
}

// A toneCurve says how strongly a density shows. Its constants, and those of
// the shades, are a matter of look, and so part of the scene format.
type toneCurve struct {
	steepness float64 // the curve is straight below a density of 1/steepness, and logarithmic above
	full      float64 // the logarithm at a level of 1
	faintest  float64 // the opacity of the thinnest parts
}

func newToneCurve(marker string, e exposure) toneCurve {
	const (
		evenSteepness = 5
		fullDensity   = 2
		faintestDot   = 0.06
		faintestPixel = 0.4 // a lone pixel is too small to be seen when faint

		// The more uneven a figure is, within these limits, the more octaves the
		// curve spans and the higher it starts, so that the thin parts show.
		evenUpTo, mostExcess            = 0.7, 1.3
		steepenLinear, steepenQuadratic = 2, 4.5
		liftQuadratic                   = 0.12
	)

	faintest := faintestDot
	if marker == "pixel" {
		faintest = faintestPixel
	}

	excess := min(max(e.uneven-evenUpTo, 0), mostExcess)
	steepness := evenSteepness * math.Exp(steepenLinear*excess+steepenQuadratic*excess*excess)
	return toneCurve{
		steepness: steepness,
		full:      math.Log1p(steepness * fullDensity),
		faintest:  faintest + liftQuadratic*excess*excess,
	}
}

// level is 0 where there are no points, and 1 at twice the typical density. It goes on rising.
func (c toneCurve) level(density float64) float64 {
	return math.Log1p(c.steepness*density) / c.full
}

// highlightShade keeps the points' colour. Where opacity has no more to give, the
// colour moves away from the ground: towards white on a dark one, and black on a light one.
func highlightShade(level float64, alpha float32, dark bool) shade {
	const (
		highlightFrom = 0.92 // about the level at which a shade becomes opaque
		mostHighlight = 0.8  // leaves the densest parts some of their hue
	)

	highlight := float32(mostHighlight * math.Tanh(max(level-highlightFrom, 0)))
	var white float32
	if dark {
		white = highlight * 255
	}
	return shade{keep: 1 - highlight, add: [4]float32{white, white, white, 255}, alpha: alpha}
}

// paletteShade takes the colour from the level; on a light ground it reads the palette backwards.
func paletteShade(level float64, alpha float32, dark bool, colors []color.NRGBA) shade {
	const (
		lastLevel = 1.5 // keeps the end of the palette for the densest parts
		boldness  = 2   // the colour tells the density, so opacity need tell less of it
	)

	place := min(level/lastLevel, 1)
	if !dark {
		place = 1 - place
	}
	c := colors[int(place*float64(len(colors)-1))]
	return shade{add: [4]float32{float32(c.R), float32(c.G), float32(c.B), 255}, alpha: min(boldness*alpha, 1)}
}

// put writes the pixel for a density and a colour that cover a share of it.
func (t *toneMap) put(out *[4]uint8, density, r, g, b, coverage float32) {
	index := int(math.Float32bits(density)>>shadeShift) - darkestBits
	s := &t.shades[min(max(index, 0), shadeCount-1)]
	alpha := s.alpha * coverage
	ground := &t.background

	// The casts forbid fused multiply-adds, which the kernel does not use.
	*out = [4]uint8{
		uint8(ground[0] + float32((float32(r*s.keep)+s.add[0]-ground[0])*alpha) + 0.5),
		uint8(ground[1] + float32((float32(g*s.keep)+s.add[1]-ground[1])*alpha) + 0.5),
		uint8(ground[2] + float32((float32(b*s.keep)+s.add[2]-ground[2])*alpha) + 0.5),
		uint8(ground[3] + float32((s.add[3]-ground[3])*alpha) + 0.5),
	}
}

// lit shows the assembler, which knows only this package's types, the layout of a cell.
type lit raster.Lit

// putRow writes the whole pixels of a row's cells, which must lie within it.
func (t *toneMap) putRow(row []uint8, cells []raster.Lit, gain float32) {
	if hasAssembly && simd.AVX2 && len(cells) > 0 {
		putRowAVX2(t, &row[0], (*lit)(&cells[0]), len(cells), gain)
		return
	}

	for _, p := range cells {
		t.put((*[4]uint8)(row[4*p.X:]), p.Hits*gain, p.R, p.G, p.B, 1)
	}
}

// putSums writes the pixels that markers cover, and empties their sums.
func (t *toneMap) putSums(row []uint8, sums []pixelSum, gain float32) {
	row = row[:4*len(sums)]
	if hasAssembly && simd.AVX2 && len(sums) > 0 {
		putSumsAVX2(t, &row[0], &sums[0], len(sums), gain)
		return
	}

	for x := range sums {
		sum := &sums[x]
		if sum.coverage <= 0 {
			continue
		}

		// A marker's edge gets the density of its inside, and is blended by its
		// coverage afterwards. Blended before, the logarithm would harden it.
		coverage := min(sum.coverage, 1)
		density := sum.hits / coverage * gain
		perHit := 1 / sum.hits
		t.put((*[4]uint8)(row[4*x:]), density, sum.r*perHit, sum.g*perHit, sum.b*perHit, coverage)
		*sum = pixelSum{}
	}
}
