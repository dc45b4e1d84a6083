package anim

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// sheet returns the act's panels, row by row.
func (a *act) sheet(values engine.Values) ([]*panel, error) {
	if err := a.checkSheet(); err != nil {
		return nil, err
	}
	panels := []*panel{{values: values}}
	for _, axis := range a.Sheet {
		var finer []*panel
		for _, p := range panels {
			for i, v := range axis.Values {
				changed, err := a.params.Apply(p.values, engine.Values{axis.Param: v})
				if err != nil {
					return nil, fmt.Errorf("sheet: %w", err)
				}
				finer = append(finer, &panel{values: changed, label: strings.TrimPrefix(p.label+", "+axis.label(i), ", ")})
			}
		}
		panels = finer
	}
	return panels, nil
}

func (a *act) checkSheet() error {
	count := 1
	for _, axis := range a.Sheet {
		if len(axis.Labels) > 0 && len(axis.Labels) != len(axis.Values) {
			return fmt.Errorf("the sheet has %d labels for %d values of %s: give one for each", len(axis.Labels), len(axis.Values), axis.Param)
		}
		if a.motions.find(axis.Param) != nil {
			return fmt.Errorf("%s differs from panel to panel, so it cannot be varied over time too", axis.Param)
		}
		count *= len(axis.Values)
	}
	switch {
	case len(a.Sheet) > 2:
		return fmt.Errorf("a sheet takes one or two lists, not %d", len(a.Sheet))
	case len(a.Sheet) == 2 && a.Sheet[0].Param == a.Sheet[1].Param:
		return fmt.Errorf("the sheet has two lists for %s: join them", a.Sheet[0].Param)
	case count < 1 || count > maxPanels:
		return fmt.Errorf("the sheet has %d panels; it needs 1, and the limit is %d", count, maxPanels)
	case a.Columns < 0 || a.Columns > 0 && len(a.Sheet) != 1:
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
		return fmt.Sprintf("%s = %.60s", axis.Param, v)
	}
}

// shareView gives all panels one view, so that they can be compared, unless most would be small in it.
func shareView(panels []*panel) {
	all, spans := emptyShot(), make([]float64, len(panels))
	for i, p := range panels {
		all, spans[i] = all.union(p.shot), p.shot.box.Span()
	}
	if slices.Sort(spans); spans[len(spans)/2] >= 0.8*all.box.Span() {
		for _, p := range panels {
			p.shot = all
		}
	}
}
