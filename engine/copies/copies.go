// Package copies is the multiple reduction copy machine: a shape is replaced by
// its images under a set of affine maps, again and again.
package copies

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/levels"
	"github.com/frond/frond/engine/internal/shape"
	"github.com/frond/frond/engine/internal/work"
)

// System returns the copy machine.
func System() *engine.System {
	sierpinski := []engine.Affine{{A: 0.5, D: 0.5}, {A: 0.5, D: 0.5, E: 0.5}, {A: 0.5, D: 0.5, E: 0.25, F: 0.5}}
	return &engine.System{
		Name:    "copy",
		Summary: "the copy machine: replace a shape by its images under affine maps, again and again",
		Build:   build,
		Params: engine.Params{
			{
				Name: "maps", Kind: engine.KindMaps, Min: -1e9, Max: 1e9, Supersedes: engine.Replacing("box"),
				Default: engine.MapTable(sierpinski),
				Help:    "a row for each map: x' = a x + b y + e, y' = c x + d y + f",
			},
			{
				Name: "depth", Kind: engine.KindInteger, Default: engine.Number(6), Max: maxDepth,
				Words: []string{"auto"},
				Help:  "how many times the machine runs; auto goes on until every copy is small",
			},
			{
				Name: "shape", Kind: engine.KindFile, Default: engine.Text("square"),
				Words: []string{"square", "disc", "triangle"},
				Help:  "the seed shape, or a PNG or JPEG picture",
			},
			{
				Name: "box", Kind: engine.KindTuple, Columns: []string{"left", "bottom", "right", "top"},
				Help: "where the seed shape lies; around the maps' attractor when unset",
			},
			{
				Name: "opacity", Kind: engine.KindNumber, Max: 1,
				Help: "of each copy; when unset, 1 for a picture, and 95/255 for a shape, rising for small copies",
			},
			{
				Name: "outline", Kind: engine.KindSwitch, Default: engine.Switch(true),
				Help: "outline the copies that are large enough",
			},
			levels.StepsParam("copies"),
			{
				Name: "smallest", Kind: engine.KindNumber, Default: engine.Number(0), Max: 1, Words: []string{"auto"},
				Help: "above 0, a copy stays as it is once it is this share of the seed's size, and has the colour " +
					"of its map; --set maps makes this and depth auto, unless you give them",
			},
		},
	}
}

const (
	maxDepth = 1000
	// visibleCopies is about the most that can be told apart. Levels with more
	// hardly move the bounds or change the picture, and so get little time.
	visibleCopies = 5000
	// seedSpeedup shortens level 0, in which the seed shape only fades in.
	seedSpeedup = 4
	// shapeOpacity lets overlapping copies show through one another.
	shapeOpacity = 95.0 / 255
)

// figure is also Mapped, so that other systems can borrow its maps.
type figure struct {
	*levels.Figure
	machine *machine
}

var (
	_ engine.Mapped       = figure{}
	_ engine.Explainable  = figure{}
	_ engine.Pacer        = figure{}
	_ engine.Generational = figure{}
	_ engine.Extensible   = figure{}
	_ engine.Tabular      = figure{}
	_ engine.Vector       = figure{}
)

func (f figure) Maps() ([]engine.Affine, []float64) { return f.machine.maps, nil }

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	m := &machine{maps: v["maps"].Maps(), outline: v["outline"].On(), key: work.Seed(v["seed"].Float())}
	if len(m.maps) == 0 {
		return nil, errors.New("the copy machine needs at least one map")
	}

	var err error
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
		m.opacity = shapeOpacity
		m.boostSmall = true
	}

	if v["depth"].Text() == "auto" || v["smallest"].Text() == "auto" || v["smallest"].Float() > 0 {
		return m.buildBranches(v)
	}
	return m.buildLevels(v, v["depth"].Int())
}

// buildLevels replaces every copy in every run.
func (m *machine) buildLevels(v engine.Values, depth int) (engine.Figure, error) {
	if err := levels.CheckDepth(depth, "copies", levels.MaxShapes, m.count); err != nil {
		return nil, err
	}
	steps, err := levels.Steps(v, int64(m.count(depth)), "copies")
	if err != nil {
		return nil, err
	}
	return newFigure(m, depth, steps), nil
}

// buildBranches replaces only the copies that are not yet small.
func (m *machine) buildBranches(v engine.Values) (engine.Figure, error) {
	depth, plainDepth := v["depth"].Int(), v["depth"].Int()
	if v["depth"].Text() == "auto" {
		depth, plainDepth = maxDepth, m.visibleDepth()
	}

	var b *branches
	var ok bool
	smallest := v["smallest"].Float()
	if smallest > 0 {
		b, ok = m.branch(depth, smallest, mostWork)
	} else {
		b, ok = m.branchAuto(depth)
	}
	switch {
	case !ok && smallest > 0:
		return nil, fmt.Errorf("these maps make too many copies before all are down to %g of the seed: "+
			"raise smallest, set it to auto, or lower depth", smallest)
	case !ok:
		return m.buildLevels(v, plainDepth)
	}

	steps, err := levels.Steps(v, b.count(len(b.runs)-1), "copies")
	if err != nil {
		return nil, err
	}
	return b.figure(steps), nil
}

// visibleDepth is the greatest depth whose copies can be told apart.
func (m *machine) visibleDepth() int {
	return int(math.Log(visibleCopies) / math.Log(float64(max(len(m.maps), 2))))
}

// newFigure sets out the levels that lead to the first steps copies of a depth.
func newFigure(m *machine, depth int, steps int64) figure {
	f := &levels.Figure{Geometry: m, Header: levels.QuadHeader(), Replaces: true}
	for level := range depth + 1 {
		ancestors := math.Ceil(float64(steps) / m.count(depth-level))
		f.Ends = append(f.Ends, int64(ancestors))
		f.Durations = append(f.Durations, 1/(1+m.count(level)/visibleCopies))
	}
	if float64(steps) == m.count(depth) {
		f.Local = m
	}
	f.Durations[0] /= seedSpeedup
	f.Boxes = slices.Repeat([]engine.Rect{m.bounds(depth)}, depth+1)
	return figure{f, m}
}
