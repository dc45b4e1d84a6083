package flame

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/breed"
	"github.com/frond/frond/engine/internal/work"
)

type mutationKey struct {
	xforms, final, view string
	number              float64
}

var mutants memo[mutationKey, []string]

func expandMutation(v engine.Values) {
	number := v["mutate"].Float()
	if number == 0 {
		return
	}
	xforms, final := transformsIn(v)
	key := mutationKey{strings.Join(xforms, ";"), final, v["view"].String(), number}
	v["xforms"] = listOf(mutants.get(key, func() []string { return mutant(xforms, final, v["view"], number) }))
}

// mutant returns the first of a row of variants that plainly differs from the flame, and has about as much
// to show in the same view; or else the one that comes nearest. A faulty flame is returned as it is.
func mutant(xforms []string, final string, view engine.Value, number float64) []string {
	const (
		rounds = 192
		tries  = 24
		glare  = 1.5  // the most by which the light in the view may rise or fall, since the exposure stays
		kept   = 0.75 // of the flame's spread and detail
		unlike = 1.1  // cells differ from the flame's by more than neighbours do in it
	)
	samples := probe(xforms, final, rounds)
	if len(samples) == 0 {
		return xforms
	}
	box := squareAround(samples)
	if view.IsSet() {
		box = boxOf(view)
	}
	parent := samples.Thumbnail(box)

	// A share of 1 is enough. So is any amount, where the flame itself has none.
	share := func(own, wanted float64) float64 { return min((own+1e-6)/(wanted+1e-6), 1) }

	best, bestFitness := xforms, 0.0
	for try := int64(0); try < tries && bestFitness < 1; try++ {
		variant := mutated(xforms, breed.NewDice(work.Seed(number).Child(try)))
		samples := probe(variant, final, rounds)
		child := samples.Thumbnail(box)

		fitness := share(child.Spread(), kept*parent.Spread()) * share(child.Detail(), kept*parent.Detail()) *
			share(child.Difference(parent), unlike*parent.Detail())
		fitness *= share(glare*parent.Light(), child.Light()) * share(glare*child.Light(), parent.Light())
		if len(samples) > 0 && fitness > bestFitness {
			best, bestFitness = variant, fitness
		}
	}
	return best
}

// mutated makes a few changes to valid transforms, such as an artist would try.
func mutated(xforms []string, d *breed.Dice) []string {
	// The transforms that only repeat the flame are spared, so that it keeps its symmetry.
	var free []int
	for i, line := range xforms {
		s, _ := parseSpec(line, i)
		if s.number("weight") > 0 && (s.number("animate") != 0 || s.number("color_speed") != 0) {
			free = append(free, i)
		}
	}
	if len(free) == 0 {
		free = []int{0}
	}

	changes := []func(string, spec, *breed.Dice) string{turnCoefs, turnCoefs, shiftCoefs, retune, addVariation, recolor}
	variant := slices.Clone(xforms)
	for range 2 + d.Below(3) {
		i := free[d.Below(len(free))]
		s, _ := parseSpec(variant[i], i)
		variant[i] = changes[d.Below(len(changes))](variant[i], s, d)
	}
	return variant
}

func withShort(line, name string, numbers ...float64) string {
	for i := range numbers {
		numbers[i] = breed.Short(numbers[i])
	}
	return withAttribute(line, name, numbers...)
}

func turnCoefs(line string, s spec, d *breed.Dice) string {
	m := s.affine("coefs")
	turned := engine.Similarity(d.Between(0.9, 1.05), d.Sign()*d.Between(5, 50), engine.Point{}).After(m)
	turned.E, turned.F = m.E, m.F
	return withShort(line, "coefs", byColumns(turned)...)
}

func shiftCoefs(line string, s spec, d *breed.Dice) string {
	m := s.affine("coefs")
	m.E += d.Between(-0.3, 0.3)
	m.F += d.Between(-0.3, 0.3)
	return withShort(line, "coefs", byColumns(m)...)
}

// retune changes the weight or a parameter of a variation. A power stays whole, or the figure would tear.
func retune(line string, s spec, d *breed.Dice) string {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(name string) bool {
		return !isParameter(name) && !slices.Contains(Variations(), name) || isRank(name) || s.number(name) == 0
	})
	if len(names) == 0 {
		return line
	}

	name := names[d.Below(len(names))]
	x := s.number(name)
	if isParameter(name) && x == math.Round(x) && math.Abs(x) >= 2 {
		return withShort(line, name, math.Copysign(max(math.Abs(x)+d.Sign()*float64(1+d.Below(2)), 2), x))
	}
	return withShort(line, name, x*d.Between(0.7, 1.35))
}

func addVariation(line string, s spec, d *breed.Dice) string {
	gentle := []string{"linear", "spherical", "swirl", "eyefish", "bubble", "sinusoidal", "horseshoe", "cylinder"}
	name := gentle[d.Below(len(gentle))]
	return withShort(line, name, s.number(name)+d.Sign()*d.Between(0.03, 0.2))
}

func recolor(line string, _ spec, d *breed.Dice) string {
	return withShort(line, "color", d.Between(0, 1))
}
