package scene_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/frond/frond/anim/scene"
)

// dived loads an example, and applies flags that are written as name=value.
func dived(ctx context.Context, example, flags string) (*scene.Scene, error) {
	s, err := scene.Load(example, scene.Options{})
	if err != nil {
		return nil, err
	}
	var parsed []scene.Flag
	for flag := range strings.FieldsSeq(flags) {
		name, value, _ := strings.Cut(flag, "=")
		parsed = append(parsed, scene.Flag{Name: name, Value: value})
	}
	return s.WithContext(ctx, parsed...)
}

func TestADiveIsWrittenAsThePlaceThatItFound(t *testing.T) {
	for _, mode := range []string{"sweep", "still"} {
		s, err := dived(t.Context(), "mandelbrot", "dive=100 center=-1.755,0 mode="+mode)
		if err != nil {
			t.Fatal(err)
		}
		text := string(s.TOML())
		if strings.Contains(text, "\ndive =") || !strings.Contains(text, "-1.7548776662") {
			t.Errorf("the %s does not pin the nucleus of period 3:\n%s", mode, text)
		}
		settles(t, s)
	}
}

func TestTheLengthOfADiveFollowsItsDepthUnlessGiven(t *testing.T) {
	for flags, seconds := range map[string][2]float64{
		"dive=1e6": {12, 15}, "dive=1e15": {27, 30}, "dive=1e15 duration=7": {7, 7},
	} {
		s, err := dived(t.Context(), "mandelbrot", flags)
		if err != nil {
			t.Fatal(err)
		}
		got := s.Settings()["duration"].Float()
		if got < seconds[0] || got > seconds[1] {
			t.Errorf("%s lasts %g s, want %v", flags, got, seconds)
		}
	}
}

func TestWhatCannotDiveSaysSo(t *testing.T) {
	for _, c := range []struct{ example, flags, want string }{
		{"fern", "dive=1e9", "has none that it can find"},
		{"julia", "dive=1e9", "the system julia"},
		{"mandelbrot", "dive=1e9 set=fold=ship", "leave out fold"},
		{"mandelbrot", "dive=1e9 zoom=5", "both say how deep"},
		{"mandelbrot", "dive=1e9 vary=power=2..4", "do not vary it"},
		{"mandelbrot", "dive=1e5001", "limit"},
		{"mandelbrot", "dive=3", "100"},
	} {
		_, err := dived(t.Context(), c.example, c.flags)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: the error is %v, want %q in it", c.example, c.flags, err, c.want)
		}
	}
}

func TestADiveCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := dived(ctx, "mandelbrot", "dive=1e4000")
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
