package raster

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var white = color.NRGBA{R: 255, G: 255, B: 255}

func TestCountsAndColoursAreExact(t *testing.T) {
	const width, height, block = 37, 2, 5000
	colors := []color.NRGBA{white, {G: 100}}
	table := NewColorTable(colors)
	type tally struct{ hits, red float64 }

	for _, points := range []int64{9, 400_000} { // few are marked; many spill
		random := rand.New(rand.NewPCG(1, 2))
		cells, indices := make([]uint32, points), make([]uint32, points)
		want := map[uint32]tally{}
		for i := range cells {
			cell := uint32(random.IntN(1 + random.IntN(width*height))) // the first cells get the most
			cells[i] = cell
			indices[i] = uint32(random.IntN(len(colors)))
			want[cell] = tally{want[cell].hits + 1, want[cell].red + float64(colors[indices[i]].R)}
		}

		r := New(image.Pt(width, height))
		span := Span{To: points, Block: block}
		plot := func(_ int, buffer *Buffer, from, to int64) {
			middle := (from + to) / 2
			buffer.Add(cells[from:middle], indices[from:middle], table)
			buffer.AddNear(cells[middle:to], indices[middle:to], table)
		}
		if err := r.Fill(t.Context(), r.Threads(3, span), span, plot); err != nil {
			t.Fatal(err)
		}

		for y := range height {
			for _, lit := range r.AppendLit(nil, y, 0, width) {
				cell := uint32(y*width) + uint32(lit.X)
				hits, meanRed := want[cell].hits, want[cell].red/want[cell].hits
				if float64(lit.Hits) != hits || math.Abs(float64(lit.R)-meanRed) > 1e-3 {
					t.Errorf("cell %d is %+v, want %v hits and red %v", cell, lit, hits, meanRed)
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
	const rounds, spillsEach = 1000, 100_000
	r := New(image.Pt(1, 1))
	zeros := make([]uint32, cellHits)
	r.buffers[0].Add(zeros, zeros, NewColorTable([]color.NRGBA{white}))

	spills := slices.Repeat(r.buffers[0].spills, spillsEach)
	for range rounds {
		r.absorb(spills)
	}

	got := r.AppendLit(nil, 0, 0, 1)[0]
	if got.Hits != rounds*spillsEach*cellHits || math.Abs(float64(got.G)-255) > 0.01 {
		t.Errorf("the cell is %+v", got)
	}
}

func TestAReleasedRasterLeavesNothingToTheNext(t *testing.T) {
	const width = 4 * cellHits // so wide that the marks are kept
	table := NewColorTable([]color.NRGBA{white})

	for _, cell := range []uint32{5, 6, 700} {
		const points = cellHits // just enough to spill
		r := New(image.Pt(width, 1))
		plot := func(_ int, buffer *Buffer, _, _ int64) {
			buffer.Add(slices.Repeat([]uint32{cell}, points), make([]uint32, points), table)
		}
		if err := r.Fill(t.Context(), 1, Span{To: points, Block: points}, plot); err != nil {
			t.Fatal(err)
		}

		got := r.AppendLit(nil, 0, 0, width)
		want := []Lit{{X: int32(cell), Hits: points, R: 255, G: 255, B: 255}}
		if !slices.Equal(got, want) {
			t.Errorf("the lit cells are %v, want %v", got, want)
		}
		r.Release()
	}
}
