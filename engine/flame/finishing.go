package flame

import (
	"cmp"
	"fmt"

	"github.com/frond/frond/engine"
)

func finishingParams() engine.Params {
	return engine.Params{
		{
			Name: "finals", Kind: engine.KindLines,
			Help: "further final transforms, in turn; one with layer=N is for the points of the xforms with layer=N",
		},
		{
			Name: "copies", Kind: engine.KindMaps,
			Help: "maps that share the points after that, so that the flame is seen once through each",
		},
	}
}

// A finishing is what JWildfire does to a sample between the final transform and the camera.
type finishing struct {
	finals []layerFinal
	layers []float64 // of each transform
	copies []engine.Affine
}

type layerFinal struct {
	transform
	layer float64 // 0 for all
}

func needsFinishing(v engine.Values) bool {
	return len(v["finals"].Items())+len(v["copies"].Items()) > 0
}

// finalLine is never empty in a flame that needs finishing, which works on the final transform's samples.
func finalLine(v engine.Values) string {
	if needsFinishing(v) {
		return cmp.Or(v["final"].Text(), identityLine)
	}
	return v["final"].Text()
}

func newFinishing(v engine.Values, specs []spec) (finishing, error) {
	f := finishing{copies: v["copies"].Maps()}
	for _, s := range specs {
		f.layers = append(f.layers, s.number("layer"))
	}

	for i, line := range v["finals"].Items() {
		s, err := parseSpec(line.Text(), 0)
		if err != nil {
			return f, fmt.Errorf("finals.%d: %w", i+1, err)
		}
		f.finals = append(f.finals, layerFinal{s.withMotions(v["spin"].Float()).compile(false), s.number("layer")})
	}
	return f, nil
}

func (w *walker) finish() {
	f := &w.finishing
	for i := range f.finals {
		final := &f.finals[i]
		queue := w.queues[0][:0] // free until the next step
		for lane := range w.samples {
			s := &w.samples[lane]
			inLayer := final.layer == 0 || final.layer == f.layers[s.choice]
			if inLayer && !s.hidden && (final.opacity == 1 || s.random.Float() < final.opacity) {
				queue = append(queue, uint8(lane))
			}
		}
		w.apply(&final.transform, w.samples, queue)
	}

	if len(f.copies) == 0 {
		return
	}
	for lane := range w.samples {
		s := &w.samples[lane]
		turn := uint64(w.round+fuseRounds) + uint64(lane) // each orbit takes the copies in turn
		p := f.copies[turn%uint64(len(f.copies))].Apply(engine.Point{X: s.x, Y: s.y})
		s.x, s.y = p.X, p.Y
	}
}
