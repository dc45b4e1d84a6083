package anim

import (
	"fmt"
	"slices"
	"strings"
)

// Notes tells of what will look other than the user may expect.
func (p *Plan) Notes() []string {
	notes := p.musicNotes()
	for _, part := range p.parts {
		for _, note := range part.notes {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
		if part.growsAllAtOnce() {
			notes = append(notes, fmt.Sprintf(
				"the curve %q shows at most one step before the last frame: it counts steps, so multiply it by steps",
				part.Curve))
		}
		for _, placed := range part.stack {
			note := fmt.Sprintf("the layer %s is placed in float64, so it is left out past a zoom of about 1e12",
				placed.name())
			if part.pastFloat && placed.needsFloat() && !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
		if len(part.panels) > 1 && slices.ContainsFunc(part.Layers, isLegend) {
			notes = append(notes, "the legend is that of the sheet's first panel")
		}
	}
	for _, name := range p.unseenLayers() {
		notes = append(notes, fmt.Sprintf("the layer %s shows in no frame: change its appear, leave or opacity", name))
	}
	if _, undrawn := p.clip.Font.Fallbacks(p.allText()); len(undrawn) > 0 {
		notes = append(notes, fmt.Sprintf("no font can draw %q: install one that can, or give it with --font FILE",
			string(undrawn)))
	}
	return notes
}

func isLegend(l Layer) bool { return l.Kind.Name == "legend" }

// gatherNotes gives each note of a panel's figures once, with its frames if it is not true of them all.
func (s *panelSurvey) gatherNotes() []string {
	const mostNotes = 8 // a sweep's notes may differ in a number from frame to frame
	var order []string
	framesOf := map[string][]int{}
	for frame, notes := range s.notes {
		for _, note := range notes {
			if framesOf[note] == nil {
				order = append(order, note)
			}
			framesOf[note] = append(framesOf[note], s.part.first+frame)
		}
	}

	order = order[:min(len(order), mostNotes)]
	for i, note := range order {
		if frames := framesOf[note]; s.part.figureChanges() && len(frames) < s.part.Frames {
			order[i] = fmt.Sprintf("in %d of the frames, from %d to %d: %s",
				len(frames), frames[0], frames[len(frames)-1], note)
		}
		if s.panel.label != "" {
			order[i] = fmt.Sprintf("panel %q: %s", s.panel.label, order[i])
		}
	}
	return order
}

// growsAllAtOnce spots a formula that gives a share of the steps, and not their number.
func (p *partPlan) growsAllAtOnce() bool {
	frames := p.moving()
	return p.growth.curve != nil && frames > 2 && p.steps[frames-2] <= 1 && p.steps[frames-1] > 2
}

// unseenLayers names the layers that show in none of the parts.
func (p *Plan) unseenLayers() []string {
	settled := map[string]bool{}
	for _, part := range p.parts {
		for _, l := range part.layers {
			settled[l.Name] = settled[l.Name] || l.shows
		}
	}

	var names []string
	for _, part := range p.parts {
		for _, l := range part.layers {
			if !settled[l.Name] {
				settled[l.Name] = true
				names = append(names, l.Name)
			}
		}
	}
	return names
}

func (p *Plan) allText() string {
	var all strings.Builder
	for _, part := range p.parts {
		for _, l := range part.layers {
			for _, sample := range l.samples {
				for _, name := range l.texts {
					all.WriteString(sample[name].Text() + "\n")
				}
			}
		}
		for _, panel := range part.panels {
			all.WriteString(panel.label + "\n")
		}
	}
	return all.String()
}
