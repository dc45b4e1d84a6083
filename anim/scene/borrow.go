package scene

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// maxBorrowDepth ends a circle of scenes that take their maps from one another.
const maxBorrowDepth = 4

// borrowing returns the options for a source that this one reads.
func (o Options) borrowing() Options { return Options{Locate: o.Locate, depth: o.depth + 1} }

// namesSource reports whether what was given for maps could be a source's name, and is not rows of numbers.
func namesSource(v engine.Value) bool { return v.Text() != "" && !strings.ContainsAny(v.Text(), ",;") }

// borrowMaps sets the maps at path to those of another source, and their weights too unless those are set.
func (r reader) borrowMaps(sec *section, path, source string) error {
	borrowed, err := r.mapsOf(source)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	sec.params[path] = borrowed["maps"]

	weights := strings.TrimSuffix(path, "maps") + "weights"
	if declares(sec.system, weights) && !sec.sets(weights) {
		sec.params[weights] = borrowed["weights"]
	}
	return nil
}

// mapsOf returns the maps and weights of another source.
func (r reader) mapsOf(source string) (engine.Values, error) {
	other, err := r.borrow(source)
	if err != nil {
		return nil, err
	}
	return other.asMaps()
}

// borrow loads another source, whose files and notes become the scene's.
func (r reader) borrow(source string) (*Scene, error) {
	options := r.scene.options.borrowing()
	if options.depth > maxBorrowDepth {
		return nil, errors.New("the scenes take their maps from one another: write the maps out")
	}
	if !isBuiltIn(source) {
		source = r.inFolder(source)
	}

	other, err := Load(source, options)
	if err != nil {
		return nil, err
	}
	r.scene.inputs = append(r.scene.inputs, other.inputs...)
	r.scene.notes = append(r.scene.notes, other.notes...)
	return other, nil
}

func (s *Scene) asMaps() (engine.Values, error) {
	figure, err := s.system.New(context.Background(), s.params)
	if err != nil {
		return nil, err
	}

	if mapped, ok := figure.(engine.Mapped); ok {
		table, weights := mapped.Maps()
		if weights == nil {
			weights = slices.Repeat([]float64{1}, len(table))
		}
		if table != nil {
			return engine.Values{"maps": engine.MapTable(table), "weights": engine.Numbers(weights...)}, nil
		}
	}
	const advice = "use an affine system, a copy machine, or a chaos game without a rule"
	return nil, fmt.Errorf("%s is not made of affine maps alone: %s", s.name, advice)
}

// becomeAffine turns another system that is made of maps into the affine one, and keeps its look.
func (s *Scene) becomeAffine() error {
	if s.system.Name == "affine" {
		return nil
	}
	params, err := s.asMaps()
	if err != nil {
		return err
	}

	s.system, _ = systemNamed("affine")
	kept := flagsThatAre(shorthand)
	maps.DeleteFunc(s.params, func(name string, _ engine.Value) bool { return !slices.Contains(kept, name) })
	maps.Copy(s.params, params)

	// These were about the old system's parameters.
	s.sweep, s.parts, s.vary, s.sheet = nil, nil, nil, nil
	s.variants = nil
	return nil
}
