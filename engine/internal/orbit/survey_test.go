package orbit

import (
	"reflect"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/work"
)

// Sequences that differ in any one thing must not get each other's survey.
func TestRecalledSurveysAreTrue(t *testing.T) {
	game := func(shift, weight, keep float64, rule Rule) *Game {
		maps := []engine.Affine{{A: 0.5, D: 0.5}, {A: 0.5, D: 0.5, E: shift}, {A: 0.5, D: 0.5, F: 1}}
		g, err := NewGame(maps, []float64{1, 1, weight}, []Tint{{keep, 0}, {keep, 0.2}, {keep, 0.4}}, rule)
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	plain := game(1, 1, 0.5, Rule{})
	sources := []Source{
		plain, game(1+1e-15, 1, 0.5, Rule{}), game(1, 2, 0.5, Rule{}), game(1, 1, 0.4, Rule{}),
		game(1, 1, 0.5, Rule{Forbid: []int{1}, After: 1}), game(1, 1, 0.5, Rule{Forbid: []int{1}, After: 2}),
		Game3D{plain, make([]ZTerms, 3)}, Game3D{plain, []ZTerms{{Shift: 1}, {}, {}}},
		Waves{[4]float64{1, -1, 1, -1}, [4]float64{1.4, -2.3, 2.4, -2.1}},
	}

	for range 2 {
		for i, source := range sources {
			for _, q := range []Sequence{{}, {key: work.Seed(1)}, {start: State{At: engine.Point{X: 0.1}}}} {
				q.source = source
				want, _ := q.survey()
				got, err := q.recallOrSurvey()
				if err != nil || !reflect.DeepEqual(got, want) {
					t.Fatalf("source %d from %v with key %d recalls another survey: %v", i, q.start, q.key, err)
				}
			}
		}
	}
}
