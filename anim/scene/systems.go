package scene

import (
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/affine"
	"github.com/frond/frond/engine/attractor"
	"github.com/frond/frond/engine/chaos"
	"github.com/frond/frond/engine/copies"
	"github.com/frond/frond/engine/escape"
	"github.com/frond/frond/engine/flame"
	"github.com/frond/frond/engine/flow"
	"github.com/frond/frond/engine/fractint"
	"github.com/frond/frond/engine/layer"
	"github.com/frond/frond/engine/lsystem"
	"github.com/frond/frond/engine/newton"
	"github.com/frond/frond/engine/pichart"
	"github.com/frond/frond/engine/tree"
)

// Systems lists the systems that a scene can name.
func Systems() []*engine.System {
	return []*engine.System{
		chaos.System(), affine.System(), affine.Solid(), attractor.Clifford(), attractor.DeJong(), flame.System(),
		lsystem.System(), tree.Pythagoras(), tree.Acacia(), copies.System(), flow.System(),
		newton.System(), escape.Mandelbrot(), escape.Julia(), escape.System(), pichart.System(),
		attractor.Map(), attractor.Bifurcation(),
		fractint.System(),
	}
}

// LayerKinds lists the kinds of layer that a scene can name.
func LayerKinds() []*engine.LayerKind { return Options{}.layerKinds() }

func systemNamed(name string) (*engine.System, error) {
	var names []string
	for _, system := range Systems() {
		if strings.EqualFold(system.Name, name) {
			return system, nil
		}
		names = append(names, system.Name)
	}
	return nil, engine.Unknown("system", name, names)
}

func (o Options) layerKinds() []*engine.LayerKind {
	ofFiles := []*engine.LayerKind{layer.Inset(o.insetSource), layer.Watermark(readPicture)}
	return slices.Concat(layer.Kinds(), ofFiles, o.moreKinds)
}

func (o Options) kindNamed(name string) (*engine.LayerKind, error) {
	var names []string
	for _, kind := range o.layerKinds() {
		if kind.Name == name {
			return kind, nil
		}
		names = append(names, kind.Name)
	}
	return nil, engine.Unknown("kind of layer", name, names)
}
