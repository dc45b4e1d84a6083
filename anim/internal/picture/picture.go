// Package picture reads a user's photographs and logos, and scales them.
package picture

import (
	"image"

	"golang.org/x/image/draw"

	"github.com/frond/frond/palette"
)

// Decode reads a PNG, JPEG or GIF, and turns it upright if its EXIF data says how.
func Decode(data []byte) (*image.RGBA, error) {
	decoded, err := palette.DecodePicture(data)
	if err != nil {
		return nil, err
	}
	stored := image.NewRGBA(image.Rectangle{Max: decoded.Bounds().Size()})
	draw.Draw(stored, stored.Rect, decoded, decoded.Bounds().Min, draw.Src)
	return upright(stored, orientation(data)), nil
}

// Cover lays the largest middle part of src that has the shape of dst over it.
func Cover(dst, src *image.RGBA) {
	size := dst.Rect.Size()
	for src.Rect.Dx() >= 2*size.X && src.Rect.Dy() >= 2*size.Y {
		src = halved(src) // far quicker than a wide kernel
	}

	whole := src.Rect.Size()
	part := image.Pt(min(whole.X, max(whole.Y*size.X/size.Y, 1)), min(whole.Y, max(whole.X*size.Y/size.X, 1)))
	middle := image.Rectangle{Max: part}.Add(whole.Sub(part).Div(2))
	draw.CatmullRom.Scale(dst, dst.Rect, src, middle, draw.Over, nil)
}

func halved(src *image.RGBA) *image.RGBA {
	dst := image.NewRGBA(image.Rectangle{Max: src.Rect.Size().Div(2)})
	for y := range dst.Rect.Dy() {
		above, below := src.Pix[2*y*src.Stride:], src.Pix[(2*y+1)*src.Stride:]
		row := dst.Pix[y*dst.Stride:][:dst.Stride]
		for i := range row {
			left := 2*i - i%4
			row[i] = uint8((int(above[left]) + int(above[left+4]) + int(below[left]) + int(below[left+4]) + 2) / 4)
		}
	}
	return dst
}
