package importer

// settleDialect rewrites the variations that mean one thing to the flame's program and another to frond.
func (r *flameReader) settleDialect(words *wordList) {
	switch {
	case r.madeBy("ember"): // Fractorium
		for _, name := range []string{"bubble", "pre_bubble", "post_bubble"} {
			if words.values[name] != nil {
				words.set(name+"_spike", 1)
			}
		}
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
