package lsystem

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/frond/frond/engine/internal/lazy"
)

// names are the symbols that are written with several characters, as Fl and leaf are.
// The grammar sees each as one character of Unicode's private area, by its place in the list.
type names []string

const (
	firstPrivateSymbol = '\U000F0000'
	maxNames           = 256 // each is looked for at every character
)

// nameForm leaves out a row of capitals, which is several symbols.
var nameForm = lazy.Regexp(`^\pL(?:_\{\w+\}|[\pL\pN_]*[\p{Ll}\p{Lm}\p{No}_][\pL\pN_]*|[LR])$`)

func (ns *names) add(name string) {
	if utf8.RuneCountInString(name) > 1 && !slices.Contains(*ns, name) {
		*ns = append(*ns, name)
	}
}

// shorten puts its symbol in the place of each name, the longest first. Arguments stay as they are.
func (ns names) shorten(text string) string {
	var short strings.Builder
	for {
		found := -1
		at := indexOutside(text, func(at int) bool {
			for i, name := range ns {
				if strings.HasPrefix(text[at:], name) && (found < 0 || len(name) > len(ns[found])) {
					found = i
				}
			}
			return found >= 0
		})
		if at < 0 {
			return short.String() + text
		}

		short.WriteString(text[:at])
		short.WriteRune(firstPrivateSymbol + rune(found))
		text = text[at+len(ns[found]):]
	}
}

// spell undoes shorten, for what the user reads.
func (ns names) spell(text string) string {
	for i, name := range ns {
		text = strings.ReplaceAll(text, string(firstPrivateSymbol+rune(i)), name)
	}
	return text
}

// shortenNames takes each head of several characters for one symbol, wherever it stands.
func (n *notation) shortenNames() error {
	for _, r := range n.rules {
		if utf8.RuneCountInString(r.letter()) > 1 && !nameForm().MatchString(r.letter()) {
			return unreadable(r.line)
		}
		n.names.add(r.letter())
	}
	if len(n.names) > maxNames {
		return fmt.Errorf("over %d symbols have names of several letters, which is the limit", maxNames)
	}

	n.axiom = n.names.shorten(n.axiom)
	n.ignored = n.names.shorten(n.ignored)
	for i := range n.rules {
		r := &n.rules[i]
		for _, text := range []*string{&r.left, &r.head, &r.right, &r.successor} {
			*text = n.names.shorten(*text)
		}
	}

	// A setting among the rules, such as "angle = 60", reads as a rule for a name that nothing uses.
	for _, r := range n.rules {
		name := n.names.spell(r.letter())
		used := func(other ruleText) bool { return strings.Contains(other.successor, r.letter()) }
		if name != r.letter() && !strings.Contains(n.axiom, r.letter()) && !slices.ContainsFunc(n.rules, used) {
			return fmt.Errorf("the rule %q rewrites %s, which is in neither the axiom nor a replacement: "+
				"put one symbol before the arrow, and give settings such as angle by themselves", r.line, name)
		}
	}
	return nil
}
