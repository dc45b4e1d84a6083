package importer

import (
	"math"
	"slices"
)

// settleDialect rewrites the variations that mean one thing to the flame's program and another to frond.
func (r *flameReader) settleDialect(words *wordList) {
	if r.madeBy("ember") { // Fractorium
		words.switchOn("bubble", "spike")
		words.evenOutPreBlur()
	}
	if r.madeBy("apophysis") || r.madeBy("jwildfire") {
		words.moveWeightInto("post_curl", "c1", "c2")
		words.moveWeightInto("post_curl3d", "cx", "cy", "cz")
	}
	if r.madeBy("jwildfire") {
		words.switchOn("crop", "hide")
		words.switchOn("circlecrop", "hide")
		words.fitGainToCell("pre_bwraps2")
		words.fitGainToCell("post_bwraps2")
	}
}

// switchOn sets a parameter to 1 in each form of a variation that the xform has.
func (w *wordList) switchOn(variation, param string) {
	for _, form := range []string{variation, "pre_" + variation, "post_" + variation} {
		if w.values[form] != nil {
			w.set(form+"_"+param, 1)
		}
	}
}

// fitGainToCell is for a form of bwraps that divides its gain's square by the size of a cell.
func (w *wordList) fitGainToCell(form string) {
	gain, size := w.values[form+"_gain"], w.values[form+"_cellsize"]
	if gain != nil && size != nil && size[0] != 0 {
		w.set(form+"_gain", gain[0]/math.Sqrt(math.Abs(size[0])))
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
