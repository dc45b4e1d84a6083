package importer

import (
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/frond/frond/anim/internal/lazy"
	"github.com/frond/frond/engine"
)

var (
	turtleStatement = lazy.Regexp(`^(=|[^\s=]+)[\s=]*(.*)$`)
	colorCommand    = lazy.Regexp(`[C<>]`)
)

// A turtleEntry is the statements of an .l entry.
type turtleEntry struct {
	turns   float64 // in a circle; the file calls it Angle
	axiom   string
	symbols []string // that have rules, in the file's order
	rules   map[string]string
}

func (b *block) lsystem() (Figure, error) {
	e := turtleEntry{rules: map[string]string{}}
	for _, l := range b.lines {
		if err := e.add(l.text); err != nil {
			return Figure{}, fmt.Errorf("line %d: %w", l.number, err)
		}
	}
	if e.turns == 0 || e.axiom == "" {
		return Figure{}, fmt.Errorf("line %d: an L-system needs an Angle, and an Axiom with a string to draw", b.start)
	}
	return e.figure(), nil
}

func (e *turtleEntry) figure() Figure {
	var rules []engine.Value
	commands := e.axiom
	for _, symbol := range e.symbols {
		rules = append(rules, engine.Text(symbol+" -> "+e.rules[symbol]))
		commands += e.rules[symbol]
	}

	angle := 360 / e.turns
	f := Figure{System: "lsystem", Params: engine.Values{
		"dialect": engine.Text("fractint"),
		"axiom":   engine.Text(e.axiom),
		"rules":   engine.List(rules...),
		"angle":   engine.Number(angle),
		"heading": engine.Number(0),
		"depth":   engine.Text("auto"),
		"taper":   engine.Number(1),
	}}
	if colorCommand().MatchString(commands) {
		f.Params["palette"] = engine.Text("vga")
		f.Params["color-by"] = engine.Text("index")
	}

	f.Sweep = turtleSweep(angle, strings.ContainsAny(commands, "+-"))
	return f
}

// add reads one statement.
func (e *turtleEntry) add(text string) error {
	parts := turtleStatement().FindStringSubmatch(strings.ToUpper(text))
	if parts == nil {
		return nil
	}
	word, rest := parts[1], parts[2]
	if strings.ContainsFunc(rest, unicode.IsSpace) {
		return fmt.Errorf("there is a blank inside %.60q: take it out, or start the remark with ;", text)
	}

	switch {
	case word == "ANGLE":
		n, ok := parseFinite(rest)
		e.turns = math.Trunc(n)
		if !ok || e.turns < 1 {
			//nolint:staticcheck // Angle is the file's keyword
			return fmt.Errorf("Angle takes the number of turns in a circle, not %.20q", rest)
		}
	case word == "AXIOM":
		e.axiom = rest
	case len([]rune(word)) != 1:
		return fmt.Errorf("cannot read %.60q: a line is Angle n, Axiom string, or a rule such as F=F+F", text)
	case strings.ContainsAny(word, `+-/\@|!<>[]C`):
		return fmt.Errorf("%s is one of the turtle's commands, and cannot have a rule", word)
	default:
		if _, known := e.rules[word]; !known {
			e.symbols = append(e.symbols, word)
		}
		e.rules[word] += rest // a long rule is continued, never given alternatives
	}
	return nil
}
