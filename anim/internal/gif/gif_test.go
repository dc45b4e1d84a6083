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
)

// randomFrames returns frames of few enough colours to be kept exactly, in which runs and specks change.
func randomFrames(random *rand.Rand, size image.Point, frames, colors int, transparent bool) []*image.RGBA {
	var all []*image.RGBA
	m := image.NewRGBA(image.Rectangle{Max: size})
	for frame := range frames {
		changes := random.IntN(3) * random.IntN(size.X*size.Y+1)
		for n := changes; n > 0 || frame == 0 && !transparent && !m.Opaque(); n-- {
			i, at := random.IntN(colors), image.Pt(random.IntN(size.X), random.IntN(size.Y))
			c := color.RGBA{uint8(i % 16 * 16), uint8(i / 16 * 16), 90, 255}
			area := image.Rect(0, 0, 1+random.IntN(9)*random.IntN(2), 1).Add(at)
			if n <= 0 {
				area = m.Rect
			} else if transparent && random.IntN(3) == 0 {
				c = color.RGBA{}
			}
			draw.Draw(m, area, image.NewUniform(c), image.Point{}, draw.Src)
		}
		all = append(all, &image.RGBA{Pix: slices.Clone(m.Pix), Stride: m.Stride, Rect: m.Rect})
	}
	return all
}

func encode(t *testing.T, frames []*image.RGBA, o Options) []byte {
	var out bytes.Buffer
	o.Size, o.Sample, o.Colors = frames[0].Rect.Max, &Sample{}, 255
	for _, m := range frames {
		o.Sample.Add(m, len(m.Pix))
	}
	e := NewEncoder(&out, o)
	for _, m := range frames {
		if err := e.Write(m, o.Ticks/len(frames)); err != nil {
			t.Fatal(err)
		}
	}
	if err := e.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func decode(t *testing.T, data []byte) *stdgif.GIF {
	g, err := stdgif.DecodeAll(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func FuzzRoundTrip(f *testing.F) {
	for seed := range uint8(24) {
		f.Add(uint64(seed), seed*11, seed*7, seed*seed, seed%3 == 0)
	}
	f.Fuzz(func(t *testing.T, seed uint64, width, height, colors uint8, transparent bool) {
		size := image.Pt(int(width)+1, int(height)%100+1)
		frames := randomFrames(rand.New(rand.NewPCG(seed, 0)), size, 1+int(seed%24), max(int(colors), 1), transparent)
		o := Options{FPS: 10, Ticks: len(frames), Transparent: transparent, Comment: "a note", Threads: 1}
		data := encode(t, frames, o)
		o.Threads = 8
		if !bytes.Equal(data, encode(t, frames, o)) || Comment(data) != o.Comment {
			t.Error("the bytes depend on the threads, or the comment is lost")
		}
		g, screen := decode(t, data), image.NewRGBA(frames[0].Rect)
		for i, patch := range g.Image {
			draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over)
			for range g.Delay[i] / 10 {
				if !bytes.Equal(screen.Pix, frames[0].Pix) {
					t.Fatalf("frame %d of the GIF is wrong", i)
				}
				frames = frames[1:]
			}
			if g.Disposal[i] == stdgif.DisposalBackground {
				draw.Draw(screen, patch.Rect, image.Transparent, image.Point{}, draw.Src)
			}
		}
		if len(frames) > 0 {
			t.Errorf("%d frames are missing", len(frames))
		}
	})
}

func TestDelaysAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		frames := randomFrames(random, image.Pt(9, 9), 1+random.IntN(60), 200, false)
		fps := math.Pow(10, random.Float64()*4.3-2)
		ticks := len(frames) * (1 + random.IntN(2)*random.IntN(20))
		o := Options{FPS: fps, Ticks: ticks, Fidelity: Fidelity{FrameStep: random.IntN(4)}}
		g := decode(t, encode(t, frames, o))

		total := 0
		for _, delay := range g.Delay {
			total += delay
		}
		want := max(int(math.Round(100*float64(ticks)/fps)), 2)
		if total != want || slices.Min(g.Delay) < 2 {
			t.Fatalf("%d ticks at %v fps have the delays %v, want %d in all", ticks, fps, g.Delay, want)
		}
	}
}

func TestSoftBreaksUpBandsAndLeavesAFlatGround(t *testing.T) {
	const side, ground = 512, 128 // the rows from ground on are of one colour
	halo := image.NewRGBA(image.Rect(0, 0, side, side))
	draw.Draw(halo, halo.Rect, image.Black, image.Point{}, draw.Src)
	for y := range ground {
		for x := range side {
			halo.SetRGBA(x, y, color.RGBA{uint8(100 + x/4), uint8(100 + y/2), 150, 255})
		}
	}

	// bands is the error that an eye sees, which blends 4x4 pixels.
	bands := func(soft bool) (sum float64) {
		o := Options{FPS: 10, Ticks: 1, Soft: soft, Fidelity: Fidelity{Dither: true}}
		shown := decode(t, encode(t, []*image.RGBA{halo}, o)).Image[0]
		if rest := shown.Pix[ground*side:]; slices.Min(rest) != slices.Max(rest) {
			t.Errorf("soft %v: the ground is speckled", soft)
		}
		for block := range side * ground / 16 {
			miss := 0.0
			for i := range 16 {
				x, y := block%(side/4)*4+i%4, block/(side/4)*4+i/4
				miss += float64(shown.At(x, y).(color.RGBA).R) - float64(halo.RGBAAt(x, y).R)
			}
			sum += miss * miss
		}
		return sum
	}
	if plain, soft := bands(false), bands(true); soft > plain/2 {
		t.Errorf("the bands measure %v, and %v without Soft", soft, plain)
	}
}
