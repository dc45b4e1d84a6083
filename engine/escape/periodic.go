package escape

import (
	"math"
	"strconv"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/field"
	"github.com/frond/frond/engine/internal/legend"
	"github.com/frond/frond/palette"
)

// A periodicScale runs through the palette again and again, always forwards, as other deep zoomers do.
type periodicScale struct {
	measure measure
	period  float64
}

// A measure is what a periodicScale makes of an escape.
type measure int

const (
	noMeasure measure = iota // the scale is not periodic
	linearTime
	squareRootOfTime
	cubeRootOfTime
	logNearness
)

func newPeriodicScale(v engine.Values) periodicScale {
	measures := map[string]measure{
		"linear": linearTime, "sqrt": squareRootOfTime, "cbrt": cubeRootOfTime, "distance": logNearness,
	}
	return periodicScale{measures[v["color-scale"].Text()], v["color-period"].Float() / v["bands"].Float()}
}

func (p periodicScale) isSet() bool { return p.measure != noMeasure }

// periodicShades are more than shades, since such a palette often has a hundred unlike colours.
const (
	blendsPerShade = 8
	periodicShades = (shades - 1) * blendsPerShade
)

// periodicColors is one pass through the palette.
func periodicColors(p palette.Palette) []field.Color {
	table := field.Table(p.Table(shades))
	colors := make([]field.Color, periodicShades)
	for i := range colors {
		at, blend := i/blendsPerShade, i%blendsPerShade
		colors[i] = table[at].Mix(table[at+1], blend*field.FullWeight/blendsPerShade)
	}
	return colors
}

// shade is the index in periodicColors for a point that is 2^logDistance pixels from the set.
func (p periodicScale) shade(time float64, logDistance float32) uint64 {
	x := time
	switch p.measure {
	case noMeasure, linearTime:
	case squareRootOfTime:
		x = math.Sqrt(time)
	case cubeRootOfTime:
		x = math.Cbrt(time)
	case logNearness:
		// Four over the distance is about how much the time changes among the neighbouring pixels.
		x = math.Log1p(math.Exp2(2 - float64(logDistance)))
	}
	return uint64(math.Mod(x/p.period, 1)*periodicShades) % periodicShades
}

// Legend is the first pass through the palette or, by distance, the pixels nearest to the set.
func (p periodicScale) Legend(stage engine.Stage) (legend.Key, error) {
	const (
		samples           = 512
		farthest, nearest = 4, -8 // log2 of pixels
	)

	last := math.Pow(p.period, float64(p.measure-linearTime+1))
	key := legend.Key{
		Title: "Escape time", Marks: []legend.Mark{{Text: "0"}, {Text: strconv.FormatFloat(last, 'g', 4, 64), At: 1}},
	}
	if p.measure == logNearness {
		key = legend.Key{Title: "Pixels from the set", Marks: []legend.Mark{{Text: "16"}, {Text: "1/256", At: 1}}}
	}

	colors := periodicColors(stage.Palette)
	for i := range samples {
		share := float64(i) / samples
		key.Ramp = append(key.Ramp, colors[p.shade(share*last, float32(lerp(farthest, nearest, share)))].Unpack())
	}
	return key, nil
}
