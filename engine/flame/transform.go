package flame

import (
	"maps"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/flame/internal/vector"
)

// A transform is a compiled spec: an affine map, a weighted sum of variations, and a second affine map.
type transform struct {
	coefs, post engine.Affine
	linear      float64 // the weight of the commonest variation, which needs no call
	preBlur     term    // its f is nil if there is no pre_blur
	terms       []term  // the other variations

	program func() *vector.Program // the same for a flock; nil in a flame that is not plain

	// space stands in for those three in a flame that is not plain.
	space *spaceTransform

	colorScale, colorOffset float64 // move a sample's colour towards the transform's own
	opacity                 float64
	visibility              float64 // the chance that a sample is plotted
}

// A term is a variation with its weight.
type term struct {
	weight float64
	f      variation.Func
}

// compile takes the short way if the whole flame is plain.
func (s spec) compile(plain bool) transform {
	colorSpeed := s.number("color_speed")
	opacity := min(max(s.number("opacity"), 0), 1)
	t := transform{
		coefs:       s.affine("coefs"),
		post:        s.affine("post"),
		linear:      s.number("linear"),
		colorScale:  1 - colorSpeed,
		colorOffset: colorSpeed * s.number("color"),
		opacity:     opacity,
		visibility:  math.Pow(opacity, math.Log2(10)), // as in flam3, half the opacity is a tenth of the samples
	}

	if !plain {
		t.space = s.compileSpace()
		return t
	}

	s = maps.Clone(s)
	delete(s, flatten) // there is no z to take away
	for _, form := range s.uses() {
		if form.Name == "linear" {
			continue
		}
		setup := s.setup(form)
		next := term{setup.Weight, form.Make(setup)}
		if form.Name == variation.PreBlur {
			t.preBlur = next
		} else {
			t.terms = append(t.terms, next)
		}
	}
	t.program = s.lazyProgram(&t)
	return t
}

func (s spec) setup(form use) variation.Setup {
	return variation.Setup{
		Weight: s.number(form.Name + form.suffix),
		Coefs:  [6]float64(s.numbers("coefs")),
		Param:  func(name string) float64 { return s.number(form.Name + "_" + name + form.suffix) },
		Stage:  form.Stage,
	}
}

// A partialSum is a sample on its way through a transform.
type partialSum struct {
	x, y       float64 // what the variations are given
	sumX, sumY float64 // what they have added so far
	random     variation.Random
}

// divergenceRadius is where an orbit counts as gone to infinity; flam3 draws the line there too.
const divergenceRadius = 1e10

// apply moves the samples whose lanes are in the queue, and reports whether any diverged.
// It takes all of them through one variation before the next: in such short loops
// the processor works on several at once, and predicts every call.
func (t *transform) apply(samples *[lanes]sample, queue []uint8, scratch *[lanes]partialSum) (anyDiverged bool) {
	sums := scratch[:len(queue)]
	linear := t.linear

	m := t.coefs
	for i, lane := range queue {
		s := &samples[lane%lanes] // the % spares a bounds check
		x, y := m.A*s.x+m.B*s.y+m.E, m.C*s.x+m.D*s.y+m.F
		p := &sums[i]
		p.x, p.y = x, y
		p.sumX, p.sumY = linear*x, linear*y
		p.random = s.random
	}

	if t.preBlur.f != nil {
		for i := range sums {
			p := &sums[i]
			u, v := t.preBlur.f(p.x, p.y, &p.random)
			p.x, p.y = p.x+t.preBlur.weight*u, p.y+t.preBlur.weight*v
			p.sumX, p.sumY = linear*p.x, linear*p.y
		}
	}
	for _, term := range t.terms {
		term.addTo(sums)
	}

	m = t.post
	for i, lane := range queue {
		s, p := &samples[lane%lanes], &sums[i]
		x, y := m.A*p.sumX+m.B*p.sumY+m.E, m.C*p.sumX+m.D*p.sumY+m.F
		s.x, s.y = x, y
		s.color = t.colorScale*s.color + t.colorOffset
		s.random = p.random

		if !(x*x+y*y < divergenceRadius*divergenceRadius) { // also true of NaN
			s.restart()
			anyDiverged = true
		}
	}
	return anyDiverged
}

// addTo is kept out of apply, whose many variables would be reloaded after every call of f.
//
//go:noinline
func (t term) addTo(sums []partialSum) {
	for i := range sums {
		p := &sums[i]
		u, v := t.f(p.x, p.y, &p.random)
		p.sumX, p.sumY = p.sumX+t.weight*u, p.sumY+t.weight*v
	}
}
