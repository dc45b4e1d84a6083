package copies

import (
	"image/color"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/work"
	"github.com/frond/frond/palette"
)

// Sizes are in pixels of a picture whose short side is referenceSide, and scale with the picture.
const (
	referenceSide    = 720
	outlineWidth     = 1.2
	smallestOutlined = 5.5 // an outline would hide a smaller copy; it fades in up to twice this side
	largestBoosted   = 36  // below this side, a copy's opacity rises
)

const (
	thinnestOutline = 0.6  // in true pixels, so that outlines show in a small picture
	outlineInk      = 0.55 // the outline's grey lies this far from the background to the ink
	maxBoost        = 0.9  // the share of their transparency that the smallest copies lose
	softEdge        = 3    // true pixels, more than anti-aliasing and the thinnest outline reach

	paletteSize = 256
	// deviationRatio shrinks the step from a parent's colour to its child's at each level,
	// so that a crowd of small copies has a colour and does not blur to grey.
	deviationRatio = 0.62
)

// A tint is a copy's random position in the palette.
type tint struct {
	key       work.Key
	position  float64
	deviation float64 // 1 lets a child differ by up to half the palette
}

func (t tint) child(i int) tint {
	key := t.key.Child(int64(i))
	offset := float64(int8(key)) // random, from -128 to 127
	return tint{key, t.position + t.deviation*offset, deviationRatio * t.deviation}
}

// paletteIndex reflects a position at the palette's ends. It has no branch, which random positions would mispredict.
func paletteIndex(position float64) int {
	const (
		period = 2 * paletteSize // there and back again
		bias   = 2 * period      // makes every position positive
	)
	i := int(position+bias) & (period - 1)
	back := i / paletteSize // 0 or 1
	return i ^ (back * (period - 1))
}

// opacityAt is the opacity of a level's copies while it grows.
func (m *machine) opacityAt(level int, grown float64) float64 {
	if level == 0 {
		return m.opacity * (0.5 + grown/2)
	}

	// Copies start on top of one another, and together must look like their parent.
	stacked := 1 - math.Pow(1-m.opacity, 1/float64(len(m.maps)))
	return stacked + (m.opacity-stacked)*grown
}

func (m *machine) Level(stage engine.Stage, level int, grown float64) shape.Walk {
	return m.walks(stage, level, grown)(anywhere)
}

func (m *machine) Strips(stage engine.Stage, level int, grown float64) shape.Strips {
	walk := m.walks(stage, level, grown)
	margin := outlineWidth*stage.Short()/referenceSide + softEdge
	return func(top, bottom int) shape.Walk { return walk(strip{float64(top) - margin, float64(bottom) + margin}) }
}

// walks returns the walk of a level within any strip.
func (m *machine) walks(stage engine.Stage, level int, grown float64) func(strip) shape.Walk {
	colors := stage.Palette.Against(stage.Ground()).Table(paletteSize)
	grey := palette.Mix(stage.Ground(), stage.Ink, outlineInk)
	opacity := m.opacityAt(level, grown)
	unit := stage.Short() / referenceSide

	return func(within strip) shape.Walk {
		return func(emit func(*shape.Shape) bool) {
			s := m.seed
			styledArea := -1.0 // none yet
			var alpha uint8    // kept apart, since reading it back from s.Fill slows deep levels by a sixth
			m.visit(level, grown, stage.Projection(), within, func(place engine.Affine, tint float64) bool {
				// Most copies are as large as the one before.
				area := roughly(math.Abs(place.Det()))
				if area != styledArea {
					side := math.Sqrt(area) / unit
					m.setOutline(&s, grey, side, unit)
					alpha = m.alpha(opacity, side)
					styledArea = area
				}

				c := &colors[paletteIndex(tint)]
				s.Place, s.Fill = place, color.NRGBA{c.R, c.G, c.B, alpha}
				return emit(&s)
			})
		}
	}
}

// roughly drops the bits of an area that are too fine to change a style.
func roughly(area float64) float64 {
	const fineBits = 36 // of 52
	return math.Float64frombits(math.Float64bits(area) >> fineBits << fineBits)
}

// setOutline gives s the outline for a copy with this side, if any. A unit of side is so many pixels.
func (m *machine) setOutline(s *shape.Shape, grey color.NRGBA, side, unit float64) {
	s.Outline, s.Width = color.NRGBA{}, 0
	if m.outline && s.Form != shape.Picture && side > smallestOutlined {
		s.Outline = shape.Faded(grey, side/smallestOutlined-1)
		s.Width = float32(max(outlineWidth*unit, thinnestOutline))
	}
}

// alpha is the opacity, as a byte, of a copy with this side.
func (m *machine) alpha(opacity, side float64) uint8 {
	boost := 0.0
	if m.boostSmall {
		boost = maxBoost * max(1-side/largestBoosted, 0)
	}
	return uint8(255*(opacity+(1-opacity)*boost) + 0.5)
}
