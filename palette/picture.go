package palette

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/gif" // pictures come in any of these formats
	_ "image/jpeg"
	_ "image/png"
	"slices"
)

// DecodePicture reads a PNG, JPEG or GIF, unless its header claims more pixels than is safe to hold.
func DecodePicture(data []byte) (image.Image, error) {
	const maxPixels = 50_000_000 // a large photograph; 200 MB when decoded
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("not a PNG, JPEG or GIF picture (%w): save it as one", err)
	}
	pixels := int64(config.Width) * int64(config.Height)
	if pixels < 1 || pixels > maxPixels {
		return nil, fmt.Errorf("the picture is %dx%d; the limit is %d pixels: scale it down",
			config.Width, config.Height, maxPixels)
	}

	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged or of a rare kind (%w): save it again", err)
	}
	return picture, nil
}

// FromPicture returns a picture's main colours, from dark to light.
func FromPicture(picture image.Image) (Palette, error) {
	const colors = 8 // few enough that the gradient through them is smooth
	var p Palette
	for _, c := range (Quantizer{}).Quantize(make(color.Palette, 0, colors), picture) {
		r, g, b, _ := c.RGBA()
		p.stops = append(p.stops, color.NRGBA{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8), 255})
	}
	if len(p.stops) == 0 {
		return Palette{}, errors.New("the picture is wholly transparent, so it has no colours")
	}

	slices.SortStableFunc(p.stops, func(a, b color.NRGBA) int { return cmp.Compare(Lightness(a), Lightness(b)) })
	return p, nil
}
