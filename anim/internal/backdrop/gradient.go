// Package backdrop has what can lie behind a figure in place of one colour: gradients and photographs.
package backdrop

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/frond/frond/palette"
)

// The ways in which a gradient can run.
const (
	down     = "down"
	right    = "right"
	diagonal = "diagonal"
	radial   = "radial"
)

// A Gradient blends evenly spaced colours in Oklab.
type Gradient struct {
	direction string
	stops     []color.NRGBA
}

// ParseGradient reads a list of colours or a palette's name, after any direction: "radial:navy,black".
func ParseGradient(text string) (Gradient, error) {
	g := Gradient{direction: down}
	word, rest, _ := strings.Cut(text, ":")
	word = strings.ToLower(strings.TrimSpace(word))
	if slices.Contains([]string{down, right, diagonal, radial}, word) {
		g.direction, text = word, rest
	}

	colors, err := palette.Parse(text)
	if err != nil {
		return g, err
	}
	g.stops = colors.Colors()
	if len(g.stops) < 2 {
		return g, errors.New("a gradient needs two colours or more")
	}
	return g, nil
}

// at is the colour a share of the way along, with the fractions of a level that dithering needs.
func (g Gradient) at(t float64) colorful.Color {
	t *= float64(len(g.stops) - 1)
	i := min(int(t), len(g.stops)-2)
	exact := func(c color.NRGBA) colorful.Color {
		return colorful.Color{R: float64(c.R) / 255, G: float64(c.G) / 255, B: float64(c.B) / 255}
	}
	return exact(g.stops[i]).BlendOkLab(exact(g.stops[i+1]), t-float64(i)).Clamped()
}

// along says how far along the gradient a place is, which is given in shares of the width and height.
func (g Gradient) along(x, y float64) float64 {
	switch g.direction {
	case right:
		return x
	case diagonal:
		return (x + y) / 2
	case radial:
		x, y = x-0.5, y-0.5
		return math.Sqrt(2 * (x*x + y*y))
	}
	return y
}

// Picture is dithered, since a slow gradient would show each of the 256 levels as a band.
func (g Gradient) Picture(size image.Point) *image.RGBA {
	const shades = 2048
	bayer := [4][4]float64{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}
	table := make([]colorful.Color, shades+1)
	for i := range table {
		table[i] = g.at(float64(i) / shades)
	}

	dst := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			t := g.along((float64(x)+0.5)/float64(size.X), (float64(y)+0.5)/float64(size.Y))
			c, nudge := table[int(t*shades+0.5)], (bayer[y%4][x%4]+0.5)/16
			dst.SetRGBA(x, y, color.RGBA{uint8(255*c.R + nudge), uint8(255*c.G + nudge), uint8(255*c.B + nudge), 255})
		}
	}
	return dst
}

// SVG gives many stops, since a viewer blends them in sRGB.
func (g Gradient) SVG(w io.Writer, _ image.Point) error {
	element, geometry := "linearGradient", `x2="0" y2="1"`
	switch g.direction {
	case right:
		geometry = `x2="1" y2="0"`
	case diagonal:
		geometry = `x2="1" y2="1"`
	case radial:
		element, geometry = "radialGradient", `r="0.7071"`
	}

	var stops strings.Builder
	spans := 16 * (len(g.stops) - 1)
	for i := range spans + 1 {
		t := float64(i) / float64(spans)
		fmt.Fprintf(&stops, `<stop offset="%.4g" stop-color="%s"/>`, t, g.at(t).Hex())
	}
	const filled = `<%s id="backdrop" %s>%s</%[1]s>` +
		`<rect width="100%%" height="100%%" fill="url(#backdrop)"/>` + "\n"
	_, err := fmt.Fprintf(w, filled, element, geometry, &stops)
	return err
}
