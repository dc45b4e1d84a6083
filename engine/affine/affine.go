// Package affine is iterated function systems: pick an affine map at random,
// apply it, and draw a point. Barnsley's fern is one.
package affine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
	"github.com/frond/frond/engine/internal/orbit"
)

// System returns the affine system.
func System() *engine.System {
	return &engine.System{
		Name:    "affine",
		Summary: "an iterated function system: apply an affine map picked at random",
		Build:   build,
		Params: append(engine.Params{
			{
				Name: "maps", Kind: engine.KindMaps, Min: -1e9, Max: 1e9, Supersedes: misfit("weights"),
				Default: engine.MapTable([]engine.Affine{{A: 0.5, B: -0.5, C: 0.5, D: 0.5}, {A: -0.5, B: -0.5, C: 0.5, D: -0.5, E: 1}}),
				Help:    "a row for each map: x' = a x + b y + e, y' = c x + d y + f",
			},
			{Name: "weights", Kind: engine.KindNumbers, Max: 1e15, Implied: impliedWeights, Help: "relative chances of the maps; by their areas when unset"},
			{
				Name: "start", Kind: engine.KindTuple, Columns: []string{"x", "y"}, Default: engine.Numbers(0, 0), Words: []string{"random"},
				Help: "the point before the first step; random is in the unit square",
			},
			{Name: "to-maps", Kind: engine.KindMaps, Min: -1e9, Max: 1e9, Supersedes: misfit("to-weights"), Help: "the maps to morph into; there may be more or fewer"},
			{Name: "to-weights", Kind: engine.KindNumbers, Max: 1e15, Help: "their chances; by their areas when unset"},
			{Name: "morph", Kind: engine.KindNumber, Default: engine.Number(0), Max: 1, Help: "how far the maps have turned into to-maps"},
		}, cloud.GameParams()...),
	}
}

// misfit makes a new table drop the weights of a table of another length.
func misfit(weights string) func(engine.Value, engine.Values) []string {
	return func(table engine.Value, earlier engine.Values) []string {
		if len(table.Items()) != len(earlier[weights].Items()) {
			return []string{weights}
		}
		return nil
	}
}

// An ifs is maps with their weights.
type ifs struct {
	maps    []engine.Affine
	weights []float64
}

// leastWeight keeps a flat map, such as a stem, from never being chosen.
const leastWeight = 0.01

func checkCount(maps int) error {
	if maps < 1 || maps > cloud.MaxChoices {
		return fmt.Errorf("an affine system needs 1 to %d maps, not %d", cloud.MaxChoices, maps)
	}
	return nil
}

func newIFS(table, weights engine.Value) (ifs, error) {
	s := ifs{table.Maps(), weights.Floats()}
	for i := 0; !weights.IsSet() && i < len(s.maps); i++ {
		s.weights = append(s.weights, max(math.Abs(s.maps[i].Det()), leastWeight))
	}
	return s, checkCount(len(s.maps))
}

func impliedWeights(v engine.Values) (engine.Value, error) {
	s, err := newIFS(v["maps"], engine.Value{})
	return engine.Numbers(s.weights...), err
}

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	s, err := newIFS(v["maps"], v["weights"])
	if err != nil {
		return nil, err
	}
	if v["to-maps"].IsSet() || v["morph"].Float() > 0 {
		if s, err = s.morph(v); err != nil {
			return nil, err
		}
	}
	figure, err := s.play(v)
	if err != nil {
		return nil, err
	}
	return figure, nil
}

func (s ifs) play(v engine.Values) (*cloud.GameFigure, error) {
	game := cloud.Game{Maps: s.maps, Weights: s.weights, Start: v["start"].Point(), Guide: s.guide}
	if v["start"].IsText() {
		game.Start = cloud.RandomPoint(v, -2, engine.Rect{Max: engine.Point{X: 1, Y: 1}})
	}
	figure, err := game.Play(v)
	if !errors.Is(err, orbit.ErrDiverges) {
		return figure, err
	}
	var culprits []string
	for i, m := range s.maps {
		if m.Stretch() >= 1-1e-9 && s.weights[i] > 0 {
			culprits = append(culprits, fmt.Sprintf("map %d does not contract (it stretches by %.3g)", i+1, m.Stretch()))
		}
	}
	return nil, fmt.Errorf("%w: %s; make a, b, c and d smaller", err, strings.Join(culprits, ", "))
}

// guide outlines the attractor's box and where each map puts it.
func (s ifs) guide(box engine.Rect) *cloud.Guide {
	corners := box.Corners()
	g := &cloud.Guide{Outlines: [][]engine.Point{corners[:]}}
	for i, m := range s.maps {
		var outline []engine.Point
		for _, corner := range corners {
			outline = append(outline, m.Apply(corner))
		}
		g.Outlines = append(g.Outlines, outline)
		g.Places = append(g.Places, m.Apply(box.Center()))
		g.Names = append(g.Names, strconv.Itoa(i+1))
	}
	return g
}
