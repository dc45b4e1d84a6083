package importer

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/frond/frond/anim/internal/lazy"
)

// A segment is a stretch of a GIMP gradient. Its colour is halfway at middle.
type segment struct {
	left, middle, right float64
	from, to            colorful.Color
	curve, coloring     int
	translucent         bool
}

// The curves of a segment, as the file numbers them.
const (
	curveLinear = iota
	curvePower
	curveSine
	curveSphereUp
	curveSphereDown
	curveStep
)

// The ways from one colour to the next, as the file numbers them.
const (
	throughRGB = iota
	hueRising
	hueFalling
)

var ggrHead = lazy.Regexp(`(?i)^(gimp gradient|name:|#|$)`)

// readGGR samples a GIMP gradient.
func (f *PaletteFile) readGGR(text string) error {
	var segments []segment
	declared := 0
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if ggrHead().MatchString(line) {
			continue
		}
		if n, err := strconv.Atoi(line); err == nil && declared == 0 {
			declared = n
			continue
		}

		s, err := parseSegment(line)
		if err != nil {
			return atLine(i+1, err)
		}
		f.translucent = f.translucent || s.translucent
		segments = append(segments, s)
	}
	if len(segments) == 0 || len(segments) != declared {
		return fmt.Errorf("it declares %d segments and has %d: save it again from GIMP", declared, len(segments))
	}

	f.sample(func(t float64) color.NRGBA {
		for len(segments) > 1 && t > segments[0].right {
			segments = segments[1:]
		}
		r, g, b := segments[0].at(t).Clamped().RGB255()
		return color.NRGBA{r, g, b, 255}
	})
	return nil
}

// parseSegment reads three positions, two RGBA colours, the curve and the colouring.
// Two more numbers may tie the ends to GIMP's current colours; the stored ones stand for those.
func parseSegment(line string) (segment, error) {
	const needed = 13
	x := leadingNumbers(strings.Fields(strings.ReplaceAll(line, ",", ".")))
	if len(x) < needed {
		return segment{}, fmt.Errorf("a segment needs %d numbers, and this has %d", needed, len(x))
	}

	s := segment{
		left: x[0], middle: x[1], right: x[2],
		from:  colorful.Color{R: x[3], G: x[4], B: x[5]}.Clamped(),
		to:    colorful.Color{R: x[7], G: x[8], B: x[9]}.Clamped(),
		curve: int(x[11]), coloring: int(x[12]),
		translucent: min(x[6], x[10]) < 1,
	}
	switch {
	case s.left < 0 || s.left > s.right || s.right > 1+negligible:
		return s, errors.New("a segment's positions must rise from 0 to 1")
	case s.curve < 0 || s.curve > curveStep || s.coloring < 0 || s.coloring > hueFalling:
		return s, errors.New("a segment's blend must be 0 to 5, and its colouring 0 to 2")
	}
	return s, nil
}

// negligible is the last digit that GIMP writes.
const negligible = 1e-6

func (s segment) at(t float64) colorful.Color {
	share := s.share(t)
	if s.coloring == throughRGB {
		return s.from.BlendRgb(s.to, share)
	}

	// Between equal hues the way is the whole wheel.
	hue, saturation, value := s.from.Hsv()
	endHue, endSaturation, endValue := s.to.Hsv()
	switch {
	case s.coloring == hueRising && endHue <= hue:
		endHue += 360
	case s.coloring == hueFalling && endHue >= hue:
		hue += 360
	}
	mix := func(a, b float64) float64 { return a + (b-a)*share }
	return colorful.Hsv(math.Mod(mix(hue, endHue), 360), mix(saturation, endSaturation), mix(value, endValue))
}

// share is how far the colour has gone at t, from 0 to 1.
func (s segment) share(t float64) float64 {
	width := max(s.right-s.left, negligible)
	at := clamp((t-s.left)/width, 0, 1)
	middle := clamp((s.middle-s.left)/width, negligible, 1-negligible)

	linear := at / middle / 2
	if at > middle {
		linear = 1 - (1-at)/(1-middle)/2
	}

	switch s.curve {
	case curvePower:
		return math.Pow(at, -1/math.Log2(middle))
	case curveSine:
		return (1 - math.Cos(math.Pi*linear)) / 2
	case curveSphereUp:
		return math.Sqrt(linear * (2 - linear))
	case curveSphereDown:
		return 1 - math.Sqrt(1-linear*linear)
	case curveStep:
		return math.Round(linear)
	}
	return linear
}
