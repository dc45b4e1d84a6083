package cloud

import (
	"fmt"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/work"
)

// MaxChoices is the most vertices or maps in a game.
const MaxChoices = 256

// GameParams declares what the systems that choose among maps share, after Params.
func GameParams() engine.Params {
	return append(Params(),
		engine.Param{Name: "guides", Kind: engine.KindSwitch, Default: engine.Switch(false), Help: "show the choices and, while steps come one at a time, each jump"},
		engine.Param{Name: "focus", Kind: engine.KindSwitch, Default: engine.Switch(true), Help: "when the view would miss most points, put them all into the part that it shows"},
	)
}

// A Game is a set of maps to choose among.
type Game struct {
	Maps    []engine.Affine
	Depths  []orbit.Depth // nil for maps of the plane
	Weights []float64
	Rule    orbit.Rule
	Start   engine.Point
	// Guide is asked for when the guides are on; it gets the attractor's bounds.
	Guide func(engine.Rect) *Guide
}

// A GameFigure is the cloud of a Game.
type GameFigure struct {
	*Figure
	game Game
}

// Play returns the game's figure.
func (g Game) Play(v engine.Values) (*GameFigure, error) {
	if len(g.Weights) != len(g.Maps) {
		return nil, fmt.Errorf("there are %d weights for %d choices: give one for each", len(g.Weights), len(g.Maps))
	}
	flat, err := orbit.NewGame(g.Maps, g.Weights, tints(g.Weights, v["color-by"].Text()), g.Rule)
	if err != nil {
		return nil, err
	}
	source := orbit.Source(flat)
	if g.Depths != nil {
		source = orbit.SolidGame{Flat: flat, Depths: g.Depths}
	}
	f, err := New(v, source, g.Start)
	if err != nil {
		return nil, err
	}
	f.choices = len(g.Maps)
	if v["guides"].On() {
		f.guide = g.Guide(f.sequence.Attractor)
	}
	return &GameFigure{f, g}, nil
}

// Maps returns the maps and weights, unless a rule restricts them or they are not flat.
func (f *GameFigure) Maps() ([]engine.Affine, []float64) {
	if len(f.game.Rule.Forbid) > 0 || f.game.Depths != nil {
		return nil, nil
	}
	return f.game.Maps, f.game.Weights
}

// tints gives each choice a stretch of the palette. For colour by recent
// choices the stretch follows the chance, as in arithmetic coding, so that the
// whole palette is used; but it is never so short that a part is of one colour.
func tints(weights []float64, colorBy string) []orbit.Tint {
	const shortest = 0.3
	tints, before := make([]orbit.Tint, len(weights)), 0.0
	for k, chance := range orbit.Chances(weights) {
		if colorBy == "choice" {
			tints[k].Add = (float64(k) + 0.5) / orbit.Inks
			continue
		}
		keep := max(chance, shortest)
		tints[k] = orbit.Tint{Keep: keep, Add: before / max(1-chance, 1e-9) * (1 - keep)}
		before += chance
	}
	return tints
}

// RandomPoint returns point number i of the seed, uniform in a box.
func RandomPoint(v engine.Values, i int64, box engine.Rect) engine.Point {
	key, size := work.Seed(v["seed"].Float()).Child(-1).Child(i), box.Size()
	return box.Min.Add(engine.Point{X: key.Float(0) * size.X, Y: key.Float(1) * size.Y})
}
