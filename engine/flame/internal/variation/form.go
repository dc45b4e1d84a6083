package variation

import (
	"math"
	"sync"
)

// A Stage is a variation's place in its transform.
type Stage uint8

// The stages.
const (
	Main Stage = iota // it is a term of the sum
	Pre               // it moves the point before the terms see it
	Post              // it moves their sum
)

// Prefix is what a name begins with at this stage.
func (s Stage) Prefix() string { return [...]string{"", "pre_", "post_"}[s] }

// A Form is a variation at one stage.
type Form struct {
	*Variation
	Name  string // with the stage's prefix
	Stage Stage
	Index int // in Forms
}

// Forms lists the variations in the order of All, and then their pre_ and post_ forms.
var Forms = sync.OnceValue(func() []Form {
	var forms []Form
	add := func(v *Variation, name string, stage Stage) { forms = append(forms, Form{v, name, stage, len(forms)}) }

	all := All()
	for i := range all {
		v := &all[i]
		if v.Name == PreBlur {
			add(v, v.Name, Pre)
		} else {
			add(v, v.Only.Prefix()+v.Name, v.Only)
		}
	}
	for _, stage := range []Stage{Pre, Post} {
		for i := range all {
			v := &all[i]
			name := stage.Prefix() + v.Name
			if v.Only == Main && v.Name != PreBlur && name != PreBlur {
				add(v, name, stage)
			}
		}
	}
	return forms
})

var formsByName = sync.OnceValue(func() map[string]*Form {
	forms := Forms()
	byName := make(map[string]*Form, len(forms))
	for i := range forms {
		byName[forms[i].Name] = &forms[i]
	}
	return byName
})

// Find returns the form of this name, or nil.
func Find(name string) *Form { return formsByName()[name] }

// Aliases maps other programs' names of forms and their parameters to ours.
var Aliases = sync.OnceValue(func() map[string]string {
	aliases := map[string]string{}
	for _, form := range Forms() {
		prefix := form.Stage.Prefix()
		for alias, own := range form.Aliases {
			aliases[prefix+alias] = prefix + own
			if own != form.Variation.Name {
				continue
			}
			for param := range form.Params {
				aliases[prefix+alias+"_"+param] = form.Name + "_" + param
			}
		}
	}
	return aliases
})

// IsClassic reports whether the form is one of flam3's variations, or hemisphere.
func (f *Form) IsClassic() bool { return f.Index < Classic }

// InSpace makes the form's general function, whichever kind its variation has.
func (f *Form) InSpace(s Setup) SpaceFunc {
	if f.MakeSpace != nil {
		return f.MakeSpace(s)
	}

	flat, weight := f.Make(s), s.Weight
	if f.height != nil {
		height := f.height(s)
		return func(p *Point) Vec {
			x, y := flat.at(p)
			return Vec{weight * x, weight * y, height(p.In)}
		}
	}

	scaleZ := weight
	if f.Z == IgnoresZ {
		scaleZ = 0
		if f.Stage != Main && !f.Adds {
			scaleZ = 1
		}
	}
	return func(p *Point) Vec {
		x, y := flat.at(p)
		return Vec{weight * x, weight * y, scaleZ * p.In.Z}
	}
}

// at maps a point. Near the origin NaN is no overflow but 0 over 0, and flames made in Fractorium rely on its being 0.
func (f Func) at(p *Point) (x, y float64) {
	const near = 10
	x, y = f(p.In.X, p.In.Y, &p.Random)
	if math.IsNaN(x+y) && length(p.In.X, p.In.Y) < near {
		return 0, 0
	}
	return x, y
}

// Plus returns the sum of two vectors.
func (v Vec) Plus(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y, v.Z + w.Z} }
