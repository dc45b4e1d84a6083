package flame

import (
	"math"
	"strings"

	"github.com/frond/frond/engine/flame/internal/variation"
)

// A spaceTransform is the variations of a transform in their general form, which has a third coordinate.
type spaceTransform struct {
	pre, main, post []spaceTerm
	directColor     float64 // the share that counts of what the variations do to the colour
}

type spaceTerm struct {
	f    variation.SpaceFunc
	adds bool // to the point, where it is a pre_ or post_ form
}

func (s spec) compileSpace() *spaceTransform {
	var stages, last [3][]spaceTerm
	for _, form := range s.uses() {
		stage, adds := form.stage()
		term := spaceTerm{form.InSpace(s.setup(form)), adds}
		if strings.HasSuffix(form.Name, flatten) { // it undoes what the others do to z, wherever it is written
			last[stage] = append(last[stage], term)
		} else {
			stages[stage] = append(stages[stage], term)
		}
	}

	at := func(stage variation.Stage) []spaceTerm { return append(stages[stage], last[stage]...) }
	return &spaceTransform{
		pre:         at(variation.Pre),
		main:        at(variation.Main),
		post:        at(variation.Post),
		directColor: s.number("var_color"),
	}
}

// applyInSpace is apply for a flame that is not plain.
func (t *transform) applyInSpace(samples *[lanes]sample, queue []uint8, scratch *[lanes]variation.Point) bool {
	points := scratch[:len(queue)]

	m := t.coefs
	for i, lane := range queue {
		s, p := &samples[lane%lanes], &points[i]
		s.color = t.colorScale*s.color + t.colorOffset
		moved := variation.Vec{X: m.A*s.x + m.B*s.y + m.E, Y: m.C*s.x + m.D*s.y + m.F, Z: float64(s.z)}
		p.In, p.Affine = moved, moved
		p.Sum = variation.Vec{X: s.x, Y: s.y, Z: moved.Z}
		p.Color, p.Hidden, p.Random = s.color, false, s.random
	}

	t.space.vary(points)

	m = t.post
	anyDiverged := false
	for i, lane := range queue {
		s, p := &samples[lane%lanes], &points[i]
		x, y := m.A*p.Sum.X+m.B*p.Sum.Y+m.E, m.C*p.Sum.X+m.D*p.Sum.Y+m.F
		s.x, s.y, s.z = x, y, float32(p.Sum.Z)
		s.hidden, s.random = p.Hidden, p.Random

		// A lost z or colour would stay lost, though the orbit goes on in the plane.
		if !(math.Abs(p.Sum.Z) < math.MaxFloat32) {
			s.z = 0
		}
		s.color += t.space.directColor * (p.Color - s.color)
		if math.IsNaN(s.color) {
			s.color = 0
		}

		if !(x*x+y*y < divergenceRadius*divergenceRadius) {
			s.restart()
			anyDiverged = true
		}
	}
	return anyDiverged
}

// vary takes the points through the three stages, and leaves the results in their sums.
func (t *spaceTransform) vary(points []variation.Point) {
	for _, term := range t.pre {
		for i := range points {
			p := &points[i]
			p.In = term.move(p)
			p.Affine = p.In
		}
	}

	passes := len(t.main) == 0 && len(t.pre) > 0 // pre_ forms alone give the point as they leave it
	for i := range points {
		p := &points[i]
		p.Sum = variation.Vec{}
		if passes {
			p.Sum = p.In
		}
	}
	for _, term := range t.main {
		for i := range points {
			p := &points[i]
			result := term.f(p) // first, since it may change the sum
			p.Sum = p.Sum.Plus(result)
		}
	}

	for _, term := range t.post {
		for i := range points {
			p := &points[i]
			p.In = p.Sum
			p.Sum = term.move(p)
		}
	}
}

// move returns where a pre_ or post_ form takes the point.
func (t spaceTerm) move(p *variation.Point) variation.Vec {
	result := t.f(p)
	if t.adds {
		return p.In.Plus(result)
	}
	return result
}
