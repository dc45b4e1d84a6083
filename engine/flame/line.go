package flame

import (
	"cmp"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/cloud"
)

// lineAttributes lets a path reach each number of a transform: xforms.2.spherical, or final.coefs.ox.
type lineAttributes struct{}

func (lineAttributes) Lookup(name string) (engine.Param, error) {
	name = ownName(strings.Replace(name, "colour", "color", 1))
	attribute, _, err := parseKey(name)

	p := engine.Param{Name: name, Kind: engine.KindNumber, Help: "a number of a transform"}
	switch attribute {
	case "coefs", "post":
		p.Kind, p.Columns = engine.KindTuple, []string{"xx", "xy", "yx", "yy", "ox", "oy"}
	case "chaos":
		p.Kind = engine.KindNumbers
	}
	return p, err
}

func (lineAttributes) Get(line string, index int, name string) (engine.Value, error) {
	s, err := parseSpec(cmp.Or(line, identityLine), index)
	if err != nil {
		return engine.Value{}, err
	}

	numbers := s.numbers(name)
	switch {
	case name == "chaos": // spelled out, so that any entry can be changed
		numbers = make([]float64, cloud.MaxChoices)
		for next := range numbers {
			numbers[next] = s.chaos(next)
		}
	case len(numbers) == 1:
		return engine.Number(numbers[0]), nil
	}
	return engine.Numbers(numbers...), nil
}

func (lineAttributes) Set(line, name string, v engine.Value) string {
	return withAttribute(cmp.Or(line, identityLine), name, v.Floats()...)
}

// withAttribute changes one word of a line, or adds it. The others keep their order.
func withAttribute(line, name string, numbers ...float64) string {
	for name == "chaos" && len(numbers) > 1 && numbers[len(numbers)-1] == 1 {
		numbers = numbers[:len(numbers)-1]
	}
	changed := name + "=" + engine.Numbers(numbers...).String()

	words := strings.Fields(line)
	for i, word := range slices.Backward(words) { // of two with one name, the later counts
		key, _, _ := strings.Cut(strings.ToLower(word), "=")
		if ownName(key) == name {
			words[i] = changed
			return strings.Join(words, " ")
		}
	}
	return strings.Join(append(words, changed), " ")
}

func linesOf(v engine.Value) []string {
	lines := make([]string, len(v.Items()))
	for i, item := range v.Items() {
		lines[i] = item.Text()
	}
	return lines
}

func listOf(lines []string) engine.Value {
	items := make([]engine.Value, len(lines))
	for i, line := range lines {
		items[i] = engine.Text(line)
	}
	return engine.List(items...)
}
