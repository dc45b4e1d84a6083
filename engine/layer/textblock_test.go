package layer

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/frond/frond/engine/text"
)

func FuzzTextFitsItsRoom(f *testing.F) {
	f.Add("A long title with\na break, {braces} and averyveryveryveryverylongword")
	f.Fuzz(func(t *testing.T, title string) {
		title = title[:min(len(title), 300)]
		block := fitTextBlock(text.Default(), []string{title}, image.Pt(200, 60), 24)
		lines, _ := block.wrap(title)
		for _, line := range lines {
			width := text.Default().Width(strings.TrimRight(line, " "), block.size)
			if width > 200.01 || block.area.Dy() > 60 {
				t.Errorf("%q is %v wide, in %v", line, width, block.area)
			}
		}
	})
}

func TestTypingRunsThroughTheLines(t *testing.T) {
	const title = "abe\u0301\ncdef gh"
	block := fitTextBlock(text.Default(), []string{title}, image.Pt(400, 200), 24)
	for share, want := range map[float64][2]int{0: {3, 7}, 0.2: {1, 7}, 0.5: {0, 5}, 1: {0, 0}} {
		lines := block.typed(share).typeset(title, color.NRGBA{})
		if got := [2]int{lines[0].Untyped, lines[1].Untyped}; got != want {
			t.Errorf("at %v, the lines leave out %v characters, not %v", share, got, want)
		}
	}
}
