package layer

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"strings"

	"golang.org/x/image/draw"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/shape"
)

// Watermark is a text or a picture in a corner. It reads a picture with load.
func Watermark(load func(path string) (*image.RGBA, error)) *engine.LayerKind {
	text := textParam()
	text.Supersedes = engine.Replacing("picture")

	return &engine.LayerKind{
		Name:    "watermark",
		Summary: "a text such as @handle, or a picture's file, in a corner",
		Flag:    []string{"text"},
		Params: engine.Params{
			text,
			{
				Name: "picture", Kind: engine.KindFile, Supersedes: engine.Replacing("text"),
				Help: "a PNG, JPEG or GIF, in place of the text",
			},
			cornerParam("bottom-right"),
			{
				Name: "size", Kind: engine.KindNumber, Default: engine.Number(0.034), Min: 0.005, Max: 0.2,
				Help: "the height of the letters, as a share of the short side; a square picture is 3.5 times as high",
			},
			{
				Name: "plate", Kind: engine.KindNumber, Max: 1,
				Help: "the strength of the plate behind it; when unset 0.65, or 0 for an opaque picture",
			},
		},
		Build: func(layout *engine.Layout) (engine.Layer, error) { return newWatermark(layout, load) },
	}
}

const usualPlate = 0.65

type watermark struct {
	logos map[string]logo // by path
	room  image.Rectangle // set if it has a strip of its own; else it lies in what the other layers leave
}

// A logo is a picture at the largest size at which it is shown.
type logo struct {
	pixels *image.RGBA
	size   float64 // the value of size for which it was scaled
	plate  float64
}

func newWatermark(layout *engine.Layout, load func(string) (*image.RGBA, error)) (engine.Layer, error) {
	largest := 0.0
	for _, values := range layout.Samples {
		largest = max(largest, values["size"].Float())
	}

	mark := watermark{logos: map[string]logo{}}
	for _, values := range layout.Samples {
		path := values["picture"].Text()
		if path == "" || mark.logos[path].pixels != nil {
			continue
		}
		picture, err := load(path)
		if err != nil {
			return nil, err
		}
		mark.logos[path] = newLogo(picture, layout.Stage, largest)
	}
	if len(mark.logos) == 0 && strings.TrimSpace(strings.Join(sampleTexts(layout), "")) == "" {
		return nil, errors.New("it is empty: give a text such as @handle, or a picture's file")
	}
	if layout.System.Chart {
		mark.takeStrip(layout)
	}
	return mark, nil
}

// takeStrip keeps the figure out of the watermark's rows, as a chart has numbers in its corners.
func (m *watermark) takeStrip(layout *engine.Layout) {
	m.room = layout.Free
	for _, values := range layout.Samples {
		taken := m.place(layout.Stage, engine.Moment{Values: values}).plate.area
		if strings.HasPrefix(values["corner"].Text(), "bottom") {
			layout.Free.Max.Y = min(layout.Free.Max.Y, taken.Min.Y)
		} else {
			layout.Free.Min.Y = max(layout.Free.Min.Y, taken.Max.Y)
		}
	}
}

// newLogo gives pictures of all shapes the same area, so that they weigh the same.
func newLogo(picture *image.RGBA, stage engine.Stage, size float64) logo {
	const ems, longest = 3.5, 0.8 // the side of a square one, and the share of the short side that any may span
	width, height := float64(picture.Rect.Dx()), float64(picture.Rect.Dy())
	scale := stage.Short() * min(ems*size/math.Sqrt(width*height), longest/max(width, height))

	scaled := image.NewRGBA(image.Rectangle{Max: scaledSize(picture.Rect.Size(), scale)})
	draw.CatmullRom.Scale(scaled, scaled.Rect, picture, picture.Rect, draw.Src, nil)

	l := logo{pixels: scaled, size: size}
	if !scaled.Opaque() {
		l.plate = usualPlate
	}
	return l
}

func scaledSize(size image.Point, scale float64) image.Point {
	return image.Pt(max(int(float64(size.X)*scale), 1), max(int(float64(size.Y)*scale), 1))
}

// plateColor is the one against which the logo's own colours stand out.
func (l logo) plateColor(stage engine.Stage) color.NRGBA {
	var sums [4]int
	for i, level := range l.pixels.Pix {
		sums[i%4] += int(level)
	}
	mean := func(channel int) uint8 { return uint8(min(255*sums[channel]/max(sums[3], 1), 255)) }
	stage.Ink = color.NRGBA{mean(0), mean(1), mean(2), 255}
	return foil(stage)
}

// A placedMark is a watermark at one moment. It has either a logo or a block of text.
type placedMark struct {
	plate plate
	area  image.Rectangle
	logo  *image.RGBA
	block textBlock
}

func (m watermark) place(stage engine.Stage, now engine.Moment) placedMark {
	em := now.Values["size"].Float() * stage.Short()
	room := cmp.Or(m.room, now.Free).Inset(int(textMargin * stage.Short()))
	pad, ground, strength := image.Pt(int(0.55*em), int(0.2*em)), foil(stage), usualPlate

	var placed placedMark
	var size image.Point
	if l, ok := m.logos[now.Values["picture"].Text()]; ok {
		pad.Y, ground, strength = pad.X, l.plateColor(stage), l.plate
		placed.logo = l.pixels
		size = scaledSize(l.pixels.Rect.Size(), now.Values["size"].Float()/l.size)
	} else {
		placed.block = snugTextBlock(stage, now.Values["text"].Text(), room.Size().Sub(pad.Mul(2)), em)
		size = placed.block.area.Size()
	}
	if now.Values["plate"].IsSet() {
		strength = now.Values["plate"].Float()
	}
	if strength == 0 {
		pad = image.Point{}
	}

	outer := inCorner(room, size.Add(pad.Mul(2)), now.Values["corner"].Text())
	placed.area = image.Rectangle{Min: outer.Min.Add(pad), Max: outer.Max.Sub(pad)}
	placed.block.moveTo(placed.area.Min.X, placed.area.Min.Y)
	placed.plate = plate{outer, 0.6 * em, shape.Faded(ground, strength)}
	return placed
}

// snugTextBlock returns a block that is no wider than its text.
func snugTextBlock(stage engine.Stage, text string, room image.Point, size float64) textBlock {
	width := 0.0
	for line := range strings.SplitSeq(text, "\n") {
		width = max(width, stage.Font.Width(line, size))
	}
	if width == 0 {
		return textBlock{}
	}
	return fitTextBlock(stage.Font, []string{text}, image.Pt(min(int(width)+2, room.X), room.Y/4), size)
}

func (m watermark) Draw(_ context.Context, dst *image.RGBA, stage engine.Stage, now engine.Moment) error {
	placed := m.place(stage, now)
	if placed.area.Empty() {
		return nil
	}
	placed.plate.draw(dst)

	area := placed.area.Add(dst.Rect.Min)
	switch {
	case placed.logo == nil:
		placed.block.draw(dst, now.Values["text"].Text(), stage.Ink)
	case placed.logo.Rect.Size() == area.Size():
		draw.Draw(dst, area, placed.logo, image.Point{}, draw.Over)
	default:
		draw.CatmullRom.Scale(dst, area, placed.logo, placed.logo.Rect, draw.Over, nil)
	}
	return nil
}

func (m watermark) SVG(_ context.Context, w io.Writer, stage engine.Stage, now engine.Moment) error {
	placed := m.place(stage, now)
	if placed.area.Empty() {
		return nil
	}
	if err := placed.plate.svg(w); err != nil {
		return err
	}
	if placed.logo == nil {
		return placed.block.svg(w, now.Values["text"].Text(), stage.Ink)
	}
	return embedPicture(w, placed.logo, placed.area)
}

// embedPicture writes an SVG element that holds the pixels themselves.
func embedPicture(w io.Writer, pixels *image.RGBA, area image.Rectangle) error {
	var file bytes.Buffer
	if err := png.Encode(&file, pixels); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, `<image x="%d" y="%d" width="%d" height="%d" href="data:image/png;base64,%s"/>`+"\n",
		area.Min.X, area.Min.Y, area.Dx(), area.Dy(), base64.StdEncoding.EncodeToString(file.Bytes()))
	return err
}
