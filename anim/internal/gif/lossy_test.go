package gif

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	stdgif "image/gif"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/frond/frond/anim/internal/pixels"
)

// played returns what image/gif shows in each tenth of a second.
func played(t *testing.T, data []byte) (frames []*image.RGBA) {
	g := decode(t, data)
	screen := image.NewRGBA(image.Rect(0, 0, g.Config.Width, g.Config.Height))
	for i, patch := range g.Image {
		draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over)
		for range g.Delay[i] / 10 {
			shown := &image.RGBA{Pix: slices.Clone(screen.Pix), Stride: screen.Stride, Rect: screen.Rect}
			frames = append(frames, shown)
		}
		if g.Disposal[i] == stdgif.DisposalBackground {
			draw.Draw(screen, patch.Rect, image.Transparent, image.Point{}, draw.Src)
		}
	}
	return frames
}

// FuzzLossy holds both matchers to their promises: errors are bounded by the price, a pixel
// whose source stays does not flicker, and the bytes do not depend on the threads.
func FuzzLossy(f *testing.F) {
	for seed := range uint8(16) {
		f.Add(uint64(seed), seed*17, seed*7, seed*seed, uint16(seed)*300, seed%2 == 0, seed%3 == 0)
	}
	f.Fuzz(func(t *testing.T, seed uint64, width, height, colors uint8, price uint16, search, transparent bool) {
		size := image.Pt(int(width)+1, int(height)%100+1)
		frames := randomFrames(rand.New(rand.NewPCG(seed, 1)), size, 1+int(seed%16), max(int(colors), 1), transparent)
		o := Options{FPS: 10, Ticks: len(frames), Transparent: transparent, Threads: 1}
		o.Price, o.Search = int(price), search
		data := encode(t, frames, o)
		o.Threads = 8
		if !bytes.Equal(data, encode(t, frames, o)) {
			t.Error("the bytes depend on the threads")
		}

		shown := played(t, data)
		for i, truth := range frames {
			for at := range size.X * size.Y {
				want, got := pixels.At(truth.Pix, at), pixels.At(shown[i].Pix, at)
				if pixels.Alpha(got) != pixels.Alpha(want) || distance(got, want) > 4*o.Price {
					t.Fatalf("frame %d has %08x for %08x", i, got, want)
				}
				if i > 0 && want == pixels.At(frames[i-1].Pix, at) && got != pixels.At(shown[i-1].Pix, at) {
					t.Fatalf("pixel %d flickers in frame %d", at, i)
				}
			}
		}
	})
}

// The parts of driftingFrames.
var (
	gradientPart = image.Rect(0, 0, 128, 40)
	groundPart   = image.Rect(0, 40, 128, 96)
)

// patchAt is where a frame of driftingFrames has its noise.
func patchAt(frame int) image.Rectangle { return image.Rect(0, 44, 64, 92).Add(image.Pt(6*frame, 0)) }

// driftingFrames has a moving gradient, and below it a patch of dim noise that crosses a black ground.
func driftingFrames() (frames []*image.RGBA) {
	random := rand.New(rand.NewPCG(5, 6))
	for frame := range 10 {
		m := image.NewRGBA(gradientPart.Union(groundPart))
		for at := range len(m.Pix) / 4 {
			p, c := image.Pt(at%m.Rect.Dx(), at/m.Rect.Dx()), color.RGBA{A: 255}
			if p.In(gradientPart) {
				c.R, c.G = uint8((p.X+p.Y+3*frame)/2+100), 200
			} else if p.In(patchAt(frame)) {
				c.G, c.B = uint8(4*random.IntN(12)), uint8(4*random.IntN(12))
			}
			m.SetRGBA(p.X, p.Y, c)
		}
		frames = append(frames, m)
	}
	return frames
}

// rootMeanError is that of an area, in levels of RGB distance.
func rootMeanError(a, b *image.RGBA, area image.Rectangle) float64 {
	sum := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			sum += distance(pixels.At(pixels.Row(a, y), x), pixels.At(pixels.Row(b, y), x))
		}
	}
	return math.Sqrt(float64(sum) / float64(area.Dx()*area.Dy()))
}

func TestErrorsGoWhereTextureHidesThem(t *testing.T) {
	const frame = 5
	frames := driftingFrames()
	exact := encode(t, frames, Options{FPS: 10, Ticks: len(frames)})

	for _, search := range []bool{false, true} {
		data := encode(t, frames, Options{FPS: 10, Ticks: len(frames), Fidelity: Fidelity{Price: 1000, Search: search}})
		if len(data) > len(exact)*4/5 {
			t.Errorf("search %v: %d bytes, against %d with exact matches", search, len(data), len(exact))
		}

		shown := played(t, data)[frame]
		inNoise := rootMeanError(shown, frames[frame], patchAt(frame))
		inGradient := rootMeanError(shown, frames[frame], gradientPart)
		if inGradient > inNoise/2 {
			t.Errorf("search %v: the gradient is off by %.1f, and the noise by %.1f", search, inGradient, inNoise)
		}

		wake := groundPart
		wake.Max.X = patchAt(frame).Min.X
		trail := rootMeanError(shown, frames[frame], wake)
		if trail > 0.5 {
			t.Errorf("search %v: the patch leaves a trail of %.2f levels", search, trail)
		}
	}
}
