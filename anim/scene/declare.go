package scene

// Some texts declare parameters, as a formula does its free names. Flags and keys come in
// any order, so those texts are read first, and the system is widened by what they declare.

import (
	"maps"
	"slices"
	"strings"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/anim/internal/merge"
	"github.com/frond/frond/engine"
)

// isText reports whether a path is a parameter of the system that may declare others.
func isText(system *engine.System, path string) bool {
	p, err := system.Params.Lookup(path)
	return err == nil && (p.Kind == engine.KindText || p.Kind == engine.KindLines)
}

// variants returns the values, and the values with each text that the tracks or the sheet put in.
func variants(system *engine.System, values engine.Values, tracks []anim.Track, sheet []anim.Axis) []engine.Values {
	lists := slices.Clone(sheet)
	for _, track := range tracks {
		lists = append(lists, anim.Axis{Param: track.Param, Values: track.Values})
	}

	sets := []engine.Values{values}
	for _, list := range lists {
		for i := 0; i < len(list.Values) && isText(system, list.Param); i++ {
			sets = append(sets, merge.Values(values, engine.Values{list.Param: list.Values[i]}))
		}
	}
	return sets
}

// joined returns a system with the parameters too that another of its name has been widened by.
func joined(system, other *engine.System) *engine.System {
	if system.Declare == nil || system.Name != other.Name {
		return system
	}
	wider := *system
	wider.Params = slices.Clone(system.Params)
	for _, p := range other.Params {
		if !slices.Contains(system.Params.Names(), p.Name) {
			wider.Params = append(wider.Params, p)
		}
	}
	return &wider
}

// widenedByTable returns the system that a table of a scene file is read with.
// Other faults than those of its texts are left for the real reading to report.
func (r reader) widenedByTable(n *node, system *engine.System) (*engine.System, error) {
	if system.Declare == nil {
		return system, nil
	}
	r.scene = r.scene.clone() // so that nothing is noted twice

	texts := newSection(system)
	if r.scene.system != nil && r.scene.system.Name == system.Name {
		maps.Copy(texts.params, r.scene.params)
	}
	blamed := n
	for _, name := range system.Params.Names() {
		if params := n.fields["params"]; params != nil && params.fields[name] != nil && isText(system, name) {
			blamed = params.fields[name]
			delete(texts.params, name)
			if err := r.params(&texts, name, blamed); err != nil {
				return nil, err
			}
		}
	}

	sets := variants(system, texts.params, nil, r.listedTexts(n, system))
	wider, err := system.For(append(sets, r.textsOfParts(n, system, texts.params)...)...)
	return wider, blamed.blame(err)
}

// textsOfParts gives the texts of each part that has the table's system, since the table may set what they declare.
func (r reader) textsOfParts(n *node, system *engine.System, shared engine.Values) (sets []engine.Values) {
	if n.fields["part"] == nil {
		return nil
	}
	for _, part := range n.fields["part"].tables {
		named, params := part.fields["system"], part.fields["params"]
		if params == nil || named != nil && named.value.String() != system.Name {
			continue
		}

		texts := newSection(system)
		for _, name := range params.keys() {
			if isText(system, name) {
				_ = r.params(&texts, name, params.fields[name]) // reading the part reports a fault
			}
		}
		sets = append(sets, merge.Values(shared, texts.params))
	}
	return sets
}

// listedTexts gathers the texts that a table's [[vary]] and [[sheet]] go through.
func (r reader) listedTexts(n *node, system *engine.System) (lists []anim.Axis) {
	for _, key := range []string{"vary", "sheet"} {
		if n.fields[key] == nil {
			continue
		}
		for _, table := range n.fields[key].tables {
			name, values := table.fields["param"], table.fields["values"]
			if name == nil || values == nil || !isText(system, name.value.Text()) {
				continue
			}
			p, _ := system.Params.Lookup(name.value.Text())
			texts, _ := r.values(p, values.value.Items())
			lists = append(lists, anim.Axis{Param: p.Name, Values: texts})
		}
	}
	return lists
}

// widenedByFlags returns the system that the flags are read with.
func (s *Scene) widenedByFlags(flags []Flag) (*engine.System, error) {
	system := s.system
	if system.Declare == nil {
		return system, nil
	}
	for _, sec := range s.sections() {
		system = joined(system, sec.system)
	}

	r, texts := reader{scene: s.clone()}, newSection(system)
	var blamed Flag
	for _, f := range r.scene.mergeRepeats(system, flags) {
		path, _, _ := cutAssignment(f.Value)
		if (f.Name == "set" || f.Name == "vary") && isText(system, path) {
			blamed = f
			if err := r.flag(&texts, f); err != nil {
				return nil, &FlagError{f, err}
			}
		}
	}

	values, err := system.AllParams().Apply(s.params, texts.params)
	if err == nil {
		system, err = system.For(variants(system, values, texts.vary, nil)...)
	}
	if err != nil {
		return nil, &FlagError{blamed, err}
	}
	return system, nil
}

// forgetUndeclared drops the values and tracks of parameters whose texts the flags have replaced.
// One that the flags themselves give is an error.
func (s *Scene) forgetUndeclared(flags []Flag) error {
	before := s.system
	if before.Declare == nil {
		return nil
	}
	sections := slices.DeleteFunc(s.sections(), func(sec *section) bool { return sec.system.Name != before.Name })

	var sets []engine.Values
	for _, sec := range sections {
		before = joined(before, sec.system)
		sets = append(sets, variants(before, merge.Values(s.params, sec.params), sec.vary, s.sheet)...)
	}
	bare, _ := systemNamed(before.Name)
	now, err := bare.For(sets...)
	if err != nil {
		return err
	}

	// A formula's radius must not live on as the camera's, unless the flags give that.
	givesRadius := func(f Flag) bool { return strings.HasPrefix(strings.ToLower(f.Value), "radius=") }
	isOwn := func(system *engine.System, path string) bool {
		_, err := system.Params.Lookup(path)
		return err == nil || path == "radius" && slices.ContainsFunc(flags, givesRadius)
	}
	gone := func(path string) bool { return isOwn(before, path) && !isOwn(now, path) }
	for _, f := range flags {
		if path, _, _ := cutAssignment(f.Value); (f.Name == "set" || f.Name == "vary") && gone(path) {
			if _, err := s.lookup(now, path); err != nil {
				return &FlagError{f, err}
			}
		}
	}

	for _, sec := range sections {
		sec.system = now
		maps.DeleteFunc(sec.params, func(path string, _ engine.Value) bool { return gone(path) })
		sec.vary = slices.DeleteFunc(sec.vary, func(t anim.Track) bool { return gone(t.Param) })
	}
	s.sheet = slices.DeleteFunc(s.sheet, func(a anim.Axis) bool { return gone(a.Param) })
	return nil
}
