package layer

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strings"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/palette"
)

// How far a scrim reaches past its text, as shares of the frame's short side. A shorter fall looks like a bar.
const (
	scrimInward  = 0.3
	scrimOutward = 0.6 // towards the frame's edge, which is far away where a site has buttons
)

// A scrim is a veil that sets text off from a picture. It is even
// between the rows top and bottom, and fades away above and below them.
type scrim struct {
	top, bottom float64
	rise, fall  float64 // the rows that it takes to fade
}

func scrimBehind(text image.Rectangle, side edge, short float64) scrim {
	s := scrim{rise: scrimOutward * short, fall: scrimInward * short}
	if side == bottom {
		s.rise, s.fall = s.fall, s.rise
	}

	// The fading begins too gently to be seen, so it may begin behind the text.
	inset := min(float64(text.Dy())/2, scrimInward*short/8)
	s.top, s.bottom = float64(text.Min.Y)+inset, float64(text.Max.Y)-inset
	return s
}

// at is the share of its strength that the scrim has at a height.
func (s scrim) at(y float64) float64 {
	return easeOff(max((s.top-y)/s.rise, (y-s.bottom)/s.fall))
}

// foil is the colour against which the ink reads best: the ground, if that is far enough from it.
func foil(stage engine.Stage) color.NRGBA {
	const enough = 0.65 // of lightness
	ground := stage.Ground()
	ground.A = 255

	ink := palette.Lightness(stage.Ink)
	switch contrast := ink - palette.Lightness(ground); {
	case contrast > enough || contrast < -enough:
		return ground
	case ink > 0.5:
		return color.NRGBA{A: 255}
	}
	return color.NRGBA{255, 255, 255, 255}
}

// easeOff falls smoothly from 1 to 0 as t goes from 0 to 1.
func easeOff(t float64) float64 { return 1 - fadeIn(t) }

func (s scrim) draw(dst *image.RGBA, c color.NRGBA, strength float64) {
	const one = 1 << 12
	veil := [4]int32{int32(c.R), int32(c.G), int32(c.B), 255}

	for y := range dst.Rect.Dy() {
		weight := int32(one * strength * s.at(float64(y)+0.5))
		if weight == 0 {
			continue
		}
		row := dst.Pix[y*dst.Stride:][:4*dst.Rect.Dx()]
		for i, level := range row {
			row[i] = uint8((int32(level)*(one-weight) + veil[i&3]*weight + one/2) / one)
		}
	}
}

func (s scrim) svg(w io.Writer, c color.NRGBA, strength float64) error {
	const stops = 32
	from, to := s.top-s.rise, s.bottom+s.fall
	id := fmt.Sprintf("scrim-%.0f-%.0f", from, to)

	var out strings.Builder
	fmt.Fprintf(&out, `<linearGradient id="%s" gradientUnits="userSpaceOnUse" x1="0" x2="0" y1="%.1f" y2="%.1f">`,
		id, from, to)
	for i := range stops + 1 {
		t := float64(i) / stops
		fmt.Fprintf(&out, `<stop offset="%g" stop-color="#%02x%02x%02x" stop-opacity="%.3f"/>`,
			t, c.R, c.G, c.B, strength*s.at(from+t*(to-from)))
	}
	_, err := fmt.Fprintf(w, `%s</linearGradient><rect width="100%%" height="100%%" fill="url(#%s)"/>`+"\n", &out, id)
	return err
}

// hardToRead reports whether the ink is lost on more than a few specks of a backdrop, which may be nil.
func hardToRead(backdrop *image.RGBA, area image.Rectangle, ink color.NRGBA) bool {
	const (
		samples       = 16  // each way
		leastContrast = 0.4 // of lightness
		specks        = samples * samples / 25
	)
	if backdrop == nil {
		return false
	}

	lost := 0
	for i := range samples * samples {
		under := backdrop.RGBAAt(area.Min.X+i%samples*area.Dx()/samples, area.Min.Y+i/samples*area.Dy()/samples)
		if math.Abs(palette.Lightness(color.NRGBA(under))-palette.Lightness(ink)) < leastContrast {
			lost++
		}
	}
	return lost > specks
}

// foilReadsBetter reports whether the backdrop in the middle of an area is nearer to the ink than to its foil.
func foilReadsBetter(layout *engine.Layout, area image.Rectangle) bool {
	if !hardToRead(layout.Backdrop, area, layout.Stage.Ink) {
		return false
	}
	middle := area.Min.Add(area.Max).Div(2)
	under := palette.Lightness(color.NRGBA(layout.Backdrop.RGBAAt(middle.X, middle.Y)))
	return math.Abs(under-palette.Lightness(layout.Stage.Ink)) < math.Abs(under-palette.Lightness(foil(layout.Stage)))
}
