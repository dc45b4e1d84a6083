package newton

import (
	"image/color"
	"math"
	"math/cmplx"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/palette"
)

// A wheel colours a root by its place alone, so that the colour moves smoothly
// with the root, whatever other roots come and go. The palette runs once around
// a hub, and twists outwards, which tells apart both a ring and a row of roots.
type wheel struct {
	spacing float64 // the unit in which places are measured
}

const (
	wheelPicks = 6              // colours taken from the palette
	wheelHues  = 3 * wheelPicks // with their blends, so near each other that they can be mixed without Oklab
)

// hub lies a little beside 0 and off the axes, where roots seldom are.
const hub = 0.11 - 0.23i

// hubColor hides the jump where all hues meet.
var hubColor = color.NRGBA{236, 228, 214, 255}

// place returns the hue before a root, and the weights of the next hue and of the hub.
func (w wheel) place(root complex128) (hue, toNext, toHub int) {
	const (
		twist     = (math.Phi - 1) / math.Pi // turns a unit: roots π apart get the golden angle, and never repeat
		hubRadius = 0.06
	)

	offset := complex(real(root)/w.spacing, imag(root)/w.spacing) - hub
	radius := math.Sqrt(squared(offset))
	twists := twist * radius
	turns := 1 + cmplx.Phase(offset)/(2*math.Pi) + (twists - math.Floor(twists))
	if math.IsNaN(turns) { // the radius has overflowed
		turns = 0
	}

	at := int(turns * wheelHues * field.FullWeight)
	paleness := 1 / (1 + radius*radius/(hubRadius*hubRadius))
	return at / field.FullWeight % wheelHues, at % field.FullWeight, int(math.Round(field.FullWeight * paleness))
}

func hueColor(stage engine.Stage, hue int) color.NRGBA {
	const huesPerPick = wheelHues / wheelPicks

	colors := stage.Palette.Against(stage.Ground())
	pick := func(i int) color.NRGBA { return colors.Pick(i%wheelPicks, wheelPicks) }
	return palette.Mix(pick(hue/huesPerPick), pick(hue/huesPerPick+1), float64(hue%huesPerPick)/huesPerPick)
}

func (w wheel) color(stage engine.Stage, root complex128) color.NRGBA {
	hue, toNext, toHub := w.place(root)
	from, to := field.Pack(hueColor(stage, hue)), field.Pack(hueColor(stage, hue+1))
	return from.Mix(to, toNext).Mix(field.Pack(hubColor), toHub).Unpack()
}

func (w wheel) shading(stage engine.Stage) shading {
	const fadeSteps = 12 // as for a polynomial of degree 5

	ramps := make([]ramp, wheelHues)
	for hue := range ramps {
		ramps[hue].fill(hueColor(stage, hue), fadeSteps)
	}
	var pale ramp
	pale.fill(hubColor, fadeSteps)

	return func(root complex128, shade int) field.Color {
		hue, toNext, toHub := w.place(root)
		return ramps[hue][shade].Mix(ramps[(hue+1)%wheelHues][shade], toNext).Mix(pale[shade], toHub)
	}
}
