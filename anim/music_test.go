package anim_test

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

var anyLength = anim.Leeway{Longest: math.Inf(1)}

// atTempo makes a clip of 20 frames a second, which at 120 bpm has a beat on every tenth.
func atTempo(bpm float64, parts ...anim.Part) anim.Clip {
	return anim.Clip{
		Size: image.Pt(200, 200), FPS: 20, Background: color.NRGBA{A: 255},
		Parts: parts, Music: anim.Music{BPM: bpm},
	}
}

func timedPlan(t rapid.TB, clip anim.Clip, leeway anim.Leeway) *anim.Plan {
	clip, err := clip.TimedToMusic(context.Background(), leeway)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := clip.Plan(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func turnedBy(formula string, frames int) anim.Part {
	tracks := []anim.Track{{Param: "rotate", Formula: formula}}
	return anim.Part{System: engine.Fixed(&counter{steps: 1}), Frames: frames, Tracks: tracks}
}

func TestSignalsKeepTheClipsTimeThroughHolds(t *testing.T) {
	for formula, perSecond := range map[string]float64{"time": 1, "beats": 1.5} {
		opening := anim.Part{System: engine.Fixed(&counter{steps: 1}), Frames: 10, Hold: 1}
		clip := atTempo(90, opening, turnedBy(formula, 30))
		clip.HoldStart = 0.5
		plan := timedPlan(t, clip, anyLength)

		for frame := 10; frame < 40; frame++ {
			want := perSecond * (1.5 + float64(frame)/20)
			if got := plan.Varied(frame)["rotate"].Float(); math.Abs(got-want) > 1e-5 {
				t.Fatalf("%s is %v in frame %d, want %v", formula, got, frame, want)
			}
		}
	}
}

func TestEveryBeatReachesOneAndThenFalls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bpm := rapid.IntRange(40, 200).Draw(t, "bpm")
		plan := timedPlan(t, atTempo(float64(bpm), turnedBy("beat", 60)), anyLength)

		before := 0.0
		for frame := range plan.Frames() {
			isFirstAfterBeat := frame*bpm%1200 < bpm
			beat := plan.Varied(frame)["rotate"].Float()
			if isFirstAfterBeat && beat != 1 || !isFirstAfterBeat && (beat < 0 || beat > before) {
				t.Fatalf("beat goes from %v to %v in frame %d", before, beat, frame)
			}
			before = beat
		}
	})
}

func TestACurveWaitsWhereTheMusicWouldMakeItFall(t *testing.T) {
	part := anim.Part{System: engine.Fixed(&counter{steps: 100}), Frames: 40, Curve: "10*beat*(1+floor(beats))"}
	plan := timedPlan(t, atTempo(120, part), anyLength)
	for frame := range 39 {
		if got, want := plan.Step(frame), int64(10+frame/10*10); got != want {
			t.Errorf("frame %d shows %d steps, want %d", frame, got, want)
		}
	}
}

func TestASignalWithoutItsMusicIsRefused(t *testing.T) {
	card := cardSystem(paintSquare)
	reacting := atTempo(0, anim.Part{System: card, Frames: 2})
	reacting.React = true

	for want, clip := range map[string]anim.Clip{
		"vary rotate: beat follows music": atTempo(0, turnedBy("beat", 2)),
		"vary rotate: bass follows a":     atTempo(100, turnedBy("beat*bass", 2)),
		"curve: beats follows music":      atTempo(0, anim.Part{System: card, Frames: 2, Curve: "beats"}),
		"title: loud follows a sound":     atTempo(100, anim.Part{System: card, Frames: 2, Title: "{loud}"}),
		"--react has no music":            reacting,
		"must be from 10 to 600":          atTempo(math.NaN(), turnedBy("beat", 2)),
	} {
		if _, err := clip.Plan(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTextsShowSignalsUnlessAParameterHasTheName(t *testing.T) {
	system := cardSystem(paintSquare)
	system.Params = append(system.Params, engine.Param{Name: "mid", Kind: engine.KindNumber, Default: engine.Number(7)})
	named := anim.Part{System: system, Frames: 16, Title: "{mid}"}
	if atTempo(0, named).FollowsMusic() {
		t.Error("the parameter mid is taken for the signal")
	}

	var got string
	kind := barKind(func(now engine.Moment) { got = now.Values["text"].Text() })
	named.Layers = []anim.Layer{{Kind: kind, Values: engine.Values{"text": engine.Text("{mid}/{beats:1}")}}}
	picturesOf(t, timedPlan(t, atTempo(120, named), anyLength))
	if got != "7/1.5" {
		t.Errorf("the last frame says %q, want 7/1.5", got)
	}
}

func TestAReactingGrowthComesInBurstsAndIsDrawnOnce(t *testing.T) {
	figure := &counter{steps: 100_000}
	clip := atTempo(120, anim.Part{System: engine.Fixed(figure), Frames: 60, Hold: 1, Curve: "linear"})
	clip.React = true
	plan := timedPlan(t, clip, anyLength)

	for beat := 10; beat < 50; beat += 10 {
		early, late := plan.Step(beat+4)-plan.Step(beat-1), plan.Step(beat+9)-plan.Step(beat+4)
		if late <= 0 || early < 3*late {
			t.Errorf("the beat at frame %d adds %d steps in its first half, and %d in its second", beat, early, late)
		}
	}
	if plan.Frames() != 80 || plan.Step(58) == figure.steps || plan.Step(59) != figure.steps {
		t.Errorf("want 80 frames, finished from frame 59 on; got %d, and %d steps", plan.Frames(), plan.Step(59))
	}

	picturesOf(t, plan)
	if starts := figure.starts.Load(); starts != 1 {
		t.Errorf("the growth began %d times", starts)
	}
}

func TestAReactingFigureSwellsOnEachBeatWithinItsFrame(t *testing.T) {
	clip := atTempo(120, anim.Part{System: cardSystem(paintSquare), Frames: 20, Hold: 1})
	still := picturesOf(t, timedPlan(t, clip, anyLength))[0]
	clip.React, clip.Threads = true, 1
	pictures := picturesOf(t, timedPlan(t, clip, anyLength))

	for beat := 10; beat < 40; beat += 10 {
		if width := redWidth(pictures[beat], still.Rect); width < 185 || width > 190 {
			t.Errorf("in frame %d the square of 180 pixels is %v wide", beat, width)
		}
		if !bytes.Equal(pictures[beat-2].Pix, still.Pix) {
			t.Errorf("in frame %d the square has not come to rest", beat-2)
		}
	}

	clip.Threads = 3
	for frame, picture := range picturesOf(t, timedPlan(t, clip, anyLength)) {
		if !bytes.Equal(picture.Pix, pictures[frame].Pix) {
			t.Fatalf("frame %d depends on the threads", frame)
		}
	}
}

func TestAReactingClipCutsOnBeatsAndLastsWholeBars(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		clip := atTempo(rapid.Float64Range(100, 200).Draw(t, "bpm"))
		clip.React = true
		for range rapid.IntRange(1, 4).Draw(t, "parts") {
			clip.Parts = append(clip.Parts, anim.Part{
				System: engine.Fixed(&counter{steps: 1}),
				Frames: rapid.IntRange(30, 90).Draw(t, "frames"), Hold: rapid.Float64Range(0, 2).Draw(t, "hold"),
			})
		}
		plan := timedPlan(t, clip, anyLength)

		beatFrames, cut := 60/clip.Music.BPM*clip.FPS, 0
		for _, part := range plan.Clip().Parts {
			cut += part.Frames
			if off := math.Remainder(float64(cut), beatFrames); math.Abs(off) > 0.5001 {
				t.Fatalf("the cut at frame %d is %v frames off its beat", cut, off)
			}
		}
		if off := math.Remainder(float64(plan.Ticks()), 4*beatFrames); math.Abs(off) > 0.5001 {
			t.Fatalf("the clip is %v frames off a whole bar", off)
		}
	})
}

func TestBarsKeepWithinTheLeeway(t *testing.T) {
	for leeway, want := range map[anim.Leeway]int{
		anyLength: 80, {}: 70, {Longest: 3.9}: 40, {Shortest: 3, Longest: 3.9}: 70,
	} {
		clip := atTempo(120, turnedBy("360*t", 70))
		clip.React = true
		plan := timedPlan(t, clip, leeway)
		if plan.Ticks() != want {
			t.Errorf("with %v the clip has %d frames, want %d", leeway, plan.Ticks(), want)
		}
		if last := plan.Varied(want - 1)["rotate"].Float(); last >= 360 {
			t.Errorf("the loop turns to %v, and so shows its seam twice", last)
		}
	}
}

func TestAReactingListChangesOnBeatsAndSkipsNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count := rapid.IntRange(2, 14).Draw(t, "values")
		track := anim.Track{Param: "rotate"}
		for i := range count {
			track.Values = append(track.Values, engine.Number(float64(i+1)))
		}
		part := anim.Part{System: engine.Fixed(&counter{steps: 1}), Frames: 80, Tracks: []anim.Track{track}}
		clip := atTempo(120, part)
		clip.React = true
		plan := timedPlan(t, clip, anim.Leeway{})

		const beats, beatFrames = 8, 10
		shown := 1
		for frame := range plan.Frames() {
			value := plan.Varied(frame)[track.Param].Int()
			if value != shown && count <= beats && (frame%beatFrames != 0 || value != shown+1) {
				t.Fatalf("frame %d goes from %d to %d", frame, shown, value)
			}
			shown = value
		}
		if shown != count {
			t.Fatalf("the last value is %d, want %d", shown, count)
		}
	})
}

func TestAFormulaMayCallItsVariableAnything(t *testing.T) {
	for _, name := range []string{"x", "time", "beat", "mid"} {
		plan := timedPlan(t, atTempo(0, turnedBy("f("+name+") = 30*"+name, 4)), anyLength)
		if got := plan.Varied(1)["rotate"].Float(); got != 10 {
			t.Errorf("with %s for t, a third of the way is %v, want 10", name, got)
		}
	}
}
