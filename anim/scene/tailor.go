package scene

import (
	"math"
	"slices"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// restShare is the most of a given duration that is spent on pauses.
const restShare = 0.25

func (s *Scene) tailored() bool { return s.has("for") && s.setting("tailor").On() }

// keepsBackground reports whether the figure is mostly haze, which a GIF's all-or-nothing transparency would cut away.
func (s *Scene) keepsBackground() bool { return s.tailored() && s.system.Name == "flame" }

// yieldToTailoring drops what the scene says that does not suit the target which the flags name.
func (s *Scene) yieldToTailoring(given *section) {
	flagged := s.clone()
	flagged.override(given.settings)
	target, err := flagged.target()
	if err != nil || !flagged.tailored() { // Clip reports the error
		return
	}

	if given.has("duration") {
		s.unset("hold") // the pause is taken out of the duration instead
	}
	shape := shapeOf(flagged.size(target))
	if shape != "" {
		s.unset("columns")
	}
	if shape == shapeTiny && s.dropWords(given, flagged.explains()) {
		s.note("the scene's own title and caption are left out, as they could not be read at this size: " +
			"give a short --title or --caption")
	}
}

// dropWords takes out the title and the caption, unless the flags speak of them, and reports whether there were any.
func (s *Scene) dropWords(given *section, lesson bool) (dropped bool) {
	for _, name := range []string{"title", "caption"} {
		if given.has(name) || given.layerIndex(name) >= 0 || given.has("narration") && name == "caption" {
			continue
		}
		for _, sec := range s.sections() {
			dropped = dropped || sec != s.sweep && sec.settings[name].Text() != ""
			sec.unset(name)
		}
		if lesson { // it has words of its own where none are set
			s.settings[name] = engine.Text("")
			dropped = true
		}
	}
	return dropped
}

// tailor suits a clip to the screen that it is for, wherever the scene leaves the choice open.
func (s *Scene) tailor(clip *anim.Clip) {
	weight, letters := lookOf(shapeOf(clip.Size))
	clip.Snug, clip.Weight = true, weight

	seeThrough := clip.Background.A == 0 // the scrim behind a text would show as a bar
	for _, part := range clip.Parts {
		for layer, size := range letters {
			if part.Explain == nil || shapeOf(clip.Size) == shapeTiny { // a lesson's sentences are long
				suggest(part, layer+".size", engine.Number(size))
			}
		}
		if part.System.FullFrame && !part.System.Chart && len(part.Sheet) == 0 && !seeThrough {
			suggest(part, "title.place", engine.Text("over"))
			suggest(part, "caption.place", engine.Text("over"))
		}
	}

	if s.has("duration") && !s.hasAny("frames", "hold") && s.mode() != modeStill && !clip.Bounce {
		restWithin(clip)
	}
}

// lookOf returns the weight of lines in a frame of some shape, and the sizes of the layers' letters.
// These are part of the scene format.
func lookOf(shape string) (weight float64, letters map[string]float64) {
	switch shape {
	case shapeTall:
		return 2, map[string]float64{"title": 0.07, "caption": 0.048}
	case shapeTiny:
		return 2.2, map[string]float64{"title": 0.15, "caption": 0.15, "legend": 0.08, "axes": 0.07, "label": 0.1}
	}
	return 1.5, nil // a feed shows a clip well below its size
}

// suggest gives a value to a parameter of a layer, if the part has that layer and has not set the parameter.
func suggest(part anim.Part, path string, value engine.Value) {
	if _, err := part.Params().Lookup(path); err != nil || part.Values[path].IsSet() {
		return
	}
	for _, layer := range part.Layers {
		if (layerEntry{name: layer.Name, values: layer.Values}).byPath()[path].IsSet() {
			return
		}
	}
	part.Values[path] = value
}

// restWithin ends a clip on its finished figure, and shortens the motion so that all pauses fit into its length.
func restWithin(clip *anim.Clip) {
	parts := clip.Parts
	total, held := 0, 0.0
	for _, part := range parts {
		total += part.Frames
		held += part.Hold
	}
	if last := &parts[len(parts)-1]; last.Hold == 0 && arrives(*last) {
		last.Hold = usualHold
		held += usualHold
	}
	if held == 0 {
		return
	}

	shrink := min(restShare*float64(total)/clip.FPS/held, 1)
	moving := total
	for i := range parts {
		ticks := math.Floor(parts[i].Hold * shrink * clip.FPS)
		parts[i].Hold = ticks / clip.FPS
		moving -= int(ticks)
	}
	shareFrames(parts, max(moving, len(parts)))
}

// arrives reports whether a part ends on something to look at: a finished growth, or the bottom of a zoom.
func arrives(part anim.Part) bool {
	descends := func(t anim.Track) bool {
		zooms := t.Param == "zoom" || t.Param == "radius"
		return zooms && len(t.Keys) > 1 && t.Keys[0].Value.String() != t.Keys[len(t.Keys)-1].Value.String()
	}
	return part.Curve != "" || !part.Loops && slices.ContainsFunc(part.Tracks, descends)
}
