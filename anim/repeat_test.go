package anim_test

import (
	"context"
	"slices"
	"testing"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

func TestASweepOverAListDrawsEachFigureOnce(t *testing.T) {
	figures := map[int]*counter{3: {steps: 3}, 7: {steps: 7}}
	system := &engine.System{
		Name:   "counters",
		Params: engine.Params{{Name: "n", Kind: engine.KindInteger, Default: engine.Number(3), Max: 9}},
		Build:  func(_ context.Context, v engine.Values) (engine.Figure, error) { return figures[v["n"].Int()], nil },
	}
	list := anim.Track{Param: "n", Values: []engine.Value{engine.Number(3), engine.Number(7)}}
	plan := planOf(t, anim.Clip{Threads: 1, Parts: []anim.Part{{System: system, Frames: 6, Tracks: []anim.Track{list}}}})

	var shown []uint8
	err := plan.Render(t.Context(), anim.SinkFunc(func(f anim.Frame) error {
		shown = append(shown, f.Image.Pix[0])
		return nil
	}))
	if err != nil || !slices.Equal(shown, []uint8{3, 3, 3, 7, 7, 7}) {
		t.Errorf("the frames show %v (%v)", shown, err)
	}
	if a, b := figures[3].starts.Load(), figures[7].starts.Load(); a != 1 || b != 1 {
		t.Errorf("the figures were started %d and %d times", a, b)
	}
}
