package anim

import (
	"fmt"
	"maps"
	"slices"

	"github.com/frond/frond/anim/internal/caption"
	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

// signals returns those of one of the part's frames, shifted by a fraction of a frame.
func (t timeline) signals(frame int, shift float64) signal.Values {
	now := signal.Values{Time: max(t.seconds(frame)+shift/t.fps, 0)}
	if t.music != nil {
		now.Signals = t.music.at(now.Time, t.fps)
	}
	return now
}

// checkSignals refuses a formula that follows music which the clip does not have.
func (p *partPlan) checkSignals() error {
	if err := p.source.provides(p.growth.formula.Heeds()...); err != nil {
		return fmt.Errorf("curve: %w", err)
	}
	for _, track := range p.tracks {
		if err := p.source.provides(track.formula.Heeds()...); err != nil {
			return fmt.Errorf("vary %s: %w", track.Param, err)
		}
	}
	return nil
}

// signalField gives the value that a text shows for a musical signal.
func (p *partPlan) signalField(name string, frame int) (engine.Value, error) {
	return engine.Number(p.signals(frame, 0).Named(name)), p.source.provides(name)
}

// movesToMusic reports whether a formula of the part uses a musical signal. Planning reports a faulty one.
func (p Part) movesToMusic() bool {
	growth, _ := parseGrowth(p.Curve)
	return len(growth.formula.Heeds()) > 0 || slices.ContainsFunc(p.Tracks, func(t Track) bool {
		formula, _ := signal.Compile(t.Formula, "t")
		return len(formula.Heeds()) > 0
	})
}

// tellsOfMusic reports whether a text of the part shows a musical signal, and not a parameter of the same name.
func (p Part) tellsOfMusic() bool {
	isSignal := func(field string) bool {
		return slices.Contains(signal.Musical(), field) && !slices.Contains(p.System.Params.Names(), field)
	}
	return p.System != nil && slices.ContainsFunc(p.possibleTexts(), func(v engine.Value) bool {
		return v.IsText() && slices.ContainsFunc(caption.Parse(v.Text()).Fields(), isSignal)
	})
}

// possibleTexts lists every value that may end up in one of the part's texts.
func (p Part) possibleTexts() []engine.Value {
	all := slices.AppendSeq([]engine.Value{engine.Text(p.Title), engine.Text(p.Caption)}, maps.Values(p.Values))
	for _, layer := range p.Layers {
		all = slices.AppendSeq(all, maps.Values(layer.Values))
	}
	for _, track := range p.Tracks {
		all = append(all, track.Values...)
	}
	for _, axis := range p.Sheet {
		all = append(all, axis.Values...)
	}
	if p.Explain != nil {
		for _, sentence := range p.Explain.Narration {
			all = append(all, engine.Text(sentence))
		}
	}
	return all
}
