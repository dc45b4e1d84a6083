package scene_test

import (
	"strings"
	"testing"

	"github.com/frond/frond/anim/scene"
)

func vary(t *testing.T, value string) (*scene.Scene, error) {
	t.Helper()
	s, err := scene.Load("koch", scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s.With(scene.Flag{Name: "vary", Value: "zoom=" + value})
}

func TestVaryTellsFormulasFromValues(t *testing.T) {
	for value, isFormula := range map[string]bool{
		"1+2t": true, "max(2t,1)": true, "πt": true, "1 + t": true,
		"1,2": false, "1e1": false, "1k": false, "1/3": false,
	} {
		s, err := vary(t, value)
		if err != nil {
			t.Fatal(err)
		}
		clip, err := s.Clip()
		if err != nil {
			t.Fatal(err)
		}

		tracks := clip.Parts[0].Tracks
		if got := tracks[len(tracks)-1].Formula == value; got != isFormula {
			t.Errorf("%s is a formula: %v, want %v", value, got, isFormula)
		}
	}
}

func TestVaryNamesTheFault(t *testing.T) {
	for value, reason := range map[string]string{
		"1+sin(tme)": `character 7: unknown name "tme"; did you mean "time"?`,
		"max(x,1)":   `unknown name "x"`,
		"big":        "must be a number",
		"1,2,x":      "must be a number",
		"1e-30":      "below the limit",
	} {
		if _, err := vary(t, value); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s should fail with %q, not: %v", value, reason, err)
		}
	}
}
