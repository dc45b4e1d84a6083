// Package lsystem is Lindenmayer systems, drawn by a turtle. The rewritten
// string is never held: memory follows the depth, not the length.
package lsystem

import (
	"context"
	"errors"
	"slices"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/tiers"
	"github.com/frond/frond/engine/internal/wind"
	"github.com/frond/frond/engine/internal/work"
)

const (
	maxDepth    = 1000
	maxSegments = 1e8
	maxSymbols  = 2e9 // rules may multiply symbols that never draw
)

// System returns the L-system.
func System() *engine.System {
	return &engine.System{
		Name:    "lsystem",
		Summary: "an L-system: rewrite a string, then let a turtle draw it",
		Build:   build,
		Params: slices.Concat(engine.Params{
			{Name: "axiom", Kind: engine.KindText, Default: engine.Text("F"), Help: "the first string: F draws, f moves, + and - turn, | turns round, [ and ] save and restore"},
			{Name: "rules", Kind: engine.KindLines, Default: engine.List(engine.Text("F -> F[+F]F[-F]F")), Help: "each as X -> string; several for one symbol are picked at random, by weights as in X (0.3) -> string"},
			{Name: "angle", Kind: engine.KindNumber, Default: engine.Number(25), Min: -360, Max: 360, Help: "degrees of one turn"},
			{Name: "depth", Kind: engine.KindInteger, Default: engine.Number(4), Max: maxDepth, Words: []string{"auto"}, Help: "how many times the string is rewritten; auto picks a depth that is rich and quick"},
			{Name: "draw", Kind: engine.KindText, Default: engine.Text(""), Help: "further symbols that draw a step"},
			{Name: "heading", Kind: engine.KindNumber, Default: engine.Number(90), Min: -360, Max: 360, Period: 360, Help: "the turtle's first direction, in degrees from the x axis"},
			{Name: "jitter", Kind: engine.KindNumber, Default: engine.Number(0), Max: 180, Help: "the most degrees of noise in a turn"},
			{Name: "dialect", Kind: engine.KindWord, Default: engine.Text("textbook"), Words: []string{"textbook", "fractint"}, Help: "the turtle's language"},
			{Name: "order", Kind: engine.KindWord, Default: engine.Text("auto"), Words: []string{"auto", "turtle", "outward"}, Help: "grow as the turtle draws, or outwards from the root; auto is outward where there are brackets"},
			{
				Name: "color-by", Kind: engine.KindWord, Default: engine.Text("distance"), Words: []string{"distance", "depth", "order", "index", "ink"},
				Help: "what gives a segment its colour: the way from the root, the depth of brackets, the turtle's order, Fractint's colour index, or nothing",
			},
			{Name: "width", Kind: engine.KindNumber, Default: engine.Text("auto"), Words: []string{"auto"}, Min: 0.1, Max: 100, Help: "of the first line, in thousandths of the picture's short side"},
			{Name: "taper", Kind: engine.KindNumber, Default: engine.Number(0.72), Min: 0.1, Max: 1, Help: "a line's width against that of the line one bracket out"},
			{Name: "sway", Kind: engine.KindNumber, Default: engine.Number(20), Max: 180, Help: "the most degrees by which wind bends the plant, once wind or phase is set"},
			tiers.StepsParam("segments"),
		}, wind.Params()),
	}
}

// A plant is a grammar with all that the turtle needs to draw it.
type plant struct {
	*grammar
	sizes   sizes
	heading engine.Point
	jitter  float64
	wind    wind.Wind
	sway    float64
	key     work.Key
	outward bool
	pen     pen
}

func build(ctx context.Context, v engine.Values) (engine.Figure, error) {
	g, err := parseGrammar(v)
	if err != nil {
		return nil, err
	}
	p := &plant{
		grammar: g, heading: direction(v["heading"].Float()), jitter: v["jitter"].Float(), key: work.Seed(v["seed"].Float()),
		outward: v["order"].Text() == "outward" || v["order"].Text() == "auto" && g.branched,
		pen:     pen{colorBy: v["color-by"].Text(), width: v["width"].Float() / 1000, taper: v["taper"].Float()},
	}
	if w, blowing := wind.New(v); blowing {
		p.wind, p.sway = w, v["sway"].Float()
	}
	depth := v["depth"].Int()
	if v["depth"].IsText() {
		p.sizes = g.measure(deepestAuto)
		if depth, err = p.richDepth(ctx); err != nil {
			return nil, err
		}
	} else {
		p.sizes = g.measure(depth)
	}
	if err := tiers.CheckDepth(depth, "segments", maxSegments, func(d int) float64 { return p.whole(d).segments }); err != nil {
		return nil, err
	}
	if err := tiers.CheckDepth(depth, "symbols", maxSymbols, func(d int) float64 { return p.whole(d).symbols }); err != nil {
		return nil, err
	}
	f, err := p.survey(ctx, depth, int64(v["steps"].Float()))
	if err != nil {
		return nil, err
	}
	if f.steps == 0 {
		return nil, errors.New("this L-system draws nothing: put an F in the axiom or the rules, name the symbols that draw in draw, or raise depth")
	}
	if _, err := tiers.Steps(v, f.steps, "segments"); err != nil {
		return nil, err
	}
	return f, nil
}

func (p *plant) whole(depth int) size { return p.sizes[depth][p.axiom.id] }

const deepestAuto = 150

// richDepth picks the greatest depth that is quick to draw and whose lines do not yet run together.
func (p *plant) richDepth(ctx context.Context) (int, error) {
	const mostSegments, mostSymbols, mostInk = 60000, 5e6, 170
	best := -1
	for depth := 0; depth <= deepestAuto; depth++ {
		size := p.whole(depth)
		if best >= 1 && (size.segments > mostSegments || size.symbols > mostSymbols) || size.symbols > 100*mostSymbols {
			break
		}
		if size.segments == 0 || best >= 1 && size.segments < 1.1*p.whole(best).segments {
			continue
		}
		f, err := p.survey(ctx, depth, 0)
		if err != nil {
			return 0, err
		}
		// Ink is the lines' length in widths of the picture.
		if best >= 2 && p.whole(best).segments > 2000 && f.length() > mostInk*f.bounds.Span() {
			break
		}
		best = depth
	}
	return max(best, 0), nil
}
