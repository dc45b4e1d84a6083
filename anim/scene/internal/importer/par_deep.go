package importer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// isDeep reports whether float64 no longer parts the pixels of the view in a picture of some size.
func (v parView) isDeep(pixelsHigh float64) bool {
	const finest = 0x1p50 // pixels per unit, for a centre of size 1
	return !(v.zoom*pixelsHigh/2*max(math.Abs(v.center.X), math.Abs(v.center.Y), 0.02) < finest)
}

// readDepth keeps the digits of a view that is past float64, and leaves out the colouring that cannot follow it there.
// It reports whether the view is such a one.
func (r *parReader) readDepth(centerMag, constants string) bool {
	const ownHeight, smallHeight = 600, 112

	p := r.figure.Params
	isPerturbed := strings.Contains(r.formula, "pixel + p1:") && p["p1"].IsSet() && p["p1"].Point() != engine.Point{}
	words := strings.Split(centerMag, "/")
	if !r.isWholePower || isPerturbed || len(words) < 3 {
		if r.view.isDeep(smallHeight) {
			r.fail("its magnification of %.3g is past what float64 can resolve: frond goes deeper only with "+
				"center-mag and the types %s, with a whole power, the usual start and the usual bailout test",
				r.view.zoom, powerTypes)
		}
		return false
	}
	if !r.view.isDeep(ownHeight) {
		return false
	}

	p["center"] = r.precisePoint("center-mag", words)
	p["zoom"] = r.precise("center-mag", strings.TrimPrefix(words[2], "-"))
	if constants != "" {
		p["p1"] = r.precisePoint("params", append(strings.Split(constants, "/"), ""))
	}

	for _, name := range []string{"inside", "outside", "decomp"} {
		isMethod := p[name].IsText() && !slices.Contains([]string{"maxiter", "iter"}, p[name].Text())
		if isMethod || name == "decomp" && p[name].IsSet() {
			r.note("%s=%s is not supported at this depth, and left out", name, p[name])
			delete(p, name)
		}
	}
	r.take("symmetry") // both halves are computed, and come out alike
	return true
}

func (r *parReader) precisePoint(key string, words []string) engine.Value {
	return engine.List(r.precise(key, cmp.Or(words[0], "0")), r.precise(key, cmp.Or(words[1], "0")))
}
