package variation

import "slices"

// textures lists the plug-ins that blur, crop, colour, or break the plane into cells.
func textures() []Variation {
	return slices.Concat[[]Variation]()
}
