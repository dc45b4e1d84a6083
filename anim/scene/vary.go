package scene

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

// track reads NAME=A..B, NAME=A..B..C, NAME=a,b,c or NAME=formula.
func (r reader) track(system *engine.System, typed string) (t anim.Track, err error) {
	path, text, ok := cutAssignment(typed)
	if !ok || strings.TrimSpace(text) == "" {
		return t, fmt.Errorf("--vary takes NAME=A..B or NAME=a,b,c, not %q", typed)
	}
	p, err := r.scene.lookup(system, path)
	if err != nil {
		return t, fmt.Errorf("--vary: %w", err)
	}
	t.Param = path

	switch {
	case strings.Contains(text, "..") && !strings.Contains(text, "../") && p.Kind != engine.KindFile:
		var stops []engine.Value
		stops, err = r.values(p, texts(strings.Split(text, "..")))
		t.Keys = evenKeys(stops)
	case isFormula(p, text):
		t.Param = movedByFormula(p, path)
		t.Formula = text
		_, err = signal.Compile(text, "t")
		if err != nil && p.Precise && strings.Contains(err.Error(), "too large") {
			err = fmt.Errorf("%w\nFor numbers past 1e308, write a range such as 1..1e400", err)
		}
		if _, note, _ := p.Read(text); note != "" && p.Unit == engine.UnitDegrees {
			r.scene.note("--vary %s is a formula, and so gives degrees, not radians", typed)
		}
	default:
		t.Values, err = r.typedList(p, text)
	}
	if err != nil {
		err = fmt.Errorf("--vary %s: %w", typed, err)
	}
	return t, err
}

// thousandsInList finds the 000 of 50,000, which hardly anybody means as an item.
var thousandsInList = regexp.MustCompile(`^[^;]*\d,0\d\d($|[^\d.;][^;]*$)`)

func (r reader) typedList(p engine.Param, text string) ([]engine.Value, error) {
	const advice = "each comma parts two values; to keep commas in numbers, part the values with ;"

	values, err := r.values(p, texts(listItems(p, text)))
	if !isNumeric(p) || !thousandsInList.MatchString(text) {
		return values, err
	}
	if err != nil {
		return nil, fmt.Errorf("%w (%s)", err, advice)
	}
	r.scene.note("in --vary %s=%s, %s", p.Name, text, advice)
	return values, nil
}

func isNumeric(p engine.Param) bool {
	return p.Kind == engine.KindNumber || p.Kind == engine.KindInteger
}

func isComplex(p engine.Param) bool {
	return p.Kind == engine.KindTuple && slices.Equal(p.Columns, []string{"re", "im"})
}

// movedByFormula is the path that a track's formula sets: of a complex number, the real part.
func movedByFormula(p engine.Param, path string) string {
	if isComplex(p) {
		return path + ".re"
	}
	return path
}

// listItems parts a list at the first of comma, semicolon and bar that p's own values do not use.
func listItems(p engine.Param, text string) []string {
	switch {
	case p.Kind == engine.KindTable || p.Kind == engine.KindMaps || p.Kind == engine.KindLines:
		return strings.Split(text, "|")
	case p.Kind == engine.KindNumbers || strings.Contains(text, ";"):
		return strings.Split(text, ";")
	case p.Kind == engine.KindTuple:
		return tupleItems(p, text)
	case isNumeric(p):
		return splitList(text, ",")
	}
	return strings.Split(text, ",")
}

// tupleItems tells a list such as 1+i,2+i or (0,0),(1,1) from one tuple.
func tupleItems(p engine.Param, text string) []string {
	isTuple := func(item string) bool {
		_, errTuple := p.Parse(item)
		_, errNumber := engine.Param{Kind: engine.KindNumber}.Parse(item)
		return errTuple == nil && errNumber != nil
	}

	// A formula's numbers are mostly real, so a=1,2 is two of them; a constant c is mostly not.
	items := splitList(text, ",")
	if isComplex(p) && (len(items) > 2 || p.Name != "c") {
		return items
	}
	if !isTuple(text) && slices.ContainsFunc(items, isTuple) {
		return items
	}
	return []string{text}
}

func texts(words []string) []engine.Value {
	values := make([]engine.Value, len(words))
	for i, word := range words {
		values[i] = engine.Text(strings.TrimSpace(word))
	}
	return values
}

// evenKeys spreads values evenly over the time from 0 to 1.
func evenKeys(values []engine.Value) []anim.Key {
	keys := make([]anim.Key, len(values))
	for i, v := range values {
		keys[i] = anim.Key{At: float64(i) / float64(max(len(values)-1, 1)), Value: v}
	}
	return keys
}

// axisOf makes a sheet's axis of a list, or of a range of whole numbers.
func (s *Scene) axisOf(t anim.Track) (anim.Axis, error) {
	const longestRange = 1000 // the sheet refuses fewer, with its limit
	a := anim.Axis{Param: t.Param, Values: t.Values}

	p, _ := s.lookup(s.system, t.Param) // found when the track was read
	if len(t.Keys) == 2 && p.Kind == engine.KindInteger {
		from, to := t.Keys[0].Value.Float(), t.Keys[1].Value.Float()
		for i := 0.0; i <= min(math.Abs(to-from), longestRange); i++ {
			a.Values = append(a.Values, engine.Number(from+math.Copysign(i, to-from)))
		}
	}

	if len(a.Values) == 0 {
		return a, fmt.Errorf("a sheet has a panel for each value of a list: write --vary %s=a,b,c", t.Param)
	}
	return a, nil
}
