package flame

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/engine/flame/internal/variation"
)

// Variations act in the order in which they are written. A spec keeps each one's place
// as a number under its name and rankSuffix, so that the order survives a blend.
const rankSuffix = "_#"

func isRank(name string) bool { return strings.HasSuffix(name, rankSuffix) }

// rank records the order of the variations among the attributes. That of a plain transform does not matter.
func (s spec) rank(attributes []string) {
	if s.isPlain() {
		return
	}
	for i, name := range attributes {
		plain, _ := splitRepeat(name)
		if variation.Find(plain) != nil && s[name+rankSuffix] == nil {
			s[name+rankSuffix] = []float64{float64(i)}
		}
	}
}

// flatten names the variation that takes z away. Many plain flames have it, where it does nothing.
const flatten = "flatten"

// isPlain reports whether the transform names no variations but flam3's, hemisphere and flatten.
func (s spec) isPlain() bool {
	for key := range s {
		attribute, _, _ := strings.Cut(key, "@")
		if _, suffix := splitRepeat(attribute); suffix != "" {
			return false
		}
		form := variation.Find(attribute)
		if form != nil && !form.IsClassic() && attribute != flatten {
			return false
		}
	}
	return true
}

// names lists the keys for writing: by the alphabet, and then the variations whose order matters.
func (s spec) names() []string {
	place := func(name string) float64 {
		if rank := s[name+rankSuffix]; rank != nil {
			return rank[0]
		}
		return -1
	}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(s)), isRank)
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(place(a), place(b)) })
	return names
}
