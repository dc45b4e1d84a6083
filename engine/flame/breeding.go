package flame

import (
	"maps"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/breed"
)

// breedingParams stand for transforms. They are expanded in this order, so a random flame can be mutated.
func breedingParams() engine.Params {
	return engine.Params{
		{
			Name: "random", Kind: engine.KindSwitch, Default: engine.Switch(false), Expand: expandRandom,
			Help: "make a new flame from the seed: its transforms, palette, view and exposure, where they are unset",
		},
		{
			Name: "mutate", Kind: engine.KindInteger, Default: engine.Number(0), Max: 1e9, Expand: expandMutation,
			Help: "which variant of the flame to show; 0 for the flame itself",
		},
		{Name: "to-xforms", Kind: engine.KindLines, Help: "the transforms to morph into; there may be more or fewer"},
		{Name: "to-params", Kind: engine.KindLines, Help: "the other parameters of that flame, each as NAME=VALUE"},
		{
			Name: "morph", Kind: engine.KindNumber, Default: engine.Number(0), Max: 1, Expand: expandMorph,
			Help: "how far the flame has turned into that of to-xforms",
		},
	}
}

var randomFlames memo[float64, engine.Values]

func expandRandom(v engine.Values) {
	if !v["random"].On() {
		return
	}

	seed := 1.0
	if v["seed"].IsSet() {
		seed = v["seed"].Float()
	}
	own := maps.Clone(v)
	maps.Copy(v, randomFlames.get(seed, func() engine.Values { return randomFlame(seed) }))
	maps.Copy(v, own)
}

func randomFlame(seed float64) engine.Values {
	f := breed.New(int64(seed), func(xforms []string, final string) breed.Samples {
		return probe(xforms, final, breed.ProbeSteps/lanes)
	})
	return engine.Values{
		"xforms":     listOf(f.Xforms),
		"final":      engine.Text(f.Final),
		"palette":    engine.Text(f.Palette),
		"view":       viewOf(f.View),
		"brightness": engine.Number(f.Brightness),
		"gamma":      engine.Number(breed.Gamma),
		"highlight":  engine.Number(1),
	}
}

func viewOf(box engine.Rect) engine.Value {
	return engine.Numbers(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)
}

func withDefaults(v engine.Values) engine.Values { return System().AllParams().WithDefaults(v) }

// transformsIn returns the lines that values give, or the default ones.
func transformsIn(v engine.Values) (xforms []string, final string) {
	own := engine.Values{}
	if v["xforms"].IsSet() {
		own["xforms"] = v["xforms"]
	}
	return linesOf(withDefaults(own)["xforms"]), v["final"].Text()
}

// squareAround is a view of the samples, of which there must be some.
func squareAround(samples breed.Samples) engine.Rect {
	const held, margin = 0.93, 1.15
	middle := samples.Middle()
	return engine.Enclose(middle).Grow(max(margin*samples.Reach(middle, held), 1e-4))
}

// boxOf reads the value of a view.
func boxOf(view engine.Value) engine.Rect {
	sides := view.Floats()
	return engine.Rect{Min: engine.Point{X: sides[0], Y: sides[1]}, Max: engine.Point{X: sides[2], Y: sides[3]}}
}
