package lsystem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/engine/internal/lazy"
)

// A notation is the axiom and the rules taken apart, with labels, comments and the habits of their source gone.
type notation struct {
	axiom   string
	rules   []ruleText
	defines []define
	ignored string // the symbols that context looks past
	notes   []string
	names   names // of the symbols that are written with several characters
}

// A ruleText is left < head > right : condition -> successor. What a rule lacks is "".
type ruleText struct {
	left, head, right string // modules with the names of their parameters, as in A(x,y)
	condition         string
	successor         string
	weight            float64
	line              string // as it was written, for errors
}

// A define gives a name to a formula.
type define struct{ name, formula string }

// plainSigns undoes what typesetting does. An em dash is what a word processor makes of two hyphens.
var plainSigns = strings.NewReplacer(
	"−", "-", "–", "-", "‐", "-", "‑", "-", "‒", "-", "—", "--",
	"∧", "^", "ˆ", "^", "’", "'", "‘", "'", "′", "'", "”", `"`, "“", `"`, "∣", "|",
	"∗", "*", "×", "*", "·", "*", "≤", "<=", "≥", ">=", "≠", "!=",
	"\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u200b", "",
)

var (
	blockComment = lazy.Regexp(`(?s)/\*.*?\*/`)
	// Both # and / are also the turtle's, so a comment stands apart from the symbols, or begins with a word.
	lineComment = lazy.Regexp(`(?:^|\s)(?:#+\s|#\pL\p{Ll}{2}|//\s*\pL\p{Ll}{2}).*$|^(?:#|//).*$`)
	proseWord   = lazy.Regexp(`\pL\p{Ll}{2}`)

	axiomLabel = lazy.Regexp(`(?i)^(?:(?:axiom|start|premise|initiator|omega|ω)\s*[:=]|w\s*:|axiom\s)\s*`)
	directive  = lazy.Regexp(`(?i)^(?:#\s*(define|ignore|consider)\b\s*:?|(ignore|consider) ?:|(module) )(.*)`)
	definition = lazy.Regexp(`^([\pL_][\pL\pN_]*)(?:\s*=\s*|\s+)(\S.*)$`)
)

func readNotation(axiom string, items []string, fractint bool) (notation, error) {
	if fractint {
		return readFractint(axiom, items)
	}

	var n notation
	axiom = strings.TrimSpace(blockComment().ReplaceAllString(plainSigns.Replace(axiom), " "))
	n.axiom = n.withoutComment(" " + axiomLabel().ReplaceAllString(axiom, ""))

	text := blockComment().ReplaceAllString(plainSigns.Replace(strings.Join(items, "\n")), " ")
	for line := range strings.Lines(text) {
		if err := n.readLine(strings.TrimSpace(line)); err != nil {
			return n, err
		}
	}

	n.takeBracketedChances()
	return n, n.shortenNames()
}

// readFractint takes the rules as they stand, since in Fractint's language nearly every sign is a command.
func readFractint(axiom string, items []string) (notation, error) {
	n := notation{axiom: axiom}
	for _, lines := range items {
		for line := range strings.Lines(lines) {
			line = strings.TrimSpace(line)
			parts := fractintRule().FindStringSubmatch(line)
			if parts == nil {
				return n, unreadable(line)
			}

			rule := ruleText{head: parts[1], successor: strings.TrimSpace(parts[3]), line: line}
			if err := rule.setWeight(parts[2]); err != nil {
				return n, err
			}
			n.rules = append(n.rules, rule)
		}
	}
	return n, nil
}

func (n *notation) readLine(line string) error {
	if parts := directive().FindStringSubmatch(line); parts != nil {
		return n.readDirective(strings.ToLower(parts[1]+parts[2]+parts[3]), parts[4])
	}
	if simpleHead().MatchString(line) { // its symbol may be #
		line = line[:1] + n.cutComment(line[1:])
	} else {
		line = n.withoutComment(line)
	}

	for _, text := range splitRules(line) {
		rule, err := readRule(text)
		if err != nil {
			return err
		}
		n.rules = append(n.rules, rule)
	}
	return nil
}

func (n *notation) readDirective(word, rest string) error {
	rest = n.withoutComment(" " + rest)
	switch word {
	case "ignore":
		n.ignored += strings.Join(strings.Fields(rest), "")
	case "module":
		for _, module := range splitOutside(rest, ",") {
			name, _, _ := strings.Cut(module, "(")
			n.names.add(strings.TrimSpace(name))
		}
	case "consider":
		return fmt.Errorf("cannot use \"consider: %s\": list the other symbols instead, as in #ignore: +-F", rest)
	default:
		parts := definition().FindStringSubmatch(rest)
		if parts == nil {
			return fmt.Errorf("cannot read \"#define %s\": write a name and its value, as in #define R 1.5", rest)
		}
		// As in C, the last value holds. So a flag can add one to those of a scene.
		at := slices.IndexFunc(n.defines, func(d define) bool { return d.name == parts[1] })
		if at < 0 {
			n.defines = append(n.defines, define{parts[1], parts[2]})
		} else {
			n.defines[at].formula = parts[2]
		}
	}
	return nil
}

func (n *notation) withoutComment(line string) string { return strings.TrimSpace(n.cutComment(line)) }

// cutComment drops a comment, with a note if it might have been meant as symbols.
func (n *notation) cutComment(line string) string {
	at := lineComment().FindStringIndex(line)
	if at == nil {
		return line
	}

	comment := strings.TrimSpace(line[at[0]:])
	if at[0] > 0 && !proseWord().MatchString(comment) {
		const note = "%q was taken for a comment; as a symbol, # has no blank after it"
		n.notes = append(n.notes, fmt.Sprintf(note, comment))
	}
	return line[:at[0]]
}
