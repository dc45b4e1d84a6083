package main

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"
)

func TestLikenessOfFlatFramesFollowsTheFormulas(t *testing.T) {
	flat := func(level uint8) *image.Paletted {
		return image.NewPaletted(image.Rect(0, 0, 16, 12), color.Palette{color.Gray{Y: level}})
	}
	dir := t.TempDir()
	save := func(name string, data *bytes.Buffer, err error) string {
		path := filepath.Join(dir, name)
		if err := errors.Join(err, os.WriteFile(path, data.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
		return path
	}

	// The GIF's first frame stands for two true ones, and is 10 levels off in the second.
	var dim, bright, clip bytes.Buffer
	first := save("dim.png", &dim, png.Encode(&dim, flat(20)))
	later := save("bright.png", &bright, png.Encode(&bright, flat(30)))
	frames := &gif.GIF{Image: []*image.Paletted{flat(20), flat(30)}, Delay: []int{8, 4}}
	got, err := measureGIF(save("a.gif", &clip, gif.EncodeAll(&clip, frames)), []string{first, later, later}, 25)

	const c1 = 2.55 * 2.55
	psnr, ssim := 10*math.Log10(255*255/(100.0/3)), (2+(2*20*30+c1)/(20*20+30*30+c1))/3
	if err != nil || math.Abs(got.psnr-psnr) > 1e-9 || math.Abs(got.ssim-ssim) > 1e-9 {
		t.Errorf("got %v (%v), want %.2f dB and %.4f", got, err, psnr, ssim)
	}
}
