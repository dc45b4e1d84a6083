package engine

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Values holds parameters' values by name.
type Values map[string]Value

// Params is a table of declarations. Its methods take paths: a parameter's
// name, or an element such as "weights.2" or "maps.2.b", counted from 1.
type Params []Param

// Names lists the parameters.
func (ps Params) Names() []string {
	names := make([]string, len(ps))
	for i, p := range ps {
		names[i] = p.Name
	}
	return names
}

// Lookup returns the declaration of the parameter or element at path.
func (ps Params) Lookup(path string) (Param, error) {
	_, leaf, _, err := ps.follow(path)
	return leaf, err
}

func (ps Params) index(name string) int {
	return slices.IndexFunc(ps, func(p Param) bool { return p.Name == name })
}

// follow returns the parameter that path starts at, the element that it ends
// at, and the steps that lead there.
func (ps Params) follow(path string) (root, leaf Param, steps []pathStep, err error) {
	root, elements, err := ps.split(path)
	if err != nil {
		return Param{}, Param{}, nil, err
	}

	leaf = root
	for _, element := range elements {
		var step pathStep
		if leaf.Kind == KindText && root.Attributes != nil {
			leaf, err = root.Attributes.Lookup(element)
			step = pathStep{attribute: leaf.Name, attributes: root.Attributes}
		} else {
			step.index, err = leaf.elementIndex(element, path)
			leaf = leaf.element(step.index)
		}
		if err != nil {
			return Param{}, Param{}, nil, err
		}
		steps = append(steps, step)
	}
	leaf.Name = path
	return root, leaf, steps, nil
}

// split parts a path into its parameter and the elements after it. The
// parameters of layers have a dot in their names, as "title.size" has.
func (ps Params) split(path string) (Param, []string, error) {
	parts := strings.Split(path, ".")
	first := parts[0]
	firstTwo := strings.Join(parts[:min(len(parts), 2)], ".")

	if i := ps.index(firstTwo); i >= 0 {
		return ps[i], parts[min(len(parts), 2):], nil
	}
	isLayer := slices.ContainsFunc(ps, func(p Param) bool { return strings.HasPrefix(p.Name, first+".") })
	if i := ps.index(first); i >= 0 && (!isLayer || ps[i].form() == list) {
		return ps[i], parts[1:], nil
	}
	if isLayer {
		ofLayer := slices.DeleteFunc(ps.Names(), func(name string) bool { return !strings.HasPrefix(name, first+".") })
		return Param{}, nil, Unknown("parameter", firstTwo, ofLayer)
	}
	return Param{}, nil, Unknown("parameter", first, ps.Names())
}

// elementIndex reads an element of a path: a number from 1, or the name of a tuple's column.
func (p Param) elementIndex(element, path string) (int, error) {
	if p.form() != list {
		return 0, fmt.Errorf("%s is %s and has no element %q", p.Name, p.Expects(), element)
	}

	n, _ := strconv.Atoi(element) // 0 for a name
	if p.Kind == KindTuple && (n < 1 || n > len(p.Columns)) {
		column := slices.Index(p.Columns, element)
		if column < 0 {
			return 0, Unknown("element of "+p.Name, element, p.Columns)
		}
		return column, nil
	}
	if n < 1 {
		return 0, fmt.Errorf("%s: elements of %s are counted from 1", path, p.Name)
	}
	return n - 1, nil
}

// WithDefaults returns a copy of the Expanded values in which each unset parameter has its default.
func (ps Params) WithDefaults(values Values) Values {
	full := make(Values, len(ps))
	for _, p := range ps {
		full[p.Name] = p.Default
		if p.Expand != nil && values[p.Name].IsSet() { // it stays for texts to show
			v := values[p.Name]
			v.expanded = true
			full[p.Name] = v
		}
	}
	maps.Copy(full, ps.Expanded(values))
	return full
}

// Expanded returns values in which the parameters that stand for others have given way to those, in the
// order of the table. If there are none, it returns values itself.
func (ps Params) Expanded(values Values) Values {
	for _, p := range ps {
		if p.Expand != nil && values[p.Name].IsSet() && !values[p.Name].expanded {
			values = maps.Clone(values)
			p.Expand(values)
			delete(values, p.Name)
		}
	}
	return values
}

// Get returns the value at path: the one in values, the default, or what they imply.
func (ps Params) Get(values Values, path string) (Value, error) {
	root, _, steps, err := ps.follow(path)
	if err != nil {
		return Value{}, err
	}
	v, _, err := ps.spelledOut(root, values)
	if err != nil {
		return Value{}, err
	}
	return v.at(steps, path)
}

func (ps Params) spelledOut(p Param, values Values) (v Value, implied bool, err error) {
	full := ps.WithDefaults(values)
	v = full[p.Name]
	if p.Implied == nil || v.form == p.form() {
		return v, false, nil
	}
	v, err = p.Implied(full)
	return v, true, err
}

// Apply returns a copy of values with the changes, which are keyed by path,
// checked and made. Earlier values that a change supersedes are dropped.
func (ps Params) Apply(values, changes Values) (Values, error) {
	out := make(Values, len(values)+len(changes))
	maps.Copy(out, values)

	// All that is superseded goes first, so that no change drops another.
	var whole, elements []string
	for _, path := range slices.Sorted(maps.Keys(changes)) {
		root, leaf, steps, err := ps.follow(path)
		if err != nil {
			return nil, err
		}
		if err := leaf.Check(changes[path]); err != nil {
			return nil, err
		}
		if len(steps) > 0 {
			elements = append(elements, path)
			continue
		}
		whole = append(whole, path)
		root.supersede(changes[path], out)
	}

	for _, name := range whole {
		out[name] = changes[name]
	}
	for _, path := range elements {
		if err := ps.setElement(out, path, changes[path]); err != nil {
			return nil, err
		}
	}
	return out, nil
}

func (p Param) supersede(v Value, values Values) {
	if p.Supersedes != nil {
		for _, name := range p.Supersedes(v, values) {
			delete(values, name)
		}
	}
}

func (ps Params) setElement(values Values, path string, v Value) error {
	root, _, steps, err := ps.follow(path)
	if err != nil {
		return err
	}
	if root.Attributes != nil { // a change is made to the text that is drawn, and not to its recipe
		expanded := maps.Clone(ps.Expanded(values))
		clear(values)
		maps.Copy(values, expanded)
	}
	whole, implied, err := ps.spelledOut(root, values)
	if err != nil {
		return err
	}

	whole, err = whole.with(steps, path, v)
	if err != nil {
		return err
	}

	if implied {
		root.supersede(whole, values)
	}
	values[root.Name] = whole
	return nil
}

func missingElement(path string, have int) error {
	if have == 0 {
		return fmt.Errorf("there is no %s: set the whole list first", path)
	}
	return fmt.Errorf("there is no %s: the list has %d elements", path, have)
}
