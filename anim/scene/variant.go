package scene

import (
	"image"
	"slices"

	"github.com/frond/frond/anim/output"
)

// The shapes of frame for which a scene may have a variant, in a table of that name.
const (
	shapeTall = "tall" // a phone's
	shapeTiny = "tiny" // an emoji's
)

// shapeOf returns "" for a frame that is neither tall nor tiny.
func shapeOf(size image.Point) string {
	const (
		tinyBelow = 200 // pixels of the short side
		tallFrom  = 1.2 // the height, in widths
	)
	switch {
	case min(size.X, size.Y) < tinyBelow:
		return shapeTiny
	case float64(size.Y) >= tallFrom*float64(size.X):
		return shapeTall
	}
	return ""
}

// variants reads [tall] and [tiny].
func (r reader) variants(root *node) error {
	r.scene.variants = map[string]*section{}
	for _, shape := range []string{shapeTall, shapeTiny} {
		table := root.fields[shape]
		if table == nil {
			continue
		}
		if err := table.onlyKeys("params"); err != nil {
			return err
		}
		variant, err := r.section(table, r.scene.system, nil)
		if err != nil {
			return err
		}
		r.scene.variants[shape] = &variant
	}
	return nil
}

// yieldVariants leaves the whole camera to flags that aim it: a place that the user chose is not turned on its side.
func (s *Scene) yieldVariants(given *section) {
	camera := []string{"view", "center", "zoom", "radius", "rotate"}
	aims := func(name string) bool {
		onlyMoves := name == "zoom" || name == "rotate" // such a track suits any place
		return given.sets(name) || given.varies(name) && !onlyMoves
	}
	if !slices.ContainsFunc(camera, aims) && !given.hasAny("dive", "camera") {
		return
	}

	for _, variant := range s.variants {
		for _, name := range camera {
			delete(variant.params, name)
		}
	}
}

// takeVariant lays the variant for the frame's shape over a tailored scene. A lesson keeps its axes upright.
func (s *Scene) takeVariant(target output.Target) (err error) {
	variant := s.variants[shapeOf(s.size(target))]
	if variant == nil || !s.tailored() || s.explains() && variant.sets("rotate") {
		return nil
	}
	s.section, err = s.under(variant)
	return err
}
