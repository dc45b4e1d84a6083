package anim

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/caption"
	"github.com/frond/frond/anim/internal/merge"
	"github.com/frond/frond/engine"
)

// A layerPlan is a Layer whose values have been checked in every frame.
type layerPlan struct {
	Layer
	// texts names the parameters that have fields, and templates has each text that they take.
	texts     []string
	templates map[string]*caption.Template
	// samples are the values that the layout must make room for.
	samples []engine.Values
	shows   bool    // in at least one frame
	since   float64 // the second of the clip from which it has had these texts
}

// mostSamples bounds the work of laying out a layer.
const mostSamples = 256

// planLayers follows the survey, since a text may count the steps.
func (p *partPlan) planLayers(ctx context.Context, size image.Point) error {
	for _, l := range p.allLayers() {
		planned := &layerPlan{Layer: l, templates: map[string]*caption.Template{}}
		for _, param := range l.Kind.Params {
			if param.Fields {
				planned.texts = append(planned.texts, param.Name)
			}
		}
		err := p.fitTexts(ctx, planned, size)
		if err == nil {
			err = p.sampleLayer(ctx, planned)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", l.Name, err)
		}
		p.layers = append(p.layers, planned)
	}
	return nil
}

// eachValues calls do with a layer's values in each frame of each panel, and says whether they may have changed.
func (p *partPlan) eachValues(
	ctx context.Context, l *layerPlan, do func(own engine.Values, frame int, fresh bool),
) error {
	hasTrack := slices.ContainsFunc(p.tracks, func(t trackPlan) bool { return strings.HasPrefix(t.Param, l.path("")) })
	moves := hasTrack || p.narrator != nil && len(l.texts) > 0

	for _, panel := range p.panels {
		var own engine.Values
		for frame := range p.Frames {
			fresh := frame == 0 || moves
			if fresh {
				all, err := p.values(panel, p.instant(frame, 0))
				if err != nil {
					return err
				}
				own = p.layerValues(l, all, frame)
			}
			if ctx.Err() != nil {
				return ctx.Err()
			}
			do(own, frame, fresh)
		}
	}
	return nil
}

// layerValues picks a layer's values out of the part's, with a lesson's words in its texts.
func (p *partPlan) layerValues(l *layerPlan, all engine.Values, frame int) engine.Values {
	own := l.valuesIn(all)
	for _, name := range l.texts {
		own[name] = engine.Text(p.narrator.expand(own[name].Text(), frame))
	}
	return own
}

// fitTexts makes a template of each text that a layer takes, with digits that suit the frames that show it.
func (p *partPlan) fitTexts(ctx context.Context, l *layerPlan, size image.Point) error {
	framesOf := map[string][]int{}
	err := p.eachValues(ctx, l, func(own engine.Values, frame int, _ bool) {
		for _, name := range l.texts {
			text := own[name].Text()
			if frames := framesOf[text]; len(frames) == 0 || frames[len(frames)-1] < frame {
				framesOf[text] = append(frames, frame)
			}
		}
	})
	if err != nil {
		return err
	}

	for _, text := range slices.Sorted(maps.Keys(framesOf)) {
		if len(text) > maxText {
			return fmt.Errorf("the text is %d bytes long; the limit is %d", len(text), maxText)
		}
		frames := framesOf[text]
		l.templates[text] = caption.Parse(text)
		l.templates[text].MarkComplex(p.isFormulaNumber)
		l.templates[text].MarkPrecise(p.precision)
		err := l.templates[text].Fit(len(frames), func(name string, i int) (engine.Value, error) {
			if err := cmp.Or(ctx.Err(), p.needField(ctx, name, size)); err != nil {
				return engine.Value{}, err
			}
			return p.field(name, frames[i])
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// sampleLayer keeps those of a layer's values that differ from frame to frame.
func (p *partPlan) sampleLayer(ctx context.Context, l *layerPlan) error {
	seen, hasFields := map[string]bool{}, l.hasFields()
	err := p.eachValues(ctx, l, func(own engine.Values, frame int, fresh bool) {
		l.shows = l.shows || p.opacity(own, frame) > 0
		if fresh || hasFields {
			l.addSample(l.filled(own, frame, p.field), seen)
		}
	})
	l.samples = thinned(l.samples, mostSamples)
	return err
}

func (l *layerPlan) hasFields() bool {
	for _, template := range l.templates {
		if !template.Constant() {
			return true
		}
	}
	return false
}

// filled returns the layer's values with the fields of its texts filled in.
func (l *layerPlan) filled(own engine.Values, frame int, field caption.Source) engine.Values {
	texts := engine.Values{}
	for _, name := range l.texts {
		// Motion blur may land between the texts of two frames, if a track blends them.
		if template := l.templates[own[name].Text()]; template != nil {
			texts[name] = engine.Text(template.Fill(frame, field))
		}
	}
	return merge.Values(own, texts)
}

// addSample keeps values unless they differ from earlier ones only in the digits of a text.
func (l *layerPlan) addSample(values engine.Values, seen map[string]bool) {
	for _, name := range l.texts {
		values[name] = engine.Text(caption.Zeroed(values[name].Text()))
	}
	if key := fmt.Sprint(values); !seen[key] {
		seen[key] = true
		l.samples = append(l.samples, values)
	}
}

// thinned returns at most so many of the samples, evenly spaced from the first to the last.
func thinned(samples []engine.Values, most int) []engine.Values {
	if len(samples) <= most {
		return samples
	}
	kept := make([]engine.Values, most)
	for i := range kept {
		kept[i] = samples[i*(len(samples)-1)/(most-1)]
	}
	return kept
}

// opacity is a layer's in a frame, from its values opacity, appear, leave and fade.
func (p *partPlan) opacity(own engine.Values, frame int) float64 {
	seconds := p.seconds(frame)
	if p.clipFrames == 1 {
		seconds = math.MaxFloat64 // a still shows the end
	}

	opacity, fade := own["opacity"].Float(), own["fade"].Float()
	if own["appear"].IsSet() {
		opacity *= fadedIn(seconds-own["appear"].Float(), fade)
	}
	if own["leave"].IsSet() {
		left := own["leave"].Float() - seconds
		if left <= 0 {
			return 0
		}
		opacity *= fadedIn(left, fade)
	}
	return opacity
}

// fadedIn is how far a fade of some length has come.
func fadedIn(elapsed, length float64) float64 {
	switch {
	case elapsed < 0:
		return 0
	case elapsed >= length:
		return 1
	}
	return smoothstep(elapsed / length)
}
