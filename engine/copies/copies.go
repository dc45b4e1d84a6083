// Package copies is the multiple reduction copy machine: a shape is replaced by
// its images under a set of affine maps, again and again.
package copies

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/tiers"
	"github.com/frond/frond/engine/internal/work"
	"github.com/frond/frond/palette"
)

// System returns the copy machine.
func System() *engine.System {
	return &engine.System{
		Name:    "copy",
		Summary: "the copy machine: replace a shape by its images under affine maps, again and again",
		Build:   build,
		Params: engine.Params{
			{
				Name: "maps", Kind: engine.KindMaps, Min: -1e9, Max: 1e9, Supersedes: engine.Replacing("box"),
				Default: engine.MapTable([]engine.Affine{{A: 0.5, D: 0.5}, {A: 0.5, D: 0.5, E: 0.5}, {A: 0.5, D: 0.5, E: 0.25, F: 0.5}}),
				Help:    "a row for each map: x' = a x + b y + e, y' = c x + d y + f",
			},
			{Name: "depth", Kind: engine.KindInteger, Default: engine.Number(6), Max: 1000, Help: "how many times the machine runs"},
			{Name: "shape", Kind: engine.KindFile, Default: engine.Text("square"), Words: []string{"square", "disc", "triangle"}, Help: "the seed shape, or a PNG or JPEG picture"},
			{Name: "box", Kind: engine.KindTuple, Columns: []string{"left", "bottom", "right", "top"}, Help: "where the seed shape lies; around the maps' attractor when unset"},
			{Name: "opacity", Kind: engine.KindNumber, Max: 1, Help: "of each copy; when unset, 1 for a picture, and 95/255 for a shape, rising for small copies"},
			{Name: "outline", Kind: engine.KindSwitch, Default: engine.Switch(true), Help: "outline the copies that are large enough"},
			tiers.StepsParam("copies"),
		},
	}
}

type machine struct {
	maps    []engine.Affine
	box     engine.Rect
	seed    shape.Shape
	opacity float64
	firm    bool // small copies, which have lost their outlines, are more opaque
	outline bool
	key     work.Key
}

// figure is also Mapped, so that other systems can borrow its maps.
type figure struct {
	*tiers.Figure
	maps []engine.Affine
}

func (f figure) Maps() ([]engine.Affine, []float64) { return f.maps, nil }

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	m := &machine{maps: v["maps"].Maps(), opacity: 95.0 / 255, outline: v["outline"].On(), key: work.Seed(v["seed"].Float())}
	n, depth := float64(len(m.maps)), v["depth"].Int()
	if n == 0 {
		return nil, errors.New("the copy machine needs at least one map")
	}
	count := func(depth int) float64 { return math.Pow(n, float64(depth)) }
	if err := tiers.CheckDepth(depth, "copies", tiers.MaxShapes, count); err != nil {
		return nil, err
	}
	steps, err := tiers.Steps(v, int64(count(depth)), "copies")
	if err != nil {
		return nil, err
	}
	if m.box, err = seedBox(v["box"].Floats(), m.maps); err != nil {
		return nil, err
	}
	if m.seed, err = seedShape(v["shape"].Text()); err != nil {
		return nil, err
	}
	switch {
	case v["opacity"].IsSet():
		m.opacity = v["opacity"].Float()
	case m.seed.Form == shape.Picture:
		m.opacity = 1
	default:
		m.firm = true
	}

	f := &tiers.Figure{Design: m, Header: tiers.PatchHeader(), Replaces: true}
	bounds := m.box
	for level := range depth + 1 {
		const fewCopies = 5000
		if count(level) <= fewCopies {
			m.visit(level, 1, engine.Affine{A: 1, D: 1}, func(place engine.Affine, _ float64) bool {
				bounds = bounds.Union(m.enclose(place))
				return true
			})
		}
		f.Marks = append(f.Marks, int64(math.Ceil(float64(steps)/count(depth-level))))
		f.Times = append(f.Times, 1/(1+count(level)/fewCopies)) // specks change little
	}
	f.Times[0] /= 4
	f.Boxes = slices.Repeat([]engine.Rect{bounds}, depth+1)
	return figure{f, m.maps}, nil
}

func seedBox(given []float64, maps []engine.Affine) (engine.Rect, error) {
	if given != nil {
		if given[0] >= given[2] || given[1] >= given[3] {
			return engine.Rect{}, errors.New("box is empty: give left, bottom, right and top, in that order")
		}
		return engine.Rect{Min: engine.Point{X: given[0], Y: given[1]}, Max: engine.Point{X: given[2], Y: given[3]}}, nil
	}
	game, err := orbit.NewGame(maps, slices.Repeat([]float64{1}, len(maps)), make([]orbit.Tint, len(maps)), orbit.Rule{})
	if err != nil {
		return engine.Rect{}, err
	}
	sequence, err := orbit.New(game, engine.Point{}, 0)
	if err != nil {
		return engine.Rect{}, fmt.Errorf("the maps have no attractor to put the seed shape on (%w): make them contract, or set box", err)
	}
	box := sequence.Attractor.Union(engine.Enclose(game.FixedPoints()...))
	if size := box.Size(); min(size.X, size.Y) <= box.Span()/100 {
		box = box.Grow(max(box.Span()/10, 1e-3))
	}
	return box, nil
}

func (m *machine) enclose(place engine.Affine) engine.Rect {
	if m.seed.Form != shape.Disc {
		return place.Image(engine.Rect{Max: engine.Point{X: 1, Y: 1}})
	}
	middle, half := place.Apply(engine.Point{X: 0.5, Y: 0.5}), engine.Point{X: math.Hypot(place.A, place.B) / 2, Y: math.Hypot(place.C, place.D) / 2}
	return engine.Rect{Min: middle.Sub(half), Max: middle.Add(half)}
}

// A tint is a copy's random place in the palette. It strays from its parent's by less at
// each level, so that a crowd of small copies has a colour and does not blur to grey.
type tint struct {
	key          work.Key
	place, stray float64
}

func (t tint) child(i int) tint {
	key := t.key.Child(int64(i))
	return tint{key, t.place + t.stray*float64(int8(key)), 0.62 * t.stray}
}

// visit calls do with the place of each copy of a level, and its place in the palette,
// which may lie beyond the ends. The copies have moved a share of the way from their parents.
func (m *machine) visit(level int, grown float64, view engine.Affine, do func(place engine.Affine, tint float64) bool) {
	size, root := m.box.Size(), tint{m.key, 128, 1}
	seed := engine.Affine{A: size.X, D: size.Y, E: m.box.Min.X, F: m.box.Min.Y}
	if level == 0 {
		do(view.After(seed), root.place)
		return
	}
	last := make([]engine.Affine, len(m.maps))
	for i, move := range m.maps {
		last[i] = engine.Between(engine.Affine{A: 1, D: 1}, move, m.box.Center(), grown).After(seed)
	}
	var descend func(place engine.Affine, parent tint, levels int) bool
	descend = func(place engine.Affine, parent tint, levels int) bool {
		for i := range m.maps {
			child := parent.child(i)
			if levels == 1 && !do(place.After(last[i]), parent.place+(child.place-parent.place)*grown) || levels > 1 && !descend(place.After(m.maps[i]), child, levels-1) {
				return false
			}
		}
		return true
	}
	descend(view, root, level)
}

func (m *machine) Level(stage engine.Stage, level int, grown float64) shape.Walk {
	colors := stage.Palette.Against(stage.Ground()).Table(256)
	// Copies start in one pile, which must look like their parent.
	piled := 1 - math.Pow(1-m.opacity, 1/float64(len(m.maps)))
	opacity := piled + (m.opacity-piled)*grown
	if level == 0 {
		opacity = m.opacity * (0.5 + grown/2)
	}
	grey, unit := palette.Mix(stage.Ground(), stage.Ink, 0.55), stage.Short()/720
	return func(emit func(*shape.Shape) bool) {
		s, area, alpha := m.seed, -1.0, uint8(0)
		m.visit(level, grown, stage.Projection(), func(place engine.Affine, tint float64) bool {
			// Most copies are as large as the one before.
			if own := math.Abs(place.Det()); math.Abs(own-area) > area/1000 {
				side, firmness := math.Sqrt(own)/unit, 0.0
				if s.Outline, s.Width = (color.NRGBA{}), 0; m.outline && s.Form != shape.Picture && side > smallestOutlined {
					s.Outline, s.Width = shape.Faded(grey, side/smallestOutlined-1), float32(max(1.2*unit, 0.6))
				}
				if m.firm {
					firmness = 0.9 * max(1-side/largestFirm, 0)
				}
				area, alpha = own, uint8(255*(opacity+(1-opacity)*firmness)+0.5)
			}
			ink := int(tint+1024) & 511 // there and back again
			c := &colors[ink^(ink>>8*511)]
			s.Place, s.Fill = place, color.NRGBA{c.R, c.G, c.B, alpha}
			return emit(&s)
		})
	}
}

// Sides of copies, in 720ths of the picture.
const (
	smallestOutlined = 5.5
	largestFirm      = 36
)

func (m *machine) List(level int, emit func(...float64) bool) {
	m.visit(level, 1, engine.Affine{A: 1, D: 1}, func(place engine.Affine, _ float64) bool { return emit(tiers.PatchRow(place, level)...) })
}
