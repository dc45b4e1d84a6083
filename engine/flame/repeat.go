package flame

import (
	"cmp"
	"slices"
	"strings"

	"github.com/frond/frond/engine/flame/internal/variation"
)

// A variation may stand several times in a transform, with other parameters.
// Its names then end in a number: log=1 log#1=0.5 log_base#1=10.
// With pre or post there too, as in log#post, it adds to the point before or after the others.

// splitRepeat returns an attribute's name without such a suffix, and the suffix.
func splitRepeat(name string) (plain, suffix string) {
	plain, number, _ := strings.Cut(name, "#")
	if number == "" || !slices.Contains([]string{"", "pre", "post"}, strings.TrimLeft(number, "0123456789")) {
		return name, ""
	}
	if variation.Find(plain) == nil && !isParameter(plain) {
		return name, ""
	}
	return plain, "#" + number
}

// standard returns an attribute's default, or nil if there is no such attribute.
func standard(name string) []float64 {
	plain, _ := splitRepeat(name)
	return defaults()[plain]
}

// A use is a variation as it stands once in a transform.
type use struct {
	*variation.Form
	suffix string
}

// stage returns when the variation acts, and whether it adds to the point there or replaces it.
func (u use) stage() (stage variation.Stage, adds bool) {
	switch {
	case u.Stage == variation.Main && strings.HasSuffix(u.suffix, "pre"):
		return variation.Pre, true
	case u.Stage == variation.Main && strings.HasSuffix(u.suffix, "post"):
		return variation.Post, true
	}
	return u.Stage, u.Adds
}

// uses lists the variations that have a weight, in the order in which they act within their stages.
func (s spec) uses() []use {
	var uses []use
	for name := range s {
		plain, suffix := splitRepeat(name)
		form := variation.Find(plain)
		if form != nil && s.number(name) != 0 {
			uses = append(uses, use{form, suffix})
		}
	}

	rank := func(u use) float64 {
		if place := s[u.Name+u.suffix+rankSuffix]; place != nil {
			return place[0]
		}
		return 0
	}
	slices.SortFunc(uses, func(a, b use) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), a.Index-b.Index, cmp.Compare(a.suffix, b.suffix))
	})
	return uses
}
