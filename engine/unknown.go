package engine

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Unknown returns the error for a name that is not among the known ones. It
// offers the nearest of them or, when none is near, lists them.
func Unknown(kind, name string, known []string) error {
	const mostListed = 40
	advice := hint(name, known)
	if advice == "" && len(known) > 0 && len(known) <= mostListed {
		advice = "; choose from " + strings.Join(known, ", ")
	}
	return fmt.Errorf("unknown %s %q%s", kind, name, advice)
}

func hint(name string, known []string) string {
	const longest = 64 // comparing costs the square of the length
	if name = strings.ToLower(name); len(name) > longest {
		return ""
	}
	letters := utf8.RuneCountInString(name)
	best, least := "", max(letters/3, min(letters-1, 2))+1
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(name, lower)
		if len(name) >= 3 && strings.HasPrefix(lower, name) {
			distance = min(distance, 2)
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}
