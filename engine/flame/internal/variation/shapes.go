package variation

import "slices"

// shapes lists the plug-ins that bend, tile and turn the plane and space.
func shapes() []Variation {
	return slices.Concat[[]Variation]()
}
