package engine

import "slices"

// Attributes are the named numbers within a text, such as a flame's "weight=2 spherical=1".
type Attributes interface {
	// Lookup declares an attribute, under the name that Get and Set take.
	Lookup(name string) (Param, error)
	// Get returns an attribute of a text, or its default. The index is the text's place in its list.
	Get(text string, index int, name string) (Value, error)
	// Set returns the text with another value of an attribute.
	Set(text, name string, v Value) string
}

// A pathStep leads to an item of a list or, if it has attributes, to an attribute of a text.
type pathStep struct {
	index      int
	attribute  string
	attributes Attributes
}

// at returns the element that the steps of a path lead to.
func (v Value) at(steps []pathStep, path string) (_ Value, err error) {
	index := 0
	for _, step := range steps {
		switch {
		case step.attributes != nil:
			v, err = step.attributes.Get(v.text, index, step.attribute)
		case step.index >= len(v.items):
			err = missingElement(path, len(v.items))
		default:
			v, index = v.items[step.index], step.index
		}
		if err != nil {
			return Value{}, err
		}
	}
	return v, nil
}

// with returns v with another element at the end of the steps.
func (v Value) with(steps []pathStep, path string, element Value) (Value, error) {
	if _, err := v.at(steps, path); err != nil {
		return Value{}, err
	}

	for last, step := range slices.Backward(steps) {
		parent, _ := v.at(steps[:last], path) // it lies on the way that was just checked
		if step.attributes != nil {
			parent.text = step.attributes.Set(parent.text, step.attribute, element)
		} else {
			parent.items = slices.Clone(parent.items) // lists are shared between values
			parent.items[step.index] = element
		}
		element = parent
	}
	return element, nil
}
