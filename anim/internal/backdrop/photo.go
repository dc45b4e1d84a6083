package backdrop

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"io"

	"github.com/frond/frond/anim/internal/picture"
)

// A Photo covers the frame: it keeps its shape, and loses what sticks out.
type Photo struct {
	Pixels *image.RGBA
	Ground color.NRGBA // what shows where it is transparent
}

// Picture is opaque.
func (p Photo) Picture(size image.Point) *image.RGBA {
	dst := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(dst, dst.Rect, image.NewUniform(p.Ground), image.Point{}, draw.Src)
	picture.Cover(dst, p.Pixels)
	return dst
}

// SVG embeds the pixels, so that the file stands on its own.
func (p Photo) SVG(w io.Writer, size image.Point) error {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, p.Picture(size), &jpeg.Options{Quality: 92}); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, `<image width="%d" height="%d" href="data:image/jpeg;base64,%s"/>`+"\n",
		size.X, size.Y, base64.StdEncoding.EncodeToString(file.Bytes()))
	return err
}

// Mean is the average colour of an opaque picture.
func Mean(picture *image.RGBA) color.NRGBA {
	var sums [4]int
	for i, level := range picture.Pix {
		sums[i%4] += int(level)
	}
	count := len(picture.Pix) / 4
	return color.NRGBA{uint8(sums[0] / count), uint8(sums[1] / count), uint8(sums[2] / count), 255}
}
