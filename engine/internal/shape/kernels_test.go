package shape

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/frond/frond/engine"
)

func TestKernelsMatchTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	point := func(span float64) engine.Point {
		return engine.Point{X: span * random.NormFloat64(), Y: span * random.NormFloat64()}
	}
	level := func() uint8 { return uint8(random.Uint32()) }

	const stride, pixels = 40, 40 * 5
	block := image.Rect(0, 0, 3*lanes, 5)
	size := block.Size()
	var paints, twinPaints [pixels]paint
	var strokes, twinStrokes [pixels]stroke
	var out, twinOut [4 * pixels]byte
	var shares, twinShares [2][3 * lanes * 5]float32

	for i := range 2000 {
		span := []float64{0, 3, 20, 1e6, 1e30}[i%5]
		if i%2 == 0 {
			c := newCapsule(point(10), point(span), 5*random.Float64(), 5*random.Float64())
			capsuleShares(shares[0][:], size, new(c.in(block)))
			capsuleSharesGo(twinShares[0][:], size, new(c.in(block)))
		} else {
			q := newQuad(engine.Similarity(span, 360*random.Float64(), point(10)), Square)
			square := q.in(block, 3*random.Float32())
			squareShares(shares[0][:], shares[1][:], size, &square)
			squareSharesGo(twinShares[0][:], twinShares[1][:], size, &square)
			if i%4 == 1 {
				disc := q.discIn(block, 3*random.Float32())
				discShares(shares[0][:], shares[1][:], size, &disc)
				discSharesGo(twinShares[0][:], twinShares[1][:], size, &disc)
			}
		}

		ink := color.NRGBA{level(), level(), level(), level()}
		coverBlock(paints[:], stride, shares[0][:], size, new(newPaint(ink)))
		coverBlockGo(twinPaints[:], stride, shares[0][:], size, new(newPaint(ink)))
		strokeBlock(strokes[:], stride, shares[0][:], size, newStroke(ink))
		strokeBlockGo(twinStrokes[:], stride, shares[0][:], size, newStroke(ink))

		count := random.IntN(pixels)
		layPaints(out[:], paints[:count])
		layPaintsGo(twinOut[:], paints[:count])
		layStrokes(out[:], strokes[:count])
		layStrokesGo(twinOut[:], strokes[:count])

		same := []bool{shares == twinShares, paints == twinPaints, strokes == twinStrokes, out == twinOut}
		if slices.Contains(same, false) {
			t.Fatalf("shape %d: shares, paints, strokes and pixels are the same: %v", i, same)
		}
		if i%7 == 0 {
			clear(strokes[:])
			clear(twinStrokes[:])
		}
	}
}

func TestBlocksCoverDiscsAsFloat64Does(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	block := image.Rect(0, 0, 4*lanes, bandHeight)
	var inside, outline [4 * lanes * bandHeight]float32

	for i := range 500 {
		// Every other disc has its middle on that of a pixel, and the rest their rims.
		span := 4 * math.Pow(widestBlockDisc/4, random.Float64())
		place := engine.Similarity(span, 360*random.Float64(), engine.Point{})
		place = place.After(engine.Affine{A: 1, D: 0.5 + random.Float64()/2})
		at := place.Apply(engine.Point{X: 0.5, Y: 0.5 * float64(i%2)})
		place.E, place.F = 15.5-at.X, 7.5-at.Y

		q := newQuad(place, Disc)
		discShares(inside[:], outline[:], block.Size(), new(q.discIn(block, 1)))
		for j, got := range inside {
			want, _ := q.coverage(Disc, j%block.Dx(), j/block.Dx())
			if math.Abs(float64(got)-want) > 1.0/255 {
				t.Fatalf("the disc at %v covers %g of pixel %d, want %g", place, got, j, want)
			}
		}
	}
}

func TestAnEllipseHasNoHoles(t *testing.T) {
	ellipse := Shape{Form: Disc, Place: engine.Affine{A: 100, D: 11}, Fill: color.NRGBA{255, 255, 255, 255}}
	picture := paintAll(t, ellipse)
	for x := 5; x < 95; x++ {
		if got := picture.RGBAAt(x, 5); got.A != 255 {
			t.Fatalf("pixel %d of the long axis is %v", x, got)
		}
	}
}

func TestAUsedCanvasIsEmptyAgain(t *testing.T) {
	white := color.NRGBA{255, 255, 255, 255}
	line := NewLine(engine.Point{X: -5, Y: 3}, engine.Point{X: 200, Y: 150}, 9, 2, white)
	asStroke := line
	asStroke.Form, asStroke.Drawn = Stroke, 1
	speck := Shape{Place: engine.Similarity(1, 0, engine.Point{X: 31.4, Y: 120}), Fill: white}
	paintAll(t, line, asStroke, speck)

	if slices.Max(paintAll(t).Pix) > 0 {
		t.Error("an empty canvas shows the shapes of the one before")
	}
}
