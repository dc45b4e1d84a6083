package scene

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// prepareMorph gives the scene the system in which it can turn into the source of --morph-to, if that is given.
func (s *Scene) prepareMorph(flags []Flag) error {
	source, morphs := "", false
	for _, f := range flags {
		if f.Name == "morph-to" {
			source, morphs = f.Value, true
		}
	}
	if !morphs || s.system.Name == "flame" {
		return nil
	}

	// A source that cannot be loaded may be rows of maps. Reading the flag tells.
	other, err := reader{scene: s.clone()}.borrow(source)
	if err == nil && other.system.Name == "flame" {
		return s.becomeFlame()
	}
	return s.becomeAffine()
}

// becomeFlame turns a system that is made of affine maps into a flame of the same shape.
func (s *Scene) becomeFlame() error {
	params, err := s.asFlame()
	if err != nil {
		return err
	}
	s.system, _ = systemNamed("flame")
	s.params = params

	// These were about the old system's parameters.
	s.sweep, s.parts, s.vary, s.sheet = nil, nil, nil, nil
	s.variants = nil
	return nil
}

// asFlame returns the parameters of the scene's flame, or of one that has the shape of its affine maps.
func (s *Scene) asFlame() (engine.Values, error) {
	const reach = 1.3 // flames are about this large, and their variations are made for that size

	if s.system.Name == "flame" {
		return s.system.AllParams().Expanded(s.params), nil
	}
	table, err := s.asMaps()
	if err != nil {
		return nil, fmt.Errorf("%w, or a flame", err)
	}
	figure, err := s.system.New(context.Background(), s.params)
	if err != nil {
		return nil, err
	}

	// The figure is moved to the origin, and flipped, since a flame's y points down.
	box := figure.Bounds()
	scale := 2 * reach / max(box.Span(), 1e-9)
	toFlame := engine.Affine{A: scale, D: -scale, E: -scale * box.Center().X, F: scale * box.Center().Y}

	var lines []engine.Value
	weights := table["weights"].Floats()
	for i, m := range table["maps"].Maps() {
		m = toFlame.After(m).After(toFlame.Inverse())
		color := float64(i) / float64(max(len(weights)-1, 1))
		lines = append(lines, engine.Text(fmt.Sprintf("weight=%s color=%.3g linear=1 coefs=%s",
			engine.Number(weights[i]), color, engine.Numbers(m.A, m.C, m.B, m.D, m.E, m.F))))
	}

	const edge = 1.1 * reach
	return engine.Values{
		"xforms":     engine.List(lines...),
		"view":       engine.Numbers(-edge, -edge, edge, edge),
		"palette":    s.system.AllParams().WithDefaults(s.params)["palette"],
		"brightness": engine.Number(1.6),
		"gamma":      engine.Number(2.4),
		"highlight":  engine.Number(1),
	}, nil
}

// borrowFlame makes another source the flame that a section morphs into.
func (r reader) borrowFlame(sec *section, source string) error {
	other, err := r.borrow(source)
	if err != nil {
		return fmt.Errorf("--morph-to: %w", err)
	}
	params, err := other.asFlame()
	if err == nil {
		_, err = sec.system.New(context.Background(), params)
	}
	if err != nil {
		return fmt.Errorf("--morph-to: %w", err)
	}

	var lines []engine.Value
	for _, name := range slices.Sorted(maps.Keys(params)) {
		if !slices.Contains([]string{"xforms", "to-xforms", "to-params"}, name) && params[name].String() != "" {
			lines = append(lines, engine.Text(name+"="+params[name].String()))
		}
	}
	sec.params["to-xforms"] = sec.system.AllParams().WithDefaults(params)["xforms"]
	sec.params["to-params"] = engine.List(lines...)
	return nil
}

// lightenFlameMorph gives each frame of a morph fewer samples than a still has, unless the flags say how many.
func lightenFlameMorph(given *section) {
	const quality = 20
	moves := given.sets("to-xforms") && given.varies("morph") && given.mode() != modeSheet
	if moves && !given.touches("quality") && !given.touches("steps") {
		given.params["quality"] = engine.Number(quality)
	}
}

// changes reports whether a parameter differs between the scene's panels, parts or frames.
func (s *Scene) changes(name string) bool {
	onSheet := slices.ContainsFunc(s.sheet, func(a anim.Axis) bool { return a.Param == name })
	touches := func(sec *section) bool { return sec.touches(name) }
	return onSheet || s.moves(name) || slices.ContainsFunc(s.sections()[1:], touches)
}

// checkRandomFlame refuses to go through the seeds of a random flame when a change to one
// of its numbers has fixed the transforms, as every seed would then show the same flame.
func (s *Scene) checkRandomFlame(before *Scene) error {
	if !before.params["random"].On() || s.system.Name != "flame" || !s.changes("seed") {
		return nil
	}
	fixedBySet := !s.params["random"].IsSet() && s.params["view"].IsSet() && !before.params["view"].IsSet()
	fixedBySheet := len(s.sheet) == 2 && slices.Contains([]string{"xforms", "final"}, rootOf(s.sheet[0].Param))
	if fixedBySet || fixedBySheet {
		return errors.New("each seed has other transforms: choose one with --seed before changing their numbers")
	}
	return nil
}

// spelledOut returns a copy of the scene in which parameters such as random and mutate have given way to
// what they stand for. It stops at the first that changes, as the ones after it build on it.
func (s *Scene) spelledOut() *Scene {
	own := s.clone()
	params := s.system.AllParams()
	changing := slices.IndexFunc(params, func(p engine.Param) bool {
		return p.Expand != nil && (s.changes(p.Name) || s.params[p.Name].On() && s.changes("seed"))
	})
	if changing >= 0 {
		params = params[:changing]
	}
	own.params = params.Expanded(own.params)
	return own
}
