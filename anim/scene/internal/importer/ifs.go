package importer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/frond/frond/anim"
	"github.com/frond/frond/engine"
)

// affine reads the body of an .ifs entry: rows of 7 numbers, or of 13 in 3D, whatever the line breaks.
func (b *block) affine() (Figure, error) {
	f, width := Figure{System: "affine"}, 7
	if strings.Contains(strings.ToLower(b.header), "(3d)") {
		f.System, width = "affine3d", 13
	}
	var numbers []float64
	last := b.start
	for _, l := range b.lines {
		for word := range strings.FieldsFuncSeq(l.text, func(r rune) bool { return unicode.IsSpace(r) || r == ',' }) {
			x, ok := finite(word)
			if !ok {
				return f, fmt.Errorf("line %d: %.40q is not a number", l.number, word)
			}
			numbers, last = append(numbers, x), l.number
		}
	}
	if len(numbers) == 0 || len(numbers)%width != 0 {
		return f, fmt.Errorf("line %d: the entry has %d numbers, and each map needs %d (decimals take a point, not a comma)", last, len(numbers), width)
	}
	var rows []engine.Value
	var chances []float64
	for row := range slices.Chunk(numbers, width) {
		rows, chances = append(rows, engine.Numbers(row[:width-1]...)), append(chances, row[width-1])
	}
	f.Params, f.SweepParams = engine.Values{"maps": engine.List(rows...)}, engine.Values{"steps": engine.Number(2e6)}
	if weights := fractintWeights(chances); weights != nil {
		f.Params["weights"] = engine.Numbers(weights...)
	}
	if f.Sweep = turning("yaw", 30, 360); width == 7 {
		f.Sweep = mapSweep(rows, chances)
	}
	return f, nil
}

func finite(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// fractintWeights follows Fractint, which takes the first row whose running sum
// reaches a random number, or else the last. It returns nil if all are 0.
func fractintWeights(chances []float64) []float64 {
	total := 0.0
	for _, p := range chances {
		total += p
	}
	if !slices.ContainsFunc(chances, func(p float64) bool { return p != 0 }) {
		return nil
	}
	if total > 1-1e-9 && slices.Min(chances) >= 0 {
		return chances
	}
	weights, sum, reached := make([]float64, len(chances)), 0.0, 0.0
	for i, p := range chances {
		if sum += p / max(total, 1); i == len(chances)-1 {
			sum = 1
		}
		weights[i] = math.Round(max(min(sum, 1)-reached, 0)*1e12) / 1e12
		reached += weights[i]
	}
	return weights
}

// mapSweep shears the likeliest map to and fro, by less than would stop it contracting.
func mapSweep(rows []engine.Value, chances []float64) []anim.Track {
	i := slices.Index(chances, slices.Max(chances))
	m := engine.List(rows[i]).Maps()[0]
	return swaying(fmt.Sprintf("maps.%d.b", i+1), m.B, min(max((1-m.Stretch())/2, 0.01), 0.2))
}
