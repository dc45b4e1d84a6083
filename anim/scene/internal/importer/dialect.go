package importer

import "slices"

// settleDialect rewrites the variations that mean one thing to the flame's program and another to frond.
func (r *flameReader) settleDialect(words *wordList) {
	switch {
	case r.madeBy("ember"): // Fractorium
		for _, name := range []string{"bubble", "pre_bubble", "post_bubble"} {
			if words.values[name] != nil {
				words.set(name+"_spike", 1)
			}
		}
		words.evenOutPreBlur()
	case r.madeBy("apophysis"), r.madeBy("jwildfire"):
		words.moveWeightInto("post_curl", "c1", "c2")
		words.moveWeightInto("post_curl3d", "cx", "cy", "cz")
	}
}

// moveWeightInto is for a variation whose weight scales its parameters, and not its result.
func (w *wordList) moveWeightInto(variation string, params ...string) {
	weight := w.values[variation]
	if weight == nil {
		return
	}

	w.set(variation, 1)
	for _, param := range params {
		name := variation + "_" + param
		if w.values[name] != nil {
			w.set(name, weight[0]*w.values[name][0])
		}
	}
}

// evenOutPreBlur is for Fractorium's pre_blur, which is not Gaussian but spreads as blur does. So does a whole pie.
func (w *wordList) evenOutPreBlur() {
	place := slices.Index(w.names, "pre_blur")
	if place < 0 || w.values["pre_pie"] != nil {
		return
	}

	w.names[place] = "pre_pie"
	w.values["pre_pie"] = w.values["pre_blur"]
	delete(w.values, "pre_blur")
	w.set("pre_pie_thickness", 1)
}
