package engine

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/frond/frond/engine/internal/suggest"
	"github.com/frond/frond/palette"
)

// A System is a kind of fractal: its parameters, and how to build a figure from them.
type System struct {
	Name    string
	Summary string
	// Params are the system's own. One that has the name of a common parameter replaces it.
	Params Params
	// Build gets checked values with defaults filled in. It is called for every
	// frame of a sweep, from several goroutines.
	Build func(context.Context, Values) (Figure, error)
	// FullFrame figures are framed without a margin.
	FullFrame bool
	// Chart figures have axes and labels at their edges, which nothing should cover.
	Chart bool

	// Declare, if set, gives the further parameters that the system's texts bring
	// with them, as a formula does its free names. It gets values with defaults.
	Declare func(Values) (Params, error)
}

// For returns the system with the parameters too that each of the sets of values declares.
func (s *System) For(values ...Values) (*System, error) {
	if s.Declare == nil {
		return s, nil
	}
	wider := *s
	for _, set := range values {
		declared, err := s.Declare(s.AllParams().WithDefaults(set))
		if err != nil {
			return nil, err
		}
		wider.Params = withCommon(wider.Params, declared)
	}
	return &wider, nil
}

// Fixed wraps one figure as a system that has only the common parameters.
func Fixed(figure Figure) *System {
	return &System{Name: "figure", Build: func(context.Context, Values) (Figure, error) { return figure, nil }}
}

// AllParams lists the system's own parameters and then those that every system
// has: seed, palette, cycle, view, center, zoom, radius and rotate.
func (s *System) AllParams() Params {
	return withCommon(s.Params, s.commonParams())
}

func (s *System) commonParams() Params {
	return Params{
		{Name: "seed", Kind: KindInteger, Default: Number(1), Max: maxMagnitude, Help: "fixes every random choice"},
		PaletteParam("aurora", "a name, name:N, name:reverse, a list of colours or a palette file"),
		{
			Name: "cycle", Kind: KindNumber, Default: Number(0), Min: -1000, Max: 1000, Period: 1,
			Help: "moves the colours along the palette; 1 is a whole turn",
		},
		{
			Name: "view", Kind: KindTuple, Columns: []string{"left", "bottom", "right", "top"},
			Help: "the part of the plane to show; fitted to the figure when unset",
		},
		{
			Name: "center", Kind: KindTuple, Columns: []string{"x", "y"}, Implied: s.impliedCenter, Precise: true,
			Help: "the point in the middle of the picture; the middle of the view when unset",
		},
		{
			Name: "zoom", Kind: KindNumber, Default: Number(1), Min: 1e-6, Max: math.MaxFloat64, Ratio: true,
			Unit: UnitTimes, Precise: true,
			Help: "magnification of the view", Supersedes: s.supersededByZoom,
		},
		{
			Name: "radius", Kind: KindNumber, Min: math.SmallestNonzeroFloat64, Max: maxMagnitude, Ratio: true,
			Precise: true, Supersedes: Replacing("zoom"),
			Help: "half the picture's short side, in units of the plane; another way to give the zoom",
		},
		{
			Name: "rotate", Kind: KindNumber, Default: Number(0), Min: -1e6, Max: 1e6, Period: 360,
			Unit: UnitDegrees,
			Help: "degrees to turn the picture anticlockwise",
		},
	}
}

// supersededByZoom spares a radius that is the system's own.
func (s *System) supersededByZoom(Value, Values) []string {
	if s.Params.index("radius") >= 0 {
		return nil
	}
	return []string{"radius"}
}

func (s *System) impliedCenter(v Values) (Value, error) {
	if box := v["view"].Floats(); len(box) == 4 {
		return Numbers((box[0]+box[2])/2, (box[1]+box[3])/2), nil
	}
	figure, err := s.Build(context.Background(), v)
	if err != nil {
		return Value{}, err
	}
	middle := figure.Bounds().Center()
	return Numbers(middle.X, middle.Y), nil
}

// New checks the values, fills in the defaults and builds the figure.
func (s *System) New(ctx context.Context, values Values) (Figure, error) {
	s, err := s.For(values)
	if err != nil {
		return nil, err
	}
	params := s.AllParams()
	checked, err := params.Apply(nil, values)
	if err != nil {
		return nil, err
	}
	return s.Build(ctx, params.WithDefaults(checked))
}

// Palette returns the colours that the common parameters palette and cycle ask for.
func (v Values) Palette() (palette.Palette, error) {
	p, err := v["palette"].palette()
	return p.Cycle(v["cycle"].number), err
}

// PaletteParam declares the parameter palette, for a system that has its own default.
func PaletteParam(standard, help string) Param {
	return Param{Name: "palette", Kind: KindPalette, Default: Text(standard), Help: help, Blend: blendPalettes}
}

func blendPalettes(a, b Value, share float64) Value {
	from, _ := a.palette() // both have been checked
	to, _ := b.palette()
	blend := from.Blend(to, share)
	return Value{form: word, text: blend.String(), blend: &blend}
}

func (v Value) palette() (palette.Palette, error) {
	if v.blend != nil {
		return *v.blend, nil
	}
	return parsePalette(v.text)
}

func parsePalette(spec string) (palette.Palette, error) {
	p, err := palette.Parse(spec)
	if unknown, ok := errors.AsType[*palette.NameError](err); ok {
		err = fmt.Errorf("%w%s", err, suggest.Hint(unknown.Name, unknown.Known))
	}
	return p, err
}
