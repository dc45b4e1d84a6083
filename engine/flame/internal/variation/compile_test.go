package variation

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/frond/frond/engine/flame/internal/vector"
)

func randomSetup(v Variation, rng *rand.Rand) Setup {
	values := params{}
	for _, name := range slices.Sorted(maps.Keys(v.Params)) {
		values[name] = []float64{v.Params[name], float64(rng.IntN(9) - 3), 4*rng.Float64() - 1}[rng.IntN(3)]
	}
	s := Setup{Weight: 3*rng.Float64() - 1, Param: func(name string) float64 { return values[name] }}
	for i := range s.Coefs {
		s.Coefs[i] = float64(rng.IntN(5)) * (rng.Float64() - 0.5)
	}
	return s
}

func TestRecordedVariationsAgreeWithTheirFuncs(t *testing.T) {
	const setups, tolerance = 60, 2e-4
	for _, v := range All()[:Classic] {
		rng := rand.New(rand.NewPCG(1, 2))
		wrong := 0
		for range setups {
			s := randomSetup(v, rng)
			b := vector.NewBuilder(2)
			m := b.Program(v.Record(b, s, 0, 1)).NewMachine()

			var random vector.Streams
			for i := range random {
				m.Input(0)[i], m.Input(1)[i] = float32(rng.NormFloat64()), float32(rng.NormFloat64())
				random[i] = rng.Uint64()
			}
			before := random
			m.Run(&random, vector.Width)

			f := v.Make(s)
			for i := range random {
				stream := Random(before[i])
				x, y := f(float64(m.Input(0)[i]), float64(m.Input(1)[i]), &stream)
				if uint64(stream) != random[i] {
					t.Fatalf("%s draws another count of random numbers", v.Name)
				}

				gotX, gotY := float64(m.Output(0)[i]), float64(m.Output(1)[i])
				bothDiverge := !(length(x, y) < 1e10) && !(length(gotX, gotY) < 1e10)
				if !bothDiverge && !(length(gotX-x, gotY-y) < tolerance*(1+length(x, y))) {
					wrong++
				}
			}
		}

		// Beside a pole or a jump, rounding shows.
		if wrong > setups*vector.Width/60 {
			t.Errorf("%s differs at %d of %d points", v.Name, wrong, setups*vector.Width)
		}
	}
}

func TestEveryFormulaHasAVariation(t *testing.T) {
	for _, f := range formulas {
		if !slices.ContainsFunc(All()[:Classic], func(v Variation) bool { return v.Name == f.name }) {
			t.Errorf("there is no variation %q", f.name)
		}
	}
}
