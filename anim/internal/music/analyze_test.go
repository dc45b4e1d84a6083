package music

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// matched is the F-measure of beats after the first two seconds: 1 if each has a partner within the tolerance.
func matched(got, want []float64, tolerance float64) float64 {
	early := func(t float64) bool { return t < 2 }
	got, want = slices.DeleteFunc(slices.Clone(got), early), slices.DeleteFunc(slices.Clone(want), early)

	hits := 0
	for _, beat := range want {
		if slices.ContainsFunc(got, func(t float64) bool { return math.Abs(t-beat) <= tolerance }) {
			hits++
		}
	}
	return 2 * float64(hits) / float64(len(got)+len(want))
}

func fMeasure(got, want []float64) float64 { return matched(got, want, 0.07) }

func record(samples []float64) recording {
	ear := newListener()
	_, _ = ear.Write(pcm(samples))
	return ear.finish()
}

func hear(t *testing.T, samples []float64, bpm float64) *Analysis {
	t.Helper()
	a, err := analyze(t.Context(), record(samples), bpm)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func sound(seconds float64, at func(t float64) float64) []float64 {
	samples := make([]float64, int(seconds*sampleRate))
	for i := range samples {
		samples[i] = at(float64(i) / sampleRate)
	}
	return samples
}

func pieceNamed(name string) piece {
	all := pieces()
	return all[slices.IndexFunc(all, func(p piece) bool { return p.name == name })]
}

func wantNoBeat(t *testing.T, name string, a *Analysis, note string) {
	t.Helper()
	if len(a.Beats()) > 0 || a.BPM() != 0 || a.At(1).Beat != 0 || !strings.Contains(a.Note(), note) {
		t.Errorf("%s: %d beats at %.0f a minute and the note %q, want none and %q",
			name, len(a.Beats()), a.BPM(), a.Note(), note)
	}
}

func TestBeatsAndBarsOfKnownPieces(t *testing.T) {
	for _, p := range pieces() {
		if p.name == "dembow" {
			continue // it is heard at twice its tempo, and serves to test a given one
		}
		samples, want := p.play()
		a := hear(t, samples, 0)

		if f := matched(a.Beats(), want, 0.025); f < 0.93 {
			t.Errorf("%s: F-measure %.2f within 25 ms, at %.1f beats a minute", p.name, f, a.BPM())
		}
		if p.lastBPM == 0 && math.Abs(a.BPM()/p.bpm-1) > 0.005 {
			t.Errorf("%s: %.1f beats a minute, want %g", p.name, a.BPM(), p.bpm)
		}
		if len(p.voices) == 1 || p.name == "swing" {
			continue // clicks have no bars, and those of the swing are not found
		}
		bar := a.Count(want[2*p.beatsPerBar]) - float64(a.Downbeat())
		if a.BeatsPerBar() != p.beatsPerBar || int(math.Round(bar))%p.beatsPerBar != 0 {
			t.Errorf("%s: bars of %d from beat %d", p.name, a.BeatsPerBar(), a.Downbeat())
		}
	}
}

func TestSoundsWithoutABeatGetANote(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	noise := func(float64) float64 { return random.Float64() - 0.5 }
	drone := func(t float64) float64 { return (sine(110, t) + sine(112, t)) / 3 }
	for _, c := range []struct {
		name, note string
		samples    []float64
	}{
		{"silence", "silent", make([]float64, 5*sampleRate)},
		{"one sample", "too short", []float64{1}},
		{"a second", "too short", sound(1, noise)},
		{"noise", "no steady beat", sound(10, noise)},
		{"a tone", "no steady beat", sound(6, func(t float64) float64 { return sine(440, t) / 2 })},
		{"a throbbing drone", "no steady beat", sound(8, drone)},
		{"one bang", "no steady beat", sound(6, func(t float64) float64 { return snare(math.Abs(t-3), 0, noise(t)) })},
	} {
		wantNoBeat(t, c.name, hear(t, c.samples, 0), c.note)
	}
}

func TestAGivenTempoTakesItsPhaseFromTheSound(t *testing.T) {
	p := pieceNamed("dembow")
	samples, want := p.play()
	a := hear(t, samples, p.bpm)
	if f := matched(a.Beats(), want, 0.015); f < 1 || a.BPM() != p.bpm {
		t.Errorf("F-measure %.2f at %g beats a minute", f, a.BPM())
	}
}

func TestAPauseHasNoBeats(t *testing.T) {
	const pause = 4.3

	samples, want := pieceNamed("rock").play()
	for _, beat := range want {
		want = append(want, pieceSeconds+pause+beat)
	}
	a := hear(t, slices.Concat(samples, make([]float64, pause*sampleRate), samples), 0)
	if f := fMeasure(a.Beats(), want); f < 0.97 || a.At(pieceSeconds+pause/2).Beat != 0 {
		t.Errorf("F-measure %.2f: %.2f", f, a.Beats())
	}
}

func TestFreelyPlayedNotesAreNotTakenForSpeech(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	samples := make([]float64, 21*sampleRate)
	var want []float64
	for at := 0.3; at < 19; at += 0.55 + 0.04*math.Sin(at/2) + 0.02*random.NormFloat64() {
		root := 262 * math.Exp2(float64(random.IntN(12))/12)
		for i := range sampleRate {
			samples[int(at*sampleRate)+i] += chord(float64(i)/sampleRate, root, 0)
		}
		want = append(want, at)
	}
	a := hear(t, samples, 0)
	if f := fMeasure(a.Beats(), want); f < 0.9 {
		t.Errorf("F-measure %.2f at %.0f beats a minute, and the note %q", f, a.BPM(), a.Note())
	}
}

// Whatever the sound and its length, signals stay in range and the count runs forward.
func TestSignalsOfRandomSounds(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 30 {
		period, level := 0.1+random.Float64(), math.Pow(10, -4*random.Float64())
		samples := sound(0.001+6*random.Float64()*random.Float64(), func(t float64) float64 {
			return level * snare(math.Mod(t, period), 0, random.NormFloat64())
		})
		a := hear(t, samples, []float64{0, 0, MinBPM, 97, MaxBPM}[random.IntN(5)])

		count := math.Inf(-1)
		for seconds := 0.0; seconds < 8; seconds += 0.037 {
			s := a.At(seconds)
			for _, x := range []float64{s.Beat, s.Onset, s.Loud, s.Bass, s.Mid, s.Treble} {
				if !(x >= 0 && x <= 1 && s.Beats >= count) {
					t.Fatalf("%d samples, at %g s: %+v after the count %g", len(samples), seconds, s, count)
				}
			}
			count = s.Beats
			if a.BPM() != 0 && math.Abs(a.Time(count)-seconds) > 1e-6 {
				t.Fatalf("the count %g is at %g s, want %g", count, a.Time(count), seconds)
			}
		}
	}
}

func TestRegistersAreScaledToThePiece(t *testing.T) {
	tones := [registers]float64{70, 900, 7000}
	for _, level := range []float64{0.9, 0.02} {
		a := hear(t, sound(6, func(t float64) float64 { return level * sine(tones[int(t/2)], t) }), 0)
		for playing := range registers {
			s := a.At(2*float64(playing) + 1.5)
			for register, x := range []float64{s.Bass, s.Mid, s.Treble} {
				if register == playing && x < 0.9 || register != playing && x > 0.1 {
					t.Errorf("level %g, register %d: %+v", level, playing, s)
				}
			}
		}
	}
}

func TestListenerTakesAnyChunksAndKeepsOneWindow(t *testing.T) {
	samples := sound(1, func(t float64) float64 { return kick(t, 0, 0) })
	ear := newListener()
	for chunk := range slices.Chunk(pcm(samples), 333) {
		_, _ = ear.Write(chunk)
		if len(ear.pending) >= 2*windowSize {
			t.Fatalf("%d bytes are kept", len(ear.pending))
		}
	}
	if !slices.Equal(ear.finish().frames, record(samples).frames) {
		t.Error("the frames depend on the size of the writes")
	}
}

func TestAnalysisStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := analyze(ctx, record(sound(3, func(t float64) float64 { return sine(440, t) })), 0)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
