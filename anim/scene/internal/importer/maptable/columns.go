package maptable

import (
	"fmt"
	"slices"
	"strings"
)

// namedLists holds the values of each coefficient, one for every map.
type namedLists struct {
	names  []string
	values map[string][]float64
}

func (n *namedLists) add(name string, values ...float64) {
	name = heading(name)
	if weightName().MatchString(name) && strings.HasPrefix(name, "p") {
		name = "p" // p1, p2 and so on make one list
	}

	if n.values == nil {
		n.values = map[string][]float64{}
	}
	if _, ok := n.values[name]; !ok {
		n.names = append(n.names, name)
	}
	n.values[name] = append(n.values[name], values...)
}

// table returns errNoMaps if the names are not those of a map's parts.
func (n *namedLists) table(s source) (*Table, error) {
	h := newHeader(append([]string{""}, n.names...), s.legend) // the first cell keeps w for a weight
	if h == nil {
		return nil, errNoMaps
	}
	if err := h.check(); err != nil {
		return nil, err
	}

	first := h.cells[h.columns[0]]
	rows := make([][]float64, len(n.values[first]))
	for _, at := range h.columns {
		name := h.cells[at]
		if len(n.values[name]) != len(rows) {
			const format = "there are %d values of %s and %d of %s: give each map one of each"
			return nil, fmt.Errorf(format, len(rows), first, len(n.values[name]), name)
		}
		for i, x := range n.values[name] {
			rows[i] = append(rows[i], x)
		}
	}
	return h.table(rows, s.text()), nil
}

// namedRow returns the values of a line that starts with the name of a coefficient.
func namedRow(cells []string) (values []string, ok bool) {
	if len(cells) < 2 || !isKnown(heading(cells[0])) && heading(cells[0]) != "w" {
		return nil, false
	}

	values = slices.DeleteFunc(slices.Clone(cells[1:]), func(cell string) bool { return cell == "=" || cell == ":" })
	return values, 2*countNumbers(values) > len(values)
}

// readColumns reads a grid that has a column for each map. It returns nil and no error for any other.
func (g *grid) readColumns() (*Table, error) {
	var lists namedLists
	var fault error
	for _, l := range g.lines {
		cells := splitAt(g.separator, l.text)
		values, ok := namedRow(cells)
		if !ok || heading(cells[0]) == "w" && lists.names == nil {
			if lists.names != nil && isRow(cells) && !totalLabel().MatchString(l.text) {
				fault = l.errorf("the row %.20q is not a part of a map: %s", cells[0], knownColumns)
			}
			continue
		}

		for _, cell := range values {
			x, ok := cellNumber(cell)
			if !ok {
				fault = l.errorf("%.40q is not a number, such as -0.25 or sqrt(3)/4", cell)
			}
			lists.add(cells[0], x)
		}
	}

	switch {
	case newHeader(lists.names, g.legend) == nil:
		return nil, nil
	case fault != nil:
		return nil, fault
	}
	return lists.table(g.source)
}
