package copies

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/levels"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/work"
)

// A machine is the maps, and the seed shape that they copy.
type machine struct {
	maps       []engine.Affine
	box        engine.Rect // where the seed shape lies
	seed       shape.Shape
	opacity    float64
	boostSmall bool // small copies, which have lost their outlines, are more opaque
	outline    bool
	key        work.Key
}

var identity = engine.Affine{A: 1, D: 1}

// count is the number of copies in a level.
func (m *machine) count(level int) float64 { return math.Pow(float64(len(m.maps)), float64(level)) }

// seedPlace takes the unit square to the seed's box.
func (m *machine) seedPlace() engine.Affine {
	size := m.box.Size()
	return engine.Affine{A: size.X, D: size.Y, E: m.box.Min.X, F: m.box.Min.Y}
}

// bounds encloses the seed's box and all levels up to depth.
func (m *machine) bounds(depth int) engine.Rect {
	bounds := m.box
	for level := 0; level <= depth && m.count(level) <= visibleCopies; level++ {
		m.visit(level, 1, identity, anywhere, func(place engine.Affine, _ float64) bool {
			bounds = bounds.Union(m.enclose(place))
			return true
		})
	}
	return bounds
}

// enclose returns the box around one copy.
func (m *machine) enclose(place engine.Affine) engine.Rect {
	if m.seed.Form != shape.Disc {
		return place.Image(shape.UnitSquare())
	}

	// A turned disc is narrower than its square.
	center := place.Apply(engine.Point{X: 0.5, Y: 0.5})
	half := engine.Point{X: math.Hypot(place.A, place.B) / 2, Y: math.Hypot(place.C, place.D) / 2}
	return engine.Rect{Min: center.Sub(half), Max: center.Add(half)}
}

// visit calls do with the place of each copy of a level, and its position in the palette,
// which may lie beyond the ends. The copies have moved a share of the way from their parents.
// It may pass over copies that the view puts outside the strip.
func (m *machine) visit(
	level int, grown float64, view engine.Affine, within strip, do func(place engine.Affine, tint float64) bool,
) {
	seed := m.seedPlace()
	root := tint{key: m.key, position: paletteSize / 2, deviation: 1}
	if level == 0 {
		do(view.After(seed), root.position)
		return
	}

	// Only the innermost map is under way, and it is the same under every parent.
	moving := make([]engine.Affine, len(m.maps))
	for i, target := range m.maps {
		moving[i] = engine.Between(identity, target, m.box.Center(), grown).After(seed)
	}

	center := m.box.Center()
	radii := m.radii(moving, level)

	var descend func(place engine.Affine, parent tint, remaining int) bool
	descend = func(place engine.Affine, parent tint, remaining int) bool {
		if within.misses(place, center, radii[remaining-1]) {
			return true
		}

		for i := range m.maps {
			child := parent.child(i)
			var more bool
			if remaining == 1 {
				more = do(place.After(moving[i]), parent.position+(child.position-parent.position)*grown)
			} else {
				more = descend(place.After(m.maps[i]), child, remaining-1)
			}
			if !more {
				return false
			}
		}
		return true
	}
	descend(view, root, level)
}

// radii returns, for each number of runs from 0, the radius of a disc about
// the middle of the seed's box that holds all their copies of the placed shapes.
func (m *machine) radii(places []engine.Affine, count int) []float64 {
	center := m.box.Center()
	radii := make([]float64, count)
	for _, place := range places {
		for _, corner := range []engine.Point{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}} {
			radii[0] = max(radii[0], place.Apply(corner).Sub(center).Len())
		}
	}

	for runs := 1; runs < count; runs++ {
		for _, f := range m.maps {
			radii[runs] = max(radii[runs], f.Apply(center).Sub(center).Len()+stretch(f)*radii[runs-1])
		}
	}
	return radii
}

// stretch is the most by which a map lengthens any line: its greater singular value.
func stretch(f engine.Affine) float64 {
	return (math.Hypot(f.A+f.D, f.C-f.B) + math.Hypot(f.A-f.D, f.C+f.B)) / 2
}

// A strip is the points whose y is from top to bottom.
type strip struct{ top, bottom float64 }

var anywhere = strip{-math.MaxFloat64, math.MaxFloat64}

// misses reports whether the image of a disc surely lies outside the strip.
func (s strip) misses(f engine.Affine, center engine.Point, radius float64) bool {
	y := f.C*center.X + f.D*center.Y + f.F
	reach := radius * (math.Abs(f.C) + math.Abs(f.D))
	return y+reach < s.top || y-reach > s.bottom
}

func (m *machine) List(level int, emit func(...float64) bool) {
	m.visit(level, 1, identity, anywhere, func(place engine.Affine, _ float64) bool {
		return emit(levels.QuadRow(place, level)...)
	})
}
