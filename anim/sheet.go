package anim

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/caption"
	"github.com/frond/frond/engine"
)

// makePanels returns the part's panels, row by row.
func (p *partPlan) makePanels(values engine.Values) ([]*panel, error) {
	if err := p.checkSheet(); err != nil {
		return nil, err
	}

	panels := []*panel{{values: values}}
	for _, axis := range p.Sheet {
		var finer []*panel
		for _, coarse := range panels {
			for i, value := range axis.Values {
				changed, err := p.params.Apply(coarse.values, engine.Values{axis.Param: value})
				if err != nil {
					return nil, fmt.Errorf("sheet: %w", err)
				}
				label := strings.TrimPrefix(coarse.label+", "+axis.label(i), ", ")
				finer = append(finer, &panel{values: changed, label: label})
			}
		}
		panels = finer
	}
	return panels, nil
}

func (p *partPlan) checkSheet() error {
	count := 1
	for _, axis := range p.Sheet {
		if len(axis.Labels) > 0 && len(axis.Labels) != len(axis.Values) {
			return fmt.Errorf("the sheet has %d labels for %d values of %s: give one for each",
				len(axis.Labels), len(axis.Values), axis.Param)
		}
		if p.tracks.find(axis.Param) != nil {
			return fmt.Errorf("%s differs from panel to panel, so it cannot be varied over time too", axis.Param)
		}
		count *= len(axis.Values)
	}

	switch {
	case len(p.Sheet) > 2:
		return fmt.Errorf("a sheet takes one or two lists, not %d", len(p.Sheet))
	case len(p.Sheet) == 2 && p.Sheet[0].Param == p.Sheet[1].Param:
		return fmt.Errorf("the sheet has two lists for %s: join them", p.Sheet[0].Param)
	case count < 1 || count > maxPanels:
		return fmt.Errorf("the sheet has %d panels; it needs 1, and the limit is %d", count, maxPanels)
	case p.Columns < 0 || p.Columns > 0 && len(p.Sheet) != 1:
		return errors.New("columns is for a sheet with one list: leave it out")
	}
	return nil
}

func (axis Axis) label(i int) string {
	switch v := axis.Values[i]; {
	case len(axis.Labels) > 0:
		return fmt.Sprintf("%.200s", axis.Labels[i])
	case v.IsText():
		return fmt.Sprintf("%.60s", v)
	default:
		return fmt.Sprintf("%s = %.60s", axis.Param, caption.Abridged(v))
	}
}

// shareView gives all panels one view, so that they can be compared, unless most would be small in it.
func shareView(panels []*panel) {
	const smallestMedian = 0.8 // of the shared view
	all := emptyFraming()
	spans := make([]float64, len(panels))
	for i, p := range panels {
		all = all.union(p.framing)
		spans[i] = p.framing.box.Span()
	}

	slices.Sort(spans)
	if spans[len(spans)/2] >= smallestMedian*all.box.Span() {
		for _, p := range panels {
			p.framing = all
		}
	}
}
