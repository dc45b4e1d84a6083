// Package merge lays one set of parameters' values over another.
package merge

import (
	"maps"

	"github.com/frond/frond/engine"
)

// Values returns a new map with the values of both, in which those of above win. Either may be nil.
func Values(below, above engine.Values) engine.Values {
	values := make(engine.Values, len(below)+len(above))
	maps.Copy(values, below)
	maps.Copy(values, above)
	return values
}
