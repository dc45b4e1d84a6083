package gif

import (
	"bytes"
	"image"
	"math/rand/v2"
	"testing"
)

// driftingPictures have smooth, noisy, still and translucent stretches.
func driftingPictures(size image.Point) (pictures []*image.RGBA) {
	random := rand.New(rand.NewPCG(3, 4))
	for frame := range 8 {
		m := image.NewRGBA(image.Rectangle{Max: size})
		for i := range size.X * size.Y {
			x, y := i%size.X, i/size.X
			pixel := [4]uint8{uint8(x + 3*frame), uint8(6 * y), uint8(x/2 + frame*y), 255}
			switch (x/13 + y/3) % 6 {
			case 0:
				pixel = [4]uint8{uint8(random.Uint32()), uint8(random.Uint32()), uint8(x), 255}
			case 1:
				pixel = [4]uint8{9, 9, 20, 255}
			case 2:
				alpha := uint8(random.Uint32())
				pixel = [4]uint8{alpha / 2, alpha, 0, alpha}
			}
			copy(m.Pix[4*i:], pixel[:])
		}
		pictures = append(pictures, m)
	}
	return pictures
}

func TestTheKernelChangesNoByte(t *testing.T) {
	if !useKernel {
		t.Skip("this processor or build has no kernel")
	}
	defer func() { useKernel = true }()

	size := image.Pt(141, 40)
	pictures := driftingPictures(size)
	sample := &Sample{}
	sample.Add(pictures[3], 500)

	for variant := range 32 {
		o := Options{Size: size, FPS: 10, Ticks: len(pictures), Sample: sample}
		o.Dither, o.Soft, o.Transparent = variant&1 != 0, variant&2 != 0, variant&4 != 0
		o.Hysteresis, o.Colors = 3*(variant&8), 8<<(variant&16/8)
		compareKernel(t, o, pictures)
	}
}

// Noise fills the table, and gives strings more children than one brood holds.
func TestTheKernelFindsTheSameNearColors(t *testing.T) {
	if !useKernel {
		t.Skip("this processor or build has no kernel")
	}
	defer func() { useKernel = true }()

	for _, size := range []image.Point{{1, 300}, {300, 1}, {250, 130}} {
		pictures := driftingPictures(size)
		sample := &Sample{}
		sample.Add(pictures[3], 2000)

		for _, price := range []int{1000, 1_000_000} {
			for _, colors := range []int{3, MaxColors} {
				o := Options{Size: size, FPS: 10, Ticks: len(pictures), Sample: sample}
				o.Price, o.Colors = price, colors
				compareKernel(t, o, pictures)
			}
		}
	}
}

func compareKernel(t *testing.T, o Options, pictures []*image.RGBA) {
	t.Helper()

	var files [2]bytes.Buffer
	for i := range files {
		useKernel = i == 0
		e := NewEncoder(&files[i], o)
		for _, picture := range pictures {
			if err := e.Write(picture, 1); err != nil {
				t.Fatal(err)
			}
		}
		if err := e.Close(); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(files[0].Bytes(), files[1].Bytes()) {
		t.Errorf("the files differ at %v with %+v, soft %v, transparent %v", o.Size, o.Fidelity, o.Soft, o.Transparent)
	}
}
