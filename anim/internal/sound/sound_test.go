package sound

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"io"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// forwards plays so many frames once, and holds the last.
func forwards(frames, hold int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for frame := range frames - 1 {
			if !yield(frame, 1) {
				return
			}
		}
		yield(frames-1, 1+hold)
	}
}

func strokes(s Score) Score {
	return slices.DeleteFunc(slices.Clone(s), func(c Cue) bool { return c.Strength == 0 })
}

func played(t *testing.T, s Score, seconds float64) []int16 {
	t.Helper()
	var raw bytes.Buffer
	if err := s.Play(t.Context(), &raw, seconds); err != nil {
		t.Fatal(err)
	}
	samples := make([]int16, raw.Len()/2)
	if err := binary.Read(&raw, binary.LittleEndian, samples); err != nil {
		t.Fatal(err)
	}
	return samples
}

func TestSlowStepsAreHeardAndARushThickens(t *testing.T) {
	const fps, slow, frames = 25, 20, 100
	part := Part{Grows: true}
	for i := range frames {
		step := float64(i+1) * math.Pow(1.1, float64(max(i+1-slow, 0)))
		part.Frames = append(part.Frames, Frame{Step: math.Round(step), Choice: 1 + i*i%3})
	}
	score := Compose([]Part{part}, forwards(frames, fps), fps)

	struck := strokes(score)
	for i, cue := range struck[:slow] {
		if cue.Seconds != float64(i)/fps || cue.Key != choiceKeys[i*i%3] || cue.Fullness != 0 {
			t.Errorf("step %d has the cue %+v", i+1, cue)
		}
	}
	for i := slow; i < len(struck); i++ {
		if struck[i].Fullness < struck[i-1].Fullness {
			t.Errorf("the chord thins at %v s", struck[i].Seconds)
		}
	}

	home := slices.IndexFunc(score, func(c Cue) bool { return c.Seconds >= float64(frames-1)/fps })
	wanders := slices.ContainsFunc(score[home:], func(c Cue) bool { return c.Chord != tonic })
	if score[home-1].Chord != dominant || wanders || score[home-1].Fullness < 0.9 {
		t.Errorf("the hold does not resolve a full dominant: %+v", score[home-1:])
	}
}

func TestLevelsClimbTheScale(t *testing.T) {
	part := Part{Grows: true}
	for i := range 50 {
		part.Frames = append(part.Frames, Frame{Step: math.Pow(4, float64(i/10)), Level: i / 10})
	}
	struck := strokes(Compose([]Part{part}, forwards(50, 0), 10))
	if len(struck) != 5 {
		t.Fatalf("five levels have the strokes %+v", struck)
	}
	for level, cue := range struck {
		if cue.Key != level || cue.Seconds != float64(level) {
			t.Errorf("level %d has the cue %+v", level, cue)
		}
	}
}

func TestAnyClipHasAPlayableScore(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		parts, frames := make([]Part, 1+random.IntN(3)), 0
		for i := range parts {
			parts[i].Grows = random.IntN(2) == 0
			step, choices, levels := 1.0, 1+random.IntN(40), 1+random.IntN(1000)
			for range 1 + random.IntN(60) {
				frame := Frame{step, random.IntN(choices), random.IntN(levels), random.NormFloat64()}
				parts[i].Frames = append(parts[i].Frames, frame)
				step += math.Floor(math.Exp(3 * random.NormFloat64()))
				frames++
			}
		}

		score := Compose(parts, forwards(frames, random.IntN(3)*20), 0.5+240*math.Pow(random.Float64(), 3))
		rises := slices.IsSortedFunc(score, func(a, b Cue) int { return cmp.Compare(a.Seconds, b.Seconds) })
		if !score.Valid() || !rises || len(strokes(score)) == 0 {
			t.Fatalf("%+v has the score %+v", parts, score)
		}
	}
}

func TestTheLoudestScoreStaysUnderTheCeiling(t *testing.T) {
	var score Score
	for i := range 1000 {
		score = append(score, Cue{Seconds: float64(i) / 1000, Key: i % len(scale), Strength: 1, Fullness: 1})
	}
	samples := played(t, score, 1)
	peak := float64(max(slices.Max(samples), -slices.Min(samples))) / math.MaxInt16
	if len(samples) != 2*SampleRate || peak > Ceiling || peak < 0.6 {
		t.Errorf("there are %d samples, with a peak of %v", len(samples), peak)
	}
}

func TestABellBeginsSoftlyAndDiesAway(t *testing.T) {
	samples := played(t, Score{{Key: 5, Strength: 1}}, 4)
	peak := func(from, to float64) float64 {
		return float64(slices.Max(samples[int(2*SampleRate*from):int(2*SampleRate*to)]))
	}
	first, full, late := peak(0, 0.0005), peak(0.005, 0.03), peak(2.5, 3)
	if first > 0.15*full || late > 0.15*full || samples[len(samples)-1] != 0 {
		t.Errorf("the peaks are %v, %v and %v", first, full, late)
	}
}

func BenchmarkPlayTenSeconds(b *testing.B) {
	var score Score
	for i := range 60 {
		score = append(score, Cue{Seconds: float64(i) / 6, Key: i % len(scale), Strength: 0.5, Fullness: 1})
	}
	for b.Loop() {
		if err := score.Play(b.Context(), io.Discard, 10); err != nil {
			b.Fatal(err)
		}
	}
}
