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

// follow returns the parameter that path starts at, the element that it ends
// at, and the indices that lead there.
func (ps Params) follow(path string) (root, leaf Param, indices []int, err error) {
	parts := strings.Split(path, ".")
	at := slices.IndexFunc(ps, func(p Param) bool { return p.Name == parts[0] })
	if at < 0 {
		return root, leaf, nil, Unknown("parameter", parts[0], ps.Names())
	}
	root, leaf = ps[at], ps[at]
	for _, part := range parts[1:] {
		if leaf.form() != list {
			return root, leaf, nil, fmt.Errorf("%s is %s and has no element %q", leaf.Name, leaf.Expects(), part)
		}
		n, _ := strconv.Atoi(part)
		if leaf.Kind == KindTuple && (n < 1 || n > len(leaf.Columns)) {
			if n = slices.Index(leaf.Columns, part) + 1; n == 0 {
				return root, leaf, nil, Unknown("element of "+leaf.Name, part, leaf.Columns)
			}
		}
		if n < 1 {
			return root, leaf, nil, fmt.Errorf("%s: elements of %s are counted from 1", path, leaf.Name)
		}
		leaf, indices = leaf.element(n-1), append(indices, n-1)
	}
	leaf.Name = path
	return root, leaf, indices, nil
}

// WithDefaults returns a copy of values in which each unset parameter has its default.
func (ps Params) WithDefaults(values Values) Values {
	full := make(Values, len(ps))
	for _, p := range ps {
		full[p.Name] = p.Default
	}
	maps.Copy(full, values)
	return full
}

// Get returns the value at path: the one in values, the default, or what they imply.
func (ps Params) Get(values Values, path string) (Value, error) {
	root, _, indices, err := ps.follow(path)
	if err != nil {
		return Value{}, err
	}
	v, _, err := ps.spelledOut(root, values)
	if err != nil {
		return Value{}, err
	}
	for _, i := range indices {
		if i >= len(v.items) {
			return Value{}, missingElement(path, len(v.items))
		}
		v = v.items[i]
	}
	return v, nil
}

func (ps Params) spelledOut(p Param, values Values) (v Value, implied bool, err error) {
	full := ps.WithDefaults(values)
	if v = full[p.Name]; p.Implied == nil || v.form == p.form() {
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
	var whole, elements []string
	for _, path := range slices.Sorted(maps.Keys(changes)) {
		root, leaf, indices, err := ps.follow(path)
		if err != nil {
			return nil, err
		}
		if err := leaf.Check(changes[path]); err != nil {
			return nil, err
		}
		if len(indices) > 0 {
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
	root, _, indices, err := ps.follow(path)
	if err != nil {
		return err
	}
	whole, implied, err := ps.spelledOut(root, values)
	if err != nil {
		return err
	}
	for at := &whole; ; indices = indices[1:] {
		if len(indices) == 0 {
			*at = v
			break
		}
		if indices[0] >= len(at.items) {
			return missingElement(path, len(at.items))
		}
		at.items = slices.Clone(at.items)
		at = &at.items[indices[0]]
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
