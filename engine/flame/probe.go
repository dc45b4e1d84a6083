package flame

import (
	"math"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/flame/internal/breed"
	"github.com/frond/frond/engine/internal/work"
)

// probe returns some thousands of a flame's visible samples, to judge it by. It returns none of a faulty flame.
//
// What is chosen by them must be the same on every machine. So the orbits are rounded after each
// step, before the last bits, in which processors may differ, can grow into another orbit.
func probe(xforms []string, final string, rounds int64) breed.Samples {
	g, err := newGenome(withDefaults(engine.Values{"xforms": listOf(xforms), "final": engine.Text(final)}))
	if err != nil {
		return nil
	}

	samples := make(breed.Samples, 0, rounds*lanes)
	w := g.newWalker(0)
	for w.round < rounds-1 && int64(w.retries) <= rounds*lanes {
		w.seek(w.round + 1)
		for lane := range w.orbits {
			o := &w.orbits[lane]
			o.x, o.y = coarse(o.x), coarse(o.y)

			s := &w.samples[lane]
			if w.round >= 0 && work.Key(w.round).Float(int64(lane)) < g.transforms[s.choice].visibility {
				samples = append(samples, breed.Sample{X: coarse(s.x), Y: coarse(-s.y), Color: coarse(s.color)})
			}
		}
	}
	if w.round < rounds-1 {
		return nil
	}
	return samples
}

// coarse rounds to a grid that is far finer than a pixel.
func coarse(x float64) float64 {
	const grid = 1 << 18
	return math.RoundToEven(x*grid) / grid
}
