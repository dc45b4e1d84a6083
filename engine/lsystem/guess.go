package lsystem

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/lazy"
)

// Sources differ on which symbols draw, and often say so only in their prose. This file makes up for that.

// placeholders are the letters that by custom only steer the rewriting.
const placeholders = "WXYZwxyz"

// subscriptedStep matches the book's Fl and Fr, which are steps with rules of their own.
var subscriptedStep = lazy.Regexp(`^F(?:_.+|[lrLR]|\p{Lm}|\p{No})$`)

// withSteps returns the values with all the symbols that draw in draw. It notes those that it adds.
func (n *notation) withSteps(v engine.Values) engine.Values {
	if v["dialect"].Text() == "fractint" {
		return v
	}

	drawn := n.names.shorten(v["draw"].Text())
	symbols := n.symbols()
	added := keep(symbols, func(c rune) bool {
		return subscriptedStep().MatchString(n.names.spell(string(c))) && !strings.ContainsRune(drawn, c)
	})
	if drawn+added == "" {
		added = n.guessSteps(v, symbols)
	}

	if added != "" {
		list := n.names.spell(strings.Join(strings.Split(added, ""), " and "))
		n.notes = append(n.notes, list+": taken to draw a step, as F does; to choose for yourself, set draw")
	}
	return with(v, engine.Values{"draw": engine.Text(drawn + added)})
}

// guessSteps finds the symbols that must draw, if the figure is not to be empty or a mere line.
func (n *notation) guessSteps(v engine.Values, symbols string) string {
	letters := keep(symbols, func(c rune) bool {
		isVariable := slices.ContainsFunc(n.rules, func(r ruleText) bool { return r.letter() == string(c) })
		return isVariable && c != 'F' && c != 'f' && (unicode.IsLetter(c) || isDigit(c) || c >= firstPrivateSymbol)
	})
	likely := keep(letters, func(c rune) bool { return !strings.ContainsRune(placeholders, c) })
	turns := strings.ContainsAny(symbols, `+-|&^\/`)

	plainG := strings.Contains(symbols, "G") && !strings.Contains(n.variables(), "G")
	switch {
	case strings.ContainsAny(symbols, "F{~@") || plainG:
		if !turns || likely == "" || !isLine(v, 90) {
			return ""
		}
		if strings.Contains(likely, "G") { // the dragon curve is a line only at its own right angle
			return "G"
		}
		if !isLine(v, obliqueAngle) {
			return ""
		}
		return likely
	case !turns && strings.Contains(symbols, "["):
		n.turnAtBrackets()
	case !turns:
		likely = n.withoutGaps(likely)
	}

	if likely == "" {
		return letters
	}
	return likely
}

// turnAtBrackets reads a tree that has no turns as Wikipedia means its binary tree.
func (n *notation) turnAtBrackets() {
	n.replace(strings.NewReplacer("[", "[+", "]", "]-"))
	n.notes = append(n.notes, "as nothing else turns, [ is taken to turn left too, and ] to turn right")
}

// withoutGaps reads a row such as Cantor's, where a second symbol that only multiplies itself stands for the gaps.
func (n *notation) withoutGaps(letters string) string {
	for _, r := range n.rules {
		onlyMultiplies := r.successor != "" && strings.Trim(r.successor, r.head+" ") == ""
		isSecond := len(letters) == 2 && strings.Contains(letters, r.head) && !strings.Contains(n.axiom, r.head)
		if onlyMultiplies && isSecond {
			n.replace(strings.NewReplacer(r.head, "f"))
			n.notes = append(n.notes, r.head+": taken to move without drawing, as f does")
			return strings.ReplaceAll(letters, r.head, "")
		}
	}
	return letters
}

func (n *notation) replace(symbols *strings.Replacer) {
	n.axiom = symbols.Replace(n.axiom)
	for i, r := range n.rules {
		n.rules[i].head = symbols.Replace(r.head)
		n.rules[i].successor = symbols.Replace(r.successor)
	}
}

// symbols lists, once each, the symbols of the axiom and the successors.
func (n *notation) symbols() string {
	texts := []string{n.axiom}
	for _, r := range n.rules {
		texts = append(texts, r.successor)
	}

	var all []rune
	for _, text := range texts {
		depth := 0
		for _, c := range text {
			switch {
			case c == '(':
				depth++
			case c == ')':
				depth--
			case (depth <= 0 || c == 'F') && !slices.Contains(all, c): // round brackets may only group
				all = append(all, c)
			}
		}
	}
	slices.Sort(all)
	return string(all)
}

// obliqueAngle is one of which no few turns make a half turn.
const obliqueAngle = 37

// isLine reports whether the first segments lie on one line, when only F draws. It goes by a
// depth and an angle of its own, so that the answer stays the same through a sweep.
func isLine(v engine.Values, angle float64) bool {
	const depth, segments, tolerance = 4, 500, 1e-9

	zero := engine.Number(0)
	m, err := newModel(with(v, engine.Values{
		"draw": engine.Text("F"), "angle": engine.Number(angle),
		"jitter": zero, "sway": zero, "tropism": zero, "seed": zero,
	}))
	if err != nil || m.inSpace || m.computed {
		return false
	}
	m.isPlant = false
	m.sizes = m.measure(depth)
	if size := m.sizeAt(depth); size.symbols > quickSymbols || size.segments < 2 {
		return false
	}

	var start, along engine.Point
	for t := m.newTurtle(depth); t.drawn < segments && t.advance(context.Background()); {
		if t.drawn == 1 {
			start = t.at
			along = t.to.Sub(t.at)
		}
		offset := t.to.Sub(start)
		if math.Abs(offset.X*along.Y-offset.Y*along.X) > tolerance {
			return false
		}
	}
	return true
}

func keep(symbols string, wanted func(rune) bool) string {
	return string(slices.DeleteFunc([]rune(symbols), func(c rune) bool { return !wanted(c) }))
}

func with(v, changes engine.Values) engine.Values {
	changed := maps.Clone(v)
	maps.Copy(changed, changes)
	return changed
}
