package anim

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/frond/frond/anim/internal/merge"
	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/layer"
)

// Params declares all that the part's values, tracks and sheet can name: the
// system's parameters, and then each layer's as "NAME.param".
func (p Part) Params() engine.Params {
	if declared, err := p.declared(); err == nil { // a plan reports the error
		p = declared
	}
	params := p.System.AllParams()
	for _, l := range p.allLayers() {
		params = append(params, l.params()...)
	}
	return params
}

// declared returns the part with a system that has the parameters of all its texts, in any frame and panel.
func (p Part) declared() (Part, error) {
	sets := []engine.Values{p.Values}
	add := func(param string, values []engine.Value) {
		for _, value := range values {
			if len(value.Floats()) == 0 {
				sets = append(sets, merge.Values(p.Values, engine.Values{param: value}))
			}
		}
	}
	for _, track := range p.Tracks {
		add(track.Param, track.Values)
	}
	for _, axis := range p.Sheet {
		add(axis.Param, axis.Values)
	}

	var err error
	p.System, err = p.System.For(sets...)
	return p, err
}

// allLayers lists the part's layers, with those that its shorthands stand for. All have names.
func (p Part) allLayers() []Layer {
	own := slices.Clone(p.Layers)
	for i, l := range own {
		own[i].Name = l.name()
	}

	var implied []Layer
	imply := func(kind *engine.LayerKind, values engine.Values) {
		i := slices.IndexFunc(own, func(l Layer) bool { return l.Name == kind.Name })
		if i < 0 {
			implied = append(implied, Layer{Kind: kind, Name: kind.Name, Values: values})
			return
		}
		own[i].Values = merge.Values(own[i].Values, values)
	}
	if p.Title != "" {
		imply(layer.Title(), engine.Values{"text": engine.Text(p.Title)})
	}
	if p.Caption != "" {
		imply(layer.Caption(), engine.Values{"text": engine.Text(p.Caption)})
	}
	if p.mayShowGuides() && !hasGuides(own) {
		own = append(own, Layer{Kind: layer.Guides(), Name: guides}) // on top, where a trail does not fade them
	}
	return append(implied, own...)
}

// guides is the name both of a system's switch and of the kind of layer that draws what it turns on.
const guides = "guides"

func (p Part) mayShowGuides() bool {
	return p.Values[guides].On() ||
		slices.ContainsFunc(p.Tracks, func(t Track) bool { return t.Param == guides }) ||
		slices.ContainsFunc(p.Sheet, func(a Axis) bool { return a.Param == guides })
}

func hasGuides(layers []Layer) bool {
	return slices.ContainsFunc(layers, func(l Layer) bool { return l.Kind.Name == guides })
}

// allValues returns the layers' values by their paths, and over them the part's own.
func (p Part) allValues() engine.Values {
	values := engine.Values{}
	if hasGuides(p.Layers) && slices.Contains(p.System.Params.Names(), guides) {
		values[guides] = engine.Switch(true)
	}
	for _, l := range p.allLayers() {
		for name, value := range l.Values {
			values[l.path(name)] = value
		}
	}
	return merge.Values(values, p.Values)
}

var layerName = regexp.MustCompile(`^[a-z][a-z0-9_-]*$`)

func (p Part) checkLayers() error {
	if len(p.Layers) > maxLayers {
		return fmt.Errorf("there are %d layers; the limit is %d", len(p.Layers), maxLayers)
	}
	taken := map[string]bool{}
	for _, l := range p.Layers {
		switch {
		case l.Kind == nil || l.Kind.Build == nil:
			return errors.New("a layer has no kind, or its kind has no Build")
		case !layerName.MatchString(l.name()):
			return fmt.Errorf("a layer cannot be named %q: use small letters, digits and dashes", l.name())
		case taken[l.name()]:
			return fmt.Errorf("two layers are named %s: give one of them another name", l.name())
		}
		taken[l.name()] = true
	}
	return nil
}

func (l Layer) name() string { return cmp.Or(l.Name, l.Kind.Name) }

func (l Layer) path(param string) string { return l.name() + "." + param }

// params declares the layer's parameters by their paths.
func (l Layer) params() engine.Params {
	params := l.Kind.AllParams()
	for i, own := range params {
		params[i].Name = l.path(own.Name)
		if own.Implied != nil {
			params[i].Implied = func(all engine.Values) (engine.Value, error) { return own.Implied(l.valuesIn(all)) }
		}
		if own.Supersedes != nil {
			params[i].Supersedes = func(v engine.Value, all engine.Values) (paths []string) {
				for _, name := range own.Supersedes(v, l.valuesIn(all)) {
					paths = append(paths, l.path(name))
				}
				return paths
			}
		}
	}
	return params
}

// valuesIn picks the layer's values out of a part's, by the names that its kind knows.
func (l Layer) valuesIn(all engine.Values) engine.Values {
	own := engine.Values{}
	for path, value := range all {
		if name, ok := strings.CutPrefix(path, l.path("")); ok {
			own[name] = value
		}
	}
	return own
}

// figureValues leaves the layers' values out of a part's.
func figureValues(all engine.Values) engine.Values {
	values := maps.Clone(all)
	maps.DeleteFunc(values, func(name string, _ engine.Value) bool { return strings.Contains(name, ".") })
	return values
}
