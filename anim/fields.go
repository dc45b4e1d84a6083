package anim

import (
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/caption"
	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

// clipFields are the fields of texts that every clip has.
var clipFields = map[string]func(p *partPlan, frame int) float64{
	"step":   func(p *partPlan, frame int) float64 { return wholeSteps(p.steps[frame]) },
	"frame":  func(p *partPlan, frame int) float64 { return float64(p.first + frame) },
	"frames": func(p *partPlan, _ int) float64 { return float64(p.clipFrames) },
	"t":      func(p *partPlan, frame int) float64 { return p.instant(frame, 0).t },
	"time":   func(p *partPlan, frame int) float64 { return p.seconds(frame) },
}

// field gives the value that a text shows for {name}. It is the first panel's.
func (p *partPlan) field(name string, frame int) (engine.Value, error) {
	// A program's own system may have had a parameter named time before the field came.
	if p.isParam(name) && (name == "time" || clipFields[name] == nil) {
		return p.paramField(name, frame)
	}
	if value, ok := clipFields[name]; ok {
		return engine.Number(value(p, frame)), nil
	}
	if p.fields != nil && p.fields[frame][name].IsSet() {
		return p.fields[frame][name], nil
	}
	if slices.Contains(signal.Musical(), name) {
		return p.signalField(name, frame)
	}
	return engine.Value{}, p.unknownField(name, frame)
}

func (p *partPlan) isParam(field string) bool {
	root, _, _ := strings.Cut(field, ".")
	return slices.ContainsFunc(p.params, func(param engine.Param) bool {
		return param.Name == root || strings.HasPrefix(param.Name, root+".")
	})
}

// isFormulaNumber reports whether a field is a complex number of a formula. Those have no default, as julia's c has.
func (p *partPlan) isFormulaNumber(field string) bool {
	param, err := p.params.Lookup(field)
	isComplex := err == nil && slices.Equal(param.Columns, []string{"re", "im"})
	return isComplex && param.Kind == engine.KindTuple && !param.Default.IsSet() && clipFields[field] == nil
}

// precision says how to write a field whose parameter keeps all its digits.
func (p *partPlan) precision(field string) caption.Precision {
	const pixelDigits = 3 // which a picture resolves within its width

	param, err := p.params.Lookup(field)
	if err != nil || !param.Precise {
		return caption.Precision{}
	}
	precision := caption.Precision{Scale: param.Ratio, Place: !param.Ratio}
	if doublings := p.panels[0].framing.magnification; doublings > math.Log2(shallowZoom) {
		precision.Decimals = int(doublings*math.Ln2/math.Ln10) + pixelDigits
	}
	return precision
}

func (p *partPlan) unknownField(name string, frame int) error {
	known := slices.Sorted(maps.Keys(clipFields))
	if p.fields != nil {
		known = append(known, slices.Sorted(maps.Keys(p.fields[frame]))...)
	}

	switch name {
	case "topic", "narration":
		return fmt.Errorf("{%s} belongs to a lesson: add --explain, or take it out of the text", name)
	case "level", "choice", "x", "y":
		return fmt.Errorf("the system %s has no {%s}: use one of %s, or a parameter",
			p.System.Name, name, strings.Join(known, ", "))
	}
	known = slices.Concat(known, p.System.AllParams().Names(), signal.Musical())
	return fmt.Errorf("%w (write {{ for a plain brace)", engine.Unknown("field", name, known))
}

// needField has the figure describe every frame, if that is the only way to a field.
func (p *partPlan) needField(ctx context.Context, name string, size image.Point) error {
	if p.fields != nil || p.isParam(name) || clipFields[name] != nil {
		return nil
	}

	framesPerFigure := p.Frames
	if p.figureChanges() {
		framesPerFigure = 1
	}
	var all []engine.Values
	for first := 0; first < p.Frames; first += framesPerFigure {
		fields, err := p.describe(ctx, first, framesPerFigure, size)
		if err != nil {
			return err
		}
		all = append(all, fields...)
	}
	p.fields = all
	return nil
}

// describe returns the figure's fields in some frames that all show the same figure.
func (p *partPlan) describe(ctx context.Context, first, frames int, size image.Point) ([]engine.Values, error) {
	values, err := p.values(p.panels[0], p.instant(first, 0))
	if err != nil {
		return nil, err
	}
	s, err := p.schedule(ctx, p.panels[0], values, size)
	if err != nil {
		return nil, err
	}
	described, ok := s.shown.(engine.Described)
	if !ok {
		return make([]engine.Values, frames), nil
	}

	steps := make([]float64, frames)
	for i := range steps {
		steps[i] = s.shownStep(first + i)
	}
	return described.Describe(ctx, steps)
}

func (p *partPlan) paramField(path string, frame int) (engine.Value, error) {
	panel := p.panels[0]
	values, err := p.values(panel, p.instant(frame, 0))
	if err != nil {
		return engine.Value{}, err
	}

	// The survey knows the centre; asking the parameter for it would build the figure again.
	if !values["center"].IsSet() && !values["view"].IsSet() {
		middle := p.framing(panel, frame).box.Center()
		values["center"] = engine.Numbers(middle.X, middle.Y)
	}

	value, err := p.params.Get(values, path)
	switch {
	case path == "zoom" && cameraRadius(p.System, values).IsSet():
		return value, errors.New("{zoom} has no value where a radius is given: write {radius}")
	case path == "steps" && !value.IsNumber():
		return engine.Number(p.steps[p.Frames-1]), nil
	case err == nil && !value.IsSet():
		return value, fmt.Errorf("{%s} has no value: set it, or take it out of the text", path)
	}
	return value, err
}
