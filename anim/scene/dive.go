package scene

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

const (
	// The largest copies of the set are seen at about shallowestDive. Past deepestDive a search takes many minutes.
	shallowestDive = 100
	deepestDive    = 5000 // as a power of 10
)

// A diver can find a place that is worth a zoom of about 2^doublings.
type diver interface {
	// Dive returns the center, zoom and rotate that show the place, as texts, and perhaps a note.
	Dive(ctx context.Context, values engine.Values, doublings float64) (engine.Values, string, error)
}

// rootOf is the parameter that a path such as center.x reaches into.
func rootOf(path string) string {
	name, _, _ := strings.Cut(path, ".")
	return name
}

// touches reports whether the section sets or varies a parameter, or an element of it.
func (sec *section) touches(name string) bool {
	for path := range sec.params {
		if rootOf(path) == name {
			return true
		}
	}
	return sec.moves(name)
}

// moves reports whether the section varies a parameter, or an element of it.
func (sec *section) moves(name string) bool {
	return slices.ContainsFunc(sec.vary, func(t anim.Track) bool { return rootOf(t.Param) == name })
}

// yieldToDive drops what the scene says of its own camera and length, so that --dive suits any source.
func (s *Scene) yieldToDive(given *section) {
	if !given.has("dive") {
		return
	}
	if s.parts != nil {
		s.note("--dive takes the place of the scene's parts")
	}
	s.parts, s.sweep = nil, nil
	s.unset("frames", "duration", "ease", "cyclic")
	if !given.has("mode") && s.mode() == modeGrow {
		given.settings["mode"] = engine.Text(modeSweep)
	}

	camera := []string{"zoom", "radius", "view", "rotate", "steps"}
	s.vary = slices.DeleteFunc(s.vary, func(t anim.Track) bool {
		return slices.Contains(camera, rootOf(t.Param)) || rootOf(t.Param) == "center"
	})
	maps.DeleteFunc(s.params, func(name string, _ engine.Value) bool { return slices.Contains(camera, name) })
	if given.sets("seed") && !given.touches("center") {
		delete(s.params, "center") // a new seed asks for a new way
	}
}

// dive replaces the setting dive with the place that it finds and a descent to it.
// So a scene that is shown or stored does not depend on the search.
func (s *Scene) dive(ctx context.Context) error {
	if !s.has("dive") {
		return nil
	}
	if err := s.checkDive(); err != nil {
		return err
	}
	camera, err := s.findPlace(ctx)
	if err != nil {
		return fmt.Errorf("dive: %w", err)
	}

	s.settings["mode"] = engine.Text(s.mode())
	s.unset("dive")
	if s.touches("rotate") {
		delete(camera, "rotate")
	}
	for name, text := range camera {
		if err := (reader{scene: s}).param(&s.section, name, text); err != nil {
			return err
		}
	}

	sweep, err := descent(s.system, s.params)
	if err != nil {
		return err
	}
	if angle := s.params["rotate"]; camera["rotate"].IsSet() && angle.Float() != 0 {
		keys := evenKeys([]engine.Value{engine.Number(0), angle})
		sweep.vary = append(sweep.vary, anim.Track{Param: "rotate", Keys: keys, Ease: sweep.vary[0].Ease})
	}
	s.adoptDescent(sweep)

	// No fixed limit on iterations, nor fixed scale of colours, suits a whole dive.
	for name, word := range map[string]string{"steps": "auto", "color-scale": "adaptive"} {
		if !s.touches(name) {
			s.params[name] = engine.Text(word)
		}
	}
	return nil
}

func (s *Scene) checkDive() error {
	const ownPlace = "zoom to a place of your own with --center X,Y and --vary zoom=1..K"
	switch {
	case s.system.Name != "mandelbrot":
		return fmt.Errorf("dive looks for copies of the Mandelbrot set, and the system %s has none that it can find: "+
			"use mandelbrot, also with --set power=N, or %s", s.system.Name, ownPlace)
	case len(s.parts) > 0:
		return errors.New("dive makes one sweep, so the scene cannot have parts: copy what frond show prints into one")
	}

	if math.Floor(s.settings["dive"].Log2()) > deepestDive*math.Log2(10) {
		return fmt.Errorf("dive is above the limit of 1e%d: %s", deepestDive, ownPlace)
	}

	for _, name := range []string{"zoom", "radius", "view", "center", "seed", "power", "fold"} {
		onSheet := slices.ContainsFunc(s.sheet, func(a anim.Axis) bool { return rootOf(a.Param) == name })
		switch {
		case slices.Contains([]string{"zoom", "radius", "view"}, name) && (s.touches(name) || onSheet):
			return fmt.Errorf("dive and %s both say how deep to go: leave out one of them", name)
		case s.moves(name) || onSheet:
			return fmt.Errorf("a dive goes to one place, which depends on %s: set that, and do not vary it", name)
		}
	}
	return nil
}

func (s *Scene) findPlace(ctx context.Context) (engine.Values, error) {
	values := s.system.AllParams().WithDefaults(s.params)

	whole := maps.Clone(values)
	delete(whole, "center")
	figure, err := s.system.Build(ctx, whole)
	if err != nil {
		return nil, err
	}
	searcher, ok := figure.(diver)
	if !ok {
		return nil, errors.New("this figure cannot be searched")
	}

	camera, note, err := searcher.Dive(ctx, values, s.settings["dive"].Log2())
	if note != "" {
		s.note("%s", note)
	}
	return camera, err
}

// adoptDescent makes a descent the scene's motion, or keeps it for the verb sweep. What the scene says of time wins.
func (s *Scene) adoptDescent(sweep *section) {
	if s.hasAny("frames", "duration") {
		sweep.unset("duration", "hold")
	}
	if s.has("hold") {
		sweep.unset("hold")
	}
	if s.has("ease") {
		for i := range sweep.vary {
			sweep.vary[i].Ease = ""
		}
	}
	if s.mode() != modeSweep {
		s.sweep = sweep
		return
	}

	maps.Copy(s.settings, sweep.settings)
	for _, track := range sweep.vary {
		delete(s.params, track.Param)
		s.vary = append(s.vary, track)
	}
}
