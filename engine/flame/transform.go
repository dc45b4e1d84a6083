package flame

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
)

// A transform is a compiled spec.
type transform struct {
	coefs, post engine.Affine
	linear      float64 // the commonest variation needs no call
	blur        term    // its Func is nil if there is no pre_blur
	terms       []term
	keep, add   float64 // of the place in the palette
	opacity     float64
	visibility  float64 // the chance that a point is plotted
}

type term struct {
	weight float64
	f      variation.Func
}

func (s spec) compile() transform {
	speed, opacity := s.one("color_speed"), min(max(s.one("opacity"), 0), 1)
	t := transform{
		coefs: s.affine("coefs"), post: s.affine("post"), linear: s.one("linear"), keep: 1 - speed, add: speed * s.one("color"),
		opacity: opacity, visibility: math.Pow(opacity, math.Log2(10)),
	}
	for _, v := range variation.All[1:] {
		if weight := s.one(v.Name); weight != 0 {
			f := v.Make(variation.Setup{Weight: weight, Coefs: [6]float64(s.get("coefs")), Param: func(name string) float64 { return s.one(v.Name + "_" + name) }})
			if v.Name == variation.PreBlur {
				t.blur = term{weight, f}
			} else {
				t.terms = append(t.terms, term{weight, f})
			}
		}
	}
	return t
}

// A sample is an orbit after some step.
type sample struct {
	x, y, tint float64
	random     variation.Random
	by         uint8 // the transform that made it
	strayed    bool  // it ran off to infinity, and was put back anywhere near the origin
}

// A passage is a sample on its way through a transform.
type passage struct {
	x, y, sumX, sumY float64
	random           variation.Random
}

// apply moves the samples that are picked, and reports whether any strayed. It
// takes all of them through one variation before the next: in such short loops
// the processor works on several at once, and predicts every call.
func (t *transform) apply(samples *[lanes]sample, picked []uint8, room *[lanes]passage) (strays bool) {
	const far = 1e10
	m, linear, passages := t.coefs, t.linear, room[:len(picked)]
	for i, lane := range picked {
		s := &samples[lane%lanes]
		x, y := m.A*s.x+m.B*s.y+m.E, m.C*s.x+m.D*s.y+m.F
		p := &passages[i]
		p.x, p.y, p.sumX, p.sumY, p.random = x, y, linear*x, linear*y, s.random
	}
	for i := 0; t.blur.f != nil && i < len(passages); i++ {
		p := &passages[i]
		u, v := t.blur.f(p.x, p.y, &p.random)
		p.x, p.y = p.x+t.blur.weight*u, p.y+t.blur.weight*v
		p.sumX, p.sumY = linear*p.x, linear*p.y
	}
	for _, term := range t.terms {
		term.add(passages)
	}
	m = t.post
	for i, lane := range picked {
		s, p := &samples[lane%lanes], &passages[i]
		x, y := m.A*p.sumX+m.B*p.sumY+m.E, m.C*p.sumX+m.D*p.sumY+m.F
		s.x, s.y, s.tint, s.random = x, y, t.keep*s.tint+t.add, p.random
		if !(x*x+y*y < far*far) {
			s.x, s.y, s.strayed, strays = 2*s.random.Float()-1, 2*s.random.Float()-1, true, true
		}
	}
	return strays
}

//go:noinline
func (t term) add(passages []passage) {
	for i := range passages {
		p := &passages[i]
		u, v := t.f(p.x, p.y, &p.random)
		p.sumX, p.sumY = p.sumX+t.weight*u, p.sumY+t.weight*v
	}
}
