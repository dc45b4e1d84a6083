package flame

import (
	"errors"
	"fmt"
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/variation"
	"github.com/frond/frond/engine/internal/orbit"
	"github.com/frond/frond/engine/internal/work"
)

// A block is so many orbits, which start afresh about as often as flam3's and
// wait as long to settle: in a flame that mixes slowly, both show.
const (
	lanes     = 64
	blockSize = lanes * 8192
	settle    = 15
)

// A transform is a compiled spec.
type transform struct {
	coefs, post engine.Affine
	hasPost     bool
	blur        term // its Func is nil if there is no pre_blur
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
		coefs: s.affine("coefs"), post: s.affine("post"), keep: 1 - speed, add: speed * s.one("color"),
		opacity: opacity, visibility: math.Pow(opacity, math.Log2(10)),
	}
	t.hasPost = t.post != engine.Affine{A: 1, D: 1}
	for _, v := range variation.All {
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

// A sample is a place in the plane and in the palette.
type sample struct{ x, y, tint float64 }

// apply moves s. If it would run off to infinity, it lands anywhere near the origin, and ok is false.
func (t *transform) apply(s *sample, r *variation.Random) (ok bool) {
	const far = 1e10
	m := &t.coefs
	inX, inY := m.A*s.x+m.B*s.y+m.E, m.C*s.x+m.D*s.y+m.F
	if t.blur.f != nil {
		u, v := t.blur.f(inX, inY, r)
		inX, inY = inX+t.blur.weight*u, inY+t.blur.weight*v
	}
	var x, y float64
	for _, term := range t.terms {
		u, v := term.f(inX, inY, r)
		x, y = x+term.weight*u, y+term.weight*v
	}
	if m = &t.post; t.hasPost {
		x, y = m.A*x+m.B*y+m.E, m.C*x+m.D*y+m.F
	}
	if ok = x*x+y*y < far*far; !ok {
		x, y = 2*r.Float()-1, 2*r.Float()-1
	}
	s.x, s.y, s.tint = x, y, t.keep*s.tint+t.add
	return ok
}

// A pickTable maps the top bits of a random number to a transform.
type pickTable [1 << pickBits]uint8

const pickBits = 14

func (g *genome) tabulate(specs []spec) error {
	weights, total := make([]float64, len(specs)), 0.0
	for i, s := range specs {
		weights[i] = s.one("weight")
		total += weights[i]
	}
	if total == 0 {
		return errors.New("every xform's weight is 0: make at least one positive")
	}
	plain := newPickTable(weights)
	for i, s := range specs {
		g.picks = append(g.picks, plain)
		if len(s["chaos"]) == 0 {
			continue
		}
		after, sum := make([]float64, len(specs)), 0.0
		for next := range after {
			after[next] = weights[next] * s.xaos(next)
			sum += after[next]
		}
		if sum > 0 {
			g.picks[i] = newPickTable(after)
		} else if weights[i] > 0 {
			return fmt.Errorf("xforms.%d: its chaos leaves no xform to follow it: make at least one entry positive", i+1)
		}
	}
	return nil
}

func newPickTable(weights []float64) *pickTable {
	table, from, sum := &pickTable{}, 0, 0.0
	for k, chance := range orbit.Chances(weights) {
		for sum += chance; from < min(int(math.Round(sum*float64(len(table)))), len(table)); from++ {
			table[from] = uint8(k)
		}
	}
	return table
}

// A walker makes the rounds of one block: a step of each of its orbits.
type walker struct {
	*genome
	key    work.Key
	round  int64 // that the samples belong to
	strays int
	orbits [lanes]struct {
		sample
		random variation.Random
		last   uint8
	}
	samples [lanes]sample // the orbits, seen through the final transform
	queues  []queue       // by transform
}

// A queue lists the orbits that have picked one transform. Taking them together
// makes the branches and calls in apply predictable, which doubles its speed.
type queue struct {
	n     int
	lanes [lanes]uint8
}

func (g *genome) walk(block int64) *walker {
	w := &walker{genome: g, key: g.key.Child(block), round: -1 - settle, queues: make([]queue, len(g.transforms))}
	for i := range w.orbits {
		key := w.key.Child(-(settle + 2) * lanes).Child(int64(i))
		w.orbits[i].sample = sample{2*key.Float(0) - 1, 2*key.Float(1) - 1, key.Float(2)}
	}
	return w
}

// seek goes on to a round.
func (w *walker) seek(round int64) {
	for w.round < round {
		w.round++
		w.step()
	}
}

func (w *walker) step() {
	// Each step has random numbers of its own, so that points glide through a sweep.
	for i := range w.orbits {
		o := &w.orbits[i]
		o.random = variation.Random(w.key.Child(w.round*lanes + int64(i)))
		q := &w.queues[w.picks[o.last][o.random>>(64-pickBits)]]
		q.lanes[q.n%lanes] = uint8(i)
		q.n++
	}
	for k := range w.queues {
		q, t := &w.queues[k], &w.transforms[k]
		for _, i := range q.lanes[:q.n] {
			if o := &w.orbits[i%lanes]; t.apply(&o.sample, &o.random) {
				o.last = uint8(k)
			} else {
				w.retry(int(i))
			}
		}
		q.n = 0
	}
	for i := range w.orbits {
		o := &w.orbits[i]
		if w.samples[i] = o.sample; w.final != nil && (w.final.opacity == 1 || o.random.Float() < w.final.opacity) {
			w.final.apply(&w.samples[i], &o.random)
		}
	}
}

// retry gives an orbit that has run off a few more tries.
func (w *walker) retry(lane int) {
	const tries = 4
	o := &w.orbits[lane]
	for range tries {
		w.strays++
		if k := w.picks[o.last][int(o.random.Float()*(1<<pickBits))]; w.transforms[k].apply(&o.sample, &o.random) {
			o.last = k
			return
		}
	}
}
