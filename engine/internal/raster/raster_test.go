package raster

import (
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCountsAndColoursAreExact(t *testing.T) {
	const width, block = 37, 5000
	inks := NewInks([]color.NRGBA{{R: 255, G: 255, B: 255}, {G: 100}})
	for _, total := range []int64{9, 400_000} { // few are marked; many spill
		random, want := rand.New(rand.NewPCG(1, 2)), map[uint32][2]float64{}
		at, ink := make([]uint32, total), make([]uint32, total)
		for i := range at {
			at[i], ink[i] = uint32(random.IntN(1+random.IntN(2*width))), uint32(random.IntN(2))
			want[at[i]] = [2]float64{want[at[i]][0] + 1, want[at[i]][1] + 255*float64(1-ink[i])}
		}
		r, span := New(image.Pt(width, 2)), Span{To: total, Block: block}
		if err := r.Fill(t.Context(), r.Threads(3, span), span, func(_ int, pad *Pad, from, to int64) { pad.Add(at[from:to], ink[from:to], inks) }); err != nil {
			t.Fatal(err)
		}
		for y := range 2 {
			for _, lit := range r.AppendLit(nil, y, 0, width) {
				cell := uint32(y*width) + uint32(lit.X)
				if sums := want[cell]; float64(lit.Hits) != sums[0] || lit.R-float32(sums[1]/sums[0]) > 1e-3 || float32(sums[1]/sums[0])-lit.R > 1e-3 {
					t.Errorf("cell %d is %+v, want the hits and the sum of red %v", cell, lit, sums)
				}
				delete(want, cell)
			}
		}
		if len(want) > 0 {
			t.Errorf("these cells are dark: %v", want)
		}
	}
}

// Plotting so many would take minutes, so this feeds the raster the full cells that they would spill.
func TestOneCellHoldsAHundredBillionPoints(t *testing.T) {
	const batch = 100_000
	r, white := New(image.Pt(1, 1)), NewInks([]color.NRGBA{{R: 255, G: 255, B: 255}})
	r.pads[0].Add(make([]uint32, cellHits), make([]uint32, cellHits), white)
	spills := slices.Repeat(r.pads[0].spills, batch)
	for range 1000 {
		r.absorb(spills)
	}
	if got := r.AppendLit(nil, 0, 0, 1)[0]; got.Hits != 1000*batch*cellHits || got.G < 254.99 || got.G > 255.01 {
		t.Errorf("the cell is %+v", got)
	}
}
