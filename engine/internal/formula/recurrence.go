package formula

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/engine/internal/lazy"
)

// A Recurrence gives the next values of some variables from their present ones.
type Recurrence struct {
	Variables []string
	Next      []*Formula // for each variable; they use only the variables and free names
	Text      string     // in plain notation: x' for the next x
}

// nextSuffix makes a name for a variable's next value, where a formula uses it.
const nextSuffix = "_next"

var (
	nextIndex    = lazy.Regexp(`(\pL)(_?[{(\[]\s*n\s*\+\s*1\s*[})\]]|_n\+1\b|ₙ₊₁|_?new\b|_next\b|\s*['’′])`)
	pastedIndex  = lazy.Regexp(`(\pL)n\s*\+\s*1(\s*=[^=])`) // a subscript that has lost its place
	pastIndex    = lazy.Regexp(`\pL(_?[{\[]\s*n\s*[-−]|_?\(\s*n\s*[-−]\s*\d+\s*\)|ₙ₋)`)
	presentIndex = lazy.Regexp(`(\pL)(_\{\s*n\s*\}|_\(n\)|_n\b|\[n\]|ₙ)`)
	primedName   = lazy.Regexp(`([\pL_][\pL\d_]*)'(\s*=[^=])?`)
	// A modulus after a formula holds for all of it, with brackets or without.
	modulus   = lazy.Regexp(`=([^;\n=]+?)(?:\(mod\s+([^;,\n()]+)\)|\bmod\s+([^;,\n()\s][^;,\n()]*))`)
	spellings = strings.NewReplacer(
		`\cdot`, "*", `\left`, "", `\right`, "", `\\`, ";", `\,`, " ", `\`, " ", "sgn(", "sign(",
	)
)

// ParseRecurrence reads a list such as x' = 1 - a x^2 + y; y' = b x, in which x_{n+1} may stand for x', and x_n for x.
// A name without a prime is a helper for the others. A lone formula gives the next x.
func ParseRecurrence(text string) (*Recurrence, error) {
	if len(text) > MaxLength {
		_, err := scan(text)
		return nil, err
	}
	if pastIndex().MatchString(text) {
		return nil, errors.New("a step cannot look back to n-1: keep the earlier value in a variable, as y' = x does")
	}

	r := &Recurrence{Text: plainNotation(text)}
	named := primedName().ReplaceAllStringFunc(r.Text, func(match string) string {
		name, rest, _ := strings.Cut(match, "'")
		if rest != "" {
			return match
		}
		return name + nextSuffix
	})

	list, err := ParsePrinted(named)
	if err != nil {
		return nil, err
	}
	return r, r.resolve(list)
}

// plainNotation writes primes in place of indices.
func plainNotation(text string) string {
	text = spellings.Replace(text)
	text = nextIndex().ReplaceAllString(text, "$1'")
	text = pastedIndex().ReplaceAllString(text, "$1'$2")
	if !strings.Contains(text, "=") {
		text = "x' = " + text
	}

	// Only a variable loses a bare n. The spaces part it from its factors, as in axn.
	for _, match := range primedName().FindAllStringSubmatch(text, -1) {
		name := regexp.QuoteMeta(match[1])
		indexed := regexp.MustCompile(`\s*` + name + `(_\{\s*n\s*\}|_?\(n\)|_n|\[n\]|ₙ|n)`)
		raised := regexp.MustCompile(`(` + name + `n)(\d)\b`) // a pasted power has lost its place too
		if !strings.ContainsAny(match[1], "aeigl") {          // which would match within tan, sin, sign or ln
			text = raised.ReplaceAllString(text, "$1^$2")
			text = indexed.ReplaceAllLiteralString(text, " "+match[1]+" ")
		}
	}
	text = presentIndex().ReplaceAllString(text, "$1 ")
	text = modulus().ReplaceAllString(text, "= mod($1, $2$3)")
	return strings.NewReplacer("  ", " ", " ^", "^", " )", ")", "( ", "(", " ;", ";").Replace(strings.TrimSpace(text))
}

// resolve finds the variables, and writes the helpers out in their formulas.
func (r *Recurrence) resolve(list []Definition) error {
	helpers := map[string]*Formula{}
	for _, d := range list {
		if d.Primed {
			r.Variables = append(r.Variables, d.Name)
			helpers[d.Name+nextSuffix] = d.Formula
		} else {
			helpers[d.Name] = d.Formula
		}
	}
	if r.Variables == nil {
		return errors.New("the formula gives no variable a next value: write x' = or x_{n+1} = in place of x =")
	}

	// The usual names keep their usual axes, in whatever order they were written.
	isUnusual := func(name string) bool { return name != "x" && name != "y" && name != "z" }
	if !slices.ContainsFunc(r.Variables, isUnusual) {
		slices.Sort(r.Variables)
	}

	in := inliner{helpers: helpers, done: map[string]*node{}}
	for _, name := range r.Variables {
		next := *helpers[name+nextSuffix]
		next.root = in.helper(name + nextSuffix)
		next.free = in.free
		r.Next = append(r.Next, &next)
	}
	if in.err != nil {
		return in.err
	}

	for _, d := range list {
		if !d.Primed && in.done[d.Name] == nil {
			return fmt.Errorf("the formula defines %s and never uses it: remove it, or write %[1]s' = for a variable",
				d.Name)
		}
	}
	return nil
}

// An inliner puts the trees of helpers in place of their names.
type inliner struct {
	helpers map[string]*Formula
	done    map[string]*node // nil for a helper that is under way
	free    []string         // the free names met so far
	err     error
}

func (in *inliner) helper(name string) *node {
	if root, ok := in.done[name]; ok {
		if root == nil {
			in.err = fmt.Errorf("the formula defines %s by itself: a variable needs a prime, as in x' = 2x", name)
			return number(0)
		}
		return root
	}

	f := in.helpers[name]
	for _, free := range f.free {
		if in.helpers[free] == nil && !slices.Contains(in.free, free) {
			in.free = append(in.free, free)
		}
	}

	in.done[name] = nil
	root := fold(f.root, func(n *node, args []*node) *node {
		if n.op == opVariable && in.helpers[n.name] != nil {
			return in.helper(n.name)
		}
		if n.op == opMod && f.text[n.at] != '%' {
			return flooredMod(args[0], args[1], n.at)
		}
		copied := *n
		copied.args = args
		return &copied
	})
	in.done[name] = root
	return root
}

// flooredMod is the remainder with the sign of b, which is what keeps an angle of a map within one turn.
func flooredMod(a, b *node, at int) *node {
	t := token{at: at}
	return t.node(opSub, a, t.node(opMul, b, t.node(opFloor, t.node(opDiv, a, b))))
}
