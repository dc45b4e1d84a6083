package escape

import (
	"context"
	"errors"
	"math"
	"strconv"

	"github.com/frond/frond/engine"
	"github.com/frond/frond/engine/internal/legend"
)

// Legend is a ramp of the escape times, on the logarithmic scale on which they take their colours.
func (s settings) Legend(stage engine.Stage) (legend.Key, error) {
	const (
		samples  = 512
		leastGap = 0.13 // of the ramp, between two marks
	)
	octaves := func(time int64) float64 { return math.Log2(1 + timeScale*float64(time)) }

	key := legend.Key{Title: "Escape time", Marks: []legend.Mark{{Text: "0"}}}
	colors := newColorCycle(stage.Palette)
	lastShade := octaves(s.steps) * palettesPerOctave * shades * float64(s.bands)
	for i := range samples {
		key.Ramp = append(key.Ramp, colors[int(lastShade*float64(i)/(samples-1))%len(colors)].Unpack())
	}

	for time := int64(10); time < s.steps; time *= 10 {
		at := octaves(time) / octaves(s.steps)
		if at > key.Marks[len(key.Marks)-1].At+leastGap && at < 1-leastGap {
			key.Marks = append(key.Marks, legend.Mark{Text: strconv.FormatInt(time, 10), At: at})
		}
	}
	key.Marks = append(key.Marks, legend.Mark{Text: strconv.FormatInt(s.steps, 10), At: 1})
	return key, nil
}

// An adaptiveKey explains the adaptive colour scale.
type adaptiveKey struct {
	set   set
	times func() []float64 // of the pilot run, sorted
}

// Legend is a ramp of the escape times in view, as they are coloured halfway to the picture's edge.
func (k adaptiveKey) Legend(stage engine.Stage) (legend.Key, error) {
	const (
		samples = 512
		marks   = 3
		latest  = 0.99 // of the times; the rest are specks
	)
	times := k.times()
	if len(times) < 2 {
		return legend.Key{}, errors.New("no point in view escapes, so there are no colours to explain: move --center")
	}

	// Times spread by ratios from just before the first.
	before := times[0] - 1
	span := ring{times: times}.quantile(latest) - before
	timeAt := func(share float64) float64 { return before + math.Pow(span, share) }

	key := legend.Key{Title: "Escape time"}
	colors := newColorCycle(stage.Palette)
	ranks := newRanker(k.set.usualSite())
	for i := range samples {
		time := timeAt(float64(i) / (samples - 1))
		rank, err := ranks.of(context.Background(), time, 1-k.set.aim.log2Radius)
		if err != nil {
			return legend.Key{}, err
		}
		palettes := math.Log2(1+timeScale*time)*palettesPerOctave + rank*palettesPerRank
		key.Ramp = append(key.Ramp, colors[shadeAt(palettes*float64(k.set.bands))].Unpack())
	}

	for i := range marks {
		at := float64(i) / (marks - 1)
		key.Marks = append(key.Marks, legend.Mark{Text: strconv.FormatFloat(timeAt(at), 'f', 0, 64), At: at})
	}
	return key, nil
}
