package scene

import (
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/ease"
	"github.com/frond/frond/anim/internal/signal"
	"github.com/frond/frond/engine"
)

// trackTables reads a section's [[vary]] tables.
func (r reader) trackTables(parent *node, system *engine.System) ([]anim.Track, error) {
	return each(parent, "vary", func(n *node) (anim.Track, error) { return r.trackTable(n, system) })
}

func (r reader) trackTable(n *node, system *engine.System) (t anim.Track, err error) {
	p, err := r.namedParam(n, system, "from", "to", "through", "values", "keys", "formula", "ease")
	if err != nil {
		return t, err
	}
	t.Param = p.Name
	t.Ease, err = readEase(n)
	if err != nil {
		return t, err
	}

	ways := slices.DeleteFunc(n.keys(), func(key string) bool { return key == "param" || key == "ease" })
	slices.Sort(ways)
	var stops []engine.Value
	switch strings.Join(ways, " ") {
	case "from to":
		stops, err = r.values(p, []engine.Value{n.fields["from"].value, n.fields["to"].value})
		err = n.blame(err)
		t.Keys = evenKeys(stops)
	case "through":
		stops, err = r.list(n.fields["through"], p)
		t.Keys = evenKeys(stops)
	case "values":
		t.Values, err = r.list(n.fields["values"], p)
	case "keys":
		t.Keys, err = each(n, "keys", func(key *node) (anim.Key, error) { return r.keyTable(key, p) })
	case "formula":
		t.Param = movedByFormula(p, t.Param)
		t.Formula = n.fields["formula"].value.String()
		_, err = signal.Compile(t.Formula, "t")
		err = n.fields["formula"].blame(err)
	default:
		err = n.errorf("a track has from and to, or just one of through, values, keys and formula")
	}
	return t, err
}

func (r reader) keyTable(n *node, p engine.Param) (anim.Key, error) {
	if err := n.onlyKeys("at", "value", "ease"); err != nil {
		return anim.Key{}, err
	}
	at, value := n.fields["at"], n.fields["value"]
	if at == nil || value == nil || !at.value.IsNumber() {
		return anim.Key{}, n.errorf("a key has a time from 0 to 1 and a value, as in { at = 0.5, value = 2 }")
	}

	easing, err := readEase(n)
	if err != nil {
		return anim.Key{}, err
	}
	v, err := r.value(p, value.value)
	return anim.Key{At: at.value.Float(), Value: v, Ease: easing}, value.blame(err)
}

// axisTable reads a [[sheet]].
func (r reader) axisTable(n *node) (a anim.Axis, err error) {
	p, err := r.namedParam(n, r.scene.system, "values", "labels")
	if err != nil {
		return a, err
	}
	a.Param = p.Name

	if n.fields["values"] == nil {
		return a, n.errorf("a sheet needs values: add a list of them")
	}
	a.Values, err = r.list(n.fields["values"], p)
	if err != nil || n.fields["labels"] == nil {
		return a, err
	}

	labels, err := r.list(n.fields["labels"], engine.Param{Name: "a label", Kind: engine.KindText})
	for _, label := range labels {
		a.Labels = append(a.Labels, label.Text())
	}
	return a, err
}

// namedParam returns the parameter that a track's or an axis's table names. The table may have the other keys too.
func (r reader) namedParam(n *node, system *engine.System, others ...string) (engine.Param, error) {
	if err := n.onlyKeys(append(others, "param")...); err != nil {
		return engine.Param{}, err
	}
	name := n.fields["param"]
	if name == nil {
		return engine.Param{}, n.errorf(`this table names no parameter: add a line such as param = "zoom"`)
	}
	p, err := r.scene.lookup(system, strings.ToLower(name.value.String()))
	return p, name.blame(err)
}

func (r reader) list(n *node, p engine.Param) ([]engine.Value, error) {
	if len(n.value.Items()) == 0 {
		return nil, n.errorf("this must be a list of values, in brackets")
	}
	values, err := r.values(p, n.value.Items())
	return values, n.blame(err)
}

func readEase(table *node) (string, error) {
	n := table.fields["ease"]
	if n == nil {
		return "", nil
	}
	_, err := ease.Parse(n.value.String())
	return n.value.String(), n.blame(err)
}
