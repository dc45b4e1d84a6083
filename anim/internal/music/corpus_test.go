package music

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// lack skips a test for want of something, unless all tests must run.
func lack(t *testing.T, what string) {
	t.Helper()
	if os.Getenv("FROND_TEST_ALL") == "1" {
		t.Fatalf("FROND_TEST_ALL=1, and %s is missing", what)
	}
	t.Skipf("this test needs %s", what)
}

func need(t *testing.T, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			lack(t, program)
		}
	}
}

func run(t *testing.T, program string, args ...string) {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
}

func analyzeFile(t *testing.T, path string) *Analysis {
	t.Helper()
	a, err := Analyze(t.Context(), "ffmpeg", path, 0)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func readBeats(t *testing.T, path string) (beats []float64) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, field := range strings.Fields(string(text)) {
		beat, err := strconv.ParseFloat(field, 64)
		if err != nil {
			t.Fatal(err)
		}
		beats = append(beats, beat)
	}
	return beats
}

func TestCorpusBeatsAreFound(t *testing.T) {
	need(t, "ffmpeg")
	const corpus = "../../../../shared/corpus/music"
	paths, _ := filepath.Glob(corpus + "/*.ogg")
	if len(paths) == 0 {
		lack(t, corpus)
	}

	mean := 0.0
	for _, path := range paths {
		a := analyzeFile(t, path)
		if a.Note() != "" {
			t.Errorf("%s %s", path, a.Note())
		}
		f := fMeasure(a.Beats(), readBeats(t, strings.TrimSuffix(path, ".ogg")+".beats"))
		t.Logf("%-24s F-measure %.2f at %.0f beats a minute", filepath.Base(path), f, a.BPM())
		mean += f / float64(len(paths))
	}

	t.Logf("mean F-measure %.3f", mean)
	if mean < 0.75 {
		t.Error("want a mean of at least 0.75")
	}
}

func TestFormatsKeepTheBeatsInPlace(t *testing.T) {
	need(t, "ffmpeg")
	samples, want := pieceNamed("rock").play()
	source := filepath.Join(t.TempDir(), "rock.wav")
	if err := os.WriteFile(source, wav(samples), 0o600); err != nil {
		t.Fatal(err)
	}

	for name, rate := range map[string]string{"a.mp3": "44100", "a.flac": "96000", "a.wav": "8000"} {
		path := filepath.Join(t.TempDir(), name)
		run(t, "ffmpeg", "-v", "error", "-i", source, "-ac", "2", "-ar", rate, path)
		if share := matched(analyzeFile(t, path).Beats(), want, 0.015); share < 0.95 {
			t.Errorf("%s: %.2f of the beats are within 15 ms", name, share)
		}
	}
}

func TestSpeechHasNoBeat(t *testing.T) {
	need(t, "ffmpeg", "espeak-ng")
	const greeting = "Hello, and welcome to my little film about fractals. "
	const talk = greeting + "When you look closely at a fern, each leaf resembles the whole plant. " +
		"Yesterday we tried to measure the coast with a ruler; it took all afternoon, and we never finished."
	loop := strings.Repeat("The quick brown fox jumps over the lazy dog. ", 4)

	for voice, text := range map[string]string{"en": greeting, "en-us+f3": talk, "de": talk, "en-us": loop} {
		path := filepath.Join(t.TempDir(), "speech.wav")
		run(t, "espeak-ng", "-v", voice, "-w", path, text)
		wantNoBeat(t, voice, analyzeFile(t, path), "speech")
	}
}
