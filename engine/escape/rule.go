package escape

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/formula"
	"github.com/frond/frond/engine/internal/freenames"
)

// previous is the name of the z of one iteration before. It is 0 at first.
const previous = "prev"

// texts are the formulas of the system escape, as they have been read.
type texts struct{ next, start *formula.Formula }

var (
	// head matches what a printed rule has before its formula: z =, z' =, z -> or z_{n+1} =.
	head = regexp.MustCompile(`^\s*[zZ]\s*('|_?[{(\[]n\s*\+\s*1[})\]]|ₙ₊₁)?\s*(:?=|->|<-|→|←|↦)([^=]|$)`)

	// spellings are the other forms in which books print the names.
	spellings = []struct {
		printed *regexp.Regexp
		name    string
	}{
		{regexp.MustCompile(`[zZ](_?[{(\[]n\s*[-−]\s*1[})\]]|ₙ₋₁)`), previous},
		{regexp.MustCompile(`[zZ](_n\b|_?[{(\[]n[})\]]|ₙ)`), "z"},
		{regexp.MustCompile(`Re\b`), "re"},
		{regexp.MustCompile(`Im\b`), "im"},
	}
)

// respell turns a rule as it is printed into the formula language. An error's place is kept, as blanks fill the gaps.
func respell(text string) string {
	if at := head.FindStringSubmatchIndex(text); at != nil {
		end := at[5] // of the sign
		text = strings.Repeat(" ", len([]rune(text[:end]))) + text[end:]
	}
	for _, s := range spellings {
		text = s.printed.ReplaceAllStringFunc(text, func(printed string) string {
			return fmt.Sprintf("%*s", len([]rune(printed)), s.name)
		})
	}
	return text
}

// startFormula spells a start that is typed as re,im as one number.
func startFormula(text string) string {
	if parts := formula.Split(text, ","); len(parts) == 2 {
		return fmt.Sprintf("(%s) + (%s)i", parts[0], parts[1])
	}
	return text
}

// blendStarts lets a track move the start.
func blendStarts(a, b engine.Value, share float64) engine.Value {
	from, to := startFormula(a.Text()), startFormula(b.Text())
	return engine.Text(fmt.Sprintf("%v*(%s) + %v*(%s)", 1-share, from, share, to))
}

func readTexts(v engine.Values) (texts, error) {
	syntax := formula.Syntax{
		Variables: []string{"z", "c", previous}, Aliases: map[string]string{"Z": "z", "C": "c"},
		Complex: true, FreeNames: true,
	}
	next, err := formula.Parse(respell(v["formula"].Text()), syntax)
	if err != nil {
		return texts{}, err
	}

	text := "0"
	if v["start"].IsSet() {
		text = startFormula(v["start"].Text())
	}
	start, err := formula.Parse(text, syntax)
	if err != nil {
		return texts{}, fmt.Errorf("start: %w", err)
	}
	if start.Uses("z") || start.Uses(previous) {
		return texts{}, errors.New("start is the first z, so it cannot depend on z: give a number, or a formula in c")
	}
	return texts{next, start}, nil
}

func (t texts) freeNames() freenames.Names { return freenames.Of(t.next, t.start) }

// A rule is a compiled formula with all its values.
type rule struct {
	next  *formula.Program // takes z, c and the previous z
	start *formula.Program // takes c

	julia        bool // the point is the first z, and not c
	startVaries  bool
	usesPrevious bool
	mirrored     bool    // conjugate points have conjugate orbits
	degree       float64 // NaN if the formula grows like no power of z
}

// The inputs of rule.next. The imaginary part of each follows its real part.
const (
	inputZ        = 0
	inputC        = 2
	inputPrevious = 4
)

func newRule(t texts, v engine.Values) (*rule, error) {
	names := t.freeNames()
	numbers, err := names.Values(v)
	if err != nil {
		return nil, err
	}
	fixed := map[string]complex128{}
	for i, name := range names {
		fixed[name] = complex(numbers[2*i], numbers[2*i+1])
	}

	r := &rule{
		julia:       v["c"].IsSet() || !t.next.Uses("c") && !t.start.Uses("c"),
		startVaries: t.start.Uses("c"), usesPrevious: t.next.Uses(previous),
	}
	if r.julia && v["start"].IsSet() {
		return nil, errors.New("start has no use where c is fixed or absent, since each point is then its own start: " +
			"take start out, or let c be the point")
	}

	varying := []string{"z", "c", previous}
	if v["c"].IsSet() {
		c := v["c"].Point()
		fixed["c"] = complex(c.X, c.Y)
		varying[1] = "" // the input stays, and nothing reads it
	}
	r.degree = t.next.Degree("z", fixed)
	r.mirrored = t.next.KeepsConjugates(fixed) && t.start.KeepsConjugates(fixed)

	r.next, err = formula.Compile(formula.Inputs{Varying: varying, Fixed: fixed, Series: true}, t.next)
	if err != nil {
		return nil, err
	}
	r.start, err = formula.Compile(formula.Inputs{Varying: []string{"c"}, Fixed: fixed}, t.start)
	return r, err
}

// firstZ is where the orbit of a point begins.
func (r *rule) firstZ(point complex128) complex128 {
	if r.julia {
		return point
	}
	var z [2]float64
	r.start.Eval(z[:], []float64{real(point), imag(point)})
	return complex(z[0], z[1])
}

// orbit returns a function that gives z₁, z₂ and so on of a point.
func (r *rule) orbit(point complex128) func() complex128 {
	first := r.firstZ(point)
	inputs := []float64{real(first), imag(first), real(point), imag(point), 0, 0}

	return func() complex128 {
		var z [2]float64
		r.next.Eval(z[:], inputs)
		copy(inputs[inputPrevious:], inputs[inputZ:inputC])
		copy(inputs[inputZ:], z[:])
		return complex(z[0], z[1])
	}
}
