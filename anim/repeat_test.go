package anim_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

type compactCounter struct{ *counter }

func (compactCounter) Compact() bool { return true }

func TestACompactFigureIsBuiltOnlyForThePlan(t *testing.T) {
	builds := 0
	system := &engine.System{
		Name:   "counters",
		Params: engine.Params{{Name: "n", Kind: engine.KindNumber, Default: engine.Number(1), Max: 9}},
		Build: func(_ context.Context, v engine.Values) (engine.Figure, error) {
			builds++
			return compactCounter{&counter{steps: int64(math.Round(v["n"].Float()))}}, nil
		},
	}
	part := anim.Part{System: system, Frames: 3, Tracks: []anim.Track{{Param: "n", Formula: "1 + 4*t"}}}
	plan := planOf(t, anim.Clip{Threads: 1, Parts: []anim.Part{part}})

	planned := builds
	if shown := firstBytes(t, plan); !slices.Equal(shown, []uint8{1, 3, 5}) || builds > planned {
		t.Errorf("the frames show %v, after %d more builds", shown, builds-planned)
	}
}

// firstBytes renders a plan of counters, and returns the step that each frame shows.
func firstBytes(t *testing.T, plan *anim.Plan) (shown []uint8) {
	err := plan.Render(t.Context(), anim.SinkFunc(func(f anim.Frame) error {
		shown = append(shown, f.Image.Pix[0])
		return nil
	}))
	if err != nil {
		t.Fatal(err)
	}
	return shown
}

func TestASweepOverAListDrawsEachFigureOnce(t *testing.T) {
	figures := map[int]*counter{3: {steps: 3}, 7: {steps: 7}}
	system := &engine.System{
		Name:   "counters",
		Params: engine.Params{{Name: "n", Kind: engine.KindInteger, Default: engine.Number(3), Max: 9}},
		Build:  func(_ context.Context, v engine.Values) (engine.Figure, error) { return figures[v["n"].Int()], nil },
	}
	list := anim.Track{Param: "n", Values: []engine.Value{engine.Number(3), engine.Number(7)}}
	part := anim.Part{System: system, Frames: 6, Tracks: []anim.Track{list}}
	plan := planOf(t, anim.Clip{Threads: 1, Parts: []anim.Part{part}})

	if shown := firstBytes(t, plan); !slices.Equal(shown, []uint8{3, 3, 3, 7, 7, 7}) {
		t.Errorf("the frames show %v", shown)
	}
	if a, b := figures[3].starts.Load(), figures[7].starts.Load(); a != 1 || b != 1 {
		t.Errorf("the figures were started %d and %d times", a, b)
	}
}
