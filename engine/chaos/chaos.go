// Package chaos is the chaos game: pick a vertex at random, jump part of the
// way towards it, and draw a point.
package chaos

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
	"github.com/frond/frond/engine/internal/orbit"
)

// System returns the chaos game.
func System() *engine.System {
	xy := []string{"x", "y"}
	return &engine.System{
		Name:    "chaos",
		Summary: "the chaos game: jump part of the way to a vertex picked at random",
		Build:   build,
		Params: append(engine.Params{
			{
				Name: "sides", Kind: engine.KindInteger, Min: 3, Max: cloud.MaxChoices, Supersedes: listedVertices, Implied: impliedSides,
				Help: "the number of regular or random vertices; 3 when unset",
			},
			{
				Name: "vertices", Kind: engine.KindTable, Columns: xy, Default: engine.Text("regular"), Words: []string{"regular", "random"},
				Implied: impliedVertices, Supersedes: countedSides,
				Help: "the corners: an upright polygon, points from the seed in the unit square, or a list",
			},
			{
				Name: "jump", Kind: engine.KindNumber, Max: 2, Words: []string{"ngon", "kissing"}, Supersedes: engine.Replacing("p"), Implied: impliedJump,
				Help: "the share of the way to the vertex; 0.5 when unset; ngon is (n-2)/(n-1); at kissing the copies just touch",
			},
			{Name: "p", Kind: engine.KindNumber, Min: -1, Max: 1, Supersedes: engine.Replacing("jump"), Implied: impliedP, Help: "the share of the old point that is kept: 1 - jump"},
			{Name: "weights", Kind: engine.KindNumbers, Max: 1e15, Implied: impliedWeights, Help: "relative chances of the vertices; equal when unset"},
			{
				Name: "start", Kind: engine.KindTuple, Columns: xy, Default: engine.Text("vertex"), Words: []string{"vertex", "center", "random"},
				Implied: impliedStart, Help: "the point before the first jump; vertex is the first vertex",
			},
			{
				Name: "rule", Kind: engine.KindWord, Default: engine.Text("none"), Supersedes: engine.Replacing("forbid", "after"),
				Words: []string{"none", "no-repeat", "no-diagonal", "no-neighbor-2", "no-neighbor-3"}, Help: "which vertices the last choices bar",
			},
			{Name: "forbid", Kind: engine.KindNumbers, Min: -1000, Max: 1000, Supersedes: engine.Replacing("rule"), Help: "the general rule: offsets from the last vertex that are barred"},
			{Name: "after", Kind: engine.KindInteger, Min: 1, Max: 1000, Help: "how many times running a vertex must be chosen before it bars others; the rule's own, or 1, when unset"},
		}, cloud.GameParams()...),
	}
}

func build(_ context.Context, v engine.Values) (engine.Figure, error) {
	corners, err := vertices(v)
	if err != nil {
		return nil, err
	}
	share, err := jump(v, len(corners))
	if err != nil {
		return nil, err
	}
	game := cloud.Game{Weights: weights(v, len(corners)), Start: start(v, corners)}
	if game.Rule, err = rule(v, len(corners)); err != nil {
		return nil, err
	}
	for _, corner := range corners {
		game.Maps = append(game.Maps, engine.Similarity(1-share, 0, corner.Mul(share)))
	}
	game.Guide = func(engine.Rect) *cloud.Guide { return guide(corners) }
	figure, err := game.Play(v)
	if errors.Is(err, orbit.ErrDiverges) {
		return nil, fmt.Errorf("%w: a jump of %v does not contract; keep it between 0 and 2", err, share)
	} else if err != nil {
		return nil, err
	}
	return figure, nil
}

func jump(v engine.Values, n int) (float64, error) {
	switch given := v["jump"]; {
	case given.IsSet() && v["p"].IsSet():
		return 0, errors.New("jump and p are one setting, as p = 1 - jump: give only one of them")
	case v["p"].IsSet():
		return 1 - v["p"].Float(), nil
	case given.Text() == "ngon":
		return float64(n-2) / float64(n-1), nil
	case given.Text() == "kissing":
		// A side is spanned by two copies, each as wide as a quarter of its sides reach.
		reach := 1.0
		for k := 1; k <= n/4; k++ {
			reach += math.Cos(2 * math.Pi * float64(k) / float64(n))
		}
		return 1 - 1/(2*reach), nil
	case given.IsSet():
		return given.Float(), nil
	}
	return 0.5, nil
}

func impliedJump(v engine.Values) (engine.Value, error) {
	corners, err := vertices(v)
	if err != nil {
		return engine.Value{}, err
	}
	share, err := jump(v, len(corners))
	return engine.Number(share), err
}

func impliedP(v engine.Values) (engine.Value, error) {
	share, err := impliedJump(v)
	return engine.Number(1 - share.Float()), err
}

func weights(v engine.Values, n int) []float64 {
	if v["weights"].IsSet() {
		return v["weights"].Floats()
	}
	return slices.Repeat([]float64{1}, n)
}

func impliedWeights(v engine.Values) (engine.Value, error) {
	corners, err := vertices(v)
	return engine.Numbers(weights(v, len(corners))...), err
}

func rule(v engine.Values, n int) (orbit.Rule, error) {
	r := map[string]orbit.Rule{
		"none":          {After: 1},
		"no-repeat":     {Forbid: []int{0}, After: 1},
		"no-diagonal":   {Forbid: []int{n / 2, (n + 1) / 2}, After: 1},
		"no-neighbor-2": {Forbid: []int{1, -1}, After: 2},
		"no-neighbor-3": {Forbid: []int{1, -1}, After: 3},
	}[v["rule"].Text()]
	if r.Forbid != nil && v["forbid"].IsSet() {
		return r, errors.New("rule and forbid both say what is barred: give only one of them")
	}
	for _, offset := range v["forbid"].Floats() {
		if offset != math.Trunc(offset) {
			return r, fmt.Errorf("forbid takes whole offsets, not %v", offset)
		}
		r.Forbid = append(r.Forbid, int(offset))
	}
	if v["after"].IsSet() {
		if r.After = v["after"].Int(); r.Forbid == nil {
			return r, errors.New("after does nothing without a rule: set forbid or rule too")
		}
	}
	return r, nil
}

func guide(corners []engine.Point) *cloud.Guide {
	g := &cloud.Guide{Outlines: [][]engine.Point{corners}, Places: corners, Aims: true}
	for i := range corners {
		g.Names = append(g.Names, strconv.Itoa(i+1))
	}
	return g
}
