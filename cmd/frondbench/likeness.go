package main

import (
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"image/png"
	"math"
	"os"
)

// A likeness says how close a GIF is to the true frames, over red, green and blue.
type likeness struct {
	bytes      int64
	psnr, ssim float64
}

func (l likeness) String() string {
	return fmt.Sprintf("%.0f KB, %.2f dB, %.4f", float64(l.bytes)/1e3, l.psnr, l.ssim)
}

// measureGIF compares each true frame, a PNG file, with what an opaque GIF shows in the middle of its time.
func measureGIF(path string, truths []string, fps float64) (likeness, error) {
	file, err := os.Open(path)
	if err != nil {
		return likeness{}, err
	}
	defer file.Close()
	info, statErr := file.Stat()
	clip, err := gif.DecodeAll(file)
	if err := errors.Join(statErr, err); err != nil {
		return likeness{}, err
	}

	screen := image.NewRGBA(image.Rect(0, 0, clip.Config.Width, clip.Config.Height))
	var drawn, until int // frames of the GIF, and the centiseconds that they last
	var squaredError, ssim float64
	for i, name := range truths {
		for ; drawn < len(clip.Image) && float64(until) <= 100*(float64(i)+0.5)/fps; drawn++ {
			if drawn > 0 && clip.Disposal[drawn-1] > gif.DisposalNone {
				return likeness{}, fmt.Errorf("%s clears its frames, which is not measured", path)
			}
			patch := clip.Image[drawn]
			draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over)
			until += clip.Delay[drawn]
		}

		truth, err := readPNG(name)
		if err != nil {
			return likeness{}, err
		}
		if truth.Rect != screen.Rect {
			return likeness{}, fmt.Errorf("%s is %v, and its true frames %v", path, screen.Rect.Max, truth.Rect.Max)
		}
		for channel := range 3 {
			e, s := compareChannel(screen, truth, channel)
			squaredError += e
			ssim += s
		}
	}

	planes := float64(3 * len(truths))
	return likeness{bytes: info.Size(), psnr: 10 * math.Log10(255*255*planes/squaredError), ssim: ssim / planes}, nil
}

func readPNG(path string) (*image.RGBA, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	m, err := png.Decode(file)
	if err != nil {
		return nil, err
	}

	rgba := image.NewRGBA(m.Bounds())
	draw.Draw(rgba, rgba.Rect, m, image.Point{}, draw.Src)
	return rgba, nil
}

// compareChannel returns the mean squared error, and the structural similarity
// of Wang, Bovik, Sheikh and Simoncelli (2004) over windows that overlap by half.
func compareChannel(a, b *image.RGBA, channel int) (squaredError, ssim float64) {
	const (
		side   = 8
		area   = side * side
		c1, c2 = 0.01 * 255 * 0.01 * 255, 0.03 * 255 * 0.03 * 255
	)
	for i := channel; i < len(a.Pix); i += 4 {
		d := float64(a.Pix[i]) - float64(b.Pix[i])
		squaredError += d * d
	}

	windows := 0
	for top := 0; top+side <= a.Rect.Dy(); top += side / 2 {
		for left := 0; left+side <= a.Rect.Dx(); left += side / 2 {
			var sumA, sumB, squares, products int
			for i := range area {
				at := a.PixOffset(left+i%side, top+i/side) + channel
				p, q := int(a.Pix[at]), int(b.Pix[at])
				sumA, sumB, squares, products = sumA+p, sumB+q, squares+p*p+q*q, products+p*q
			}

			meanA, meanB := float64(sumA)/area, float64(sumB)/area
			variances := float64(squares)/area - meanA*meanA - meanB*meanB
			covariance := float64(products)/area - meanA*meanB
			ssim += (2*meanA*meanB + c1) / (meanA*meanA + meanB*meanB + c1) * (2*covariance + c2) / (variances + c2)
			windows++
		}
	}
	return squaredError / float64(len(a.Pix)/4), ssim / float64(windows)
}
