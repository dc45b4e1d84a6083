package zoom

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/simd"
)

// A dive is a camera's path about the point 1/3 + i/7.
type dive struct {
	size     image.Point
	frames   int
	from, to float64 // log2 of the scale
	degrees  float64
	anchor   complex128
}

func (d dive) views() []engine.View {
	bits := uint(max(d.from, d.to)) + 128
	fraction := func(n int64) *big.Float { return new(big.Float).SetPrec(bits).SetRat(big.NewRat(1, n)) }

	views := make([]engine.View, d.frames)
	for i := range views {
		t := float64(i) / float64(d.frames-1)
		fixed := engine.Place{X: fraction(3), Y: fraction(7), Log2Scale: d.from + t*(d.to-d.from)}
		middle := moved(fixed, -d.anchor*rotation(-t*d.degrees))
		views[i] = engine.View{Angle: t * d.degrees, Place: &middle}
	}
	return views
}

func (d dive) start(threads int, source field.Source) engine.Zoom {
	return Start(engine.Stage{Size: d.size, Threads: threads}, slices.Values(d.views()), source)
}

// methods returns both, whichever is cheaper.
func (d dive) methods(t testing.TB, threads int, source field.Source) []method {
	t.Helper()
	p, ok := newPath(d.size, slices.Values(d.views()))
	if !ok {
		t.Fatalf("%+v has no fixed point", d)
	}
	tracer := newTracer(source, p.fixed, threads)
	return []method{newStrip(p, tracer), newKeyframes(p, tracer)}
}

// spirals is a smooth colour for an offset from the fixed point, with detail at every scale.
func spirals(offset complex128, log2Scale float64) [3]float64 {
	radius, angle := cmplx.Polar(offset)
	depth := log2Scale - math.Log2(radius)
	wave := func(phase float64) float64 { return 128 + 120*math.Sin(phase) }
	return [3]float64{wave(angle), wave(2 * depth), wave(2*angle + depth)}
}

// spiralSource counts its samples.
func spiralSource(side int, count *atomic.Int64) field.Source {
	sampler := func(_ context.Context, log2Scale float64, offsets field.Points, out []field.Sample) {
		count.Add(int64(len(out)))
		for i := range out {
			out[i] = field.Sample{Color: 0xff << 24}
			for channel, level := range spirals(complex(offsets.X[i], offsets.Y[i]), log2Scale) {
				out[i].Color |= field.Color(level+0.5) << (8 * channel)
			}
		}
	}
	return field.Source{Side: side, Around: func(engine.Place) field.Sampler { return sampler }}
}

// blankSource only counts.
func blankSource(side int, count *atomic.Int64) field.Source {
	sampler := func(_ context.Context, _ float64, _ field.Points, out []field.Sample) { count.Add(int64(len(out))) }
	return field.Source{Side: side, Around: func(engine.Place) field.Sampler { return sampler }}
}

func draw(t testing.TB, z engine.Zoom, size image.Point, view engine.View) *image.RGBA {
	t.Helper()
	dst := image.NewRGBA(image.Rectangle{Max: size}.Add(image.Pt(3, 5)))
	if err := z.Draw(t.Context(), dst, view); err != nil {
		t.Fatal(err)
	}
	return dst
}

func randomDive(r *rand.Rand) dive {
	from := []float64{-3, 5, 16000}[r.IntN(3)] + 10
	return dive{
		size: image.Pt(30+r.IntN(50), 30+r.IntN(20)), frames: 6,
		from: from, to: from + 6*r.Float64() - 3, degrees: float64(r.IntN(3)-1) * 400,
		anchor: complex(r.NormFloat64(), r.NormFloat64()) * complex(float64(15*r.IntN(2)), 0),
	}
}

func TestEveryPixelShowsItsOwnPoint(t *testing.T) {
	const smoothFrom, tolerance = 10, 3 // nearer to the fixed point, the spirals are too fine for pixels

	r := rand.New(rand.NewPCG(1, 8))
	for range 10 {
		d := randomDive(r)
		for _, m := range d.methods(t, 1, spiralSource(1+r.IntN(3), new(atomic.Int64))) {
			for _, view := range d.views() {
				picture := draw(t, m, d.size, view)
				for i := range d.size.X * d.size.Y {
					x, y := float64(i%d.size.X)+0.5, float64(i/d.size.X)+0.5
					offset := complex(x-float64(d.size.X)/2, float64(d.size.Y)/2-y) - d.anchor
					for channel, want := range spirals(offset*rotation(-view.Angle), view.Place.Log2Scale) {
						got := float64(picture.Pix[4*i+channel])
						if cmplx.Abs(offset) > smoothFrom && math.Abs(got-want) > tolerance {
							t.Fatalf("%T of %+v: %v at %v,%v, want %.1f", m, d, got, x, y, want)
						}
					}
				}
			}
		}
	}
}

func TestFramesDependOnNeitherOrderNorThreadsNorKernel(t *testing.T) {
	hasAVX2 := simd.AVX2
	defer func() { simd.AVX2 = hasAVX2 }()

	r := rand.New(rand.NewPCG(2, 8))
	for range 5 {
		d := randomDive(r)
		views, source := d.views(), spiralSource(1, new(atomic.Int64))
		others := d.methods(t, 3, source)
		for i, m := range d.methods(t, 1, source) {
			simd.AVX2 = hasAVX2
			var want []*image.RGBA
			for _, view := range views {
				want = append(want, draw(t, m, d.size, view))
			}

			simd.AVX2 = false
			for _, frame := range r.Perm(d.frames) {
				if !bytes.Equal(draw(t, others[i], d.size, views[frame]).Pix, want[frame].Pix) {
					t.Fatalf("%T of %+v: frame %d differs", m, d, frame)
				}
			}
		}
	}
}

func TestAnInterruptedFrameLeavesNothingBehind(t *testing.T) {
	d := dive{size: image.Pt(40, 30), frames: 5, from: 5, to: 8}
	views, source := d.views(), spiralSource(1, new(atomic.Int64))
	ended, cancel := context.WithCancel(t.Context())
	cancel()

	fresh := d.methods(t, 1, source)
	for i, m := range d.methods(t, 1, source) {
		picture := draw(t, m, d.size, views[0])
		if err := m.Draw(ended, picture, views[4]); !errors.Is(err, context.Canceled) {
			t.Errorf("%T: the error is %v", m, err)
		}
		if !bytes.Equal(draw(t, m, d.size, views[4]).Pix, draw(t, fresh[i], d.size, views[4]).Pix) {
			t.Errorf("%T: the frame differs after an interruption", m)
		}
	}
}

func TestTheMethodSuitsThePath(t *testing.T) {
	wide := image.Pt(1280, 720)
	for name, c := range map[string]struct {
		dive
		want engine.Zoom
	}{
		"a long dive":        {dive{size: wide, frames: 600, from: 8, to: 28}, &strip{}},
		"outwards, turning":  {dive{size: wide, frames: 600, from: 28, to: 8, degrees: 90}, &strip{}},
		"at 4K":              {dive{size: wide.Mul(3), frames: 600, from: 8, to: 28}, &strip{}},
		"a slow approach":    {dive{size: wide, frames: 600, from: 8, to: 8.4}, &keyframes{}},
		"a banner":           {dive{size: image.Pt(2000, 200), frames: 600, from: 8, to: 28}, &keyframes{}},
		"about a corner":     {dive{size: wide, frames: 600, from: 8, to: 28, anchor: 640 + 360i}, &keyframes{}},
		"a doubling a frame": {dive{size: wide, frames: 100, from: 8, to: 108}, nil},
		"no zoom":            {dive{size: wide, frames: 600, from: 8, to: 8, degrees: 90}, nil},
		"too large to hold":  {dive{size: wide.Mul(12), frames: 600, from: 8, to: 28}, nil},
	} {
		got := c.start(1, blankSource(2, nil))
		if fmt.Sprintf("%T", got) != fmt.Sprintf("%T", c.want) {
			t.Errorf("%s: %T, want %T", name, got, c.want)
		}
	}
}

func TestAWanderingCameraHasNoPath(t *testing.T) {
	d := dive{size: image.Pt(64, 36), frames: 50, from: 3000, to: 3002}
	views := d.views()
	*views[20].Place = moved(*views[20].Place, 1)
	if _, ok := newPath(d.size, slices.Values(views)); ok {
		t.Error("a view that is a pixel off went unnoticed")
	}
}

func TestADiveTracesUnderAFifthOfItsStills(t *testing.T) {
	const framesPerDoubling, doublings = 30, 6
	d := dive{size: image.Pt(128, 72), frames: framesPerDoubling * doublings, from: 8, to: 8 + doublings}

	for side := 1; side <= 2; side++ {
		var count atomic.Int64
		z := d.start(1, blankSource(side, &count))
		for _, view := range d.views() {
			draw(t, z, d.size, view)
		}

		stills := int64(d.frames * d.size.X * d.size.Y * side * side)
		if 5*count.Load() > stills {
			t.Errorf("samples=%d: traced %d, and the stills take %d", side, count.Load(), stills)
		}
		estimate := z.(method).texels() * float64((side*side+1)/2)
		if math.Abs(estimate/float64(count.Load())-1) > 0.02 {
			t.Errorf("samples=%d: traced %d, but reckoned with %.0f", side, count.Load(), estimate)
		}
	}
}

func TestOneFrameDoesNotPayForTheDive(t *testing.T) {
	d := dive{size: image.Pt(128, 72), frames: 3000, from: 8, to: 108}
	var count atomic.Int64
	draw(t, d.start(1, blankSource(2, &count)), d.size, d.views()[2000])

	if still := int64(4 * d.size.X * d.size.Y); count.Load() > 5*still {
		t.Errorf("traced %d, and a still takes %d", count.Load(), still)
	}
}

func BenchmarkResample(b *testing.B) {
	d := dive{size: image.Pt(1280, 720), frames: 30, from: 8, to: 9}
	view := d.views()[10]
	for _, m := range d.methods(b, 1, blankSource(2, new(atomic.Int64))) {
		dst := draw(b, m, d.size, view)
		b.Run(fmt.Sprintf("%T", m), func(b *testing.B) {
			for b.Loop() {
				_ = m.Draw(b.Context(), dst, view)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*d.size.X*d.size.Y), "ns/pixel")
		})
	}
}
