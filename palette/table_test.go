package palette

import (
	"image/color"
	"testing"
)

func TestATableDoesNotDependOnThoseBeforeIt(t *testing.T) {
	red, blue, white := color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, A: 255}, color.NRGBA{255, 255, 255, 255}
	p, q := New(red, blue), New(red, white)
	for _, palette := range []Palette{p, p, q, p.Cycle(0.2), p.Blend(q, 0.3), p.Blend(q, 0.6), p} {
		for _, n := range []int{5, 9} {
			table := palette.Table(n)
			for i, got := range table {
				if want := palette.At(float64(i) / float64(n-1)); got != want {
					t.Fatalf("colour %d of %d is %v, want %v", i, n, got, want)
				}
			}
			clear(table) // it is the caller's own
		}
	}
}
