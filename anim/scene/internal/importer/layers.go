package importer

import (
	"slices"

	"github.com/frond/frond/engine"
)

// A layer is one of the flames that JWildfire draws into the same picture. Other programs' flames are a single one.
type layer struct {
	xforms, finals []*wordList
	colors         []swatch // nil if it has no palette
}

// maxLayers leaves each layer eight colours of the palette.
const maxLayers = 32

// readLayers sets the transforms and the palette.
func (r *flameReader) readLayers() {
	var layers []layer
	for _, e := range r.layerElements() {
		l := r.readTransforms(e)
		l.colors = r.readPalette(e)
		layers = append(layers, l)
	}
	if len(layers) == 0 || len(layers) > maxLayers {
		r.fail(r.flame, "the flame has %d visible layers, and needs 1 to %d", len(layers), maxLayers)
		return
	}

	whole := layers[0]
	if len(layers) > 1 {
		whole = merge(layers)
	}
	params := r.figure.Params
	params["xforms"] = linesOf(whole.xforms)
	if len(layers) == 1 && len(whole.finals) > 0 {
		params["final"] = engine.Text(whole.finals[0].String())
		whole.finals = whole.finals[1:]
	}
	if len(whole.finals) > 0 {
		params["finals"] = linesOf(whole.finals)
	}
	r.setPalette(whole.colors)
}

// layerElements returns the visible layers, or the flame itself if it has none at all.
func (r *flameReader) layerElements() []*element {
	var visible []*element
	layered := false
	for _, e := range r.flame.children {
		if e.name != "layer" {
			continue
		}
		layered = true
		if r.number(e, "visible", 1) == 0 {
			r.unseen[e] = true
		} else {
			r.skipMotionCurves(e)
			visible = append(visible, e)
		}
	}

	if !layered {
		return []*element{r.flame}
	}
	return visible
}

// merge makes one flame of several. Each gets an equal share of the orbits, which
// chaos keeps among its own transforms, and an equal stretch of the palette.
func merge(layers []layer) (whole layer) {
	count := 0
	for _, l := range layers {
		count += len(l.xforms)
	}
	slots := paletteSlots / len(layers)

	for n, l := range layers {
		total := 0.0
		for _, words := range l.xforms {
			total += words.values["weight"][0]
		}
		for _, words := range l.xforms {
			chaos := make([]float64, count)
			own := chaos[len(whole.xforms):][:len(l.xforms)]
			copy(own, slices.Concat(words.values["chaos"], slices.Repeat([]float64{1}, len(own))))
			words.set("chaos", chaos...)
			if total > 0 {
				words.set("weight", words.values["weight"][0]/total)
			}
		}

		for _, words := range slices.Concat(l.xforms, l.finals) {
			slot := 0.5 + clamp(words.values["color"][0], 0, 1)*float64(slots-1)
			words.set("color", (float64(n*slots)+slot)/paletteSlots)
			words.set("layer", float64(n+1))
		}
		if l.colors == nil {
			l.colors = []swatch{{255, 255, 255, 255}}
		}
		whole.xforms = append(whole.xforms, l.xforms...)
		whole.finals = append(whole.finals, l.finals...)
		whole.colors = append(whole.colors, resample(l.colors, slots)...)
	}

	last := whole.colors[len(whole.colors)-1:]
	whole.colors = append(whole.colors, slices.Repeat(last, paletteSlots-len(whole.colors))...)
	return whole
}

func linesOf(lists []*wordList) engine.Value {
	lines := make([]engine.Value, len(lists))
	for i, words := range lists {
		lines[i] = engine.Text(words.String())
	}
	return engine.List(lines...)
}
