package caption

import (
	"image"
	"math"
	"strings"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/text"
)

func rising(name string, frame int) (engine.Value, error) {
	return engine.Number(map[string]float64{"p": 0.1 + 0.8*float64(frame)/99, "step": math.Pow(float64(frame+1), 3)}[name]), nil
}

func TestFieldsKeepTheirDigitsAndWidth(t *testing.T) {
	template := Parse("{{p}} = {p}, or {p:4}; step {step}")
	if err := template.Fit(100, rising); err != nil {
		t.Fatal(err)
	}
	last := template.Fill(99, rising)
	if want := "{p} = 0.90, or 0.9000; step 1,000,000"; last != want {
		t.Errorf("the last frame says %q, want %q", last, want)
	}
	for frame := range 100 {
		if got := template.Fill(frame, rising); math.Abs(text.Default().Width(got, 30)-text.Default().Width(last, 30)) > 1e-9 {
			t.Errorf("%q is not as wide as %q", got, last)
		}
	}
}

func FuzzTextFitsItsRoom(f *testing.F) {
	f.Add(`A long title with {p:2} and\na break, {{braces}} and averyveryveryveryverylongword`)
	f.Fuzz(func(t *testing.T, title string) {
		template := Parse(title[:min(len(title), 300)])
		if err := template.Fit(3, rising); err != nil {
			t.Fatal(err)
		}
		filled := template.Fill(2, rising)
		block := Measure(text.Default(), []string{filled}, image.Pt(200, 60), 24)
		lines, _ := block.wrap(filled)
		for _, line := range lines {
			if width := text.Default().Width(strings.TrimRight(line, " "), block.size); width > 200.01 || block.Area.Dy() > 60 {
				t.Errorf("%q is %v wide, in %v", line, width, block.Area)
			}
		}
	})
}
