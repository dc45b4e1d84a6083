package cloud

import (
	"image/color"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/raster"
	"github.com/frond/frond/engine/internal/simd"
)

// A shade is how a density shows: the points' colour times keep, plus add.
type shade struct {
	keep  float32
	add   [4]float32
	alpha float32
}

// The shades cover densities from 2^-20 to 2^8 of the typical one, 32 to an
// octave. A float's leading bits are its logarithm, and index them directly.
const (
	shadeShift  = 23 - 5
	darkestBits = (127 - 20) << 5
	shadeCount  = 28 << 5
)

// A tone turns densities and colours into pixels.
type tone struct {
	shades     [shadeCount]shade
	background [4]float32
}

func newTone(f *Figure, stage engine.Stage, colors []color.NRGBA, e exposure) *tone {
	t := &tone{}
	r, g, b, a := stage.Background.RGBA()
	t.background = [4]float32{float32(r >> 8), float32(g >> 8), float32(b >> 8), float32(a >> 8)}
	faintest, glow, dark := 0.06, float32(0), stage.Dark()
	if f.marker == "pixel" {
		faintest = 0.4
	}
	if dark {
		glow = 255
	}
	// The more uneven the figure, the more octaves the curve spans, so that its thin parts show.
	excess := min(max(e.uneven-0.7, 0), 1.3)
	knee, faintest := 5*math.Exp(2*excess+4.5*excess*excess), faintest+0.12*excess*excess
	for i := range t.shades {
		density := float64(math.Float32frombits(uint32(i+darkestBits) << shadeShift))
		level := math.Log1p(knee*density) / math.Log1p(knee*2)
		alpha, heat := float32(min(faintest+level, 1)), float32(0.8*math.Tanh(max(level-0.92, 0)))
		switch {
		case f.flat:
			t.shades[i] = shade{keep: 1, add: [4]float32{0, 0, 0, 255}, alpha: 1}
		case f.colorBy == "density":
			place := min(level/1.5, 1)
			if !dark {
				place = 1 - place
			}
			c := colors[int(place*float64(len(colors)-1))]
			t.shades[i] = shade{add: [4]float32{float32(c.R), float32(c.G), float32(c.B), 255}, alpha: min(2*alpha, 1)}
		default:
			t.shades[i] = shade{keep: 1 - heat, add: [4]float32{heat * glow, heat * glow, heat * glow, 255}, alpha: alpha}
		}
	}
	return t
}

// put writes the pixel for a density and a colour that cover a share of it.
func (t *tone) put(out *[4]uint8, density, r, g, b, share float32) {
	s := &t.shades[min(max(int(math.Float32bits(density)>>shadeShift)-darkestBits, 0), shadeCount-1)]
	alpha, ground := s.alpha*share, &t.background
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
func (t *tone) putRow(row []uint8, cells []raster.Lit, gain float32) {
	if hasAssembly && simd.AVX2 && len(cells) > 0 {
		putRowAVX2(t, &row[0], (*lit)(&cells[0]), len(cells), gain)
		return
	}
	for _, p := range cells {
		t.put((*[4]uint8)(row[4*p.X:]), p.Hits*gain, p.R, p.G, p.B, 1)
	}
}
